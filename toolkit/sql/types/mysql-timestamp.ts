// MySQL reads, writes and compares a TIMESTAMP as a time on the session's clock, which shows an hour twice when summer
// time ends. Only its seconds since 1970 are exact.
import { phrase } from '../../../core/authoring.js';
import { Comparand, type Comparison, type Sql, joined, sql, trusted } from '../statement.js';
import { type DescribedType, refuse, serverType } from './codec.js';
import { instantCodec } from './dates.js';
import { inUtc } from './instants.js';

/** It is stored in place of a time that the server would take for another. That fails, with this text in the error. */
export const REPEATED_HOUR = 'repeated hour';

const ZERO = /^0000-00-00(?:[T ]00:00(?::00(?:\.0+)?)?)?$/;
/** No clock is put back further than this, in seconds. */
const DAY = 86_400;
/** The last second that every version can store. */
const LAST = 2 ** 31 - 1;

export function timestampType(digits: number): DescribedType {
  const select = (column: Sql): Sql => {
    const utc = sql`TIMESTAMP '1970-01-01 00:00:00' + INTERVAL (UNIX_TIMESTAMP(${column}) * 1000000) MICROSECOND`;
    const text = sql`CAST(CAST(${utc} AS DATETIME(${trusted(String(digits))})) AS CHAR)`;
    return sql`if(UNIX_TIMESTAMP(${column}) > 0, ${text}, CAST(${column} AS CHAR))`;
  };
  return serverType(instantCodec(digits), { select, text: select, bind });
}

const decimal = (text: string): Sql => sql`CAST(${text} AS DECIMAL(20, 6))`;

/** For the zero date, a version gives either 0 or NULL. */
const secondsIn = (column: Sql): Sql =>
  sql`CASE WHEN ${column} IS NOT NULL THEN coalesce(UNIX_TIMESTAMP(${column}), 0) END`;

function bind(text: string): Sql {
  if (ZERO.test(text))
    return new Comparand(
      sql`${text}`,
      (column, operator) => sql`${secondsIn(column)} ${trusted(operator)} 0`,
    );
  const [, clock, fraction = ''] = /^(\d{4}-\d\d-\d\d \d\d:\d\d:\d\d)(\.\d+)?\+00$/.exec(inUtc(text)) ?? [];
  const date = new Date(`${clock?.replace(' ', 'T')}Z`);
  // A Date would turn 30 February into a day of March.
  if (date.toJSON()?.slice(0, 19).replace('T', ' ') !== clock || !clock)
    refuse(phrase('That date or time does not exist'));
  const whole = date.getTime() / 1000;
  // Whatever is too early to be stored lies between the zero date and the first second.
  const seconds = decimal(whole < 1 ? '0.5' : `${whole}${fraction}`);
  const local = sql`FROM_UNIXTIME(${seconds})`;
  const isExact = sql`UNIX_TIMESTAMP(${local}) = ${seconds}`;
  const isInRange = whole >= 1 && whole <= LAST;
  const otherwise = isInRange ? REPEATED_HOUR : 'out of range';
  const stored = whole < 1 ? sql`${otherwise}` : sql`if(${isExact}, CAST(${local} AS CHAR), ${otherwise})`;

  function test(column: Sql, operator: Comparison): Sql {
    const tests = [sql`${secondsIn(column)} ${trusted(operator)} ${seconds}`];
    // A wider test on the bare column lets an index serve. A key needs no margin unless its hour is repeated.
    if (whole > DAY && whole < LAST - DAY) {
      const isEquality = operator === '=' || operator === '<=>';
      const day = trusted(String(DAY));
      const margin = isEquality ? sql`if(${isExact}, 0, ${day})` : day;
      if (isEquality || operator.startsWith('>'))
        tests.push(sql`${column} >= FROM_UNIXTIME(${seconds} - ${margin})`);
      if (isEquality || operator.startsWith('<'))
        tests.push(sql`${column} <= FROM_UNIXTIME(${seconds} + ${margin})`);
    }
    return sql`(${joined(tests, ' AND ')})`;
  }
  return new Comparand(stored, test);
}
