// Writes a generated shape as a zod schema or as a JSON Schema.
//
// A shape is { name, presence } and one of: { kind }, a row of KINDS; { fields, loose }, an object;
// { item }, a list; { branches }, a union, whose objects are told apart by their property `tag`.
import { z } from 'zod';
import { KINDS } from './kinds.js';

export const mayBeAbsent = ({ presence }) => ['optional', 'nullish', 'default'].includes(presence);
export const mayBeNull = ({ presence }) => ['nullable', 'nullish'].includes(presence);

const byName = (fields, write) => Object.fromEntries(fields.map((field) => [field.name, write(field)]));

function zodObject({ fields, loose }, more = {}) {
  return (loose ? z.looseObject : z.object)({ ...more, ...byName(fields, zodOf) });
}

function bareZod(shape) {
  if (shape.kind) return KINDS[shape.kind].zod();
  if (shape.item) return z.array(zodOf(shape.item));
  if (shape.fields) return zodObject(shape);
  const branches = shape.branches.map((branch) => zodObject(branch, { tag: z.literal(branch.tag) }));
  return z.discriminatedUnion('tag', branches);
}

function zodOf(shape) {
  const bare = bareZod(shape);
  if (shape.derives) return bare.transform((record) => ({ ...record, slug: record.name.toUpperCase() }));
  if (shape.presence === 'default') return bare.default(KINDS[shape.kind].initial);
  return shape.presence === 'required' ? bare : bare[shape.presence]();
}

function jsonObject({ fields }, more = {}) {
  const required = [...Object.keys(more), ...fields.filter((f) => !mayBeAbsent(f)).map((f) => f.name)];
  return { type: 'object', properties: { ...more, ...byName(fields, jsonOf) }, required };
}

function bareJson(shape) {
  if (shape.kind) return KINDS[shape.kind].json;
  if (shape.item) return { type: 'array', items: jsonOf(shape.item) };
  if (shape.fields) return jsonObject(shape);
  return { oneOf: shape.branches.map((branch) => jsonObject(branch, { tag: { const: branch.tag } })) };
}

function jsonOf(shape) {
  const bare = bareJson(shape);
  if (shape.derives) return { ...bare, properties: { ...bare.properties, slug: { type: 'string' } } };
  if (shape.presence === 'default') return { ...bare, default: KINDS[shape.kind].initial };
  return mayBeNull(shape) ? { anyOf: [bare, { type: 'null' }] } : bare;
}

export const DIALECTS = { zod: zodOf, json: jsonOf };

function optionsIn(shape, path) {
  if (shape.kind) return KINDS[shape.kind].field ? [[path.join('.'), KINDS[shape.kind].field]] : [];
  if (shape.item) return optionsIn(shape.item, [...path, 0]);
  const fields = shape.fields ?? shape.branches.flatMap((branch) => branch.fields);
  return fields.flatMap((field) => optionsIn(field, [...path, field.name]));
}

/** The `fields` that go with a world's schema. */
export const fieldOptionsOf = ({ dialect, shape }) => ({
  ...Object.fromEntries(optionsIn(shape, [])),
  ...(shape.derives && dialect === 'json' && { slug: KINDS.computed.field }),
});

/** A shape on one line, for a failure's report. */
export function describeShape(shape) {
  const { kind, item, fields, branches, presence = 'required', loose, derives } = shape;
  const body =
    kind ??
    (item && `[${describeShape(item)}]`) ??
    branches?.map((branch) => `${branch.tag} ${describeShape(branch)}`).join(' | ') ??
    `{ ${fields.map((field) => `${field.name}: ${describeShape(field)}`).join(', ')} }`;
  return [presence !== 'required' && presence, loose && 'loose', body, derives && 'with slug']
    .filter(Boolean)
    .join(' ');
}
