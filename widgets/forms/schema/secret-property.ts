import { nameInWords } from '../../../core/text/words.js';
import type { JsonSchema } from './json-schema.js';

/** Whether a property holds a secret, by its schema or by its name. */
export function isSecretProperty(
  name: string,
  { type, format, writeOnly }: Pick<JsonSchema, 'type' | 'format' | 'writeOnly'>,
): boolean {
  const isNamedSecret =
    [type].flat().includes('string') && /\b(password|passphrase)( confirm\w*)?$/i.test(nameInWords(name));
  return format === 'password' || writeOnly === true || isNamedSecret;
}
