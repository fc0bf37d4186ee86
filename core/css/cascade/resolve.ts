import { type Declaration, Deferred, INHERIT, INITIAL } from './compile.js';
import { initialValues, propertyByKey } from '../properties/registry.js';
import { ATTRIBUTE_KEYS } from '../values/text-styles.js';
import { ComputedStyle, type Values } from './computed-style.js';

let initials: object | undefined;

/** The declaration that wins for each key. `blocks` come weakest first. */
export function winners(blocks: readonly (readonly Declaration[])[]): Map<string, Declaration> {
  const won = new Map<string, Declaration>();
  for (const block of blocks) {
    for (const declaration of block) {
      if (declaration.important || !won.get(declaration.key)?.important)
        won.set(declaration.key, declaration);
    }
  }
  return won;
}

/** Computes a style from blocks of declarations, weakest first. */
export function resolveStyle(
  blocks: readonly (readonly Declaration[])[],
  parent: ComputedStyle,
): ComputedStyle {
  const won = winners(blocks);
  let custom = parent.custom;
  for (const { key, value } of won.values()) {
    if (!key.startsWith('--')) continue;
    custom = new Map(custom).set(key, value as string);
    won.delete(key);
  }

  const values: Record<string, unknown> = { ...(initials ??= initialValues()) };
  for (const key of parent.passedOn) values[key] = parent.values[key];
  let passedOn = parent.passedOn;
  for (const [key, declaration] of won) {
    const property = propertyByKey(key);
    let { value } = declaration;
    if (value instanceof Deferred) value = value.resolve(key, (name) => custom.get(name));
    // What a part's `text-style` does not list comes from under it, such as a cursor row's reverse.
    if (value === INHERIT && (ATTRIBUTE_KEYS as readonly string[]).includes(key)) {
      won.delete(key);
      continue;
    }
    values[key] = value === INHERIT ? parent.get(property) : value === INITIAL ? property.initial : value;
    if (property.inherited && !passedOn.has(key)) passedOn = new Set(passedOn).add(key);
  }
  return new ComputedStyle(values as Values, new Set(won.keys()), passedOn, custom, parent.surface);
}
