import { expect, test } from 'vitest';
import { DateTimeFieldState, TimeInputState, button, column, dateTimePicker, timeInput } from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../../../support/screen.js';

const berlin = (value, options) =>
  new DateTimeFieldState(value, { timeZone: 'Europe/Berlin', today: '2026-03-09', ...options });

function typed(state, text) {
  state.setText(text);
  return state.value() ?? state.error();
}

test.each([
  ['2026-03-09 14:30', '2026-03-09T13:30:00Z'],
  ['2026-07-09 1430', '2026-07-09T12:30:00Z'],
  ['9.3.2026, 14:30 Uhr', '2026-03-09T13:30:00Z'],
  ['March 9, 2026 at 2:30 PM', '2026-03-09T13:30:00Z'],
  ['morgen 9am', '2026-03-10T08:00:00Z'],
  ['2026-03-09T14:30:05.123456789+05:30', '2026-03-09T14:30:05.123456789+05:30'],
  ['2016-12-31T23:59:60Z', '2016-12-31T23:59:60Z'],
  ['2026-03-09 14:30 UTC', '2026-03-09T14:30:00Z'],
  ['2026-03-29 02:30', '02:30 does not exist on that day in Europe/Berlin: the clocks go forward'],
  ['2026-10-25 02:30', '02:30 occurs twice: add +02:00 for the first or +01:00 for the second'],
  ['2026-10-25 02:30 +01:00', '2026-10-25T01:30:00Z'],
  ['2026-02-30T10:00:00Z', 'February 2026 has 28 days'],
  ['2026-03-09', 'Add the time, such as 14:30'],
  ['2026-03-09 24:30', 'There is no such time'],
  ['2026-03-09 14:3', 'Enter a time such as 14:30'],
  ['0001-01-01 00:00', '0001-01-01T00:00:00+00:53'],
  ['soon', 'Enter a date and a time as YYYY-MM-DD HH:MM'],
])('%s', (text, outcome) => {
  expect(typed(berlin(undefined, { locale: 'de' }), text)).toBe(outcome);
});

test.each([
  ['2026-03-09T14:30:05.123400+05:30', '2026-03-10T14:30:05.123400+05:30'],
  ['2026-03-09T14:30:00.000Z', '2026-03-10T14:30:00.000Z'],
  ['2026-03-09 14:30:05+00', '2026-03-10 14:30:05+00'],
  ['2026-03-09T14:30', '2026-03-10T14:30'],
])('an edit of the day of %s keeps its spelling', (before, after) => {
  const state = berlin(before);
  expect(state.value()).toBe(before);
  expect(typed(state, state.text().replace('03-09', '03-10'))).toBe(after);
});

test.each(['Europe/Berlin', 'America/St_Johns', 'Australia/Lord_Howe', 'Africa/Casablanca'])(
  'around each change of the clocks in %s, the text is what Intl shows and reads back',
  (timeZone) => {
    const format = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'short' });
    const [writer, reader] = [0, 1].map(() => new DateTimeFieldState(undefined, { timeZone }));
    const DAY = 86_400_000;
    let changes = 0;
    for (let day = Date.UTC(2024, 0, 1); day < Date.UTC(2025, 0, 1); day += DAY) {
      if (format.format(day).slice(11) === format.format(day + DAY).slice(11)) continue;
      changes++;
      for (let time = day; time <= day + DAY; time += DAY / 96) {
        writer.setValue(new Date(time).toISOString());
        expect(writer.text().slice(0, 16)).toBe(format.format(time));
        expect(Date.parse(typed(reader, writer.text()))).toBe(time);
      }
    }
    expect(changes).toBe(2);
  },
);

test('limits are shown on the clock of the field, and a local value has no zone', () => {
  expect(typed(berlin(undefined, { min: '2026-03-09T12:00:00Z' }), '2026-03-09 12:59')).toBe(
    'Must be 2026-03-09 13:00 or later',
  );
  expect(typed(berlin(undefined, { max: '2026-03-09T12:00:00Z' }), '2026-03-09 13:00:01')).toBe(
    'Must be 2026-03-09 13:00 or earlier',
  );
  expect(typed(berlin(undefined, { local: true }), '2026-03-29 02:30')).toBe('2026-03-29T02:30:00');
  expect(() => berlin(undefined, { timeZone: 'Mars/Olympus' })).toThrow('"Mars/Olympus" is not a time zone');
});

test('the picker shows its zone, and its calendar keeps the time across a change of the clocks', async () => {
  const heard = [];
  const picker = dateTimePicker(berlin('2026-03-27T13:30:05.250Z')).onChange((value) => heard.push(value));
  const pilot = await show(column(picker, button('Next')), { width: 50, height: 12 });
  expect(pilot.text()).toMatch(/2026-03-27 14:30:05.25 +Europe\/Berlin/);
  await pilot.press('down', 'down', 'enter');
  expect(heard).toEqual(['2026-04-03T12:30:05.250Z']);
  expect(picker.isOpen).toBe(false);
  await expectFresh(pilot);
});

test('a picked day waits for its time, and leaving shows how the text was read', async () => {
  const picker = dateTimePicker(berlin());
  const pilot = await show(column(picker, button('Next')), { width: 30, height: 12 });
  await pilot.press('down', 'enter');
  expect(picker.isInvalid).toBe(false);
  await pilot.type('2pm');
  await pilot.press('tab');
  expect(pilot.text()).toMatch(/2026-03-09 14:00 +Berlin/);
  await expectSurvivesSizes(dateTimePicker(berlin('2026-03-27T13:30:00Z')));
});

test.each([
  ['9', '09:00'],
  ['930', '09:30'],
  ['14.30', '14:30'],
  ['14h30', '14:30'],
  ['12:05 a.m.', '00:05'],
  ['12pm', '12:00'],
  ['2p', '14:00'],
  ['午後２時３０分', '14:30'],
  ['2:30:05.120 PM', '14:30:05.120'],
  ['13 am', 'There is no such time'],
  ['24:00', 'There is no such time'],
  ['14:', 'Enter a time such as 14:30'],
  ['-2:30', 'Enter a time such as 14:30'],
])('the time %s', (text, outcome) => {
  expect(typed(new TimeInputState(undefined, { locale: 'ja' }), text)).toBe(outcome);
});

test('a range of times can go through midnight', () => {
  const night = new TimeInputState(undefined, { min: '22:00', max: '06:00' });
  expect(['23:00', '05:00', '12:00'].map((text) => typed(night, text))).toEqual([
    '23:00',
    '05:00',
    'Must be between 22:00 and 06:00',
  ]);
});

test('a time input tidies what was typed, and shows an error only when it is left', async () => {
  const input = timeInput();
  const pilot = await show(column(input, button('Next')));
  expect(pilot.text()).toContain('HH:MM');
  await pilot.type('2:30pm');
  await pilot.press('enter');
  expect(pilot.text()).toContain('14:30');
  await pilot.type('x');
  expect(input.isInvalid).toBe(false);
  await pilot.press('tab');
  expect(pilot.text()).toMatch(/14:30x +!/);
  await expectSurvivesSizes(timeInput('14:30'));
});
