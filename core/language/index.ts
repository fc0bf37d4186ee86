export type { MessageKey } from './message-key.js';
export type { LanguageOptions, Messages } from './messages.js';
export type { PluralForms } from './phrase.js';
