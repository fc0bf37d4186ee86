// These are const enums so that the bundler inlines them in the per-cell loops.

/** A cell is four consecutive 32-bit words. The colours are packed as in `color/packed.ts`. */
export const enum Word {
  Glyph = 0,
  Foreground = 1,
  Background = 2,
  Flags = 3,
  Count = 4,
}

/** The glyph word: a code point or an interned grapheme, plus which half of a wide character it is. */
export const enum Glyph {
  Space = 0x20,
  /** Codes from here on are ids of graphemes made of several code points. */
  Interned = 0x200000,
  CodeMask = 0xfffffff,
  Head = 0x10000000,
  Tail = 0x20000000,
  /** In a copy of the terminal's screen: could be anything, so it differs from every real cell. */
  Unknown = 0x3fffffff,
}

/** The flags word: the bits of `text/attributes.ts`, and above them the id of an interned `Decoration`. */
export const enum Flags {
  AttributeMask = 0x7ff,
  DecorationShift = 11,
  /** Bold, dim, italic, blink and hidden, none of which shows on a space. */
  GlyphOnly = 0x2f,
}

/** The rare parts of a style, which cells share instead of storing. */
export interface Decoration {
  readonly url: string | undefined;
  readonly underlineColor: number;
}
