import { didYouMean } from '../../../core/base/suggest.js';
import type { SelectOption } from '../../inputs/choices/option.js';
import type { Blueprint, Condition, FieldBlueprint, GroupBlueprint } from '../state/blueprint.js';
import {
  bigintControl,
  booleanControl,
  dateControl,
  dateTimeTextControl,
  instantControl,
  multiSelectControl,
  numberControl,
  selectControl,
  textAreaControl,
  textControl,
} from '../state/controls.js';
import type { FieldName } from '../state/field-names.js';
import type { FieldOptions } from '../state/field-options.js';
import { nameInWords } from '../../../core/text/words.js';
import { type FormValues, type Validator, isBlank } from '../validation/validator.js';
import { Validators } from '../validation/validators.js';
import { conditionOf, narrowed } from './conditionals.js';
import { type FlatSchema, flatten } from './flatten.js';
import { HOOKS, type JsonSchema, NATIVE_TYPE, unmappable } from './json-schema.js';
import { exampleOf, expectCheckable, keywordValidators } from './keyword-validators.js';
import { hooksOf } from './hooks.js';
import { samplesOf } from './samples.js';
import { type Child, shapeKeyOf, sharingFields } from './shared-fields.js';
import { inputSchemaOf, isStandardSchema } from './standard-schema.js';

/** What a schema does not say. */
export interface SchemaOptions<Input = FormValues> {
  /** Options by field name. Those under `'phones.0.number'` are for every row. */
  readonly fields?: { readonly [Name in FieldName<Input>]?: FieldOptions };
  /** The language tag by which typed numbers and dates are read. */
  readonly locale?: string;
  /** The fields of a Standard Schema that cannot describe them, such as one of zod 3 or zod/mini. */
  readonly jsonSchema?: JsonSchema;
}

/** What kind of field a schema asks for. */
interface Shape extends Pick<FieldBlueprint, 'control'> {
  /** Whether an empty control is a value of the type, as an unchecked box is. */
  readonly isNeverMissing?: boolean;
  readonly isText?: boolean;
}

/** Plans the fields of a schema. Throws, naming the field, for what no field can edit. */
export function readSchema(schema: object, options: SchemaOptions): GroupBlueprint {
  if (Object(schema) !== schema) throw unmappable('', `${String(schema)} is not a schema`);
  const isStandard = isStandardSchema(schema);
  const json = options.jsonSchema ?? (isStandard ? inputSchemaOf(schema) : (schema as JsonSchema));
  return new SchemaReader(json, options, isStandard).read();
}

class SchemaReader {
  readonly #paths = new Set<string>();
  /** Whether code checks or transforms several fields together. */
  #hasRules = false;

  constructor(
    readonly root: JsonSchema,
    readonly options: SchemaOptions,
    /** Whether the schema validates by itself, so that its keywords need not. */
    readonly isStandard: boolean,
  ) {}

  read(): GroupBlueprint {
    const plan = this.#part(this.root, '', true, ['#']);
    if (plan.kind !== 'group') throw unmappable('', 'it is not an object with properties');
    const unknown = Object.keys(this.options.fields ?? {}).find((name) => !this.#paths.has(name));
    if (unknown !== undefined)
      throw new RangeError(`The schema has no field "${unknown}".${didYouMean(unknown, this.#paths)}`);
    const isFieldByField = plan.schema !== undefined && !this.#hasRules;
    return { ...plan, blank: undefined, isFromSchema: true, isFieldByField };
  }

  #part(source: unknown, path: string, isRequired: boolean, trail: readonly string[]): Blueprint {
    const flat = flatten(source, this.root, path, trail);
    const hooks = this.isStandard ? hooksOf(flat) : {};
    const schema = hooks.makeInitial ? { ...flat, default: hooks.makeInitial() } : flat;
    if (!this.isStandard) expectCheckable(schema, path);
    this.#paths.add(path);
    const options = this.#optionsOf(schema, path);
    // A library says better what its pattern is for than "Invalid format" does.
    const checks = keywordValidators(this.isStandard ? { ...schema, pattern: undefined } : schema, path);
    // A default fills the field at the start. If the user then empties it, the default must not come back unseen.
    // The user cannot fill in what is read-only, so a new record may lack that too.
    const mayBeMissing = (!isRequired || options.readOnly === true) && schema.default === undefined;
    const blank = schema.nullable ? { value: null } : mayBeMissing ? { value: undefined } : undefined;
    const common = {
      ...hooks,
      options,
      blank,
      isOptional: mayBeMissing,
      initial: schema.default,
      validators: this.isStandard ? [] : checks,
      wording: this.isStandard ? checks : [],
    };
    if (schema.properties || schema.variants) {
      const children = this.#children(schema, path);
      return { ...common, kind: 'group', children, unknownKeys: unknownKeysOf(schema) };
    }

    const items = schema.type === 'array' ? this.#items(schema, path) : undefined;
    if (items && !items.choices) {
      this.#hasRules ||= HOOKS.hasCode in schema;
      const row = this.#part(schema.items, `${path}.0`, true, schema.trail);
      return { ...common, kind: 'rows', row, min: schema.minItems ?? 0, max: schema.maxItems ?? Infinity };
    }
    const shape = items ? this.#severalOf(items, schema) : this.#shape(schema, path, options, isRequired);
    const takesEmptyText =
      shape.isText &&
      (schema.allowsEmpty ||
        schema.minLength === 0 ||
        (schema.default !== undefined && checks.length === 0 && !schema.pattern) ||
        schema.default === '');
    const mustFill = !blank && !shape.isNeverMissing && !takesEmptyText;
    const validators = [...(mustFill ? [Validators.required()] : []), ...common.validators];
    // A box that is not checked says no, which is not the same as saying nothing.
    const isBox = shape.control === booleanControl;
    return {
      ...common,
      kind: 'field',
      control: shape.control,
      shape: shapeKeyOf(schema, items, common),
      samples: () => samplesOf(schema, items),
      validators,
      blank: isBox ? undefined : blank,
    };
  }

  #optionsOf(schema: FlatSchema, path: string): FieldOptions {
    const { title: label, description: help, readOnly, writeOnly, format, examples } = schema;
    const example = examples?.[0] ?? exampleOf(format);
    const isNamedSecret =
      schema.type === 'string' &&
      /\b(password|passphrase)( confirm\w*)?$/i.test(nameInWords(path.split('.').at(-1)!));
    const isLong = format === 'textarea' || schema.contentMediaType?.startsWith('text/');
    const { fields = {} } = this.options;
    return {
      label,
      help,
      readOnly,
      placeholder: example === undefined ? undefined : String(example),
      masked: format === 'password' || writeOnly === true || isNamedSecret,
      type: isLong ? 'text-area' : undefined,
      ...(Object.hasOwn(fields, path) && fields[path]),
    };
  }

  #items(schema: FlatSchema, path: string): FlatSchema {
    if (schema.prefixItems || Array.isArray(schema.items))
      throw unmappable(path, 'it is a tuple. Use an object');
    return flatten(schema.items, this.root, path, schema.trail);
  }

  #severalOf(items: FlatSchema, { minItems = 0 }: FlatSchema): Shape {
    return { control: () => multiSelectControl(optionsOf(items)), isNeverMissing: minItems === 0 };
  }

  #shape(schema: FlatSchema, path: string, options: FieldOptions, isRequired: boolean): Shape {
    const { choices, format, nullable } = schema;
    const { locale } = this.options;
    const type = schema.type;
    if (choices?.length === 1 && choices[0]!.value === true && isRequired) return { control: booleanControl };
    if (choices || (type === 'boolean' && nullable)) {
      const offered = optionsOf(
        choices ? schema : { ...schema, choices: [{ value: true }, { value: false }] },
      );
      const mayBeNone = nullable || (!isRequired && schema.default === undefined);
      const index = offered.length === 1 || mayBeNone ? 0 : -1;
      return {
        control: () =>
          selectControl(mayBeNone ? [{ value: null, label: 'None' }, ...offered] : offered, index),
      };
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
    if (schema[NATIVE_TYPE] === 'Date') return { control: () => instantControl({ locale }) };
    if (type === 'string' && format === 'date')
      return { control: () => dateControl({ locale }), isText: schema.allowsEmpty };
    if (type === 'string' && format === 'date-time' && options.type !== 'text-area')
      return { control: dateTimeTextControl, isText: true };
    if (type === 'string')
      return { control: options.type === 'text-area' ? textAreaControl : textControl, isText: true };
    if (type === 'object') throw unmappable(path, 'it is an object that lists no properties');
    throw unmappable(path, type ? `no input edits the type ${type}` : 'its schema states no type');
  }

  #children(schema: FlatSchema, path: string, when?: Condition, skipped?: string): Child[] {
    const { properties = {}, required = [], dependentRequired = {}, variants, trail } = schema;
    this.#hasRules ||= HOOKS.hasCode in schema;
    const own = Object.entries(properties).flatMap(([name, property]): Child[] => {
      if (name === skipped) return [];
      const child = this.#part(property, joined(path, name), required.includes(name), trail);
      const causes = Object.keys(dependentRequired).filter((cause) =>
        dependentRequired[cause]!.includes(name),
      );
      return [[name, { ...child, when, validators: [...causes.map(requiredWith), ...child.validators] }]];
    });
    if (variants && when) throw unmappable(path, 'it is a union within a union');
    let children = variants ? [...own, ...this.#variants(variants, path)] : own;
    for (const { if: test, then, else: otherwise } of schema.conditionals ?? []) {
      const holds = conditionOf(test!, path);
      const applying =
        (wanted: boolean): Condition =>
        (values) =>
          (!when || when(values)) && holds(values) === wanted;
      const add = (branch: JsonSchema | undefined, wanted: boolean): void => {
        if (branch !== undefined)
          children = this.#branch(
            children,
            flatten(branch, this.root, path, trail),
            applying(wanted),
            path,
            when,
          );
      };
      add(then, true);
      add(otherwise, false);
    }
    return children;
  }

  /** A `then` or an `else`: its own fields show while it applies, and it narrows those that are always there. */
  #branch(
    children: readonly Child[],
    branch: FlatSchema,
    applies: Condition,
    path: string,
    always?: Condition,
  ): Child[] {
    expectCheckable(branch, path);
    const { properties = {}, required = [], trail } = branch;
    const isShared = ([, child]: Child): boolean => child.when === always;
    const shared = new Set(children.filter(isShared).map(([name]) => name));
    const changed = children.map((entry): Child => {
      const [name, child] = entry;
      const isRequired = required.includes(name);
      if (!isShared(entry) || !(isRequired || Object.hasOwn(properties, name))) return entry;
      const schema = flatten(properties[name] ?? {}, this.root, joined(path, name), trail);
      return [name, narrowed(child, { schema, isRequired }, applies, joined(path, name))];
    });
    const own = Object.fromEntries(Object.entries(properties).filter(([name]) => !shared.has(name)));
    if (branch.conditionals) throw unmappable(path, 'it has an "if" within an "if"');
    return [...changed, ...this.#children({ ...branch, properties: own }, path, applies)];
  }

  /** A select for the property that tells the branches apart, and the fields of each while it is chosen. */
  #variants(variants: readonly FlatSchema[], path: string): Child[] {
    const tagOf = ({ properties = {}, trail }: FlatSchema, name: string): FlatSchema | undefined =>
      Object.hasOwn(properties, name)
        ? flatten(properties[name], this.root, joined(path, name), trail)
        : undefined;
    const valuesOf = (variant: FlatSchema, name: string): unknown[] =>
      tagOf(variant, name)?.choices?.map(({ value }) => value) ?? [];
    const tag = Object.keys(variants[0]!.properties!).find((name) => {
      const lists = variants.map((variant) => valuesOf(variant, name));
      return lists.every((list) => list.length > 0) && new Set(lists.flat()).size === lists.flat().length;
    });
    if (tag === undefined)
      throw unmappable(path, 'it is a union of objects, and no constant property tells them apart');
    const oneOf = variants.map((variant) => ({ enum: valuesOf(variant, tag), title: variant.title }));
    const { title, description } = tagOf(variants[0]!, tag)!;
    const branches = variants.map((variant) => {
      if (!this.isStandard) expectCheckable(variant, path);
      const chosenBy = valuesOf(variant, tag);
      const when: Condition = (values) => chosenBy.includes(values[tag]);
      return { schema: variant, when, children: this.#children(variant, path, when, tag) };
    });
    const select = this.#part({ title, description, oneOf }, joined(path, tag), true, []);
    return [[tag, select], ...sharingFields(branches)];
  }
}

const joined = (path: string, name: string): string => (path ? `${path}.${name}` : name);

/** A schema that forbids unknown keys must not be shown them, and one that welcomes them must. */
function unknownKeysOf(schema: FlatSchema): GroupBlueprint['unknownKeys'] {
  const said = [schema, ...(schema.variants ?? [])].map((each) => each.additionalProperties);
  if (said.includes(false)) return 'ignored';
  return said.some(Boolean) ? 'kept' : undefined;
}

function requiredWith(cause: string): Validator<unknown> {
  return (_, { values, isEmpty }) =>
    !isEmpty || isBlank(values[cause]) || `Required with ${nameInWords(cause)}`;
}

/** An option shows its value as the schema spells it, unless it has a title. */
function optionsOf({ choices = [] }: FlatSchema): SelectOption<unknown>[] {
  return choices.map(({ value, title }) => {
    if (typeof value === 'boolean') return { value, label: title ?? (value ? 'Yes' : 'No') };
    return { value, label: title ?? (typeof value === 'string' ? value : JSON.stringify(value)) };
  });
}
