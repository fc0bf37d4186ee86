import { type Live, mapLive } from '../../core/authoring.js';
import { checkWord } from '../../core/base/arguments.js';

/** What a colour stands for. Selectors see it as `[variant=success]`. */
export type Variant = 'default' | 'primary' | 'secondary' | MessageVariant;

/** What kind of news an alert or a toast brings. */
export type MessageVariant = 'info' | 'success' | 'warning' | 'error';

export const MESSAGE_ICONS: Readonly<Record<MessageVariant, string>> = {
  info: 'i',
  success: '✓',
  warning: '▲',
  error: '✗',
};
export const MESSAGE_VARIANTS = Object.keys(MESSAGE_ICONS);

const ROLES = ['primary', 'secondary', 'success', 'warning', 'error', 'info'];

/** One TCSS rule for each variant that the theme has a colour for. */
export const perVariant = (rule: (role: string) => string): string => ROLES.map(rule).join('\n');

export const checkedVariant = (variant: Live<Variant>): Live<Variant> =>
  mapLive(variant, (word) => checkWord('A variant', word, ['default', ...ROLES]));
