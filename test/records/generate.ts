// Makes a script's world from a seed: a shape (see schemas.ts), and the records that are stored at the start.
import { randomSource } from '../monkey/actions.js';
import { KEYS, KINDS } from './kinds.js';
import { mayBeAbsent, mayBeNull } from './schemas.js';

/** The words that a search looks for. They are in no field but `name`. */
export const FRUITS = ['pear', 'fig', 'plum'];
const PRESENCES = ['required', 'required', 'optional', 'optional', 'nullable', 'nullish', 'default'];
/** More than two pages of a source. */
const MANY = 230;

export function dice(seed) {
  const { below, pick } = randomSource(seed);
  let count = 1000;
  // Neighbouring seeds start alike.
  for (let round = 0; round < 5; round++) below(2);
  const next = () => ++count;
  return {
    below,
    pick,
    oneIn: (n) => below(n) === 0,
    times: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, make),
    /** A number that has not come before, so that an edit never puts back the old value. */
    next,
    name: () => `${pick(FRUITS)} ${next()}`,
  };
}

function makeShape(random, dialect, { kinds: allows = () => true, flat, tidy }) {
  const kinds = Object.entries(KINDS).flatMap(([name, kind]) =>
    kind[dialect] && allows(kind) ? Array(kind.weight ?? 1).fill(name) : [],
  );
  let count = 0;
  const leaf = (presence = flat ? 'required' : random.pick(PRESENCES)) => {
    const kind = random.pick(kinds);
    const lacksDefault = presence === 'default' && KINDS[kind].initial === undefined;
    return { name: `f${++count}`, kind, presence: lacksDefault ? 'optional' : presence };
  };
  const object = (make) => ({ fields: random.times(1, 3, () => make()), loose: random.oneIn(2) });
  const list = () => {
    const item = random.oneIn(3) ? leaf('required') : { ...object(leaf), presence: 'required' };
    // A list of options is a multi-select, which has no rows.
    return KINDS[item.kind]?.options ? list() : { item };
  };
  const union = () => {
    const common = random.times(0, 1, () => leaf());
    const branch = (tag) => ({ tag, fields: [...common, ...random.times(1, 2, () => leaf())] });
    return { branches: ['one', 'two'].map(branch), presence: 'required' };
  };
  const field = (depth) => {
    if (flat || depth === 2 || random.oneIn(2)) return leaf();
    const group = () => object(() => field(depth + 1));
    const presence = random.pick(PRESENCES.slice(0, -1));
    return { name: `f${++count}`, presence, ...random.pick([group, group, list, union])() };
  };
  return {
    fields: [{ name: 'name', kind: 'text', presence: 'required' }, ...random.times(2, 4, () => field(0))],
    presence: 'required',
    loose: random.oneIn(2),
    derives: !tidy && random.oneIn(4),
  };
}

/** A stored value. A `tidy` one has no unknown keys and leaves out no default. One with `misfits` may break the schema. */
export function makeValue(random, shape, style = {}) {
  const { kind, item, branches, presence } = shape;
  if (style.misfits && random.oneIn(6)) return random.pick([undefined, null, KINDS[kind]?.misfit ?? 'junk']);
  if (mayBeAbsent(shape) && !(style.tidy && presence === 'default') && random.oneIn(3)) return undefined;
  if (mayBeNull(shape) && random.oneIn(3)) return null;
  if (kind) return KINDS[kind].stored(random.next());
  if (item) return random.times(0, 3, () => makeValue(random, item, style) ?? null);
  const { fields, tag } = branches ? random.pick(branches) : shape;
  const entries = [
    ['tag', tag],
    ...fields.map((field) => [field.name, makeValue(random, field, style)]),
    ['extra', !style.tidy && random.oneIn(2) ? { unknown: [random.next()] } : undefined],
  ];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/**
 * Limits: `kinds(kind)` tells which kinds may come, `flat` allows only required fields at the top, `tidy` is as above,
 * `rows` is how many there are, and `more(random)` gives each some other properties.
 */
export function makeWorld(random, limits) {
  const dialect = random.pick(['zod', 'json']);
  const shape = makeShape(random, dialect, limits);
  const keyOf = KEYS[random.pick(['number', ...Object.keys(KEYS)])];
  const length = limits.rows ?? (random.oneIn(8) ? MANY : 3 + random.below(4));
  const rows = Array.from({ length }, (_, index) => {
    const style = { tidy: limits.tidy, misfits: !limits.tidy && random.oneIn(4) };
    const name = random.name();
    const values = makeValue(random, shape, { tidy: style.tidy });
    for (const field of style.misfits ? shape.fields : []) {
      values[field.name] = makeValue(random, field, style);
      if (values[field.name] === undefined) delete values[field.name];
    }
    return {
      id: keyOf(index),
      ...values,
      ...limits.more?.(random),
      name,
      ...(shape.derives && { slug: name.toUpperCase() }),
    };
  });
  return { dialect, shape, keyOf, rows };
}
