import { type Language, type Live, LiveValue, Widget, languageOf, say } from '../../../core/authoring.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { Line } from '../../../core/text/line.js';
import { Span } from '../../../core/text/spans/span.js';

/** One source in a model's context. */
export interface ContextItem {
  readonly label: string;
  readonly tokens: number;
}

const SERIES = 7;
const GAP = 2;
/** A label is not cut shorter than this: the item is counted among the others instead. */
const SHORTEST_CHIP = 12;
const NEARLY_FULL = 0.9;

const tokensOf = ({ tokens }: ContextItem): number => (Number.isFinite(tokens) && tokens > 0 ? tokens : 0);

/** 950, 1.2k, 128k, 1.5M. */
function compact(count: number, language: Language): string {
  if (count < 999.5) return String(Math.round(count));
  const isThousands = count < 999_500;
  const scaled = count / (isThousands ? 1e3 : 1e6);
  const number = language.decimal(String(Number(scaled.toFixed(scaled < 100 ? 1 : 0))));
  return language.say(isThousands ? 'thousands|{number}k' : 'millions|{number}M', { number });
}

/**
 * What is in a model's context, with the tokens that each source takes. With a limit, a bar shows their shares.
 *
 *     contextBar([{ label: 'main.ts', tokens: 1200 }]).limit(8000)
 */
export class ContextBar extends Widget {
  static override cssType: string = 'ContextBar';
  static override parts: readonly string[] = ['segment', 'label', 'tokens', 'total', 'track', 'placeholder'];
  static override defaultCss: string = `
    ContextBar { height: auto; flex-shrink: 0; }
    ContextBar:disabled { text-opacity: 50%; }
    ${Array.from({ length: SERIES }, (_, index) => `ContextBar-segment:nth-child(${SERIES}n+${index + 1}) { color: $chart-${index + 1}; }`).join('\n')}
    ContextBar-tokens, ContextBar-placeholder { color: $text-muted; }
    ContextBar-placeholder { text-style: italic; }
    ContextBar-track { color: $border; }
    ContextBar-total { text-style: bold; }
    ContextBar-total[level=high] { color: $text-warning; }
    ContextBar-total[level=over] { color: $text-error; }
    ContextBar-total[level=over]:nocolor { text-style: bold reverse; }
  `;

  readonly #items: LiveValue<readonly ContextItem[]>;
  readonly #limit = new LiveValue<number | undefined>(undefined);

  constructor(items: Live<readonly ContextItem[]> = []) {
    super();
    this.#items = new LiveValue(items);
    this.attr('level', () => {
      const share = this.total / (this.#room() ?? Infinity);
      return share > 1 ? 'over' : share >= NEARLY_FULL ? 'high' : undefined;
    });
  }

  /** Replaces the items. */
  items(items: Live<readonly ContextItem[]>): this {
    this.#items.set(items);
    return this;
  }

  /** The most tokens that fit. Selectors see `[level=high]` from 90% of it, and `[level=over]` above it. */
  limit(tokens: Live<number | undefined>): this {
    this.#limit.set(tokens);
    return this;
  }

  /** The tokens of all the items. */
  get total(): number {
    return this.#items.value.reduce((sum, item) => sum + tokensOf(item), 0);
  }

  override measure(): Size {
    const width = this.#chips().reduce((sum, chip) => sum + chip.width + GAP, stringWidth(this.#summary()));
    return { width, height: this.#room() ? 2 : 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const summary = this.#summary();
    const end = area.x + Math.max(0, area.width - stringWidth(summary));
    buffer.writeLine(end, area.y, summary, this.partStyle('total'), area.width);
    const chips = this.#chips();
    let x = area.x;
    for (const [index, chip] of chips.entries()) {
      const after = chips.length - index - 1;
      const room = end - GAP - x - (after > 0 ? stringWidth(this.#more(after)) + GAP : 0);
      if (chip.width > room && room < SHORTEST_CHIP) {
        const more = this.#more(after + 1);
        if (stringWidth(more) <= end - GAP - x) buffer.write(x, area.y, more, this.partStyle('placeholder'));
        break;
      }
      x += buffer.writeLine(x, area.y, chip.truncate(room, 'middle')) + GAP;
    }
    const limit = this.#room();
    if (limit) this.#drawBar({ ...area, y: area.y + 1, height: 1 }, Math.max(limit, this.total), buffer);
  }

  #more(count: number): string {
    return say(this, '+{count} more', { count });
  }

  #room(): number | undefined {
    const limit = this.#limit.value;
    return limit !== undefined && limit > 0 && Number.isFinite(limit) ? limit : undefined;
  }

  #summary(): string {
    const limit = this.#room();
    const amounts = (limit ? [this.total, limit] : [this.total]).map((each) =>
      compact(each, languageOf(this)),
    );
    return say(this, '{amount} tokens', { amount: amounts.join(' / ') });
  }

  #chips(): Line[] {
    const items = this.#items.value;
    if (items.length === 0)
      return [new Line([new Span(say(this, 'No context'), this.partStyle('placeholder'))])];
    return items.map((item, index) =>
      Line.from(new Span('● ', this.partStyle('segment', { index })))
        .append(item.label, this.partStyle('label', { index }))
        .append(` ${compact(tokensOf(item), languageOf(this))}`, this.partStyle('tokens', { index })),
    );
  }

  #drawBar(bar: Rect, scale: number, buffer: CellBuffer): void {
    buffer.fill(bar, this.partStyle('track'), '─');
    let [used, from] = [0, 0];
    for (const [index, item] of this.#items.value.entries()) {
      const to = Math.ceil(((used += tokensOf(item)) * bar.width) / scale);
      buffer.fill(Rect.of(bar.x + from, bar.y, to - from, 1), this.partStyle('segment', { index }), '━');
      from = to;
    }
  }
}
