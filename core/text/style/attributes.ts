/** The bits of a cell's on/off attributes. */
export const Attribute = {
  BOLD: 1,
  DIM: 2,
  ITALIC: 4,
  BLINK: 8,
  REVERSE: 16,
  HIDDEN: 32,
  STRIKE: 64,
  OVERLINE: 128,
} as const;

/** The underline is an index into `UNDERLINE_KINDS`, kept in the bits above the attributes. */
export const UNDERLINE_SHIFT = 8;
export const UNDERLINE_MASK = 0x700;
export const UNDERLINE_KINDS = ['none', 'single', 'double', 'curly', 'dotted', 'dashed'] as const;

/** The shape of an underline. Terminals that know only one draw them all as 'single'. */
export type UnderlineKind = (typeof UNDERLINE_KINDS)[number];
