import { computed, untracked } from '@preact/signals-core';
import { stateEffect } from '../../../core/authoring.js';
import { MultiSelectState } from '../../inputs/choices/multi-select-state.js';
import { RECEIVE } from '../../inputs/choices/option.js';
import { SelectFieldState } from '../../inputs/choices/select-field-state.js';
import { sameValue } from '../../records/same-value.js';
import type { FieldNode } from './field-node.js';

/** Keeps a field's choices and its default in step with the conditions that narrow it. */
export class NarrowedField {
  readonly #default = computed(
    () => this.field.narrowings.findLast(({ initial }) => initial !== undefined)?.initial,
  );
  /** The conditional default as it was last seen. Only a change of it is acted on. */
  #seen: unknown;
  /** Whether the value came with a record. No default replaces that. */
  #isGiven = false;
  #isFollowing = false;

  constructor(readonly field: FieldNode) {}

  /** Call it once the field and those beside it have their values. A record is shown as it is, and a new one gets defaults. */
  settle({ isNew, isGiven }: { isNew: boolean; isGiven?: boolean }): void {
    this.#isGiven = isGiven ?? this.#isGiven;
    this.#seen = isNew ? undefined : this.#default.peek();
    this.#takeDefault(this.#default.peek());
    if (this.#isFollowing) return;
    this.#isFollowing = true;
    stateEffect(() => this.#takeDefault(this.#default.value));
    this.#followChoices();
  }

  #takeDefault(next: unknown): void {
    untracked(() => {
      const [{ field }, before] = [this, this.#seen];
      this.#seen = next;
      if (sameValue(before, next) || field.isReadOnly) return;
      const isDefault = !this.#isGiven && sameValue(field.value, before ?? field.initial);
      if (isDefault || field.value === undefined || (field.isEmpty && field.control.type !== 'checkbox'))
        field.write(next, 'text');
    });
  }

  #followChoices(): void {
    const { state } = this.field.control;
    if (!(state instanceof SelectFieldState || state instanceof MultiSelectState)) return;
    const all = untracked(() => state.choices());
    let offered = all;
    stateEffect(() => {
      const lists = this.field.narrowings.flatMap(({ choices }) => (choices ? [choices] : []));
      const allowed = all.filter(
        ({ value }) => value === null || lists.every((list) => list.some((each) => sameValue(each, value))),
      );
      // Options that the app has set are left alone for as long as no condition changes them.
      if (sameValue(allowed, offered)) return;
      offered = allowed.length === all.length ? all : allowed;
      untracked(() => state[RECEIVE](offered));
    });
  }
}
