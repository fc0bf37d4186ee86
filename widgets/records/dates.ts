// Programs use a Date for two things. One at midnight in UTC is a calendar day, as `new Date('2026-03-09')` makes it,
// and is that day everywhere. Any other is an instant, and falls on the day that the local clock shows.

const DAY = 86_400_000;
const MINUTE = 60_000;
const DATE_TEXT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d{1,3})?)?) ?(Z|[+-]\d\d:\d\d)?)?$/i;

const isCalendarDay = (date: Date): boolean => date.getTime() % DAY === 0;

/** Minutes that the local clock is ahead of UTC. Before time zones, that was no whole number. */
const offsetOf = (date: Date): number => -Math.round(date.getTimezoneOffset());

/** A Date as text: its day alone, or its local time with the offset, which reads back as the same instant. */
export function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return '';
  if (isCalendarDay(date)) return date.toISOString().split('T')[0]!;
  const offset = offsetOf(date);
  if (offset === 0) return date.toISOString();
  const local = new Date(date.getTime() + offset * MINUTE).toISOString().slice(0, -1);
  const hoursAndMinutes = new Date(Math.abs(offset) * MINUTE).toISOString().slice(11, 16);
  return `${local}${offset < 0 ? '-' : '+'}${hoursAndMinutes}`;
}

/** The day that a Date shows as everywhere, such as `'2026-03-09'`. An invalid Date has none. */
export const dayOf = (date: Date): string | undefined => dateText(date).split('T')[0] || undefined;

/** A Date on another day, at the same time on the clock. */
export function withDay(date: Date | undefined, day: string): Date {
  const midnight = new Date(`${day}T00:00:00Z`);
  if (!date || Number.isNaN(date.getTime()) || isCalendarDay(date)) return midnight;
  // An hour that the clock shows twice must stay the one that it was.
  if (dayOf(date) === day) return date;
  const moved = new Date(date);
  moved.setFullYear(midnight.getUTCFullYear(), midnight.getUTCMonth(), midnight.getUTCDate());
  return moved;
}

/** Reads what `dateText()` writes. A time with no offset is local. A day or a time that does not exist gives nothing. */
export function parseDateText(text: string): Date | undefined {
  const [, day, time, zone = ''] = DATE_TEXT.exec(text.trim()) ?? [];
  // Date takes the 31st of February for a day in March.
  if (day === undefined || dayOf(new Date(day)) !== day) return undefined;
  if (time === undefined) return new Date(day);
  const date = new Date(`${day}T${time}${zone.toUpperCase()}`);
  // The clock skips an hour when daylight saving starts.
  const isSkipped = zone === '' && date.getHours() !== Number(time.slice(0, 2));
  return Number.isNaN(date.getTime()) || isSkipped ? undefined : date;
}
