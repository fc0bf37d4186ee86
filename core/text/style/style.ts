import { Color, type ColorLike, type ColorLookup, resolveColor } from '../../color/color.js';
import { memoize } from '../../base/memoize.js';
import {
  Attribute,
  UNDERLINE_KINDS,
  UNDERLINE_MASK,
  UNDERLINE_SHIFT,
  type UnderlineKind,
} from './attributes.js';
import { sanitizeUrl } from '../characters/sanitize.js';
import { type StyleParts, readStyle, writeStyle } from './style-notation.js';

/** A style, or a style string such as 'bold red on white'. */
export type StyleLike = Style | string;

/** @internal Where the variables and the named styles in a style get their values. */
export interface VariableLookup {
  readonly color: ColorLookup;
  readonly style: (name: string) => Style;
}

/** A style with no name in it, or a name. */
type Layer = Style | string;

/** Joins the styles that follow each other, so that each meaning has one form. */
function joinLayers(layers: readonly Layer[]): Layer[] {
  const joined: Layer[] = [];
  for (const layer of layers) {
    const last = joined.at(-1);
    if (layer instanceof Style && last instanceof Style) joined[joined.length - 1] = last.patch(layer);
    else if (layer !== last && (typeof layer === 'string' || !layer.isEmpty)) joined.push(layer);
  }
  return joined;
}

const sameColor = (a: Color | undefined, b: Color | undefined): boolean => a === b || (a?.equals(b) ?? false);

type Metadata = Readonly<Record<string, unknown>>;

const NO_METADATA: Metadata = Object.freeze({});

const sameMetadata = (a: Metadata, b: Metadata): boolean =>
  a === b ||
  (Object.keys(a).length === Object.keys(b).length &&
    Object.keys(a).every((key) => Object.hasOwn(b, key) && Object.is(a[key], b[key])));

let readMetadata: (style: Style) => Metadata;
let holding: (values: Metadata) => Style;
let layersOf: (style: Style) => readonly Layer[] | undefined;

/**
 * Immutable colours, attributes and a link. Whatever a style leaves open comes from the style under it.
 *
 * @example Style.parse('bold red on white').equals(Style.EMPTY.bold().fg('red').bg('white'))
 */
export class Style {
  /** Changes nothing. */
  static readonly EMPTY: Style = new Style(undefined, undefined, undefined, undefined, 0, 0);

  static readonly #parse = memoize(1024, (text: string) => {
    const parts = readStyle(text);
    if (typeof parts === 'function') return parts;
    const layers = parts.layers?.map((layer) => (typeof layer === 'string' ? layer : Style.of(layer)));
    return layers ? Style.of(parts).#withLayers(layers) : Style.of(parts);
  });

  /** Set if it has a named style, which is known only when it is drawn. The fields hold all but the names. */
  #layers: readonly Layer[] | undefined;
  #metadata = NO_METADATA;

  static {
    readMetadata = (style): Metadata => style.#metadata;
    holding = (values): Style => {
      const style = Style.of({});
      if (Object.keys(values).length > 0) style.#metadata = Object.freeze({ ...values });
      return style;
    };
    layersOf = (style): readonly Layer[] | undefined => style.#layers;
  }

  private constructor(
    readonly foreground: Color | undefined,
    readonly background: Color | undefined,
    readonly underlineColor: Color | undefined,
    /** The link's target. It never holds a control character. */
    readonly url: string | undefined,
    /** @internal The attribute bits that it turns on. */
    readonly set: number,
    /** @internal The attribute bits that it turns off first. */
    readonly unset: number,
  ) {}

  /** A style with only these colours. */
  static of(colors: { foreground?: Color; background?: Color }): Style;
  /** @internal */
  static of(parts: StyleParts): Style;
  static of({ foreground, background, underlineColor, url, set = 0, unset = 0 }: StyleParts): Style {
    // One form for each meaning, so that `equals` can compare bits.
    const underline = (set | unset) & UNDERLINE_MASK ? UNDERLINE_MASK : 0;
    const link = url ? sanitizeUrl(url) : undefined;
    return new Style(foreground, background, underlineColor, link, set, (unset & ~set) | underline);
  }

  /** Reads attributes, `not` attributes, a colour, `on` a colour and `link` a URL, in any order. */
  static parse(text: string): Style {
    const result = Style.#parse(text);
    if (result instanceof Style) return result;
    throw new Error(`Bad style ${JSON.stringify(text)}: ${result()}`);
  }

  /** Like `parse`, but gives `undefined` for text that is not a style. */
  static tryParse(text: string): Style | undefined {
    const result = Style.#parse(text);
    return result instanceof Style ? result : undefined;
  }

  /** Parses a string and passes a style through. */
  static from(style: StyleLike): Style {
    if (style instanceof Style) return style;
    if (typeof style === 'string') return Style.parse(style);
    throw new TypeError(`Expected a Style or a style string, not ${String(style)}.`);
  }

  /** Whether it changes nothing. */
  get isEmpty(): boolean {
    if (this.#layers || this.#metadata !== NO_METADATA) return false;
    return !(this.set || this.unset || this.foreground || this.background || this.underlineColor || this.url);
  }

  /** Sets the text's colour. */
  fg(color: ColorLike): Style {
    return this.patch(Style.of({ foreground: Color.orVariable(color) }));
  }

  /** Sets the background. */
  bg(color: ColorLike): Style {
    return this.patch(Style.of({ background: Color.orVariable(color) }));
  }

  /** Turns bold on, or off even where the style under it has it. So do the other attributes. */
  bold(on = true): Style {
    return this.#turn(Attribute.BOLD, on);
  }

  dim(on = true): Style {
    return this.#turn(Attribute.DIM, on);
  }

  italic(on = true): Style {
    return this.#turn(Attribute.ITALIC, on);
  }

  blink(on = true): Style {
    return this.#turn(Attribute.BLINK, on);
  }

  /** Swaps the text's colour and the background. */
  reversed(on = true): Style {
    return this.#turn(Attribute.REVERSE, on);
  }

  hidden(on = true): Style {
    return this.#turn(Attribute.HIDDEN, on);
  }

  strike(on = true): Style {
    return this.#turn(Attribute.STRIKE, on);
  }

  overline(on = true): Style {
    return this.#turn(Attribute.OVERLINE, on);
  }

  /** Sets the kind of underline, and its colour if one is given. */
  underline(kind: UnderlineKind | boolean = true, color?: ColorLike): Style {
    const index = typeof kind === 'boolean' ? Number(kind) : UNDERLINE_KINDS.indexOf(kind);
    if (index < 0)
      throw new RangeError(`An underline is one of ${UNDERLINE_KINDS.join(', ')}, not "${kind}".`);
    const underlineColor = color === undefined ? undefined : Color.orVariable(color);
    return this.patch(Style.of({ underlineColor, set: index << UNDERLINE_SHIFT, unset: UNDERLINE_MASK }));
  }

  /** Makes the text a hyperlink. All but printable ASCII in the URL is percent-encoded. */
  link(url: string | URL): Style {
    return this.patch(Style.of({ url: String(url) }));
  }

  #turn(bit: number, on: boolean): Style {
    return this.patch(Style.of(on ? { set: bit } : { unset: bit }));
  }

  /** This style with another laid over it. */
  patch(other: StyleLike): Style {
    const top = Style.from(other);
    if (top.isEmpty) return this;
    if (this.isEmpty) return top;
    const patched = new Style(
      top.foreground ?? this.foreground,
      top.background ?? this.background,
      top.underlineColor ?? this.underlineColor,
      top.url ?? this.url,
      (this.set & ~top.unset) | top.set,
      (this.unset & ~top.set) | top.unset,
    );
    if (this.#metadata !== NO_METADATA || top.#metadata !== NO_METADATA)
      patched.#metadata = Object.freeze({ ...this.#metadata, ...top.#metadata });
    if (!this.#layers && !top.#layers) return patched;
    return patched.#withLayers([...(this.#layers ?? [this]), ...(top.#layers ?? [top])]);
  }

  /** Completes a style that was just made. */
  #withLayers(layers: readonly Layer[]): Style {
    this.#layers = joinLayers(layers);
    return this;
  }

  /** Whether both change the same things in the same way. */
  equals(other: Style | undefined): boolean {
    if (other instanceof Style && !sameMetadata(this.#metadata, other.#metadata)) return false;
    if (this.#layers || (other instanceof Style && other.#layers)) return String(this) === String(other);
    return (
      this === other ||
      (this.set === other?.set &&
        this.unset === other.unset &&
        this.url === other.url &&
        sameColor(this.foreground, other.foreground) &&
        sameColor(this.background, other.background) &&
        sameColor(this.underlineColor, other.underlineColor))
    );
  }

  /** A style string that `Style.parse` reads back. */
  toString(): string {
    const words = this.#layers?.map((layer) => (typeof layer === 'string' ? `style=${layer}` : layer));
    return words?.join(' ') ?? writeStyle(this);
  }
}

/**
 * A style that changes no look, and attaches values to text. They stay with it when it is cut, wrapped or joined.
 *
 *     Text.assemble('See ', ['order 7', metadata({ order: 7 })])
 */
export function metadata(values: Readonly<Record<string, unknown>>): Style {
  return holding(values);
}

/** The values that `metadata()` put in a style. Of two with the same name, the one laid on top wins. */
export function metadataOf(style: Style): Readonly<Record<string, unknown>> {
  return readMetadata(style);
}

/** @internal A style with its names and the variables among its colours looked up. */
export function resolveStyle(style: Style, lookup: VariableLookup | undefined): Style {
  if (!lookup) return style;
  const layers = layersOf(style);
  if (layers) {
    return layers.reduce<Style>(
      (under, layer) =>
        under.patch(typeof layer === 'string' ? lookup.style(layer) : resolveStyle(layer, lookup)),
      Style.EMPTY,
    );
  }
  const colorOf = lookup.color;
  const { foreground, background, underlineColor } = style;
  if (!(foreground?.variable || background?.variable || underlineColor?.variable)) return style;
  return Style.of({
    foreground: foreground && resolveColor(foreground, colorOf),
    background: background && resolveColor(background, colorOf),
    underlineColor: underlineColor && resolveColor(underlineColor, colorOf),
    url: style.url,
    set: style.set,
    unset: style.unset,
  });
}
