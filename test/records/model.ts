// What must be stored. It knows nothing of forms, tables or timing, and uses none of the product's code.
import { isDeepStrictEqual as same } from 'node:util';
import { KINDS } from './kinds.js';
import { mayBeAbsent, mayBeNull } from './schemas.js';

export const isObject = (value) => typeof value === 'object' && value?.constructor === Object;
export const valueAt = (record, path) => path.reduce((value, step) => value?.[step], record);
export const fieldsOf = (shape, value) =>
  shape.fields ?? shape.branches.find(({ tag }) => tag === value?.tag)?.fields ?? [];

/** An edit changes the value at its path, and nothing else. */
export function put(record, path, value) {
  const owner = valueAt(record, path.slice(0, -1));
  if (value === undefined) delete owner[path.at(-1)];
  else owner[path.at(-1)] = value;
}

/** What a field holds once the user has emptied it. */
export const emptied = (shape) => (mayBeNull(shape) ? null : mayBeAbsent(shape) ? undefined : []);

/** What an object holds before the user fills it in. In a stored record or row, what may stay absent does. */
export function blank(fields, isStored = false) {
  const record = {};
  for (const field of fields) put(record, [field.name], untouched(field, isStored));
  return record;
}

function untouched(shape, isStored) {
  if (shape.presence === 'default') return KINDS[shape.kind].initial;
  if (mayBeAbsent(shape) && (isStored || !mayBeNull(shape))) return undefined;
  if (mayBeNull(shape)) return null;
  if (shape.fields) return blank(shape.fields, isStored);
  return shape.item ? [] : KINDS[shape.kind]?.input === 'box' ? false : undefined;
}

/** Another branch of a union drops the fields of the old one, and keeps the common and the unknown ones. */
export function switched(shape, value, { tag, fields }, isStored) {
  const old = fieldsOf(shape, value);
  const kept = { ...(isObject(value) && value), tag };
  for (const field of old) if (!fields.includes(field)) delete kept[field.name];
  return {
    ...blank(
      fields.filter((field) => !old.includes(field)),
      isStored,
    ),
    ...kept,
  };
}

/** A record that fits must be saved. One that does not may be refused instead, but is never mended unasked. */
export function fits(shape, value) {
  if (value === undefined) return mayBeAbsent(shape);
  if (value === null) return mayBeNull(shape);
  if (value === '' && shape.presence === 'required') return false;
  if (shape.kind) return !same(value, KINDS[shape.kind].misfit);
  if (shape.item) return Array.isArray(value) && value.every((each) => fits(shape.item, each));
  return isObject(value) && fieldsOf(shape, value).every((field) => fits(field, value[field.name]));
}

export const derived = (shape, record) =>
  shape.derives ? { ...record, slug: record.name.toUpperCase() } : record;

/** A write has the properties that differ from those that the user saw, and no others. */
export function changesOf(before, after) {
  const names = Object.keys({ ...before, ...after }).filter((name) => !same(before[name], after[name]));
  return Object.fromEntries(names.map((name) => [name, after[name]]));
}

/** The rows after a write to the one with this key. With no changes, it is deleted. */
export function written(rows, id, changes) {
  if (!changes) return rows.filter((row) => !same(row.id, id));
  return rows.map((row) => (same(row.id, id) ? present({ ...row, ...changes }) : row));
}

export const present = (row) =>
  Object.fromEntries(Object.entries(row).filter(([, value]) => value !== undefined));

/** The rows in the order of the screen. */
export function listed(rows, { filter, direction }) {
  const matches = rows.filter((row) => row.name.includes(filter.trim()));
  const sign = { ascending: 1, descending: -1 }[direction] ?? 0;
  return matches.sort((a, b) => sign * (a.name < b.name ? -1 : 1));
}
