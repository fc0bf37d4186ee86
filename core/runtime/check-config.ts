import { closest } from '../base/suggest.js';
import type { RunnerConfig } from './config.js';

// prettier-ignore
const OPTIONS: readonly string[] = [
  'theme', 'stylesheets', 'css', 'watch', 'accessible', 'devtools', 'keyMap', 'keys', 'tickRate', 'textSelection',
  'wheelRows', 'onError', 'backend', 'clock', 'input', 'output', 'env', 'size', 'colorDepth', 'mouse', 'inline',
] satisfies (keyof RunnerConfig)[];

// A program may have had an option of its own with a name like these, so nothing counts as a misspelling of them.
const NEWER_OPTIONS: readonly string[] = [
  'locale',
  'messages',
  'keyReleases',
  'bidi',
] satisfies (keyof RunnerConfig)[];

/** Refuses a misspelt option. One that is like none of ours may be the app's own, and is let through. */
export function checkConfig(config: RunnerConfig): void {
  for (const name of Object.keys(config)) {
    const meant = OPTIONS.includes(name) || NEWER_OPTIONS.includes(name) ? undefined : closest(name, OPTIONS);
    if (meant) throw new RangeError(`There is no option "${name}". Did you mean "${meant}"?`);
  }
  checkStylesheets(config.stylesheets);
}

/** One path would otherwise be read as a list of letters. */
export function checkStylesheets(stylesheets: unknown): void {
  if (stylesheets !== undefined && !Array.isArray(stylesheets))
    throw new TypeError(`"stylesheets" must be an array: put [ ] around ${String(stylesheets)}.`);
}
