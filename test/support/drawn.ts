import { show } from './screen.js';

/** The rows that a widget draws on a screen of this size. */
export async function drawn(widget, width, height, options = {}) {
  return (await show(widget, { width, height, ...options })).lines();
}

/** What NO_COLOR gives. */
export const PLAIN = { colorDepth: 'none' };
