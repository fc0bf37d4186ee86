import type { Words } from '../../../core/authoring.js';
import { sameValue } from '../../records/same-value.js';
import type { AnyValidator } from '../validation/validator.js';
import { Validators, compilePattern, whenFilled } from '../validation/validators.js';
import { boundWords, formatWords, multipleWords, repeated } from './checks/plain-words.js';
import type { FlatSchema } from './flatten.js';
import { unmappable } from './json-schema.js';

const TIME = String.raw`([01]\d|2[0-3]):[0-5]\d:([0-5]\d|60)(\.\d+)?([Zz]|[+-]\d\d:\d\d)`;
const DATE = String.raw`\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])`;
const BYTE = String.raw`(25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)`;
const LABEL = String.raw`(?!-)[A-Za-z\d-]{1,63}(?<!-)`;

/** The formats that a pattern can check, each with an example. Any other format is only a note. */
const FORMATS = new Map([
  ['time', [TIME, '14:30:00Z']],
  ['date-time', [`${DATE}[Tt]${TIME}`, '2026-03-09T14:30:00Z']],
  ['ipv4', [`${BYTE}(\\.${BYTE}){3}`, '192.0.2.1']],
  ['hostname', [`${LABEL}(\\.${LABEL})*\\.?`, 'example.com']],
  ['uuid', ['[\\da-fA-F]{8}(-[\\da-fA-F]{4}){3}-[\\da-fA-F]{12}', '123e4567-e89b-12d3-a456-426614174000']],
]);

/** Text that shows what a format looks like. */
export const exampleOf = (format: string | undefined): string | undefined => FORMATS.get(format ?? '')?.[1];

/** The validators that a schema's keywords stand for. */
export function keywordValidators(schema: FlatSchema, path: string): AnyValidator[] {
  const { format, pattern, multipleOf, exclusiveMinimum: above, exclusiveMaximum: below } = schema;
  const [shape] = FORMATS.get(format ?? '') ?? [];
  const least = schema.minLength ?? schema.minItems;
  const most = schema.maxLength ?? schema.maxItems;
  const numbers = (objection: (value: number) => Words | false): AnyValidator =>
    whenFilled<number | bigint>(undefined, (value) => objection(Number(value)));
  try {
    const { min = -Infinity, max = Infinity } = boundsOf(schema);
    return [
      (format === 'email' || format === 'idn-email') && Validators.email(),
      (format === 'uri' || format === 'url') &&
        whenFilled<string>(undefined, (text) => !URL.canParse(text) && formatWords('url')),
      shape !== undefined &&
        whenFilled<string>(
          undefined,
          (text) => !new RegExp(`^(?:${shape})$`, 'u').test(text) && formatWords(format),
        ),
      least !== undefined && Validators.minLength(least),
      most !== undefined && Validators.maxLength(most),
      pattern !== undefined && format !== 'date' && Validators.pattern(compilePattern(pattern)),
      schema.type === 'integer' && Validators.integer(),
      (min > -Infinity || max < Infinity) && Validators.range(min, max),
      typeof above === 'number' && numbers((value) => value <= above && boundWords('least', above, false)),
      typeof below === 'number' && numbers((value) => value >= below && boundWords('most', below, false)),
      multipleOf !== undefined &&
        numbers((value) => !isMultiple(value, multipleOf) && multipleWords(multipleOf)),
      schema.uniqueItems === true &&
        whenFilled<unknown[]>(undefined, (items) => repeats(items) && repeated()),
    ].filter((validator) => validator !== false);
  } catch (error) {
    throw unmappable(path, (error as Error).message.replace(/\.$/, ''));
  }
}

/** The limits of a number. zod gives every integer the safe range, which is no limit worth telling a user of. */
function boundsOf({ minimum, maximum, exclusiveMinimum, exclusiveMaximum }: FlatSchema): {
  min?: number;
  max?: number;
} {
  if (typeof exclusiveMinimum === 'boolean' || typeof exclusiveMaximum === 'boolean')
    throw new TypeError('its exclusive limit is a boolean, as in draft 4, and must be a number');
  const real = (limit?: number): number | undefined =>
    limit !== undefined && Math.abs(limit) !== Number.MAX_SAFE_INTEGER ? limit : undefined;
  return { min: real(minimum), max: real(maximum) };
}

/** 0.07 / 0.01 is not quite 7. */
function isMultiple(value: number, step: number): boolean {
  const times = value / step;
  return Math.abs(times - Math.round(times)) <= 4 * Number.EPSILON * Math.abs(times);
}

const repeats = (items: readonly unknown[]): boolean =>
  items.some((item, index) => items.slice(0, index).some((other) => sameValue(item, other)));
