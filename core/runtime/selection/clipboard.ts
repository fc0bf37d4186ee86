import type { Runner } from '../../tree/widget/runner.js';

/** What each app's user last copied. A terminal takes text for its clipboard, but seldom gives any back. */
const clipboards = new WeakMap<Runner, string>();

/** Copies text to the terminal's clipboard, and keeps it for Ctrl+V. */
export function copyIn(runner: Runner, text: string): void {
  clipboards.set(runner, text);
  runner.copy(text);
}

export const copiedIn = (runner: Runner | undefined): string | undefined => runner && clipboards.get(runner);
