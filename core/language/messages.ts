import type { MessageKey } from './message-key.js';
import type { PluralForms } from './phrase.js';

/**
 * Your own wording for built-in messages, by their English text. What it leaves out stays as it is.
 *
 *     const messages: Messages = { Cancel: 'Avbryt', '{count} rows': { one: '{count} rad', other: '{count} rader' } };
 */
export type Messages = { readonly [Key in MessageKey]?: string | PluralForms };

/** The language of the built-in words. */
export interface LanguageOptions {
  /**
   * A language tag such as `'de'` or `'pt-BR'`, or `'auto'` for that of the environment. It also sets how numbers and
   * dates are written. Default: English.
   */
  readonly locale?: string;
  /** Replaces single texts, or gives all of them for a language that is not built in. */
  readonly messages?: Messages;
}
