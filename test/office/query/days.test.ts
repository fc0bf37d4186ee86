import { expect, it } from 'vitest';
import { conditionsForDays, daysIn, instantDays } from '../../../toolkit/office/query/days.js';
import { passes } from '../../../toolkit/sources/conditions.js';
import { TimeZone } from '../../../widgets/inputs/choices/dates/time-zone.js';

// Days on which the clocks change, some of them at midnight.
it.each([
  ['Europe/Berlin', '2026-03-29'],
  ['America/Santiago', '2026-09-06'],
  ['America/Havana', '2026-11-01'],
  ['Asia/Kathmandu', '2026-12-31'],
])('a day in %s holds the instants that Intl puts on %s', (timeZone, day) => {
  const oracle = new Intl.DateTimeFormat('sv-SE', { timeZone, dateStyle: 'short' });
  for (const like of [new Date(), '2020-01-01 10:00:00.123456+02:00']) {
    const days = instantDays(new TimeZone(timeZone), like);
    const conditions = conditionsForDays('at', days, { from: day, to: day });
    expect(daysIn(conditions, days)).toEqual({ from: day, to: day });
    for (let quarter = -100; quarter < 200; quarter++)
      for (const nudge of [0, -1]) {
        const at = new Date(Date.parse(day) + quarter * 900_000 + nudge);
        const isIn = conditions.every((condition) => passes({ at }, condition));
        expect(isIn, at.toISOString()).toBe(oracle.format(at) === day);
      }
  }
});
