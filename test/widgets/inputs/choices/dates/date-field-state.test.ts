import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { CalendarDate, DateFieldState, calendar, datePicker } from 'casement';
import { show } from '../../../../support/screen.js';

function read(text, locale, options = {}) {
  const state = new DateFieldState(undefined, { locale, today: '2026-03-12', ...options });
  state.setText(text);
  return state.error() ?? state.value();
}

describe('typed dates', () => {
  it.each([
    [' 2026-3-9 '],
    ['2026/03/09'],
    ['20260309'],
    ['２０２６－０３－０９'],
    ['2026年3月9日'],
    ['2026년 3월 9일'],
    ['٢٠٢٦/٠٣/٠٩'],
    ['9 March 2026'],
    ['Mar 9th, 2026'],
    ['09-MAR-2026'],
    ['Monday, the 9th of March 2026'],
    ['03/09/2026', 'en-US'],
    ['09/03/2026', 'en-GB'],
    ['9.3.2026', 'de'],
    ['09032026', 'fr'],
    ['9. Marz 2026', 'de'],
    ['9 de marzo de 2026', 'es'],
    ['9 mar 2026', 'es'],
    ['9 марта 2026 г.', 'ru'],
    ['9 March 2026', 'ja'],
  ])('reads %s', (text, locale = undefined) => {
    expect(read(text, locale)).toBe('2026-03-09');
  });

  it.each([
    ['31/12/2026', undefined, '2026-12-31'],
    ['12/31/2026', undefined, '2026-12-31'],
    ['5/5/2026', undefined, '2026-05-05'],
    ['Tomorrow', undefined, '2026-03-13'],
    ["aujourd'hui", 'fr', '2026-03-12'],
    ['mar, 10 mar 2026', 'es', '2026-03-10'],
    ['29 Feb 2024', undefined, '2024-02-29'],
    ['0026-01-01', undefined, '0026-01-01'],
    ['  ', undefined, undefined],
  ])('reads %s', (text, locale, date) => {
    expect(read(text, locale)).toBe(date);
  });

  it.each([
    ['03/09/2026', undefined, 'Ambiguous: write 2026-03-09 or 2026-09-03'],
    ['03/09/2026', 'ja', 'Ambiguous: write 2026-03-09 or 2026-09-03'],
    ['03.09.2026', 'en-US', 'Ambiguous: write 2026-03-09 or 2026-09-03'],
    ['9/3/26', 'en-GB', 'Write the year with four digits'],
    ['9 March 26', undefined, 'Write the year with four digits'],
    ['9 March', undefined, 'Add the year'],
    ['March 2026', undefined, 'Add the day'],
    ['9 jui 2026', 'fr', 'Write the month in full'],
    ['2026-02-29', undefined, 'February 2026 has 28 days'],
    ['2026-13-01', undefined, 'There is no month 13'],
    ['Friday 9 March 2026', undefined, '2026-03-09 is a Monday'],
    ['2026-03-09T23:00:00Z', undefined, 'Enter the date without a time'],
    ['9 March April 2026', undefined, 'Enter a date as YYYY-MM-DD'],
    ['2026+3+9', undefined, 'Enter a date as YYYY-MM-DD'],
    ['soon', undefined, 'Enter a date as YYYY-MM-DD'],
  ])('does not guess at %s', (text, locale, message) => {
    expect(read(text, locale)).toBe(message);
  });

  it.each(
    'en-US en-GB de fr es pt-BR it nl sv fi pl cs ru uk bg el tr hu ja zh ko vi hi th ar he'.split(' '),
  )('reads back what %s writes', (locale) => {
    const state = new DateFieldState(undefined, { locale, format: 'locale' });
    const long = new Intl.DateTimeFormat(locale, {
      year: 'numeric',
      month: 'long',
      day: 'numeric',
      timeZone: 'UTC',
      calendar: 'gregory',
    });
    const property = fc.property(fc.nat(60_000), (days) => {
      const date = CalendarDate.addDays('1900-01-01', days);
      state.setValue(date);
      expect(state.value(), state.text()).toBe(date);
      state.setText(long.format(new Date(date)));
      expect(state.value(), state.text()).toBe(date);
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe('limits', () => {
  it('says why a date cannot be chosen', () => {
    const unavailable = (date) => CalendarDate.weekday(date) === 0 && 'Closed on Sundays';
    const options = { min: '2026-03-02', max: '2026-03-20', unavailable };
    expect(['01', '02', '08', '20', '21'].map((day) => read(`2026-03-${day}`, undefined, options))).toEqual([
      'Must be 2026-03-02 or later',
      '2026-03-02',
      'Closed on Sundays',
      '2026-03-20',
      'Must be 2026-03-20 or earlier',
    ]);
  });

  it('follows another field', () => {
    const start = new DateFieldState('2026-03-01');
    const end = new DateFieldState('2026-03-05', { min: () => start.value() });
    start.setValue('2026-03-06');
    expect([end.value(), end.error()]).toEqual([undefined, 'Must be 2026-03-06 or later']);
  });

  it('refuses what is no calendar date', () => {
    expect(() => new DateFieldState(new Date())).toThrow('different days in different zones');
    expect(() => new DateFieldState('2026-02-30')).toThrow('"2026-02-30" is not a calendar date');
    expect(() => new DateFieldState('', { min: '2026-02-02', max: '2026-02-01' })).toThrow(
      'is after the latest',
    );
    expect(() => new DateFieldState('', { locale: 'en_US' })).toThrow('not a language tag');
  });
});

describe('CalendarDate', () => {
  it('keeps to the days that exist', () => {
    expect(CalendarDate.addMonths('2024-01-31', 1)).toBe('2024-02-29');
    expect(CalendarDate.addMonths('2024-02-29', -12)).toBe('2023-02-28');
    expect(CalendarDate.addDays('9999-12-30', 5)).toBe('9999-12-31');
  });
});

describe.each([
  ['UTC', '2011-12-28'],
  ['America/Los_Angeles', '2011-12-28'],
  ['America/Sao_Paulo', '2011-12-28'],
  ['Pacific/Kiritimati', '2011-12-29'],
  ['Pacific/Apia', '2011-12-28'],
])('in the zone %s', (zone, today) => {
  afterEach(() => {
    vi.unstubAllEnvs();
    vi.useRealTimers();
  });

  it('takes today from the local clock', () => {
    vi.stubEnv('TZ', zone);
    vi.setSystemTime(new Date('2011-12-28T12:00:00Z'));
    expect(CalendarDate.today()).toBe(today);
  });

  // Samoa had no 30 December 2011, and São Paulo no midnight on 4 November 2018.
  it.each([
    ['2011-12-29', '2011-12-30'],
    ['2018-11-03', '2018-11-04'],
    ['2026-02-28', '2026-03-01'],
  ])('goes from %s to %s', async (from, to) => {
    vi.stubEnv('TZ', zone);
    const field = datePicker(from);
    const pilot = await show([field, calendar(to)], { width: 32, height: 12 });
    await pilot.press('down', 'right', 'enter');
    expect([field.state().value(), pilot.lines()[0].slice(1, 11)]).toEqual([to, to]);
    expect(pilot.lines()[1]).toContain(to.slice(0, 4));
  });
});
