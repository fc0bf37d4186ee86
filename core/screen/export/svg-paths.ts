import type { Point, Rect } from '../../geometry/rect.js';

const round = (value: number): number => Math.round(value * 100) / 100;

/** Joins boxes that touch along one axis and are level across it. */
function joined(boxes: readonly Rect[], along: 'x' | 'y'): Rect[] {
  const [length, across, thickness] =
    along === 'x' ? (['width', 'y', 'height'] as const) : (['height', 'x', 'width'] as const);
  const result: Rect[] = [];
  for (const box of boxes.toSorted(
    (a, b) => a[across] - b[across] || a[thickness] - b[thickness] || a[along] - b[along],
  )) {
    const last = result.at(-1);
    const level = last?.[across] === box[across] && last[thickness] === box[thickness];
    if (level && box[along] <= last[along] + last[length])
      result[result.length - 1] = {
        ...last,
        [length]: Math.max(last[length], box[along] + box[length] - last[along]),
      };
    else result.push(box);
  }
  return result;
}

/** Path data that draws something at each point. It moves by steps, which are shorter to write than places. */
function atEach<T extends Point>(points: readonly T[], draw: (point: T) => string): string {
  let from: Point = { x: 0, y: 0 };
  const steps = points.map((point) => {
    const step = `m${round(point.x - from.x)} ${round(point.y - from.y)}${draw(point)}`;
    from = point;
    return step;
  });
  return steps.join('');
}

/** What is drawn in one colour. */
export interface Figures {
  readonly boxes: Rect[];
  readonly dots: Point[];
  /** Path data that starts with an absolute move. */
  readonly curves: string[];
}

/** A layer of a picture, written with a path for each colour. That keeps it small, and leaves no seams. */
export class SvgPaths {
  readonly #colors = new Map<string, Figures>();

  in(color: string): Figures {
    if (!this.#colors.has(color)) this.#colors.set(color, { boxes: [], dots: [], curves: [] });
    return this.#colors.get(color)!;
  }

  elements(): string[] {
    return [...this.#colors].flatMap(([color, { boxes, dots, curves }]) => {
      const outline = ({ width, height }: Rect): string =>
        `h${round(width)}v${round(height)}h${round(-width)}z`;
      const filled = atEach(joined(joined(boxes, 'x'), 'y'), outline) + curves.join('');
      const dotted = atEach(dots, () => 'h0');
      return [
        filled && `<path d="${filled}" fill="${color}"/>`,
        dotted && `<path d="${dotted}" stroke="${color}" stroke-width="3" stroke-linecap="round"/>`,
      ].filter(Boolean);
    });
  }
}
