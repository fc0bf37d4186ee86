import { plainText } from '../../../records/value-text.js';
import { numberIn } from './sort-keys.js';

/** Whether a spreadsheet would run it as a formula, take it for a day and a month, or strip an apostrophe. */
const isInterpreted = (text: string): boolean =>
  /^[\s\p{Cc}]*[-=+@＝＋－＠]|^['\t\r\n]|^\d\d?[-/]\d\d?$/u.test(text);
const EXACT_DIGITS = 15;

/** Text that a spreadsheet would read as a number and show as something else: `007`, `1e5`, or a card number. */
function changesAsNumber(text: string): boolean {
  const number = numberIn(text);
  return !Number.isNaN(number) && (String(number) !== text || text.replace('.', '').length > EXACT_DIGITS);
}

/** Whether text would not stay as it is in a spreadsheet. */
export const needsGuard = (text: string): boolean => isInterpreted(text) || changesAsNumber(text);

/** A value as a spreadsheet is given it. An apostrophe goes before text that would not stay as it is. */
export function guardedText(value: unknown): string {
  const plain = plainText(value);
  return typeof value !== 'number' && typeof value !== 'bigint' && needsGuard(plain) ? `'${plain}` : plain;
}

/** Rows of values as a spreadsheet takes them from the clipboard. */
export function tabSeparated(rows: readonly (readonly unknown[])[]): string {
  const field = (text: string): string =>
    /[\t\r\n]|^"/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  return rows.map((values) => values.map((value) => field(guardedText(value))).join('\t')).join('\n');
}
