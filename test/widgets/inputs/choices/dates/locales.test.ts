import { expect, test } from 'vitest';
import { DateFieldState, DateTimeFieldState, TimeInputState } from 'casement';

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const PAIRS = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
const LANGUAGES = Intl.DateTimeFormat.supportedLocalesOf([
  ...PAIRS,
  ...PAIRS.flatMap((pair) => LETTERS.map((third) => pair + third)),
]);
const REGIONAL =
  'en-GB en-CA en-ZA en-SE fr-CA es-PA es-PR es-US zh-TW zh-HK ar-SA ar-EG fa-AF uz-Arab kk-Arab de-CH'.split(
    ' ',
  );
const CALENDARS = ['ja', 'en', 'zh-TW'].flatMap((tag) =>
  Intl.supportedValuesOf('calendar').map((name) => `${tag}-u-ca-${name}`),
);
const LOCALES = [...new Set([...LANGUAGES, ...REGIONAL, ...CALENDARS])];
const DAYS = ['2026-03-09', '2026-12-25', '1987-11-02'];
const today = '2026-06-01';
const STYLES = [
  {},
  { year: 'numeric', month: '2-digit', day: '2-digit' },
  { dateStyle: 'short' },
  { dateStyle: 'long' },
];

test('in every locale, a date is read right or refused, and what a field writes is read back', () => {
  const wrong = [];
  let read = 0;
  for (const locale of LOCALES) {
    const state = new DateFieldState(undefined, { locale, today, format: 'locale' });
    for (const style of STYLES) {
      const format = new Intl.DateTimeFormat(locale, { ...style, timeZone: 'UTC' });
      for (const day of DAYS) {
        state.setText(format.format(new Date(day)));
        if (state.value() === day) read++;
        else if (state.error() === undefined) wrong.push([locale, state.text(), state.value()]);
      }
    }
    const iso = new DateFieldState(undefined, { locale, today });
    for (const day of DAYS) {
      state.setValue(day);
      state.setText(`${state.text()} `);
      iso.setText(day);
      if (state.value() !== day || iso.value() !== day) wrong.push([locale, state.text(), iso.value()]);
    }
  }
  expect(wrong).toEqual([]);
  expect(read).toBeGreaterThan(LOCALES.length * STYLES.length * DAYS.length * 0.6);
}, 120_000);

test('in every locale, a time is read right or refused, alone and with a date', () => {
  const wrong = [];
  let read = 0;
  for (const locale of LOCALES) {
    const fields = [
      [
        new TimeInputState(undefined, { locale }),
        { timeStyle: 'short', hour12: true },
        (iso) => iso.slice(11, 16),
      ],
      [new DateTimeFieldState(undefined, { locale, today, timeZone: 'UTC' }), {}, (iso) => iso],
    ];
    for (const [state, style, expected] of fields) {
      const all = { year: 'numeric', month: 'numeric', day: 'numeric', hour: 'numeric', minute: 'numeric' };
      const format = new Intl.DateTimeFormat(locale, { ...(style.timeStyle ? style : all), timeZone: 'UTC' });
      for (const iso of ['2026-03-09T14:30:00Z', '2026-12-25T00:05:00Z', '2026-11-02T12:45:00Z']) {
        state.setText(format.format(new Date(iso)));
        if (state.value() === expected(iso)) read++;
        // The field asks for ISO text, and cannot tell that from the Kyrgyz order.
        else if (locale === 'ky' && state.value() !== undefined)
          expect(state.value()).toBe(`${state.text().replace(' ', 'T')}:00Z`);
        else if (state.error() === undefined) wrong.push([locale, state.text(), state.value()]);
      }
    }
  }
  expect(wrong).toEqual([]);
  expect(read).toBeGreaterThan(LOCALES.length * 6 * 0.6);
}, 120_000);

test.each([
  ['th-TH', '9/3/2569', 'Write the date in the Gregorian calendar, such as 2026-06-01'],
  ['fa-IR', '۱۴۰۴/۱۲/۱۸', 'Write the date in the Gregorian calendar, such as 2026-06-01'],
  ['ky-KG', '2026/09/03', 'Ambiguous: write 2026-09-03 or 2026-03-09'],
])('%s refuses %s', (locale, text, error) => {
  const state = new DateFieldState(undefined, { locale, today });
  state.setText(text);
  expect(state.error()).toBe(error);
});
