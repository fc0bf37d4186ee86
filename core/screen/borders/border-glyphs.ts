import type { BorderKind } from './border-kinds.js';

/** Positions in a kind's nine characters, read row by row. */
export const enum Place {
  TopLeft = 0,
  Top = 1,
  TopRight = 2,
  Left = 3,
  Right = 5,
  BottomLeft = 6,
  Bottom = 7,
  BottomRight = 8,
}

interface BorderGlyphs {
  readonly chars: string;
  /**
   * The background that each character stands on: `i` the box's own, `o` the one outside it. A capital reverses
   * the cell, which gives the bars at a cell's right edge that Unicode's common blocks lack.
   */
  readonly backgrounds?: string;
  /** Titles are cut out of a band in the border's colour: along the top alone, or on both edges. */
  readonly band?: 'top' | 'both';
}

export const BORDER_GLYPHS: Readonly<Record<BorderKind, BorderGlyphs>> = {
  none: { chars: '         ' },
  blank: { chars: '         ' },
  solid: { chars: '┌─┐│ │└─┘' },
  rounded: { chars: '╭─╮│ │╰─╯' },
  double: { chars: '╔═╗║ ║╚═╝' },
  heavy: { chars: '┏━┓┃ ┃┗━┛' },
  dashed: { chars: '┏╍┓╏ ╏┗╍┛' },
  ascii: { chars: '+-+| |+-+' },
  thick: { chars: '█▀██ ██▄█' },
  block: { chars: '▄▄▄█ █▀▀▀', backgrounds: 'oooiiiooo' },
  inner: { chars: '▗▄▖▐ ▌▝▀▘', backgrounds: 'ooooioooo' },
  outer: { chars: '▛▀▜▌ ▐▙▄▟' },
  hkey: { chars: '▔▔▔   ▁▁▁' },
  vkey: { chars: '▏ ▕▏ ▕▏ ▕' },
  tall: { chars: '▊▔▎▊ ▎▊▁▎', backgrounds: 'OioOioOio' },
  wide: { chars: '▁▁▁▎ ▊▔▔▔', backgrounds: 'oooiiIooo' },
  panel: { chars: '▊█▎▊ ▎▊▁▎', backgrounds: 'OioOioOio', band: 'top' },
  tab: { chars: '▁▁▁▎ ▊▔▔▔', backgrounds: 'oooiiIooo', band: 'both' },
  'light-double-dashed': { chars: '┌╌┐╎ ╎└╌┘' },
  'light-triple-dashed': { chars: '┌┄┐┆ ┆└┄┘' },
  'light-quadruple-dashed': { chars: '┌┈┐┊ ┊└┈┘' },
  'heavy-triple-dashed': { chars: '┏┅┓┇ ┇┗┅┛' },
  'heavy-quadruple-dashed': { chars: '┏┉┓┋ ┋┗┉┛' },
};
