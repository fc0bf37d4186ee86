// The fields for which a schema's text, or its Date, is read as an instant, a time or a decimal.
import type { DateTimeOptions } from '../../inputs/choices/dates/date-time-field-state.js';
import type { DecimalOptions } from '../../inputs/numbers/decimal-input-state.js';
import { HOOKS, type JsonSchema, NATIVE_TYPE } from '../schema/json-schema.js';
import type { Control } from '../state/control.js';
import type { FieldOptions } from '../state/field-options.js';
import { compilePattern } from '../validation/validators.js';
import { dateTimeControl } from './date-time.js';
import { decimalControl } from './decimal.js';
import { timeControl } from './time.js';

/** The options of those fields. */
export type ExactTextOptions = Omit<DateTimeOptions, 'min' | 'max'> &
  Omit<DecimalOptions, 'min' | 'max'> & {
    readonly min?: DateTimeOptions['min'] | DecimalOptions['min'];
    readonly max?: DateTimeOptions['max'] | DecimalOptions['max'];
  };

const TYPES = ['date-time', 'time', 'decimal'] as const;
/** What JSON Schema's `time` and `date-time` end with. */
const RFC_3339 = /(^|T)\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/i;
/** zod names no format for a time or a local date and time, since JSON Schema's have an offset. These are its patterns. */
const ZOD_CLOCK = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const ZOD_DAY = String.raw`^(?:(?:\d\d[2468][048]|`;

/** Which of them a schema and the app's options ask for, if any. */
export function exactTypeOf(schema: JsonSchema, options: FieldOptions): (typeof TYPES)[number] | undefined {
  const asked = options.type ?? ((options as ExactTextOptions).timeZone ? 'date-time' : undefined);
  if (schema[NATIVE_TYPE] === 'Date') return asked === 'date-time' ? asked : undefined;
  if (schema.type !== 'string' || options.masked) return undefined;
  // An app's own input expects the plain text that it would have had.
  const named = asked ?? (options.input ? undefined : (schema.format ?? formatOf(schema.pattern ?? '')));
  return TYPES.find((type) => type === named);
}

function formatOf(pattern: string): string | undefined {
  if (pattern.startsWith(ZOD_DAY) && pattern.includes(ZOD_CLOCK)) return 'date-time';
  const rest = pattern.startsWith(`^${ZOD_CLOCK}`) ? pattern.slice(ZOD_CLOCK.length + 1) : undefined;
  return rest !== undefined && !/[|a-ce-z]/i.test(rest) ? 'time' : undefined;
}

/** Makes the control for such a field. It writes a value in a spelling that the schema takes. */
export function exactTextControl(
  schema: JsonSchema,
  given: FieldOptions,
  locale: string | undefined,
): Control {
  const type = exactTypeOf(schema, given);
  const options = { locale, ...given } as ExactTextOptions;
  if (type === 'decimal') {
    const { min = schema.minimum, max = schema.maximum, scale, currency } = options as DecimalOptions;
    return decimalControl({ ...options, min, max }, scale === undefined && currency === undefined);
  }
  const isDate = schema[NATIVE_TYPE] === 'Date';
  const standard = schema.format === type ? RFC_3339 : undefined;
  const pattern = schema.pattern === undefined ? standard : compilePattern(schema.pattern);
  const accepts = pattern && ((text: string): boolean => pattern.test(text));
  if (type === 'time') return timeControl({ ...(options as object), accepts });
  const takes = (offset: string): boolean =>
    ['', ':00', ':00.000', ':00.000000'].some((seconds) => accepts?.(`2026-03-09T14:30${seconds}${offset}`));
  // Where both kinds of text are taken, a time zone speaks for an instant, and so does JSON Schema's own format.
  const isInstant =
    takes('Z') && (options.timeZone !== undefined || (schema.format === type && !(HOOKS.part in schema)));
  const local = options.local ?? (takes('') && !isInstant);
  return dateTimeControl({ ...(options as DateTimeOptions), accepts, local }, { isDate, follows: false });
}
