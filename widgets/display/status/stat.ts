import { type Live, LiveValue, Widget, mapLive } from '../../../core/authoring.js';
import { checkWord } from '../../../core/base/arguments.js';
import type { TextLike } from '../../../core/text/text.js';
import { optionalText } from '../text/optional-text.js';
import { Paragraph } from '../text/paragraph.js';
import { type Variant, checkedVariant, perVariant } from '../variant.js';

/** Which way a figure has moved. */
export type Trend = 'up' | 'down' | 'flat';

const ARROWS: Readonly<Record<Trend, string>> = { up: '↑', down: '↓', flat: '→' };

/**
 * A figure under its label, with the way that it has moved. Children, such as a sparkline, go beneath.
 *
 *     stat('Latency', '42 ms').trend('down', '8%').lowerIsBetter()
 */
export class Stat extends Widget {
  static override cssType: string = 'Stat';
  static override parts: readonly string[] = ['label', 'figure', 'value', 'trend'];
  static override defaultCss: string = `
    Stat { height: auto; }
    Stat-label, Stat-trend { color: $text-muted; }
    Stat-label, Stat-value, Stat-trend { text-wrap: none; text-overflow: ellipsis; }
    Stat-figure { flex-direction: row; column-gap: 1; }
    Stat-value { text-style: bold; flex-shrink: 0; max-width: 100%; }
    ${perVariant((role) => `:where(Stat[variant=${role}] > *) > Stat-value { color: $text-${role}; }`)}
    :where(Stat[change=better] > *) > Stat-trend { color: $text-success; }
    :where(Stat[change=worse] > *) > Stat-trend { color: $text-error; }
    Stat-label:disabled, Stat-value:disabled, Stat-trend:disabled { color: $text-disabled; }
  `;

  readonly #label: LiveValue<TextLike>;
  readonly #value: LiveValue<TextLike | null | undefined>;
  readonly #trend = new LiveValue<Trend | undefined>(undefined);
  readonly #detail = new LiveValue<string>('');
  readonly #lowerIsBetter = new LiveValue(false);

  constructor(label: Live<TextLike> = '', value?: Live<TextLike | null | undefined>) {
    super();
    this.#label = new LiveValue(label);
    this.#value = new LiveValue(value);
    const trend = new LiveValue<TextLike>(() =>
      [this.#trend.value && ARROWS[this.#trend.value], this.#detail.value].filter(Boolean).join(' '),
    );
    this.attr('change', () => {
      const way = this.#trend.value;
      if (way === undefined || way === 'flat') return undefined;
      return (way === 'down') === this.#lowerIsBetter.value ? 'better' : 'worse';
    });
    this.add(
      this.asPart('label', optionalText(this.#label)),
      this.asPart('figure', new Widget()).add(
        this.asPart('value', new Paragraph(() => this.#value.value ?? '–')),
        this.asPart('trend', optionalText(trend)),
      ),
    );
  }

  /** Replaces the label. */
  label(label: Live<TextLike>): this {
    this.#label.set(label);
    return this;
  }

  /** Replaces the figure. With none it shows a dash. */
  value(value: Live<TextLike | null | undefined>): this {
    this.#value.set(value);
    return this;
  }

  /** An arrow after the figure, by name or by the sign of a number, and a text such as `'12%'` after that. */
  trend(trend: Live<Trend | number | undefined>, detail: Live<string> = ''): this {
    this.#trend.set(mapLive(trend, trendOf));
    this.#detail.set(detail);
    return this;
  }

  /** Colours a fall as good and a rise as bad. */
  lowerIsBetter(flag: Live<boolean> = true): this {
    this.#lowerIsBetter.set(flag);
    return this;
  }

  /** Gives the figure one of the theme's colours. */
  variant(variant: Live<Variant>): this {
    return this.attr('variant', checkedVariant(variant));
  }
}

function trendOf(trend: Trend | number | undefined): Trend | undefined {
  if (typeof trend === 'number') return (['down', 'flat', 'up'] as const)[Math.sign(trend) + 1];
  return trend && checkWord('A trend', trend, Object.keys(ARROWS));
}
