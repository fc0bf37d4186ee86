import { computed, signal } from '@preact/signals-core';
import { stringWidth } from '../../core/text/width.js';
import { LiveValue } from '../../core/tree/live.js';
import type { Widget } from '../../core/tree/widget.js';

/** A longer label wraps, and does not push every input to the right. */
const WIDEST_LABEL = 24;

interface Member {
  readonly labelText: string;
}

const ofForms = new WeakMap<Widget, FieldRoster>();
const ofParents = new WeakMap<Widget, FieldRoster>();

/** The fields whose labels line up: those of one form or, outside any form, those of one parent. */
export class FieldRoster {
  readonly showsErrors = new LiveValue(true);
  readonly arrowsMove = new LiveValue(false);
  /** Does what Enter does in a form that it leads through, and tells whether this is one. */
  takeEnter: () => boolean = () => false;
  readonly #members = new Set<Member>();
  readonly #revision = signal(0);
  readonly #widest = computed(() => {
    void this.#revision.value;
    const widths = [...this.#members].map(({ labelText }) => stringWidth(labelText));
    return Math.min(
      WIDEST_LABEL,
      widths.reduce((a, b) => Math.max(a, b), 0),
    );
  });

  /** Makes the roster of a form. */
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

  get widest(): number {
    return this.#widest.value;
  }

  /** Returns what takes the field off again. */
  enrol(member: Member): () => void {
    this.#members.add(member);
    this.#changed();
    return () => {
      this.#members.delete(member);
      this.#changed();
    };
  }

  #changed(): void {
    this.#revision.value = this.#revision.peek() + 1;
  }
}
