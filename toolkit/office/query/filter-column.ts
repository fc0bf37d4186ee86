import { type Language, type Words, phrase, speakAs, wordsOf } from '../../../core/authoring.js';
import { localText } from '../../../widgets/data/table/editing/local-text.js';
import type { ExactTextOptions } from '../../../widgets/forms/controls/exact-text.js';
import { References } from '../../../widgets/forms/schema/checks/references.js';
import { type FlatSchema, flatten } from '../../../widgets/forms/schema/flatten.js';
import { type JsonSchema, NATIVE_TYPE } from '../../../widgets/forms/schema/json-schema.js';
import { inputSchemaOf, isStandardSchema } from '../../../widgets/forms/schema/standard-schema.js';
import { storedFieldOf } from '../../../widgets/forms/schema/stored-field.js';
import { typeOf } from '../../../widgets/forms/schema/value-types.js';
import { FieldNode } from '../../../widgets/forms/state/field-node.js';
import type { FormNode } from '../../../widgets/forms/state/form-node.js';
import { FormState, rootOf } from '../../../widgets/forms/state/form-state.js';
import { offsetMinutes } from '../../../widgets/inputs/choices/dates/clock-time.js';
import {
  DateTimeFieldState,
  dateTimeView,
} from '../../../widgets/inputs/choices/dates/date-time-field-state.js';
import { parseIso } from '../../../widgets/inputs/choices/dates/date-time-text.js';
import { TimeZone } from '../../../widgets/inputs/choices/dates/time-zone.js';
import type { SelectOption } from '../../../widgets/inputs/choices/option.js';
import {
  type ReferenceOptions,
  ReferenceState,
  internalsOf,
} from '../../../widgets/inputs/choices/references/reference-state.js';
import { SelectFieldState } from '../../../widgets/inputs/choices/select-field-state.js';
import { plainText } from '../../../widgets/records/value-text.js';
import type { Condition } from '../../sources/resource-source.js';
import type { Resource } from '../model/resource.js';
import { type Days, fixedClock, instantDays, plainDays } from './days.js';

/** What kind of values a column holds, which decides how it is filtered. */
export type ValueKind =
  | { readonly kind: 'text' | 'time' | 'other' }
  | { readonly kind: 'choice'; readonly options: readonly SelectOption<unknown>[] }
  | { readonly kind: 'number'; readonly isWhole: boolean; fromDigits(digits: string): unknown }
  | { readonly kind: 'days'; readonly days: Days }
  | { readonly kind: 'reference'; readonly reference: ReferenceOptions<unknown> };

/** A column as its filter sees it. */
export type FilterColumn = ValueKind & {
  readonly key: string;
  readonly label: string;
  /** It is empty if the column is not offered. */
  readonly operators: readonly Condition['operator'][];
  readonly mayBeNull: boolean;
  /** A value as its field writes it. */
  textOf(value: unknown): string;
  /** Why the column cannot hold what was typed. A database refuses to compare it with such a value. */
  objection(text: string): Words | undefined;
};

const NUMBER: ValueKind = { kind: 'number', isWhole: false, fromDigits: Number };
const DECIMAL: ValueKind = { kind: 'number', isWhole: false, fromDigits: String };
const BIGINT: ValueKind = { kind: 'number', isWhole: true, fromDigits: BigInt };
const INTEGER: ValueKind = {
  kind: 'number',
  isWhole: true,
  fromDigits: (digits) => (Number.isSafeInteger(Number(digits)) ? Number(digits) : BigInt(digits)),
};

const hasSecret = (node: FormNode): boolean => Boolean(node.options.masked) || node.children.some(hasSecret);

/** Reads from a resource's schema how each of its columns is filtered. */
export class FilterColumns {
  readonly #resource: Resource;
  readonly #root: FormNode | undefined;
  #json: JsonSchema | undefined;

  constructor(resource: Resource) {
    const { schema, fields } = (this.#resource = resource);
    this.#root = schema && rootOf(FormState.fromSchema(schema as JsonSchema, { fields }));
  }

  isMasked(key: string): boolean {
    const node = this.#root?.find(key);
    return node !== undefined && hasSecret(node);
  }

  labelOf(key: string): string | undefined {
    return this.#root?.find(key)?.fullLabel;
  }

  /** `sample` is one of the column's values. It tells what the schema does not, such as how a timestamp is written. */
  describe(key: string, label: string, sample: unknown, language: Language): FilterColumn {
    const { source, options } = this.#resource;
    if (this.#root) speakAs(this.#root, language);
    const node = this.#root?.find(key);
    const field = node instanceof FieldNode ? node : undefined;
    const isOffered = Object.hasOwn(source.filters ?? {}, key) && (options.filters?.includes(key) ?? true);
    const isOptional = !node || node.blueprint.blank !== undefined || node.blueprint.isOptional === true;
    return {
      ...(field ? this.#kindOf(field, sample, language) : kindOfValue(sample, language)),
      key,
      label,
      operators: isOffered ? source.filters![key]! : [],
      mayBeNull: isOptional && !source.primaryKey?.includes(key),
      textOf: (value) => field?.control.textOf?.(value) || localText(value, language.locale),
      objection: (text) => field && objectionTo(text, this.#schemaOf(key)),
    };
  }

  #kindOf(field: FieldNode, sample: unknown, language: Language): ValueKind {
    const { control } = field;
    const { state, type } = control;
    if (state instanceof ReferenceState)
      return { kind: 'reference', reference: internalsOf<unknown>(state).options };
    if (state instanceof SelectFieldState)
      return { kind: 'choice', options: state.choices().filter(({ value }) => value !== null) };
    if (state instanceof DateTimeFieldState)
      return { kind: 'days', days: timestampDays(field, state, sample) };
    if (type === 'checkbox') return kindOfValue(true, language);
    if (type === 'date')
      return control.fits?.(new Date())
        ? kindOfValue(sample instanceof Date ? sample : new Date(), language)
        : { kind: 'days', days: plainDays((day) => day) };
    if (type === 'decimal') return DECIMAL;
    if (type === 'time') return { kind: 'time' };
    if (!['number', 'slider', 'text', 'text-area'].includes(type)) return { kind: 'other' };
    // A text field also edits what no other input holds exactly, so only the schema can tell what it is.
    const schema = this.#schemaOf(field.path);
    if (schema[NATIVE_TYPE] === 'bigint') return BIGINT;
    if (schema.type === 'integer') return INTEGER;
    if (schema.type === 'number' || type === 'number' || type === 'slider') return NUMBER;
    if (typeof sample === 'number' || typeof sample === 'bigint') return kindOfValue(sample, language);
    // A day alone sorts before every spelling of a time on that day.
    if (schema.format?.startsWith('date-time')) return { kind: 'days', days: plainDays((day) => day) };
    const isWhole = schema.format === 'binary' || schema.type === 'array' || schema.type === 'object';
    return { kind: isWhole ? 'other' : 'text' };
  }

  #schemaOf(key: string): FlatSchema {
    const schema = this.#resource.schema!;
    this.#json ??= isStandardSchema(schema) ? inputSchemaOf(schema) : (schema as JsonSchema);
    const references = new References(this.#json);
    const property = flatten(flatten(this.#json, references).properties?.[key] ?? {}, references);
    return { ...property, type: typeOf(property) };
  }
}

function objectionTo(text: string, schema: FlatSchema): Words | undefined {
  const { type, minimum: min = -Infinity, maximum: max = Infinity } = schema;
  if (type === 'integer' && Number.isFinite(max - min) && (Number(text) < min || Number(text) > max))
    return phrase('Must be from {min} to {max}', { min: String(min), max: String(max) });
  try {
    return void storedFieldOf(schema).spelling?.read(text, null);
  } catch (error) {
    return wordsOf(error);
  }
}

function kindOfValue(sample: unknown, language: Language): ValueKind {
  if (typeof sample === 'number') return NUMBER;
  if (typeof sample === 'bigint') return BIGINT;
  if (typeof sample === 'boolean') {
    const options = [
      { value: true, label: language.say('Yes') },
      { value: false, label: language.say('No') },
    ];
    return { kind: 'choice', options };
  }
  if (!(sample instanceof Date)) return { kind: typeof sample === 'object' ? 'other' : 'text' };
  const isInstant = plainText(sample).includes('T');
  return {
    kind: 'days',
    days: isInstant ? instantDays(new TimeZone(undefined), sample) : plainDays((day) => new Date(day)),
  };
}

/** A cell shows an instant on its field's clock if the app has asked for that, and otherwise with its stored offset. */
function timestampDays(field: FieldNode, state: DateTimeFieldState, sample: unknown): Days {
  const { zoneName } = dateTimeView(state);
  const { type, timeZone } = field.options as FieldNode['options'] & ExactTextOptions;
  if (sample instanceof Date || field.control.fits?.(new Date()))
    return instantDays(new TimeZone(timeZone), new Date());
  const text = plainText(sample);
  const stored = parseIso(text);
  if (stored ? !stored.offset : !zoneName)
    return plainDays((day) => `${day}${stored?.separator ?? 'T'}00:00${stored?.seconds === '' ? '' : ':00'}`);
  const isOnClock = type === 'date-time' || timeZone !== undefined;
  const clock = isOnClock ? new TimeZone(timeZone) : fixedClock(offsetMinutes(stored?.offset ?? 'Z'));
  return instantDays(clock, text);
}
