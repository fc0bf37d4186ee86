import { basename } from 'node:path';
import { type Cascade, type Entry, ORIGINS } from '../../../core/css/cascade/cascade.js';
import { winners } from '../../../core/css/cascade/resolve.js';
import type { Declaration } from '../../../core/css/cascade/compile.js';
import type { Selector } from '../../../core/css/selectors/compound.js';
import { matches } from '../../../core/css/selectors/match.js';
import { propertyByKey } from '../../../core/css/properties/registry.js';
import { type Position, locate } from '../../../core/css/syntax/source.js';
import type { StyleNode } from '../../../core/css/selectors/style-node.js';
import type { Node } from '../../../core/tree/model/node.js';
import { PartNode } from '../../../core/tree/style/parts.js';
import type { Tree } from '../../../core/tree/model/tree.js';

/** A rule that matches a widget. A declaration has lost when stronger ones override all that it sets. */
interface MatchedRule {
  readonly selector: string;
  readonly place: string;
  readonly declarations: readonly { readonly text: string; readonly lost: boolean }[];
}

/** A value that some rule decided, with where that rule is. */
interface ComputedValue {
  readonly name: string;
  readonly value: string;
  readonly place: string;
}

function placeOf(at: Position | undefined): string {
  if (!at || at.source.name === 'inline style') return 'inline';
  const { file, line } = locate(at);
  return `${basename(file)}:${line}`;
}

function blocksOf(
  node: Node,
  cascade: Cascade,
): { selector: string; at?: Position; declarations: Declaration[] }[] {
  const inline = (node.inline ?? []).flatMap((each) => cascade.compileInline(each));
  // A rule that matches by several of its selectors counts once, as the strongest.
  const rules = new Map<Entry['rule'], Entry>();
  for (const entry of cascade.match(node).entries) {
    rules.delete(entry.rule);
    rules.set(entry.rule, entry);
  }
  const matched = [...rules.values()].map(({ selector, rule }) => ({ ...rule, selector: selector.text }));
  return inline.length > 0 ? [...matched, { selector: '(inline)', declarations: inline }] : matched;
}

/** The rules that match a widget, strongest first. */
export function matchedRules(node: Node, cascade: Cascade): MatchedRule[] {
  const blocks = blocksOf(node, cascade);
  const won = new Set(
    [...winners(blocks.map(({ declarations }) => declarations)).values()].map(({ at }) => at),
  );
  return blocks.toReversed().map(({ selector, at, declarations }) => ({
    selector,
    place: at ? placeOf(at) : '',
    declarations: [...new Set(declarations.map((each) => each.at!))].map((position) => ({
      text: /^[^;}\n]*/
        .exec(position.source.text.slice(position.offset, position.offset + 200))![0]
        .trim()
        .replace(/:\s*/, ': '),
      lost: !won.has(position),
    })),
  }));
}

/** The values that were set on a widget or came down to it, by name. */
export function computedValues(node: Node, cascade: Cascade): ComputedValue[] {
  const { style } = node;
  const won = new Map<Node, Map<string, Declaration>>();
  const placeFor = (key: string, holder: Node | undefined): string => {
    if (!holder) return '';
    if (!won.has(holder))
      won.set(holder, winners(blocksOf(holder, cascade).map(({ declarations }) => declarations)));
    const declaration = won.get(holder)!.get(key);
    if (!declaration) return placeFor(key, holder.parent);
    return placeOf(declaration.at) + (holder === node ? '' : `, from ${holder.info.name}`);
  };
  const values = [...new Set([...style.declared, ...style.passedOn])].map((key) => {
    const property = propertyByKey(key);
    const value = style.get(property);
    return {
      name: property.name,
      value: value === undefined ? 'unset' : property.format(value),
      place: placeFor(key, node),
    };
  });
  const custom = [...style.custom].map(([name, value]) => ({ name, value, place: placeFor(name, node) }));
  return [...custom, ...values].sort((a, b) => (a.name < b.name ? -1 : 1));
}

/** A selector without what can change from one moment to the next. */
function timeless(selector: Selector): Selector {
  const compounds = selector.compounds.map((compound) => ({
    ...compound,
    tests: compound.tests.filter(({ kind }) => kind !== 'state' && kind !== 'nth' && kind !== 'not'),
  }));
  return { ...selector, compounds };
}

/** The selectors of the app's and the theme's sheets that match nothing on these screens, in any state. */
export function unusedSelectors(trees: readonly Tree[]): { selector: string; place: string }[] {
  const nodes: StyleNode[] = [];
  for (const { root } of trees) {
    root.walk((node) => {
      nodes.push(node);
      for (const part of node.info.parts) nodes.push(new PartNode(node, node.info.partTypes(part), {}));
    });
  }
  const unused = trees
    .flatMap(({ cascade }) => cascade.entries)
    .filter(({ origin, selector }) => {
      const relaxed = timeless(selector);
      return ORIGINS[origin] !== 'default' && !nodes.some((node) => matches(relaxed, node));
    })
    .map(({ selector, rule }) => ({ selector: selector.text, place: placeOf(rule.at) }));
  return [...new Map(unused.map((each) => [each.place + each.selector, each])).values()];
}
