import { type Declaration, Deferred, INHERIT, INITIAL } from './compile.js';
import { initialValues, propertyByKey } from '../properties/registry.js';
import { ATTRIBUTE_KEYS } from '../values/text-styles.js';
import { ComputedStyle, type Values } from './computed-style.js';
import type { Selector } from '../selectors/selector.js';

/** The declarations of one rule that matches, or one inline declaration. */
export interface Block {
  readonly declarations: readonly Declaration[];
  /** 0 for a widget's default CSS. Any other is the author's. */
  readonly origin: number;
  readonly selector?: Selector;
}

let initials: object | undefined;

/** Whether a declaration replaces a weaker one of the same key. */
export const beats = (
  declaration: Declaration,
  weaker: Pick<Declaration, 'important'> | undefined,
): boolean => declaration.important || !weaker?.important;

/** The declaration that wins for each key. `blocks` come weakest first. */
export function winners(blocks: readonly (readonly Declaration[])[]): Map<string, Declaration> {
  const won = new Map<string, Declaration>();
  for (const block of blocks) {
    for (const declaration of block) {
      if (beats(declaration, won.get(declaration.key))) won.set(declaration.key, declaration);
    }
  }
  return won;
}

/**
 * Textual has one margin and one padding, not one for each side: a rule that sets any side replaces all that a
 * weaker rule set. Containers that stack by its rules do the same among the rules of one origin.
 */
export function wholeSpacing(blocks: readonly Block[]): Block[] {
  const kindOf = ({ key }: Declaration): string | undefined => /^(margin|padding)[A-Z]/.exec(key)?.[1];
  return blocks.map((block, index) => {
    if (block.origin === 0) return block;
    const stronger = blocks
      .slice(index + 1)
      .filter(({ origin, selector }) => selector && origin === block.origin);
    const replaced = new Set(stronger.flatMap(({ declarations }) => declarations.map(kindOf)));
    const keeps = (each: Declaration): boolean =>
      each.important || !kindOf(each) || !replaced.has(kindOf(each));
    return { ...block, declarations: block.declarations.filter(keeps) };
  });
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
