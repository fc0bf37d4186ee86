import { describe, expect, it, vi } from 'vitest';
import { CalendarState, DateFieldState, button, calendar, column, datePicker } from 'casement';
import { expectFresh, show } from '../../../../support/screen.js';

const OPTIONS = { locale: 'en-GB', today: '2026-03-12' };
const SIZE = { width: 32, height: 13 };
const march = (options) => new CalendarState('2026-03-09', { ...OPTIONS, ...options });
const cellOf = (pilot, text) => pilot.cell(pilot.find(text).x, pilot.find(text).y);

describe('Calendar', () => {
  it('draws a month, with its choice and marks told apart without colours', async () => {
    const pilot = await show(calendar(march()).marked(['2026-03-20']), { ...SIZE, colorDepth: 'none' });
    await pilot.press('down');
    expect(pilot.lines().slice(0, 8)).toEqual([
      ' ‹       March 2026       ›',
      ' Mo  Tu  We  Th  Fr  Sa  Su',
      '                          1',
      '  2   3   4   5   6   7   8',
      '[ 9] 10  11  12  13  14  15',
      ' 16  17  18  19  20• 21  22',
      ' 23  24  25  26  27  28  29',
      ' 30  31',
    ]);
    expect([cellOf(pilot, '16').reverse, cellOf(pilot, '17').reverse]).toEqual([true, false]);
    expect(cellOf(pilot, '12').underline).toBeTruthy();
    await pilot.press('t');
    expect(cellOf(pilot, '12').reverse).toBe(true);
  });

  it.each([
    ['en-US', ' Su  Mo  Tu  We  Th  Fr  Sa'],
    ['de', ' Mo  Di  Mi  Do  Fr  Sa  So'],
    ['ja', ' 日  月  火  水  木  金  土'],
    ['zh-CN', ' 一  二  三  四  五  六  日'],
  ])('names the days in %s', async (locale, names) => {
    expect((await show(calendar(march({ locale })), SIZE)).lines()[1]).toBe(names);
  });

  it('starts the week where it is told, and can show the months around', async () => {
    const month = calendar(march()).firstDayOfWeek('saturday').showSurrounding().showMonthHeader(false);
    expect((await show(month, SIZE)).lines()[1]).toBe(' 28   1   2   3   4   5   6');
    expect(() => month.firstDayOfWeek('mondy')).toThrow('Did you mean "monday"?');
  });

  it('moves by key', async () => {
    const state = march();
    const pilot = await show(calendar(state), SIZE);
    const seen = [];
    for (const key of ['left', 'up', 'end', '[', '}', 'pagedown', 'home', 't']) {
      await pilot.press(key);
      seen.push(state.cursor());
    }
    expect(seen.join(' ')).toBe(
      '2026-03-08 2026-03-01 2026-03-31 2026-02-28 2027-02-28 2027-03-28 2027-03-01 2026-03-12',
    );
    expect(state.value()).toBe('2026-03-09');
    await expectFresh(pilot);
  });

  it('keeps within its limits, and chooses no unavailable day', async () => {
    const changed = vi.fn();
    const state = march({
      min: '2026-03-05',
      max: '2026-04-25',
      unavailable: (date) => date === '2026-03-06',
    });
    const pilot = await show(calendar(state).onChange(changed), SIZE);
    await pilot.press('up', 'enter', 'enter', 'right', 'enter');
    await pilot.click(pilot.find('›'));
    await pilot.click(pilot.find('28'));
    await pilot.click(pilot.find('21'));
    expect(changed.mock.calls.flat()).toEqual(['2026-03-05', '2026-04-21']);
    await expectFresh(pilot);
  });

  it('layers the styles of days, kinds of day and the cursor', async () => {
    const css =
      'Calendar-day { color: #111111 } Calendar-today { color: #222222 } Calendar-day:cursor { color: #333333 }';
    const month = calendar(march()).marked((date) => date === '2026-03-13' && '#444444');
    const pilot = await show(month, { ...SIZE, css });
    expect(['11', '12', '13'].map((day) => cellOf(pilot, day).fg)).toEqual(['#111111', '#222222', '#444444']);
    await pilot.press('t');
    expect(cellOf(pilot, '12').fg).toBe('#333333');
  });

  it.each(['0001-01-01', '9999-12-31'])('draws the month of %s', async (date) => {
    const pilot = await show(calendar(new CalendarState(date, { locale: 'en-US' })).showSurrounding(), SIZE);
    expect(pilot.text().match(/\b31\b/g)).toHaveLength(1);
  });
});

describe('DatePicker', () => {
  it('tells of each new date, and tidies the text when it is left', async () => {
    const changed = vi.fn();
    const pilot = await show([datePicker().onChange(changed), button('Next')], SIZE);
    expect(pilot.lines()[0]).toContain('YYYY-MM-DD');
    await pilot.type('9 march 2026');
    await pilot.press('tab');
    expect(pilot.lines()[0]).toContain('2026-03-09');
    expect(changed.mock.calls).toEqual([['2026-03-09']]);
  });

  it('keeps an ambiguous date as typed, and shows it as wrong once typing is over', async () => {
    const submitted = vi.fn();
    const pilot = await show(datePicker().onSubmit(submitted), SIZE);
    await pilot.type('3/9/2026');
    expect(pilot.query(':invalid')).toBeUndefined();
    await pilot.press('enter');
    expect(pilot.lines()[0]).toMatch(/^ 3\/9\/2026 +▾ !$/);
    expect(pilot.query('DatePicker:invalid')).toBeDefined();
    expect(submitted).not.toHaveBeenCalled();
  });

  it('picks with the mouse, in a way that can be undone', async () => {
    const field = datePicker(new DateFieldState('2026-03-09', { ...OPTIONS, format: 'locale' }));
    const pilot = await show(field, SIZE);
    await pilot.click(pilot.find('▾'));
    await pilot.click(pilot.find('›'));
    await pilot.click(pilot.find('21'));
    expect([field.state().text(), field.isOpen, field.isFocused]).toEqual(['21/04/2026', false, true]);
    await expectFresh(pilot);
    await pilot.press('ctrl+z');
    expect(field.state().value()).toBe('2026-03-09');
  });

  it('closes on Escape, Tab, typing and a click on its arrow', async () => {
    const heard = [];
    const field = datePicker(new DateFieldState(undefined, OPTIONS));
    const pilot = await show(
      column(field, button('Next')).onKey(({ key }) => heard.push(key)),
      SIZE,
    );
    await pilot.press('down', ']', 't');
    expect(pilot.text()).toContain('March 2026');
    await pilot.press('escape', 'enter', 'down', '2');
    expect([field.isOpen, field.state().text(), heard]).toEqual([false, '2', ['enter']]);
    await pilot.press('down');
    await pilot.click(pilot.find('▴'));
    expect(field.isOpen).toBe(false);
    await pilot.press('down', 'tab');
    expect([field.isOpen, pilot.focused]).toEqual([false, pilot.query('Button')]);
  });

  it('lets a click on its text bring the caret back', async () => {
    const field = datePicker('2026-03-09');
    const pilot = await show(field, SIZE);
    await pilot.press('down');
    await pilot.click({ x: 3, y: 0 });
    expect([field.isOpen, pilot.cursor]).toEqual([false, { x: 3, y: 0 }]);
  });
});
