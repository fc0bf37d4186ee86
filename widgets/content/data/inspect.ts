import { type Live, LiveValue, type PartState, translatedKeys } from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import { truncate } from '../../../core/text/characters/truncate.js';
import { Text, type TextLike, type TextPart } from '../../../core/text/text.js';
import { decorate } from '../../data/tree/members.js';
import { TreeNode } from '../../data/tree/tree-node.js';
import { Tree } from '../../data/tree/tree.js';
import { SYNTAX_PARTS, syntaxCss } from '../code/syntax-parts.js';
import { Accessor, type Members, describe, isObject, membersOf } from './describe-value.js';

/** What a node of an `Inspect` stands for. */
export interface InspectedValue {
  /** The way to it from the root, as code: `users[0].name`. */
  readonly path: string;
  readonly value: unknown;
}

type ValueNode = TreeNode<InspectedValue>;

/** The objects on the way to a value, the nearest first. */
interface Trail extends InspectedValue {
  readonly above: Trail | undefined;
}

/** More members than this are grouped into ranges. */
const GROUP = 100;
const PREVIEWED = 5;
const PREVIEW_WIDTH = 20;
/** Bounds on what opens by itself, since shared objects can multiply without end. */
const MOST_OPENED = 2_000;
const DEEPEST_OPENED = 50;

function previewOf(members: Members): string {
  const shown = Array.from({ length: Math.min(PREVIEWED, members.count) }, (_, index) => {
    const { key, step, value } = members.at(index);
    return (step === `[${index}]` ? '' : `${key}: `) + truncate(describe(value).text, PREVIEW_WIDTH);
  });
  return `{${shown.join(', ')}${members.count > PREVIEWED ? ', …' : ''}}`;
}

/**
 * Any value as a tree that opens on demand. It calls no getter, and marks cycles.
 *
 *     inspect(() => store.state.value).label('state').depth(2)
 */
export class Inspect extends Tree<InspectedValue> {
  static override cssType: string = 'Inspect';
  static override bindings: Bindings = translatedKeys({
    copyPath: { keys: ['ctrl+y'], description: 'Copy the path to the value' },
  });
  static override parts: readonly string[] = [...SYNTAX_PARTS, 'preview'];
  static override defaultCss: string = `
    ${syntaxCss('Inspect')}
    Inspect-preview { color: $text-muted; }
  `;

  readonly #value: LiveValue<unknown>;
  readonly #label = new LiveValue('');
  readonly #depth = new LiveValue(2);
  /** Each label in pieces, with their parts. */
  readonly #pieces = new WeakMap<ValueNode, readonly (readonly [text: string, part: string])[]>();
  /** The depth that was last opened. While it stays, so does what the user has opened and closed. */
  #openedTo: number | undefined;

  constructor(value: Live<unknown>) {
    super();
    this.#value = new LiveValue(value);
    this.watch(
      () => [this.#value.value, this.#label.value, this.#depth.value],
      () => this.reload(),
    );
  }

  /** Replaces the value. */
  content(value: Live<unknown>): this {
    this.#value.set(value);
    return this;
  }

  /** The name of the value, which starts each path. */
  label(name: Live<string>): this {
    this.#label.set(name);
    return this;
  }

  /** The levels that are open at first. The default is 2. */
  depth(levels: Live<number>): this {
    this.#depth.set(levels);
    return this;
  }

  /** Reads the value again, for one that was changed in place. The cursor and what is open stay. */
  reload(): void {
    const [path, depth] = [this.#label.value, this.#depth.value];
    const root = this.#nodeOf(path, { path, value: this.#value.value, above: undefined });
    this.state().setRoots([root]);
    if (root.isLeaf() || this.#openedTo === depth) return;
    this.#openedTo = depth;
    const queue: [ValueNode, number][] = [[root, 0]];
    for (const [node, level] of queue) {
      if (level >= Math.min(depth, DEEPEST_OPENED) || queue.length > MOST_OPENED) break;
      for (const child of node.expanded().children()) if (!child.isLeaf()) queue.push([child, level + 1]);
    }
  }

  /** The value under the cursor, with its path. */
  selectedValue(): InspectedValue | undefined {
    return this.state().selectedNode()?.data();
  }

  /** Puts the path of the value under the cursor on the clipboard. */
  copyPath(): void {
    const selected = this.selectedValue();
    if (selected) this.runner?.copy(selected.path);
  }

  /** @internal */
  protected override [decorate](label: TextLike, node: ValueNode, state: PartState): TextLike {
    const pieces = label === node.label() ? this.#pieces.get(node) : undefined;
    if (!pieces) return label;
    const { value } = node.data();
    const parts = pieces.map(([text, part]): TextPart => [text, this.partStyle(part, state)]);
    if (state.collapsed && pieces.at(-1)![1] === 'type')
      parts.push([` ${previewOf(membersOf(value))}`, this.partStyle('preview', state)]);
    // On the cursor's solid background, the colours of syntax would not be readable.
    return state.selected && this.isFocused ? Text.assemble(...parts).plain : Text.assemble(...parts);
  }

  #labelled(key: string, data: InspectedValue, text: string, part: string): ValueNode {
    const lead = key && `${key}: `;
    const node = new TreeNode(lead + text, data).key(key || 'root');
    this.#pieces.set(node, [
      [lead, 'property'],
      [text, part],
    ]);
    return node;
  }

  #nodeOf(key: string, trail: Trail): ValueNode {
    const { path, value } = trail;
    const data = { path, value: value instanceof Accessor ? undefined : value };
    let holder = isObject(value) ? trail.above : undefined;
    while (holder && holder.value !== value) holder = holder.above;
    if (holder) return this.#labelled(key, data, `[Circular: ${holder.path || 'the root'}]`, 'comment');
    const { text, part } = describe(value);
    const members = membersOf(value);
    const node = this.#labelled(key, data, text === 'Object' && members.count === 0 ? '{}' : text, part);
    return members.count > 0
      ? node.childrenLoader(() => this.#nodesOf(members, 0, members.count, trail))
      : node;
  }

  #nodesOf(members: Members, start: number, end: number, trail: Trail): ValueNode[] {
    let size = 1;
    while (end - start > size * GROUP) size *= GROUP;
    return Array.from({ length: Math.ceil((end - start) / size) }, (_, index) => {
      const [from, to] = [start + index * size, Math.min(end, start + (index + 1) * size)];
      if (size > 1) {
        const range = `[${from} … ${to - 1}]`;
        const group = this.#labelled('', { path: trail.path, value: trail.value }, range, 'preview');
        return group.key(from).childrenLoader(() => this.#nodesOf(members, from, to, trail));
      }
      const { key, step, value } = members.at(from);
      return this.#nodeOf(key, { path: (trail.path + step).replace(/^\./, ''), value, above: trail });
    });
  }
}
