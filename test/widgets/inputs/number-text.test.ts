import fc from 'fast-check';
import { expect, test } from 'vitest';
import { NumberInputState, parseNumber } from 'casement';

test.each([
  ['en-US', ' 1,234.5 ', 1234.5],
  ['en-US', '1,234', 1234],
  ['en-US', '1.234', 1.234],
  ['en-US', '1.234,5', 1234.5],
  ['en-US', '.5', 0.5],
  ['en-US', '-0', 0],
  ['en-US', '+1.5e3', 1500],
  ['en-US', '', undefined],
  ['de-DE', '1.234,5', 1234.5],
  ['de-DE', '1.234', 1234],
  ['de-DE', '1,234', 1.234],
  ['fr-FR', '−1\u202f234,5', -1234.5],
  ['fr-FR', '1.5', 1.5],
  ['de-CH', '1’234.5', 1234.5],
  ['en-IN', '12,34,567.8', 1234567.8],
  ['ja-JP', '\u3000－１，２３４．５', -1234.5],
  ['ar-EG', '١٬٢٣٤٫٥', 1234.5],
  ['hi-IN', '१२०', 120],
])('%s reads %j as %d', (locale, text, value) => {
  expect(parseNumber(text, locale)).toEqual({ value });
});

test.each([
  ['en-US', '1,5', 'Ambiguous: write 1.5 or 15'],
  ['en-US', '-12,3456', 'Ambiguous: write -12.3456 or -123456'],
  ['de-DE', '1.50', 'Ambiguous: write 1,50 or 150'],
  ['fr-FR', '1.234', 'Ambiguous: write 1,234 or 1234'],
  ['en-US', '0,500', 'Use “.” as the decimal separator'],
  ['en-US', '9007199254740993', 'This number has too many digits'],
  ['en-US', '1e-999', 'This number has too many digits'],
  ['en-US', '1e999', 'This number is too large'],
  ...['1,23,4', '1.2.3', '1 2', '12abc', '0x10', '-', '.', 'Infinity', '2²', '½', '1,234 567'].map((text) => [
    'en-US',
    text,
    'Enter a number',
  ]),
])('%s refuses %j', (locale, text, error) => {
  expect(parseNumber(text, locale)).toEqual({ error });
});

test('what a locale writes, and what a field writes, reads back as the same number', () => {
  const locales = fc.constantFrom(
    'en-US',
    'de-DE',
    'fr-FR',
    'de-CH',
    'sv-SE',
    'en-IN',
    'es-ES',
    'ar-EG',
    'fa-IR',
  );
  const anyNumber = fc.double({ noNaN: true, noDefaultInfinity: true });
  const property = fc.property(locales, fc.integer(), anyNumber, (locale, thousandths, any) => {
    const value = thousandths / 1000;
    expect(parseNumber(value.toLocaleString(locale), locale)).toEqual({ value });
    expect(new NumberInputState(any, { locale, decimals: 3 }).value()).toBe(any + 0);
  });
  fc.assert(property, { seed: 7, numRuns: 400 });
});
