import { armsOf } from '../borders/box-drawing.js';
import type { Figures } from './svg-paths.js';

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

/** Adds the shape of a character that must touch its neighbours, and tells whether it is one. Fonts leave gaps between those. */
export function addShape({ boxes, dots, curves }: Figures, char: string, left: number, top: number): boolean {
  const box = (x: number, y: number, width: number, height: number): void =>
    void boxes.push({ x: left + x, y: top + y, width, height });
  const code = char.length === 1 ? char.charCodeAt(0) : 0;
  if (code === 0x2580) box(0, 0, W, H / 2);
  else if (code > 0x2580 && code <= 0x2588) box(0, (H * (0x2588 - code)) / 8, W, (H * (code - 0x2580)) / 8);
  else if (code > 0x2588 && code <= 0x258f) box(0, 0, (W * (0x2590 - code)) / 8, H);
  else if (code === 0x2590) box(W / 2, 0, W / 2, H);
  else if (code === 0x2594) box(0, 0, W, H / 8);
  else if (code === 0x2595) box((W * 7) / 8, 0, W / 8, H);
  else if (code >= 0x2596 && code <= 0x259f) {
    for (const bit of [0, 1, 2, 3])
      if (QUADRANTS[code - 0x2596]! & (1 << bit))
        box(((bit & 1) * W) / 2, ((bit >> 1) * H) / 2, W / 2, H / 2);
  } else if (code >= 0x2800 && code <= 0x28ff) {
    for (const [x, y] of DOTS.filter((_, bit) => code & (1 << bit)))
      dots.push({ x: left + 2 + (x * W) / 2, y: top + 2.5 + (y * H) / 4 });
  } else if (ARCS[char]) curves.push(arc(ARCS[char], left + W / 2, top + H / 2));
  else {
    const arms = armsOf(char);
    if (!arms || arms.includes(3) || /[┄-┋╌-╏╱-╳]/.test(char)) return false;
    const [up = 0, right = 0, down = 0, back = 0] = arms.map((weight) => (weight === 2 ? 3 : weight));
    const [across, along] = [Math.max(up, down) / 2, Math.max(back, right) / 2];
    if (up) box((W - up) / 2, 0, up, H / 2 + along);
    if (down) box((W - down) / 2, H / 2 - along, down, H / 2 + along);
    if (back) box(0, (H - back) / 2, W / 2 + across, back);
    if (right) box(W / 2 - across, (H - right) / 2, W / 2 + across, right);
  }
  return true;
}

/** A rounded corner in the cell whose middle is at `x` and `y`. */
function arc([dx, dy]: readonly [number, number], x: number, y: number): string {
  const [outer, inner] = [W / 2 + 0.5, W / 2 - 0.5];
  const sweep = Number(dx * dy < 0);
  return (
    `M${x + (dx * W) / 2} ${y - dy / 2}a${outer} ${outer} 0 0 ${sweep} ${-dx * outer} ${dy * outer}` +
    `V${y + (dy * H) / 2}h${dx}V${y + (dy * W) / 2}a${inner} ${inner} 0 0 ${1 - sweep} ${dx * inner} ${-dy * inner}z`
  );
}
