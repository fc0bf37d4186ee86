import { type Language, type Live, LiveValue, Widget } from '../../../core/authoring.js';
import { clamp } from '../../../core/geometry/numbers.js';
import { type Variant, checkedVariant, perVariant } from '../variant.js';

/** @internal A meter's ratio within 0 and 1. It is `undefined` while there is none, or it is NaN. */
export let shareOf: (meter: Meter) => number | undefined;

/** What `Gauge`, `LineGauge` and `ProgressBar` share: a share of a whole, drawn in the widget's `color`. */
export abstract class Meter extends Widget {
  static override cssType: string = 'Meter';
  static override parts: readonly string[] = ['filled', 'unfilled', 'label'];
  static override defaultCss: string = `
    Meter { height: auto; color: $primary; }
    ${perVariant((role) => `Meter:where([variant=${role}]) { color: $${role}; }`)}
    Meter-label { color: $text; }
    Meter-unfilled { color: $border; }
    Meter:disabled, Meter-label:disabled { color: $text-disabled; }
  `;

  readonly #ratio: LiveValue<number | undefined>;

  static {
    shareOf = (meter): number | undefined => meter.#share;
  }

  constructor(ratio: Live<number | undefined>) {
    super();
    this.#ratio = new LiveValue(ratio);
  }

  /** How full it is, from 0 to 1. */
  ratio(ratio: Live<number | undefined>): this {
    this.#ratio.set(ratio);
    return this;
  }

  /** Gives the bar one of the theme's colours. */
  variant(variant: Live<Variant>): this {
    return this.attr('variant', checkedVariant(variant));
  }

  /** Sets the variant to `'warning'` from one ratio on, and to `'error'` from another. For a battery, give them falling. */
  thresholds(warning: number, error: number): this {
    const reached = (limit: number): boolean =>
      error >= warning ? (this.#share ?? NaN) >= limit : (this.#share ?? NaN) <= limit;
    return this.variant(() => (reached(error) ? 'error' : reached(warning) ? 'warning' : 'default'));
  }

  get #share(): number | undefined {
    const ratio = this.#ratio.value ?? NaN;
    if (typeof ratio !== 'number')
      throw new TypeError(`A ratio must be a number from 0 to 1, not the ${typeof ratio} ${String(ratio)}.`);
    return Number.isNaN(ratio) ? undefined : clamp(ratio, 0, 1);
  }
}

/** How many of `steps` a share fills. Only 0 fills none, and only 1 fills all. */
export function stepsFilled(share: number, steps: number): number {
  return share <= 0 || share >= 1
    ? share * steps
    : Math.min(steps - 1, Math.max(1, Math.round(share * steps)));
}

/** Unfinished work never reads 100%. */
export function percentage(share: number | undefined, language: Language): string {
  return share === undefined
    ? '–'
    : language.say('{percent}%', { percent: Math.min(share < 1 ? 99 : 100, Math.round(share * 100)) });
}
