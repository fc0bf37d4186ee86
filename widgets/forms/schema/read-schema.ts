import { didYouMean } from '../../../core/base/suggest.js';
import { type ExactTextOptions, exactTextControl, exactTypeOf } from '../controls/exact-text.js';
import { jsonControl } from '../controls/json.js';
import { scalarControl } from '../controls/scalar.js';
import { spelledControl, withFallback } from '../controls/spelled.js';
import type { Blueprint, FieldBlueprint, GroupBlueprint } from '../state/blueprint.js';
import {
  bigintControl,
  booleanControl,
  dateControl,
  dateTimeTextControl,
  instantControl,
  numberControl,
  textAreaControl,
  textControl,
} from '../state/controls.js';
import type { FieldName, FieldValue } from '../state/field-names.js';
import type { FieldOptions } from '../state/field-options.js';
import { plainText } from '../../records/value-text.js';
import { nameInWords } from '../../../core/text/words.js';
import type { FormValues } from '../validation/validator.js';
import { Validators } from '../validation/validators.js';
import { References } from './checks/references.js';
import { rulesOf } from './checks/rules.js';
import { oneOfControl, severalOfControl } from './choices.js';
import { testOf } from './conditionals.js';
import { type FlatSchema, flatten, originsOf } from './flatten.js';
import { HOOKS, type JsonSchema, LOOSE_DATES, NATIVE_TYPE, unmappable } from './json-schema.js';
import { exampleOf, keywordValidators } from './keyword-validators.js';
import { hooksOf } from './hooks.js';
import { type Need, ObjectFields } from './object-fields.js';
import { type PickedOptions, type StateFor, pickedShape } from './picked-fields.js';
import { samplesOf } from './samples.js';
import { type Child, shapeKeyOf } from './shared-fields.js';
import { inputSchemaOf, isStandardSchema } from './standard-schema.js';
import { storedFieldOf } from './stored-field.js';
import { hasUsableDefault, isScalar, typeOf } from './value-types.js';

/** What a schema does not say. */
export interface SchemaOptions<Input = FormValues> {
  /** Options by field name. Those under `'phones.0.number'` are for every row. */
  readonly fields?: {
    readonly [Name in FieldName<Input>]?: FieldOptions<StateFor<FieldValue<Input, Name>>> &
      Omit<ExactTextOptions, 'format'> &
      Omit<PickedOptions<Input, Name>, 'format'> & {
        /** `'iso'` for a date and a time, or a function that words a computed value. */
        readonly format?: ExactTextOptions['format'] | PickedOptions<Input, Name>['format'];
      };
  };
  /** The language tag by which typed numbers and dates are read. */
  readonly locale?: string;
  /** The fields of a Standard Schema that cannot describe them. */
  readonly jsonSchema?: JsonSchema;
}

/** What kind of field a schema asks for. */
interface Shape extends Pick<FieldBlueprint, 'control'> {
  /** Whether an empty control is a value of the type, as an unchecked box is. */
  readonly isNeverMissing?: boolean;
  readonly isText?: boolean;
  readonly isBox?: boolean;
}

/** Plans the fields of a schema. What has no input of its own gets a JSON field. */
export function readSchema(schema: object, options: SchemaOptions): GroupBlueprint {
  if (Object(schema) !== schema) throw unmappable('', `${String(schema)} is not a schema`);
  const isStandard = isStandardSchema(schema);
  const json = options.jsonSchema ?? (isStandard ? inputSchemaOf(schema) : (schema as JsonSchema));
  return new SchemaReader(json, options, isStandard).read();
}

/** Types that refer to each other unfold into more fields than anyone could use. After this many, objects are JSON. */
const MOST_RECURSIVE_PARTS = 150;

/** The name of the one field of a schema that is no object with fields. */
const WHOLE = 'value';

class SchemaReader {
  readonly #references: References;
  readonly #paths = new Set<string>();
  /** Whether code checks or transforms several fields together. */
  #hasRules = false;
  #isRecursive = false;

  constructor(
    readonly root: JsonSchema,
    readonly options: SchemaOptions,
    /** Whether the schema validates by itself, so that its keywords need not. */
    readonly isStandard: boolean,
  ) {
    this.#references = new References(root);
  }

  read(): GroupBlueprint {
    const plan = hasFields(this.#flatten(this.root))
      ? (this.#part(this.root, '', 'required', []) as GroupBlueprint)
      : wrapperOf(this.#part(this.root, WHOLE, 'required', []));
    const unknown = Object.keys(this.options.fields ?? {}).find((name) => !this.#paths.has(name));
    if (unknown !== undefined)
      throw new RangeError(`The schema has no field "${unknown}".${didYouMean(unknown, this.#paths)}`);
    const isFieldByField = plan.schema !== undefined && !this.#hasRules;
    return { ...plan, blank: undefined, isFromSchema: true, isFieldByField };
  }

  #flatten(source: unknown): FlatSchema {
    const schema = flatten(source, this.#references);
    return { ...schema, type: typeOf(schema) };
  }

  /** `trail` has the schemas of the properties and items that lead here. */
  #part(source: unknown, path: string, need: Need, trail: readonly unknown[]): Blueprint {
    const flat = this.#flatten(source);
    const isAlternative = need === 'alternative';
    const hooks = this.isStandard
      ? hooksOf(isAlternative ? { ...flat, [HOOKS.makeDefault]: undefined } : flat)
      : {};
    const written = !isAlternative && hasUsableDefault(flat) ? flat.default : undefined;
    const schema = { ...flat, default: hooks.makeInitial ? hooks.makeInitial() : written };
    this.#paths.add(path);
    const options = this.#optionsOf(schema, path);
    const isRequired = need === 'required';
    // A default fills the field at the start. If the user then empties it, the default must not come back unseen.
    // The user cannot fill in what is read-only, so a new record may lack that too.
    const mayBeMissing = (!isRequired || options.readOnly === true) && schema.default === undefined;
    const isAnything = !storedFieldOf(schema).spelling && !schema.type && !schema.types && !schema.choices;
    const isNullable = schema.nullable === true && !isAlternative;
    const blank = isNullable ? { value: null } : mayBeMissing ? { value: undefined } : undefined;
    const wording = keywordValidators(schema);
    const common = {
      ...hooks,
      options,
      blank,
      isOptional: mayBeMissing,
      keepsNull: schema.nullable === true || isAnything,
      initial: schema.default,
      validators: [],
      wording,
    };
    const inner = [...trail, ...originsOf(source)];
    const picked = pickedShape(schema, options, path);
    const { spelling, isAutomatic } = storedFieldOf(schema);
    const unfolds = !picked && !spelling && options.type !== 'json' && !this.#repeats(source, trail);
    if (unfolds && hasFields(schema) && !this.#leadsBack(schema, path, inner)) {
      const children = this.#children(schema, path, inner);
      return { ...common, kind: 'group', children, unknownKeys: unknownKeysOf(schema) };
    }

    const items = unfolds && schema.type === 'array' ? this.#items(schema) : undefined;
    if (items && !items.choices) {
      this.#hasRules ||= HOOKS.hasCode in schema;
      const row = this.#part(schema.items, `${path}.0`, 'required', inner);
      // One JSON field is easier to edit than a list of them.
      if (row.kind !== 'field' || row.control !== jsonControl || row.options.type === 'json')
        return { ...common, kind: 'rows', row, min: schema.minItems ?? 0, max: schema.maxItems ?? Infinity };
    }
    const choices = items?.choices && items;
    const shape: Shape = choices
      ? { control: () => severalOfControl(choices), isNeverMissing: !schema.minItems }
      : (picked ?? this.#storedShape({ ...schema, nullable: isNullable }, options, isRequired));
    const takesEmptyText =
      shape.isText &&
      (schema.allowsEmpty ||
        schema.minLength === 0 ||
        (schema.default !== undefined && wording.length === 0 && !schema.pattern) ||
        schema.default === '');
    const mustFill = !blank && !shape.isNeverMissing && !takesEmptyText && !isAnything;
    // A box that is not checked says no, which is not the same as saying nothing.
    const isBox = shape.isBox ?? shape.control === booleanControl;
    return {
      ...common,
      kind: 'field',
      control: shape.control,
      ...(isAutomatic && { isAutomatic }),
      shape: shapeKeyOf(schema, choices, common),
      samples: () => samplesOf(schema, choices),
      validators: mustFill ? [Validators.required()] : [],
      blank: isBox ? undefined : (blank ?? (isAnything ? { value: null } : undefined)),
      ...(!blank && schema.choices?.length === 1 && !isBox && { implied: schema.choices[0]!.value }),
      ...(!blank &&
        shape.control === jsonControl &&
        schema.default === undefined && { initial: emptyOf(schema) }),
    };
  }

  /** Whether a part lies within itself. */
  #repeats(source: unknown, trail: readonly unknown[]): boolean {
    const repeats = originsOf(source).some((each) => typeof each === 'object' && trail.includes(each));
    this.#isRecursive ||= repeats;
    return repeats;
  }

  /** Whether an object is of a type that it lies within. A list of such shows one level as rows. */
  #leadsBack({ properties = {} }: FlatSchema, path: string, trail: readonly unknown[]): boolean {
    const isRepeated = Object.values(properties).some((property) => this.#repeats(property, trail));
    if (this.#isRecursive && this.#paths.size > MOST_RECURSIVE_PARTS) return true;
    return isRepeated && path !== '' && !path.endsWith('.0');
  }

  #optionsOf(schema: FlatSchema, path: string): FieldOptions {
    const { title: label, description: help, readOnly, writeOnly, format, examples } = schema;
    const example = examples?.[0] ?? (exactTypeOf(schema, {}) ? undefined : exampleOf(format));
    const isNamedSecret =
      schema.type === 'string' &&
      /\b(password|passphrase)( confirm\w*)?$/i.test(nameInWords(path.split('.').at(-1)!));
    const isLong =
      schema.type === 'string' && (format === 'textarea' || schema.contentMediaType?.startsWith('text/'));
    const { fields = {} } = this.options;
    const stored = storedFieldOf(schema).options;
    return {
      label,
      help,
      readOnly,
      placeholder: example === undefined ? undefined : plainText(example),
      ...stored,
      masked: format === 'password' || writeOnly === true || isNamedSecret,
      // This replaces a column's own `type`, which only chooses its first control.
      type: isLong ? 'text-area' : format === 'date-time' && LOOSE_DATES in this.root ? 'text' : undefined,
      ...(Object.hasOwn(fields, path) && fields[path]),
    };
  }

  /** The schema of a list's items. A tuple has none. */
  #items({ items, prefixItems }: FlatSchema): FlatSchema | undefined {
    return prefixItems || Array.isArray(items) ? undefined : this.#flatten(items);
  }

  /** The field of a database's column, unless the app has asked for an input. */
  #storedShape(schema: FlatSchema, options: FieldOptions, isRequired: boolean): Shape {
    const { spelling, options: { type } = {} } = storedFieldOf(schema);
    const usual = this.#shape(schema, { ...options, type: options.type ?? type }, isRequired);
    if (!spelling || options.type || options.input) return usual;
    const size = options.masked ? 'masked' : type === 'text-area' ? 'long' : 'short';
    const text = (): ReturnType<Shape['control']> => spelledControl(spelling, size);
    if (!spelling.isFallback || options.masked) return { control: text };
    return {
      control: () => withFallback(usual.control(), text()),
      isNeverMissing: usual.isNeverMissing,
      isBox: usual.control === booleanControl,
    };
  }

  #shape(schema: FlatSchema, options: FieldOptions, isRequired: boolean): Shape {
    const { choices, format, nullable } = schema;
    const { locale } = this.options;
    const type = schema.type;
    if (options.type === 'json') return { control: jsonControl };
    if (choices?.length === 1 && choices[0]!.value === true && isRequired) return { control: booleanControl };
    if (choices || type === 'null' || (type === 'boolean' && nullable)) {
      const mayBeNone = nullable || (!isRequired && schema.default === undefined);
      return { control: () => oneOfControl(schema, mayBeNone) };
    }
    if (type === 'boolean') return { control: booleanControl, isNeverMissing: true };
    if (schema[NATIVE_TYPE] === 'bigint') return { control: () => bigintControl('always', locale) };
    if (type === 'integer' && format === 'int64')
      return { control: () => bigintControl('when-unsafe', locale) };
    if (type === 'integer' || type === 'number') {
      const { minimum: min, maximum: max, multipleOf: step } = schema;
      const limits = options.type === 'slider' && { min, max, type: options.type };
      return { control: () => numberControl({ locale, step, ...limits }) };
    }
    if (exactTypeOf(schema, options))
      return {
        control: () => exactTextControl(schema, options, locale),
        isText: schema[NATIVE_TYPE] !== 'Date',
      };
    if (schema[NATIVE_TYPE] === 'Date') return { control: () => instantControl({ locale }) };
    if (type === 'string' && format === 'date')
      return { control: () => dateControl({ locale }), isText: schema.allowsEmpty };
    if (type === 'string' && format === 'date-time' && options.type !== 'text-area')
      return { control: dateTimeTextControl, isText: true };
    if (type === 'string')
      return { control: options.type === 'text-area' ? textAreaControl : textControl, isText: true };
    if (!type && schema.types?.every(isScalar))
      return { control: () => scalarControl(schema.types!), isText: true };
    return { control: jsonControl };
  }

  #children(schema: FlatSchema, path: string, trail: readonly unknown[]): Child[] {
    return new ObjectFields({
      flatten: (source) => flatten(source, this.#references),
      part: (name, source, need) => this.#part(source, path ? `${path}.${name}` : name, need, trail),
      testOf: (source) => testOf(rulesOf(this.root, source)),
      note: (each) => void (this.#hasRules ||= HOOKS.hasCode in each),
      noteRule: () => void (this.#hasRules = true),
    }).read(schema);
  }
}

/** An object that names no property and takes any is a map. */
function hasFields({ type, choices, properties, unions, conditionals, ...rest }: FlatSchema): boolean {
  if (type !== 'object' || (choices && !properties)) return false;
  if (unions || Object.keys(properties ?? {}).length > 0) return true;
  return properties !== undefined && !conditionals && !rest.additionalProperties && !rest.patternProperties;
}

const wrapperOf = (part: Blueprint): GroupBlueprint => ({
  kind: 'group',
  isWrapper: true,
  children: [[WHOLE, part]],
  options: {},
  validators: [],
});

/** What a map or a list that must be there starts as. */
function emptyOf({ type, items, prefixItems, properties, unions }: FlatSchema): unknown {
  if (type === 'array') return prefixItems || Array.isArray(items) ? undefined : [];
  return type === 'object' && !unions && Object.keys(properties ?? {}).length === 0 ? {} : undefined;
}

/** A schema that forbids unknown keys must not be shown them, and one that welcomes them must. */
function unknownKeysOf(schema: FlatSchema): GroupBlueprint['unknownKeys'] {
  const all = [schema, ...(schema.unions ?? []).flatMap(({ branches }) => branches)];
  if (all.some((each) => each.patternProperties)) return 'kept';
  const said = all.map((each) => each.additionalProperties);
  if (said.includes(false)) return 'ignored';
  // The subtypes that a base with a discriminator stands for have more properties than it lists.
  const isBase = schema.discriminator !== undefined && !schema.unions;
  return said.some(Boolean) || schema.unevaluatedProperties || isBase ? 'kept' : undefined;
}
