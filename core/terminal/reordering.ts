import type { Environment } from './capabilities.js';

/** Whether right-to-left text is ours to put in order. A terminal that does so too would turn it back again. */
export function needsReordering(env: Environment): boolean {
  if (env.CASEMENT_BIDI) return env.CASEMENT_BIDI !== '0';
  const reordersItself =
    Number(env.VTE_VERSION) >= 5800 ||
    Boolean(env.KONSOLE_VERSION || env.MLTERM) ||
    env.TERM_PROGRAM === 'Apple_Terminal' ||
    env.TERM_PROGRAM === 'mintty';
  return !reordersItself;
}
