export type { UnderlineKind } from './attributes.js';
export { graphemeCount, graphemes } from './graphemes.js';
export { Line, type LineOptions } from './line.js';
export { Span } from './span.js';
export { Style, type StyleLike } from './style.js';
export { Text, type TextLike } from './text.js';
export { type Alignment, type Truncation, truncate } from './truncate.js';
export { stringWidth } from './width.js';
export type { WrapOptions } from './wrap.js';
