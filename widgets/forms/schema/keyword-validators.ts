import type { Words } from '../../../core/authoring.js';
import type { AnyValidator } from '../validation/validator.js';
import { Validators, whenFilled } from '../validation/validators.js';
import { faultsOf } from './checks/faults.js';
import { boundWords, formatExample } from './checks/plain-words.js';
import { rulesOf } from './checks/rules.js';
import type { FlatSchema } from './flatten.js';
import type { JsonSchema } from './json-schema.js';

/** The formats that are typed as plain text, and are easier shown than described. */
const SHOWN = ['time', 'date-time', 'ipv4', 'hostname', 'uuid'];

/** Text that shows what a format looks like. */
export const exampleOf = (format = ''): string | undefined =>
  SHOWN.includes(format) ? formatExample(format) : undefined;

const objecting = <T>(objection: (value: T & {}) => Words | false | undefined): AnyValidator =>
  whenFilled<T>(undefined, objection);
const keeping = (schema: JsonSchema): AnyValidator =>
  objecting((value) => faultsOf(value, rulesOf(schema))[0]?.words(String));

/** zod gives every integer the safe range, which is no limit worth telling a user of. */
const realLimit = (limit?: number): number | undefined =>
  limit !== undefined && Math.abs(limit) !== Number.MAX_SAFE_INTEGER ? limit : undefined;

/** A field's limits as validators. They judge nothing: they only word what its schema has refused. */
export function keywordValidators(schema: FlatSchema): AnyValidator[] {
  const { type, format = '', multipleOf, exclusiveMinimum: above, exclusiveMaximum: below } = schema;
  // In a field of several types, only the schema knows which limit bears on the value.
  if (type === undefined) return [];
  const least = schema.minLength ?? schema.minItems;
  const most = schema.maxLength ?? schema.maxItems;
  const [min = -Infinity, max = Infinity] = [schema.minimum, schema.maximum].map(realLimit);
  return [
    (format === 'email' || format === 'idn-email') && Validators.email(),
    (format === 'uri' || format === 'url') && keeping({ format: 'url' }),
    SHOWN.includes(format) && keeping({ format }),
    least !== undefined && least >= 0 && Validators.minLength(least),
    most !== undefined && most >= 0 && Validators.maxLength(most),
    type === 'integer' && Validators.integer(),
    (min > -Infinity || max < Infinity) && min <= max && Validators.range(min, max),
    typeof above === 'number' &&
      objecting((value) => Number(value) <= above && boundWords('least', above, false)),
    typeof below === 'number' &&
      objecting((value) => Number(value) >= below && boundWords('most', below, false)),
    multipleOf !== undefined && keeping({ multipleOf }),
    schema.uniqueItems === true && keeping({ uniqueItems: true }),
  ].filter((validator) => validator !== false);
}
