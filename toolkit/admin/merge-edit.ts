import { isPlainObject, sameValue } from '../../widgets/records/same-value.js';

/** What `mergeEdit()` gives for a list whose items it cannot match up. */
export const CONFLICT: unique symbol = Symbol('conflict');

/** Whether a value has parts that two writers could change apart. */
export const hasParts = (value: unknown): boolean => isPlainObject(value) || Array.isArray(value);

/** Applies our edit of `base` to what another writer made of it. Where both changed one value, ours stands. */
export function mergeEdit(base: unknown, ours: unknown, theirs: unknown): unknown {
  if (sameValue(ours, base)) return theirs;
  if (sameValue(theirs, base) || sameValue(theirs, ours)) return ours;
  if (Array.isArray(ours) && Array.isArray(theirs)) return mergeLists(base ?? [], ours, theirs);
  if (!isPlainObject(ours) || !isPlainObject(theirs)) return ours;
  const old = isPlainObject(base) ? base : {};
  const entries: [string, unknown][] = [];
  for (const name of Object.keys({ ...theirs, ...ours })) {
    const value = mergeEdit(own(old, name), own(ours, name), own(theirs, name));
    if (value === CONFLICT) return CONFLICT;
    if (value !== undefined) entries.push([name, value]);
  }
  return Object.fromEntries(entries);
}

const own = (object: Record<string, unknown>, name: string): unknown =>
  Object.hasOwn(object, name) ? object[name] : undefined;

/** Items have no keys, so lists merge only if each place was changed by one writer, and at most one appended. */
function mergeLists(base: unknown, ours: unknown[], theirs: unknown[]): unknown {
  if (!Array.isArray(base)) return ours;
  const [shorter, longer] = ours.length < theirs.length ? [ours, theirs] : [theirs, ours];
  if (shorter.length !== base.length) return CONFLICT;
  const isKept = (list: unknown[], index: number): boolean => sameValue(list[index], base[index]);
  if (base.some((_, index) => !isKept(ours, index) && !isKept(theirs, index))) return CONFLICT;
  const merged = base.map((_, index) => (isKept(ours, index) ? theirs : ours)[index]);
  return [...merged, ...longer.slice(base.length)];
}
