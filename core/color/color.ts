import { clamp } from '../geometry/numbers.js';
import { compositeBackground, contrastingPacked, mixPacked } from './composite.js';
import { memoize } from '../base/memoize.js';
import { colorNames, readColor } from './notation.js';
import {
  DEFAULT_COLOR,
  PALETTE,
  RGB,
  joinChannels,
  packedName,
  packedToRgb,
  splitChannels,
} from './packed.js';
import { hslToRgb, labToRgb, luminanceOf, rgbToLab } from './spaces.js';
import { didYouMean } from '../base/suggest.js';

/** A colour, or text that `Color.parse` reads. */
export type ColorLike = Color | string;

/** @internal Gives the colour of a variable, named without its `$`. */
export type ColorLookup = (name: string) => Color;

/** @internal How a text colour gives way on a background that it was not chosen for. */
export interface Guard {
  /** The contrast below which it is changed. */
  readonly least: number;
  /** The contrast that it then gets. */
  readonly aim: number;
  /** Whose choice it is. One of the theme's `text` variables gives way to any background. */
  readonly source: 'text' | 'widget' | 'author';
}

const GUARDED_BACKGROUNDS = 64;

function fraction(value: number, name: string): number {
  if (Number.isNaN(value)) throw new RangeError(`${name} must be a number from 0 to 1, not NaN.`);
  return clamp(value, 0, 1);
}

/**
 * An immutable colour: the terminal's default, an entry of its palette, or RGB, each with an alpha.
 *
 * @example Color.parse('#0178d4').lighten(0.15).withAlpha(0.5)
 */
export class Color {
  /** The terminal's own foreground or background. */
  static readonly DEFAULT: Color = new Color(DEFAULT_COLOR, 1);
  /** Leaves what is under it as it is. */
  static readonly TRANSPARENT: Color = new Color(RGB, 0);
  static readonly BLACK: Color = Color.palette(0);
  static readonly RED: Color = Color.palette(1);
  static readonly GREEN: Color = Color.palette(2);
  static readonly YELLOW: Color = Color.palette(3);
  static readonly BLUE: Color = Color.palette(4);
  static readonly MAGENTA: Color = Color.palette(5);
  static readonly CYAN: Color = Color.palette(6);
  static readonly GRAY: Color = Color.palette(7);
  static readonly DARK_GRAY: Color = Color.palette(8);
  static readonly BRIGHT_RED: Color = Color.palette(9);
  static readonly BRIGHT_GREEN: Color = Color.palette(10);
  static readonly BRIGHT_YELLOW: Color = Color.palette(11);
  static readonly BRIGHT_BLUE: Color = Color.palette(12);
  static readonly BRIGHT_MAGENTA: Color = Color.palette(13);
  static readonly BRIGHT_CYAN: Color = Color.palette(14);
  static readonly WHITE: Color = Color.palette(15);

  static readonly #parse = memoize(1024, (text: string) => {
    const parts = readColor(text);
    return parts && new Color(parts.packed, parts.alpha, parts.isAuto);
  });

  #guard: Guard | undefined;
  #shown: Map<number, Color> | undefined;

  private constructor(
    /** @internal The colour without its alpha, as one integer. */
    readonly packed: number,
    /** From 0 (invisible) to 1 (opaque). */
    readonly alpha: number,
    /** Whether it becomes black or white to suit the cell it is drawn on. */
    readonly isAuto: boolean = false,
    /** @internal The stylesheet variable that it stands for. Until that is looked up, it is the default colour. */
    readonly variable: string | undefined = undefined,
  ) {}

  /** Channels run from 0 to 255. */
  static rgb(red: number, green: number, blue: number, alpha = 1): Color {
    return new Color(RGB | joinChannels(red, green, blue), fraction(alpha, 'Alpha'));
  }

  /** Hue is in degrees; saturation and lightness run from 0 to 1. */
  static hsl(hue: number, saturation: number, lightness: number, alpha = 1): Color {
    const rgb = hslToRgb(hue, fraction(saturation, 'Saturation'), fraction(lightness, 'Lightness'));
    return new Color(RGB | rgb, fraction(alpha, 'Alpha'));
  }

  /** An entry of the terminal's palette, from 0 to 255. */
  static palette(index: number): Color {
    if (!Number.isInteger(index) || index < 0 || index > 255) {
      throw new RangeError(`A palette index is a whole number from 0 to 255, not ${index}.`);
    }
    return new Color(PALETTE | index, 1);
  }

  /** @internal The opaque colour whose `packed` is given. */
  static fromPacked(packed: number): Color {
    return new Color(packed, 1);
  }

  /** Black or white, whichever reads better on the cell it is drawn on. */
  static auto(alpha = 1): Color {
    return new Color(DEFAULT_COLOR, fraction(alpha, 'Alpha'), true);
  }

  /** Reads a name, '#rrggbb', 'rgb(…)', 'hsl(…)' or 'color(n)', with an optional alpha: 'red 20%'. */
  static parse(text: string): Color {
    const color = Color.#parse(text);
    if (color) return color;
    const word = text.trim().split(/\s/, 1)[0]!;
    const hint = Color.#parse(word)
      ? ' Only an alpha may follow it, such as 50%.'
      : didYouMean(word, colorNames());
    throw new Error(`${JSON.stringify(text)} is not a colour.${hint}`);
  }

  /** Like `parse`, but gives `undefined` for text that is not a colour. */
  static tryParse(text: string): Color | undefined {
    return Color.#parse(text);
  }

  /** Parses a string and passes a colour through. */
  static from(color: ColorLike): Color {
    if (typeof color === 'string') return Color.parse(color);
    if (color instanceof Color) return color;
    throw new TypeError(`Expected a Color or a string, not ${String(color)}.`);
  }

  /** @internal Reads '$name' or '$name 50%'. */
  static tryVariable(text: string): Color | undefined {
    const [, name, percent = 100] = /^\$([a-z_][\w-]*)(?:\s+(\d+(?:\.\d+)?)%)?$/i.exec(text) ?? [];
    return name ? new Color(DEFAULT_COLOR, fraction(Number(percent) / 100, 'Alpha'), false, name) : undefined;
  }

  /** @internal Like `from`, for a colour that is drawn in a widget and so may be a variable. */
  static orVariable(color: ColorLike): Color {
    return (typeof color === 'string' && Color.tryVariable(color)) || Color.from(color);
  }

  /** `steps` colours that run evenly through the stops, from the first to the last. */
  static gradient(stops: readonly ColorLike[], steps: number): Color[] {
    const colors = stops.map(Color.from);
    return Array.from({ length: steps }, (_, step) => Color.along(colors, step / Math.max(1, steps - 1)));
  }

  /** The colour at `position` (0 to 1) of a gradient through evenly spaced stops. */
  static along(stops: readonly ColorLike[], position: number): Color {
    if (stops.length === 0) throw new RangeError('A gradient needs at least one colour.');
    const scaled = fraction(position, 'A position') * (stops.length - 1);
    const before = Math.floor(scaled);
    return Color.from(stops[before]!).blend(stops[Math.ceil(scaled)]!, scaled - before);
  }

  /** Red, green and blue from 0 to 255, taking the palette to be xterm's. Default and auto have none. */
  toRgb(): [red: number, green: number, blue: number] | undefined {
    const rgb = packedToRgb(this.packed);
    return rgb === undefined ? undefined : splitChannels(rgb);
  }

  /** The same colour with another alpha. */
  withAlpha(alpha: number): Color {
    if (alpha === this.alpha) return this;
    const color = new Color(this.packed, fraction(alpha, 'Alpha'), this.isAuto, this.variable);
    color.#guard = this.#guard;
    return color;
  }

  /** @internal */
  get guard(): Guard | undefined {
    return this.#guard;
  }

  /** @internal The same colour, which as text keeps its contrast. */
  guarded(guard: Guard): Color {
    if (guard === this.#guard) return this;
    const color = new Color(this.packed, this.alpha, this.isAuto, this.variable);
    color.#guard = guard;
    return color;
  }

  /** @internal What is drawn for it, as text on a packed background. The terminal's palette is left alone. */
  shownOn(background: number): Color {
    const guard = this.#guard;
    if (!guard || !(this.packed & RGB)) return this;
    let shown = this.#shown?.get(background);
    if (shown) return shown;
    const [opaque, under] = [Color.fromPacked(this.packed), Color.fromPacked(background)];
    const isFaint = background !== DEFAULT_COLOR && opaque.contrast(under) < guard.least;
    shown = isFaint ? opaque.readableOn(under, guard.aim).withAlpha(this.alpha) : this;
    if (!this.#shown || this.#shown.size >= GUARDED_BACKGROUNDS) this.#shown = new Map();
    this.#shown.set(background, shown);
    return shown;
  }

  /** Goes `amount` (0 to 1) of the way to another colour, alpha included. */
  blend(other: ColorLike, amount: number): Color {
    const target = Color.from(other);
    const share = fraction(amount, 'An amount');
    if (share === 0 || share === 1) return share === 0 ? this : target;
    const alpha = this.alpha + (target.alpha - this.alpha) * share;
    // Weighted by alpha, so that fading to transparent does not pass through black.
    return this.#mix(target, alpha === 0 ? share : (target.alpha * share) / alpha, alpha);
  }

  /** What shows when this colour is painted over another. */
  over(under: ColorLike): Color {
    const base = Color.from(under);
    if (isSolid(base)) return new Color(compositeBackground(this, base.packed), 1);
    const alpha = this.alpha + base.alpha * (1 - this.alpha);
    return alpha === 0 ? base : base.#mix(this, this.alpha / alpha, alpha);
  }

  #mix(other: Color, share: number, alpha: number): Color {
    const isAuto = share >= 0.5 ? other.isAuto : this.isAuto;
    return new Color(mixPacked(this.packed, other.packed, share), alpha, isAuto);
  }

  /** Adds `amount` (0 to 1) to the Lab lightness. Default and auto stay as they are. */
  lighten(amount: number): Color {
    const rgb = packedToRgb(this.packed);
    if (rgb === undefined || amount === 0) return this;
    const [lightness, a, b] = rgbToLab(rgb);
    return new Color(RGB | labToRgb([lightness + amount * 100, a, b]), this.alpha);
  }

  /** Takes `amount` (0 to 1) from the Lab lightness. */
  darken(amount: number): Color {
    return this.lighten(-amount);
  }

  /** WCAG relative luminance, from 0 to 1. Alpha is ignored; default and auto count as black. */
  luminance(): number {
    return luminanceOf(packedToRgb(this.packed) ?? 0);
  }

  /** The WCAG contrast ratio, from 1 to 21, of this colour drawn on `background`. */
  contrast(background: ColorLike): number {
    const under = Color.from(background).withAlpha(1);
    const a = this.over(under).luminance() + 0.05;
    const b = under.luminance() + 0.05;
    return a > b ? a / b : b / a;
  }

  /**
   * This colour, moved towards black or white just far enough to reach a contrast `ratio` on `background`,
   * or all the way if the ratio is out of reach. The terminal's default colours are unknown, so they change nothing.
   */
  readableOn(background: ColorLike, ratio = 4.5): Color {
    const under = Color.from(background).withAlpha(1);
    const isUnknown = under.packed === DEFAULT_COLOR || (this.packed === DEFAULT_COLOR && !this.isAuto);
    if (isUnknown || this.contrast(under) >= ratio) return this;
    const start = this.over(under);
    const end = Color.fromPacked(contrastingPacked(under.packed));
    let [low, high] = [0, 1];
    while (high - low > 1 / 512) {
      const middle = (low + high) / 2;
      if (start.blend(end, middle).contrast(under) >= ratio) high = middle;
      else low = middle;
    }
    return start.blend(end, high);
  }

  /** Whether both are the same colour with the same alpha. */
  equals(other: Color | undefined): boolean {
    return (
      this.packed === other?.packed &&
      Math.abs(this.alpha - other.alpha) < 1e-6 &&
      this.isAuto === other.isAuto &&
      this.variable === other.variable
    );
  }

  /** Text that `Color.parse` reads back. */
  toString(): string {
    if (this.equals(Color.TRANSPARENT)) return 'transparent';
    const name = this.variable
      ? `$${this.variable}`
      : this.isAuto
        ? 'auto'
        : (packedName(this.packed) ?? 'default');
    if (this.alpha === 1) return name;
    const percent = Number((this.alpha * 100).toFixed(6));
    const byte = Math.round(this.alpha * 255);
    const isHex = this.packed & RGB && !Number.isInteger(percent) && byte / 255 === this.alpha;
    return isHex ? name + byte.toString(16).padStart(2, '0') : `${name} ${percent}%`;
  }
}

/** @internal Whether a colour comes out the same over any other. */
export const isSolid = (color: Color): boolean => color.alpha === 1 && !color.isAuto;

/** @internal A colour with its variable looked up, if it has one. */
export function resolveColor(color: Color, colorOf: ColorLookup): Color {
  if (color.variable === undefined) return color;
  const found = colorOf(color.variable);
  return found.withAlpha(found.alpha * color.alpha);
}
