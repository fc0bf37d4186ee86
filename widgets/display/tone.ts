import type { Live } from '../../core/tree/live.js';
import { checkWord, checked } from './checks.js';

/** What a colour stands for. Selectors see it as `[variant=success]`. */
export type Tone = 'default' | 'primary' | 'secondary' | 'success' | 'warning' | 'error' | 'info';

const ROLES = ['primary', 'secondary', 'success', 'warning', 'error', 'info'];

/** One TCSS rule for each tone that the theme has a colour for. */
export const perTone = (rule: (role: string) => string): string => ROLES.map(rule).join('\n');

export const checkedTone = (tone: Live<Tone>): Live<Tone> =>
  checked(tone, (word) => checkWord('A variant', word, ['default', ...ROLES]));
