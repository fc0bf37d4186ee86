import { memoize } from '../../base/memoize.js';
import { downsample } from '../../color/depth.js';
import { DEFAULT_COLOR, RGB } from '../../color/packed.js';
import { Attribute, UNDERLINE_MASK, UNDERLINE_SHIFT } from '../../text/style/attributes.js';
import type { ByteSink } from './byte-sink.js';
import type { CellGrid } from '../cells/cell-grid.js';
import { Flags, Glyph, Word } from '../cells/cell-layout.js';
import type { OutputOptions } from './output-options.js';
import { isAction } from '../../text/style/sgr.js';

// The parameters that turn each bit of `Attribute` on and off.
const ON = [1, 2, 3, 5, 7, 8, 9, 53];
const OFF = [22, 22, 23, 25, 27, 28, 29, 55];
const INTENSITY = Attribute.BOLD | Attribute.DIM;
const SINGLE_UNDERLINE = 1 << UNDERLINE_SHIFT;
/** Terminals ignore longer addresses. */
const LONGEST_URL = 2083;

function colorParameters(base: number, color: number): string {
  const index = color & 0xff;
  if (color === DEFAULT_COLOR) return `${base + 9}`;
  if (color & RGB) return [base + 8, 2, (color >> 16) & 0xff, (color >> 8) & 0xff, index].join(';');
  return index < 16 ? `${index < 8 ? base + index : base + 52 + index}` : `${base + 8};5;${index}`;
}

const foregroundParameters = memoize(1024, (color: number) => colorParameters(30, color));
const backgroundParameters = memoize(1024, (color: number) => colorParameters(40, color));

/** Whether a resolved cell shows nothing but its background. */
export function isBlank(cells: Int32Array, at: number): boolean {
  return cells[at + Word.Glyph] === Glyph.Space && cells[at + Word.Flags] === 0;
}

/** Knows the style that the terminal is writing in, and changes it by sending only what differs. */
export class Pen {
  foreground = DEFAULT_COLOR;
  background = DEFAULT_COLOR;
  /** The flags word last asked for; the fields below hold as much of it as the terminal was sent. */
  #flags = 0;
  #attributes = 0;
  #underlineColor = DEFAULT_COLOR;
  #url: string | undefined;
  /** What comes before the next parameter. */
  #lead = '';
  readonly #sink: ByteSink;
  readonly #options: OutputOptions;

  constructor(sink: ByteSink, options: OutputOptions) {
    this.#sink = sink;
    this.#options = options;
  }

  /** Whether a cell can be written as the pen is. A blank needs only its background. */
  suits(cells: Int32Array, at: number): boolean {
    if (cells[at + Word.Background] !== this.background) return false;
    if (cells[at + Word.Foreground] === this.foreground && cells[at + Word.Flags] === this.#flags)
      return true;
    return (
      cells[at] === Glyph.Space && cells[at + Word.Flags] === 0 && (this.#flags & ~Flags.GlyphOnly) === 0
    );
  }

  /** Changes as little as it takes to write a cell. */
  suit(cells: Int32Array, at: number, grid: CellGrid): void {
    const background = cells[at + Word.Background]!;
    const flags = cells[at + Word.Flags]!;
    if (flags === 0 && cells[at] === Glyph.Space) return this.suitBlank(background);
    const foreground = cells[at + Word.Foreground]!;
    const { url, underlineColor } = grid.decorationOf(flags);
    const { styledUnderlines, hyperlinks, depth } = this.#options;
    let attributes = flags & Flags.AttributeMask;
    let underline = DEFAULT_COLOR;
    if (attributes & UNDERLINE_MASK) {
      if (!styledUnderlines) attributes = (attributes & ~UNDERLINE_MASK) | SINGLE_UNDERLINE;
      else if (depth !== 'none') underline = downsample(underlineColor, depth);
    }
    this.#link(hyperlinks && !isAction(url) ? url : undefined);
    this.#select(foreground, background, attributes, underline);
    this.#flags = flags;
  }

  suitBlank(background: number): void {
    if ((this.#flags & ~Flags.GlyphOnly) === 0)
      return this.#select(this.foreground, background, this.#attributes, this.#underlineColor);
    if (this.#url !== undefined) this.#link(undefined);
    this.#flags &= Flags.GlyphOnly;
    this.#select(this.foreground, background, this.#flags, DEFAULT_COLOR);
  }

  /** Ends any link and underline colour, whose ids mean nothing after this frame. */
  undecorate(): void {
    if (this.#flags > Flags.AttributeMask) this.suitBlank(this.background);
  }

  /** Goes back to plain text. */
  reset(): void {
    this.#link(undefined);
    this.#flags = 0;
    this.#select(DEFAULT_COLOR, DEFAULT_COLOR, 0, DEFAULT_COLOR);
  }

  /** The same, when someone else may have written to the terminal. */
  forceReset(): void {
    this.#attributes = Flags.AttributeMask;
    this.reset();
  }

  #link(url: string | undefined): void {
    if (url === this.#url) return;
    this.#url = url;
    // Only printable ASCII may stand in the sequence: anything else could end it early.
    const address = url?.replace(/[^!-~]+/g, (run) =>
      Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
    );
    // The id lets the terminal treat parts of a link that are sent separately as one.
    const usable = address !== undefined && address.length <= LONGEST_URL;
    this.#sink.ascii(usable ? `\x1b]8;id=c;${address}\x1b\\` : '\x1b]8;;\x1b\\');
  }

  #select(foreground: number, background: number, attributes: number, underlineColor: number): void {
    const sameForeground = foreground === this.foreground;
    const sameBackground = background === this.background;
    const sameUnderline = underlineColor === this.#underlineColor;
    if (sameForeground && sameBackground && sameUnderline && attributes === this.#attributes) return;
    this.#lead = '\x1b[';
    const keepsColor =
      (sameForeground && foreground !== DEFAULT_COLOR) ||
      (sameBackground && background !== DEFAULT_COLOR) ||
      (sameUnderline && underlineColor !== DEFAULT_COLOR);
    const dropsSomething =
      (this.#attributes & ~attributes) !== 0 ||
      (!sameForeground && foreground === DEFAULT_COLOR) ||
      (!sameBackground && background === DEFAULT_COLOR);
    // xterm.js takes SGR 59, the default underline colour, for white. Only a reset clears it everywhere.
    if ((dropsSomething && !keepsColor) || (!sameUnderline && underlineColor === DEFAULT_COLOR)) {
      this.#parameter(foreground | background | attributes ? '0' : '');
      this.foreground = this.background = this.#underlineColor = DEFAULT_COLOR;
      this.#attributes = 0;
    }
    if (attributes !== this.#attributes) this.#changeAttributes(attributes);
    if (foreground !== this.foreground) this.#parameter(foregroundParameters((this.foreground = foreground)));
    if (background !== this.background) this.#parameter(backgroundParameters((this.background = background)));
    if (underlineColor !== this.#underlineColor) this.#changeUnderlineColor(underlineColor);
    this.#sink.ascii('m');
  }

  #changeAttributes(attributes: number): void {
    let current = this.#attributes;
    this.#attributes = attributes;
    for (let bit = 0; bit < OFF.length; bit++) {
      if (!(current & ~attributes & (1 << bit))) continue;
      this.#parameter(`${OFF[bit]}`);
      // One code ends both bold and dim.
      if ((1 << bit) & INTENSITY) current &= ~INTENSITY;
    }
    for (let bit = 0; bit < ON.length; bit++)
      if (attributes & ~current & (1 << bit)) this.#parameter(`${ON[bit]}`);
    if (((attributes ^ current) & UNDERLINE_MASK) === 0) return;
    const kind = (attributes & UNDERLINE_MASK) >> UNDERLINE_SHIFT;
    this.#parameter(kind === 0 ? '24' : kind === 1 ? '4' : `4:${kind}`);
  }

  #changeUnderlineColor(color: number): void {
    this.#underlineColor = color;
    const low = color & 0xff;
    this.#parameter(
      color & RGB ? `58:2::${(color >> 16) & 0xff}:${(color >> 8) & 0xff}:${low}` : `58:5:${low}`,
    );
  }

  #parameter(value: string): void {
    this.#sink.ascii(this.#lead);
    this.#sink.ascii(value);
    this.#lead = ';';
  }
}
