import { batch, effect, untracked } from '@preact/signals-core';
import { nextTurn } from '../../../core/base/next-turn.js';
import { EditorState, caretOf } from '../../inputs/editing/editor-state.js';
import { RowsNode } from './branch-nodes.js';
import { FieldNode } from './field-node.js';
import type { FormNode } from './form-node.js';
import { sameValue } from '../../records/same-value.js';

const underWay = new WeakMap<FormNode, SentValues>();

/** What an error that comes now is about, as `report()` takes it: the value that was sent, if the user has edited it since. */
export const subjectOf = (node: FormNode): [value?: unknown] => underWay.get(node)?.subjectOf(node) ?? [];

/**
 * The values that a form had when it was submitted, for as long as its async handlers run. The user may go on
 * typing meanwhile, and what the handlers then do to the state applies only to what they were given.
 */
export class SentValues {
  readonly #values: ReadonlyMap<FormNode, unknown>;
  readonly #paths: ReadonlyMap<string, FormNode>;
  /** For each part that the user has edited, what enters that edit again. */
  readonly #edits = new Map<FormNode, () => void>();
  /** The edits that code has written over in this turn of the event loop. */
  readonly #overwritten = new Map<FormNode, () => void>();
  readonly #stops: (() => void)[];
  /** Whether the form holds what was sent, or what counted as unchanged then. */
  readonly #showsSameRecord: () => boolean;

  /** `isUserActing` tells whether a key, a paste or a click is being handled. */
  constructor(
    root: FormNode,
    nodes: readonly FormNode[],
    readonly isUserActing: () => boolean,
  ) {
    this.#values = new Map(nodes.map((node) => [node, node.value]));
    const known = [root.value, root.baseline.value?.value];
    this.#showsSameRecord = () => known.some((value) => sameValue(value, root.value));
    this.#paths = new Map(nodes.filter((node) => node.root === root).map((node) => [node.path, node]));
    this.#stops = nodes.flatMap((node) =>
      node instanceof FieldNode || node instanceof RowsNode ? this.#follow(node) : [],
    );
    for (const node of nodes) underWay.set(node, this);
  }

  /** Whether the user has changed something since. */
  get isEdited(): boolean {
    return this.#edits.size > 0;
  }

  /** The part that had a name then. Rows may have moved since. */
  find(name: string): FormNode | undefined {
    return this.#paths.get(name);
  }

  /** Whether a part no longer holds what was sent, through an edit of the user's. */
  isOutdated(node: FormNode): boolean {
    if (node.parent && !(node.parent.children.includes(node) && this.#isAttached(node.parent))) return true;
    const isEdited = [...node.walk()].some((each) => this.#edits.has(each));
    return isEdited && this.#values.has(node) && !sameValue(node.value, this.#values.get(node));
  }

  /** Whether a part was given another value. One that was only emptied, as a refused password is, was not. */
  isReplaced(node: FormNode): boolean {
    return this.#values.has(node) && !node.isEmpty && !sameValue(node.value, this.#values.get(node));
  }

  subjectOf(node: FormNode): [value?: unknown] {
    return !this.isUserActing() && untracked(() => this.isOutdated(node)) ? [this.#values.get(node)] : [];
  }

  /**
   * The handlers are done. If their last step was `reset()` or `load()`, the user's edits go back on top. An
   * earlier one has been dealt with by `#restoreEdits()`.
   */
  end(): void {
    for (const stop of this.#stops) stop();
    for (const node of this.#values.keys()) underWay.delete(node);
    batch(() => {
      for (const node of this.#values.keys()) this.#overwritten.get(node)?.();
    });
    this.#overwritten.clear();
  }

  /** A handler has written over edits and goes on. They come back, unless it may have loaded another record. */
  #restoreEdits(): void {
    const edits = new Map(this.#overwritten);
    this.#overwritten.clear();
    if (edits.size === 0 || !this.#showsSameRecord()) return;
    batch(() => {
      for (const node of this.#values.keys()) edits.get(node)?.();
    });
    for (const [node, edit] of edits) this.#edits.set(node, edit);
  }

  #isAttached(node: FormNode): boolean {
    return !node.parent || (node.parent.children.includes(node) && this.#isAttached(node.parent));
  }

  #follow(node: FieldNode | RowsNode): () => void {
    const entered = (): unknown => (node instanceof FieldNode ? node.control.entered() : node.value);
    const sentRows = node.children;
    // An edit inside one of the rows that were sent is its field's alone.
    const hasSentRows = (): boolean =>
      node instanceof RowsNode &&
      node.children.length === sentRows.length &&
      node.children.every((row, index) => row === sentRows[index]);
    const markSentClean = node.cleanMark();
    let [last, cleanings] = [entered(), node.cleanings.peek()];
    return effect(() => {
      const [isChanged, isCleaned] = [!sameValue(last, entered()), cleanings !== node.cleanings.value];
      [last, cleanings] = [entered(), node.cleanings.value];
      untracked(() => {
        if (isChanged) this.#changed(node, !isCleaned && !hasSentRows());
        else if (isCleaned && this.#edits.has(node) && !this.isUserActing()) markSentClean();
      });
    });
  }

  #changed(node: FormNode, isEdit: boolean): void {
    const edit = this.#edits.get(node);
    this.#edits.delete(node);
    if (this.isUserActing()) {
      this.#overwritten.delete(node);
      if (isEdit) this.#edits.set(node, replayOf(node));
    } else if (edit) {
      this.#overwritten.set(node, edit);
      void nextTurn().then(() => this.#restoreEdits());
    }
  }
}

/** Text is kept as it was typed, since half a number or a date has no value. */
function replayOf(node: FormNode): () => void {
  const state = node instanceof FieldNode ? node.control.state : undefined;
  const { value } = node;
  if (!(state instanceof EditorState)) return () => node.write(value ?? null);
  const [text, { anchor, head }] = [state.text(), caretOf(state)];
  return () => {
    state.setText(text);
    state.select(anchor, head);
  };
}
