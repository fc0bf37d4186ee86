import { armsOf } from './box-drawing.js';

/** The size of one cell in a picture. */
export const CELL_WIDTH = 9;
export const CELL_HEIGHT = 20;

const [W, H] = [CELL_WIDTH, CELL_HEIGHT];
/** For U+2596 to U+259F, the quadrants that are filled: top left is 1, top right 2, bottom left 4, bottom right 8. */
const QUADRANTS = [4, 8, 1, 13, 9, 7, 11, 2, 6, 14];
/** The column and the row of each bit of a braille pattern. */
const DOTS = [
  [0, 0],
  [0, 1],
  [0, 2],
  [1, 0],
  [1, 1],
  [1, 2],
  [0, 3],
  [1, 3],
] as const;
const ARCS: Readonly<Record<string, readonly [number, number]>> = {
  '╭': [1, 1],
  '╮': [-1, 1],
  '╯': [-1, -1],
  '╰': [1, -1],
};

const round = (value: number): number => Math.round(value * 100) / 100;

/** Path data, to be filled, for a character that must touch its neighbours. Fonts leave gaps between those. */
export function shapeOf(char: string, left: number, top: number): string | undefined {
  const box = (x: number, y: number, width: number, height: number): string =>
    `M${round(left + x)} ${round(top + y)}h${round(width)}v${round(height)}h${round(-width)}z`;
  const code = char.length === 1 ? char.charCodeAt(0) : 0;
  if (code === 0x2580) return box(0, 0, W, H / 2);
  if (code > 0x2580 && code <= 0x2588) return box(0, (H * (0x2588 - code)) / 8, W, (H * (code - 0x2580)) / 8);
  if (code > 0x2588 && code <= 0x258f) return box(0, 0, (W * (0x2590 - code)) / 8, H);
  if (code === 0x2590) return box(W / 2, 0, W / 2, H);
  if (code === 0x2594) return box(0, 0, W, H / 8);
  if (code === 0x2595) return box((W * 7) / 8, 0, W / 8, H);
  if (code >= 0x2596 && code <= 0x259f) {
    const filled = [0, 1, 2, 3].filter((bit) => QUADRANTS[code - 0x2596]! & (1 << bit));
    return filled.map((bit) => box(((bit & 1) * W) / 2, ((bit >> 1) * H) / 2, W / 2, H / 2)).join('');
  }
  if (code >= 0x2800 && code <= 0x28ff) {
    const dots = DOTS.filter((_, bit) => code & (1 << bit));
    return dots.map(([x, y]) => box(1 + (x * W) / 2, 1.25 + (y * H) / 4, 2.5, 2.5)).join('');
  }
  const arc = ARCS[char];
  if (arc) {
    const [dx, dy] = arc;
    const [x, y] = [left + W / 2, top + H / 2];
    const [outer, inner] = [W / 2 + 0.5, W / 2 - 0.5];
    const sweep = Number(dx * dy < 0);
    return (
      `M${x + (dx * W) / 2} ${y - dy / 2}a${outer} ${outer} 0 0 ${sweep} ${-dx * outer} ${dy * outer}` +
      `V${y + (dy * H) / 2}h${dx}V${y + (dy * W) / 2}a${inner} ${inner} 0 0 ${1 - sweep} ${dx * inner} ${-dy * inner}z`
    );
  }
  const arms = armsOf(char);
  if (!arms || arms.includes(3) || /[┄-┋╌-╏╱-╳]/.test(char)) return undefined;
  const [up, right, down, back] = arms.map((weight) => (weight === 2 ? 3 : weight)) as [
    number,
    number,
    number,
    number,
  ];
  const [across, along] = [Math.max(up, down) / 2, Math.max(back, right) / 2];
  return [
    up && box((W - up) / 2, 0, up, H / 2 + along),
    down && box((W - down) / 2, H / 2 - along, down, H / 2 + along),
    back && box(0, (H - back) / 2, W / 2 + across, back),
    right && box(W / 2 - across, (H - right) / 2, W / 2 + across, right),
  ]
    .filter(Boolean)
    .join('');
}
