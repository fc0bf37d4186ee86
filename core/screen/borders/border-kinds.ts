/** Every kind of border, by its canonical name. */
export const BORDER_KINDS = [
  'none',
  'blank',
  'solid',
  'rounded',
  'double',
  'heavy',
  'dashed',
  'ascii',
  'thick',
  'block',
  'inner',
  'outer',
  'hkey',
  'vkey',
  'tall',
  'wide',
  'panel',
  'tab',
  'light-double-dashed',
  'light-triple-dashed',
  'light-quadruple-dashed',
  'heavy-triple-dashed',
  'heavy-quadruple-dashed',
] as const;

/** How a border is drawn. `heavy` is a bold line, `thick` is made of blocks, and `blank` only takes up room. */
export type BorderKind = (typeof BORDER_KINDS)[number];

/** What other stylesheet dialects call the same kinds. */
export const BORDER_ALIASES: Readonly<Record<string, BorderKind>> = {
  hidden: 'none',
  plain: 'solid',
  single: 'solid',
  round: 'rounded',
  bold: 'heavy',
  dotted: 'light-quadruple-dashed',
  'heavy-double-dashed': 'dashed',
  'quadrant-inside': 'inner',
  'quadrant-outside': 'outer',
};
