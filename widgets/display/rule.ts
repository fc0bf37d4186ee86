import { type Live, LiveValue, Widget } from '../../core/authoring.js';
import { PropertyType, defineProperty } from '../../core/css/properties/registry.js';
import type { Rect, Size } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../core/text/characters/truncate.js';
import { Line } from '../../core/text/line.js';
import type { TextLike } from '../../core/text/text.js';

/** Across, then down. */
const LINES = {
  solid: '─│',
  heavy: '━┃',
  double: '═║',
  dashed: '╌╎',
  dotted: '┈┊',
  ascii: '-|',
  blank: '  ',
};

/** The line that a `Rule` is drawn with. */
export type RuleLine = keyof typeof LINES;

const lineProperty = defineProperty<RuleLine>('rule-line', {
  type: PropertyType.keyword(...(Object.keys(LINES) as RuleLine[])),
  initial: 'solid',
  description: 'The line of a rule.',
});
const charsProperty = defineProperty<string | undefined>('rule-chars', {
  type: PropertyType.string,
  initial: undefined,
  description: 'A pattern that a rule repeats. It wins over rule-line.',
});

/**
 * A line that divides, with an optional title. `text-align` places the title.
 *
 *     rule('Advanced').textAlign('left')
 */
export class Rule extends Widget {
  static override cssType: string = 'Rule';
  static override cssAliases: readonly string[] = ['Separator'];
  static override parts: readonly string[] = ['title'];
  static override defaultCss: string = `
    Rule { color: $border; text-align: center; flex-shrink: 0; }
    Rule:where([orientation=horizontal]) { height: auto; }
    Rule:where([orientation=vertical]) { width: auto; }
    Rule-title { color: $text; text-style: bold; }
    Rule-title:disabled { color: $text-disabled; }
  `;

  readonly #title: LiveValue<TextLike>;
  readonly #vertical = new LiveValue(false);

  constructor(title: Live<TextLike> = '') {
    super();
    this.#title = new LiveValue(title);
    this.attr('orientation', () => (this.#vertical.value ? 'vertical' : 'horizontal'));
  }

  /** The text in the line. A vertical rule shows none. */
  title(title: Live<TextLike>): this {
    this.#title.set(title);
    return this;
  }

  /** Runs from top to bottom, between the children of a row. */
  vertical(flag: Live<boolean> = true): this {
    this.#vertical.set(flag);
    return this;
  }

  /** The line that it is drawn with. */
  lineStyle(line: Live<RuleLine>): this {
    return this.style('rule-line', line);
  }

  override measure(): Size {
    const title = this.#vertical.value ? 0 : Line.from(this.#title.value).width;
    return { width: title ? title + 6 : 1, height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const vertical = this.#vertical.value;
    const chars = this.styleValue(charsProperty) ?? LINES[this.styleValue(lineProperty)][Number(vertical)];
    if (vertical)
      return buffer.fill({ ...area, x: area.x + ((area.width - 1) >> 1), width: 1 }, undefined, chars);
    const y = area.y + ((area.height - 1) >> 1);
    buffer.fill({ ...area, y, height: 1 }, undefined, chars);
    const title = Line.from(this.#title.value).truncate(Math.max(0, area.width - 4));
    if (title.width === 0) return;
    const stub = Math.min(2, (area.width - title.width - 2) >> 1);
    const x =
      area.x + stub + alignOffset(title.width + 2, area.width - 2 * stub, this.computedStyle.textAlign);
    buffer.writeLine(x, y, title.pad(1), this.partStyle('title'));
  }
}
