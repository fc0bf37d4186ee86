import { Color } from '../../color/color.js';
import type { Edges } from '../../geometry/edges.js';
import { Attribute, UNDERLINE_KINDS, UNDERLINE_MASK, UNDERLINE_SHIFT } from '../../text/style/attributes.js';
import { Style } from '../../text/style/style.js';
import { type Property, initialValues, propertyByKey } from '../properties/registry.js';
import type { StyleValues } from '../values/style-values.js';
import { StyleCache } from './style-cache.js';

/** Built-in values by key, and those of registered properties that were set or inherited. */
export type Values = StyleValues & Readonly<Record<string, unknown>>;

/** What differs between two styles. */
export interface StyleChange {
  readonly layout: boolean;
  readonly paint: boolean;
  /** Whether children can be affected. */
  readonly inherited: boolean;
}

const FLAGS = [
  ['bold', Attribute.BOLD],
  ['dim', Attribute.DIM],
  ['italic', Attribute.ITALIC],
  ['blink', Attribute.BLINK],
  ['reverse', Attribute.REVERSE],
  ['strike', Attribute.STRIKE],
  ['overline', Attribute.OVERLINE],
] as const;

const NO_CHANGE: StyleChange = { layout: false, paint: false, inherited: false };

/** The result of the cascade. Widgets with the same rules under the same parent style share one. */
export class ComputedStyle {
  /** The widget's own background, with its tint. */
  readonly background: Color;
  /** The colour that shows behind the content, ancestors' backgrounds included. */
  readonly surface: Color;
  /** Colour and attributes, as the base of all that the widget writes. */
  readonly text: Style;
  /** With `auto` as 0. */
  readonly margin: Edges;
  readonly border: Edges;
  /** Border and padding together. */
  readonly gutter: Edges;
  /** The styles computed under this one, by what they were computed from. */
  readonly derived = new StyleCache<ComputedStyle>();
  /** What the painter has worked out from it. */
  decoration: object | undefined = undefined;
  readonly #changes = new WeakMap<ComputedStyle, StyleChange>();
  #declaredText: Style | undefined;

  constructor(
    readonly values: Values,
    /** The keys that a rule set on this very node. */
    readonly declared: ReadonlySet<string>,
    /** The inherited keys that were set here or above. */
    readonly passedOn: ReadonlySet<string>,
    /** `--custom` properties. */
    readonly custom: ReadonlyMap<string, string>,
    /** The parent's surface. */
    readonly behind: Color,
  ) {
    const { background, backgroundTint } = values;
    this.background = backgroundTint.alpha > 0 ? backgroundTint.over(background) : background;
    this.surface = this.background.alpha > 0 ? this.background.over(behind) : behind;
    this.text = this.#textStyle(() => true);
    this.margin = edges((side) => Number(values[`margin${side}`]) || 0);
    this.border = edges((side) => (values[`border${side}Style`] === 'none' ? 0 : 1));
    this.gutter = edges(
      (side) => values[`padding${side}`] + (values[`border${side}Style`] === 'none' ? 0 : 1),
    );
  }

  /** The style above every root. */
  static initial(): ComputedStyle {
    return new ComputedStyle(initialValues() as Values, new Set(), new Set(), new Map(), Color.DEFAULT);
  }

  /** Only what rules set on this node, so that the styles of parts can be laid over each other. */
  get declaredText(): Style {
    if (this.#declaredText) return this.#declaredText;
    const text = this.#textStyle((key) => this.declared.has(key));
    // An opaque background can be written twice, as a row's fill and under its text, with the same result.
    return (this.#declaredText = this.background.alpha > 0 ? text.bg(this.surface) : text);
  }

  get<T>(property: Property<T>): T {
    return property.key in this.values ? (this.values[property.key] as T) : property.initial;
  }

  /** A copy with some values replaced. */
  with(overrides: Readonly<Record<string, unknown>>): ComputedStyle {
    const keys = Object.keys(overrides);
    return new ComputedStyle(
      { ...this.values, ...overrides },
      new Set([...this.declared, ...keys]),
      new Set([...this.passedOn, ...keys.filter((key) => propertyByKey(key).inherited)]),
      this.custom,
      this.behind,
    );
  }

  changeFrom(old: ComputedStyle): StyleChange {
    if (old === this) return NO_CHANGE;
    let change = this.#changes.get(old);
    if (!change) this.#changes.set(old, (change = this.#compare(old)));
    return change;
  }

  #compare(old: ComputedStyle): StyleChange {
    let layout = false;
    let paint = !this.behind.equals(old.behind) || !this.declaredText.equals(old.declaredText);
    let inherited = !this.surface.equals(old.surface) || !sameValue(this.custom, old.custom);
    for (const key of new Set([...this.declared, ...this.passedOn, ...old.declared, ...old.passedOn])) {
      const property = propertyByKey(key);
      if (sameValue(this.get(property), old.get(property))) continue;
      paint = true;
      // A border's kind matters to layout only through the room it takes.
      layout ||= property.dirties === 'layout' && !/^border\w+Style$/.test(key);
      // How margins cascade depends on the parent's layout.
      inherited ||= property.inherited || key === 'layout';
    }
    return { layout: layout || !sameValue(this.border, old.border), paint, inherited };
  }

  #textStyle(includes: (key: string) => boolean): Style {
    const { values } = this;
    let set = 0;
    let unset = 0;
    for (const [key, bit] of FLAGS) {
      if (includes(key)) [set, unset] = values[key] ? [set | bit, unset] : [set, unset | bit];
    }
    if (includes('underline')) {
      unset |= UNDERLINE_MASK;
      set |= UNDERLINE_KINDS.indexOf(values.underline) << UNDERLINE_SHIFT;
    }
    return Style.of({
      foreground: includes('color') ? values.color : undefined,
      underlineColor: includes('underlineColor') ? values.underlineColor : undefined,
      set,
      unset,
    });
  }
}

function edges(read: (side: 'Top' | 'Right' | 'Bottom' | 'Left') => number): Edges {
  return { top: read('Top'), right: read('Right'), bottom: read('Bottom'), left: read('Left') };
}

/** Whether two values of a property mean the same. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b || a.constructor !== b.constructor)
    return false;
  if (a instanceof Map) return sameValue([...a], [...(b as Map<unknown, unknown>)]);
  if (a instanceof Color) return a.equals(b as Color);
  if (a instanceof Style) return a.equals(b as Style);
  if (!Array.isArray(a) && a.constructor !== Object) return false;
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => sameValue(value, (b as Record<string, unknown>)[key]))
  );
}
