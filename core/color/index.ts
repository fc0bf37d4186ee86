export { Color, type ColorLike } from './color.js';
export type { ColorDepth } from './depth.js';
export { type TailwindHue, type TailwindShade, tailwind } from './tailwind.js';
