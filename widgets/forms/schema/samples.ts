import type { Blueprint } from '../state/blueprint.js';
import type { FormValues } from '../validation/validator.js';
import type { FlatSchema } from './flatten.js';
import { NATIVE_TYPE } from './json-schema.js';
import { exampleOf } from './keyword-validators.js';
import { textMatching } from './pattern-sample.js';

const DAYS = ['2000-01-01', '2999-12-31', '1900-01-01'];
const TEXTS: Readonly<Record<string, readonly string[]>> = {
  email: ['a@example.com', 'z@example.org'],
  uri: ['https://example.com', 'https://example.org'],
  date: DAYS,
  'date-time': DAYS.map((day) => `${day}T00:00:00Z`),
  uuid: ['00000000-0000-4000-8000-000000000000'],
};

/** Some values, far apart, that a field's schema is likely to take. `items` is the schema of a multi-select's choices. */
export function samplesOf(schema: FlatSchema, items: FlatSchema | undefined): unknown[] {
  const { choices, type, format = '', pattern, examples = [], minLength = 1, maxLength = Infinity } = schema;
  if (items) {
    const values = items.choices!.map(({ value }) => value);
    return [values.slice(0, schema.minItems ?? 0), values.slice(0, schema.maxItems)];
  }
  if (choices) return choices.map(({ value }) => value);
  if (type === 'boolean') return [false, true];
  if (schema[NATIVE_TYPE] === 'Date') return DAYS.map((day) => new Date(day));
  if (schema[NATIVE_TYPE] === 'bigint') return [1n, 1_000_000n, 0n, -1n];
  if (type !== 'string') return [...examples, ...numbersOf(schema)];
  const sized = (text: string): string => text.padEnd(minLength, text).slice(0, maxLength);
  const matching = pattern === undefined ? [] : [0, -1].map((pick) => textMatching(pattern, pick));
  const texts = [...(Object.hasOwn(TEXTS, format) ? TEXTS[format]! : []), exampleOf(format), ...matching];
  return [...examples, ...texts, ...['a', 'z', '1', '2', 'Aa1!'].map(sized)].filter(
    (each) => each !== undefined,
  );
}

function numbersOf(schema: FlatSchema): number[] {
  const {
    multipleOf: step = 1,
    exclusiveMinimum: above = -Infinity,
    exclusiveMaximum: below = Infinity,
  } = schema;
  const low = Math.max(schema.minimum ?? -Infinity, above);
  const high = Math.min(schema.maximum ?? Infinity, below);
  const near = [1, 1_000_000, 0, -1_000_000].map((each) => Math.min(high, Math.max(low, each * step)));
  return [...new Set([...near, low + step, high - step, (low + high) / 2])].filter(Number.isFinite);
}

/** The same for any part. A group or a list has one, made of the first sample of each field. */
export function samplesFor(plan: Blueprint): readonly unknown[] {
  if (plan.kind === 'field') return plan.samples?.() ?? [];
  const first = (each: Blueprint): unknown => (each.blank ? each.blank.value : samplesFor(each)[0]);
  if (plan.kind === 'rows') return [Array.from({ length: plan.min }, () => first(plan.row))];
  let record: FormValues = {};
  for (const [name, child] of plan.children)
    if (!child.isOptional && (child.when?.(record) ?? true)) record = { ...record, [name]: first(child) };
  return [record];
}
