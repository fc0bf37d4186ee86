import { dateText } from './dates.js';

/** Any value as text with no styles, the same in a table, an editor and an export. Nothing is an empty string. */
export function plainText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (value === null || value === undefined) return '';
  if (typeof value !== 'object') return String(value);
  if (value instanceof Date) return dateText(value);
  if (value instanceof Uint8Array) return Buffer.from(value).toString('hex');
  if (Array.isArray(value)) return value.map(plainText).join(', ');
  if (value.toString && value.toString !== Object.prototype.toString) return String(value);
  try {
    return JSON.stringify(value, (_, each: unknown) => (typeof each === 'bigint' ? String(each) : each));
  } catch {
    return '{…}';
  }
}
