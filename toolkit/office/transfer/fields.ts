import { nameInWords } from '../../../core/text/words.js';
import { References } from '../../../widgets/forms/schema/checks/references.js';
import { type FlatSchema, flatten } from '../../../widgets/forms/schema/flatten.js';
import type { JsonSchema } from '../../../widgets/forms/schema/json-schema.js';
import { inputSchemaOf, isStandardSchema } from '../../../widgets/forms/schema/standard-schema.js';
import { type Spelling, storedFieldOf } from '../../../widgets/forms/schema/stored-field.js';
import { typesOf } from '../../../widgets/forms/schema/value-types.js';
import { GroupNode } from '../../../widgets/forms/state/branch-nodes.js';
import { FieldNode } from '../../../widgets/forms/state/field-node.js';
import type { FormNode } from '../../../widgets/forms/state/form-node.js';
import { secretPaths } from '../../../widgets/forms/state/record.js';
import { rootOf } from '../../../widgets/forms/state/form-state.js';
import type { Keys } from '../../../widgets/forms/state/paths.js';
import { type SelectOption } from '../../../widgets/inputs/choices/option.js';
import { SelectFieldState } from '../../../widgets/inputs/choices/select-field-state.js';
import { schemaState } from '../../admin/record-forms.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Resource } from '../model/resource.js';
import { queryFor } from '../writes/stored-rows.js';
import { formsOf } from '../writes/write-batch.js';

/** How a field's values are written in a file. A `scalar` is text or a number, and an `instant` is a `Date`. */
export type Kind =
  | 'text' | 'scalar' | 'integer' | 'bigint' | 'number' | 'decimal' | 'boolean'
  | 'day' | 'moment' | 'instant' | 'bytes' | 'json'; // prettier-ignore

/** A part of a record that is one column of a file. */
export interface Field {
  /** Its path, such as `address.town`. */
  readonly name: string;
  readonly keys: Keys;
  readonly label: string;
  readonly kind: Kind;
  readonly spelling?: Spelling | undefined;
  readonly choices?: readonly SelectOption<unknown>[] | undefined;
  readonly isNullable: boolean;
  /** Whether it is a secret, or a list with secrets in it. */
  readonly isMasked?: boolean;
  readonly isReadOnly?: boolean;
  /** Whether it is a time whose text must name its offset. */
  readonly isZoned?: boolean;
}

const SAMPLE_ROWS = 50;

const KINDS: Readonly<Record<string, Kind>> = {
  string: 'text', integer: 'integer', bigint: 'bigint', number: 'number', boolean: 'boolean', Date: 'instant',
  decimal: 'decimal', date: 'day', 'date-time': 'moment', 'date-time-local': 'moment', checkbox: 'boolean',
  slider: 'number',
}; // prettier-ignore

function kindOfSchema(schema: FlatSchema, node: FormNode): Kind {
  if (schema.format === 'binary') return 'bytes';
  const types = [...new Set(typesOf(schema))].filter((type) => type !== 'null');
  if (types.length > 1) return types.every((type) => type in KINDS) ? 'scalar' : 'json';
  if (types[0] !== 'string') return KINDS[types[0] ?? ''] ?? 'json';
  const control = node instanceof FieldNode ? node.control.type : '';
  return KINDS[schema.format ?? ''] ?? KINDS[control] ?? 'text';
}

function kindOfValue(value: unknown, node?: FormNode): Kind {
  if (value instanceof Date) return 'instant';
  if (value instanceof Uint8Array) return 'bytes';
  if (node instanceof FieldNode && node.control.type in KINDS) return KINDS[node.control.type]!;
  if (value === undefined) return !node || node instanceof FieldNode ? (node ? 'text' : 'scalar') : 'json';
  return KINDS[typeof value] ?? 'json';
}

/** A resource's fields, and the columns of its key. */
export async function describeFields(
  resource: Resource,
  owner: object,
  signal: AbortSignal,
): Promise<{ fields: Field[]; key: readonly string[] }> {
  const { rows } = await resource.source.read({
    ...queryFor(undefined, signal),
    offset: 0,
    limit: SAMPLE_ROWS,
  });
  return { fields: await fieldsOf(resource, rows, owner), key: keyOf(resource, rows) };
}

/** Some of its `rows` show the types that no schema states. */
async function fieldsOf(resource: Resource, rows: readonly NamedRow[], owner: object): Promise<Field[]> {
  const { schema, source, options } = resource;
  const json = schema && (isStandardSchema(schema) ? inputSchemaOf(schema) : (schema as JsonSchema));
  const references = json && new References(json);
  const sampleOf = (name: string): unknown => rows.find((row) => row[name] != null)?.[name];
  const fields = new Map<string, Field>();
  const visit = (group: FormNode, whole: unknown): void => {
    const properties = whole === undefined ? undefined : flatten(whole, references!).properties;
    for (const node of group.children) {
      const property = properties?.[node.name];
      const flat = property === undefined ? undefined : flatten(property, references!);
      if (node instanceof GroupNode) visit(node, property);
      else if (!fields.has(node.path))
        fields.set(
          node.path,
          fieldFor(node, flat, flat ? kindOfSchema(flat, node) : kindOfValue(sampleOf(node.path), node)),
        );
    }
  };
  const stated = schema && schemaState(resource);
  const custom = options.form && (await formsOf(resource, owner).open(rows[0])).state;
  if (stated) visit(rootOf(stated), json);
  if (custom) visit(rootOf(custom), undefined);
  const secrets = [stated, custom]
    .flatMap((state) => (state ? secretPaths(state) : []))
    .map((keys) => `${keys.join('.')}.`);
  const others = fields.size > 0 ? [] : rows.flatMap((row) => Object.keys(row));
  for (const name of [...keyOf(resource, rows), ...others]) {
    if (fields.has(name)) continue;
    const isNullable = !source.primaryKey?.includes(name);
    fields.set(name, {
      name,
      keys: [name],
      label: nameInWords(name),
      kind: kindOfValue(sampleOf(name)),
      isNullable,
    });
  }
  return [...fields.values()].map((field) => ({
    ...field,
    isMasked: secrets.some((path) => path.startsWith(`${field.name}.`)),
  }));
}

/** The columns of the key. A source that does not name them is asked which property it takes its key from. */
function keyOf({ source }: Resource, [row]: readonly NamedRow[]): readonly string[] {
  if (source.primaryKey || !row) return source.primaryKey ?? [];
  const mark = Symbol();
  try {
    return Object.keys(row).filter((name) => source.key({ ...row, [name]: mark }) === mark);
  } catch {
    return [];
  }
}

function fieldFor(node: FormNode, schema: FlatSchema | undefined, kind: Kind): Field {
  const state = node instanceof FieldNode ? node.control.state : undefined;
  return {
    name: node.path,
    keys: node.keys,
    label: node.keys.length > 1 ? nameInWords(node.keys.join(' ')) : node.label,
    kind,
    spelling: schema && storedFieldOf(schema).spelling,
    choices: state instanceof SelectFieldState && kind !== 'boolean' ? state.choices() : undefined,
    isNullable: schema ? schema.nullable === true : true,
    isReadOnly: node.isReadOnly,
    isZoned: schema?.format === 'date-time',
  };
}

const folded = (name: string): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\p{Pc}\p{Pd}\p{Cf}.:*]/gu, '');

/** The field for each heading. The closest spellings are paired first, and a heading that fits two fields gets neither. */
export function matchFields(headings: readonly string[], fields: readonly Field[]): (Field | undefined)[] {
  const matched: (Field | undefined)[] = headings.map(() => undefined);
  for (const spell of [(text: string): string => text, folded])
    for (const by of ['name', 'label'] as const) {
      const spellings = fields.map((field) => spell(field[by]));
      for (const [index, heading] of headings.map(spell).entries()) {
        if (matched[index] || heading === '') continue;
        const fitting = fields.filter((field, at) => spellings[at] === heading && !matched.includes(field));
        if (fitting.length === 1) matched[index] = fitting[0];
      }
    }
  return matched;
}
