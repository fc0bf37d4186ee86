import { effect, signal } from '@preact/signals-core';
import { LiveValue, type Widget } from '../../core/authoring.js';
import type { KeyEvent, PasteEvent } from '../../core/input/events.js';
import { stringWidth } from '../../core/text/characters/width.js';
import type { NodeView } from './node-view.js';
import type { FormNode } from './state/form-node.js';

/** A longer label wraps, and does not push every input to the right. */
const WIDEST_LABEL = 24;

const ofForms = new WeakMap<Widget, FieldRoster>();
const ofParents = new WeakMap<Widget, FieldRoster>();

/** What fields ask of a form that is in fast entry. */
export interface EntryMode {
  /** Sees a key before the field's input does. */
  takeKey(field: NodeView & { readonly input: Widget }, event: KeyEvent): void;
  /** Whether a field is in a row that a submit would drop, and so is no mistake if it is left empty. */
  isSpare(node: FormNode): boolean;
}

/** The fields whose labels line up: those of one form or, outside any form, those of one parent. */
export class FieldRoster {
  readonly showsErrors = new LiveValue(true);
  readonly arrowsMove = new LiveValue(false);
  /** If the form has a button, moves towards it or submits, as Enter does. Tells whether it took the key. */
  takeEnter: () => boolean = () => false;
  /** Sees a paste before a field's input does. */
  takePaste: (field: NodeView, event: PasteEvent) => void = () => undefined;
  #entry: EntryMode | undefined;
  #outer: FieldRoster | undefined;
  /** How many labels there are of each width, so that one more field does not measure all the others again. */
  readonly #counts: number[] = Array.from({ length: WIDEST_LABEL + 1 }, () => 0);
  readonly #widest = signal(0);

  /** Makes the roster of a form, or of a grid in one. */
  static open(form: Widget): FieldRoster {
    const roster = new FieldRoster();
    ofForms.set(form, roster);
    return roster;
  }

  /** The roster that a mounted widget belongs to. */
  static around(widget: Widget): FieldRoster {
    for (let above = widget.parent; above; above = above.parent)
      if (ofForms.has(above)) return ofForms.get(above)!;
    const parent = widget.parent ?? widget;
    if (!ofParents.has(parent)) ofParents.set(parent, new FieldRoster());
    return ofParents.get(parent)!;
  }

  /** Has the fields of a grid answer keys as those of the form around it do. */
  follow(outer: FieldRoster): void {
    this.takeEnter = () => outer.takeEnter();
    this.#outer = outer;
  }

  /** Set in fast entry. */
  get entry(): EntryMode | undefined {
    return this.#entry ?? this.#outer?.entry;
  }

  set entry(mode: EntryMode | undefined) {
    this.#entry = mode;
  }

  get widest(): number {
    return this.#widest.value;
  }

  /** Counts a field's label, and returns what takes it off again. */
  enrol(label: () => string): () => void {
    return effect(() => {
      const width = Math.min(WIDEST_LABEL, stringWidth(label()));
      this.#count(width, 1);
      return () => this.#count(width, -1);
    });
  }

  #count(width: number, change: 1 | -1): void {
    this.#counts[width]! += change;
    this.#widest.value = Math.max(0, this.#counts.findLastIndex(Boolean));
  }
}
