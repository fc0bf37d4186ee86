import { computed, signal, untracked } from '@preact/signals-core';
import { LiveValue } from '../../core/authoring.js';
import { checkCount } from '../../core/base/arguments.js';

/** @internal Tells a state how to find out which tabs can be selected. */
export let setUsableTabs: (state: TabsState, usable: () => readonly boolean[]) => void;

/** Which tab is selected. It passes over tabs that are disabled or hidden. */
export class TabsState {
  /** Whether each tab can be selected. It is not known until a `Tabs` has the state. */
  readonly #usable = new LiveValue<readonly boolean[] | undefined>(undefined);
  readonly #wanted = signal(0);
  readonly #selected = computed(() => {
    const [usable, wanted] = [this.#usable.value, this.#wanted.value];
    if (!usable) return wanted;
    const after = usable.indexOf(true, wanted);
    const index = after >= 0 ? after : usable.lastIndexOf(true);
    return index >= 0 ? index : undefined;
  });

  static {
    setUsableTabs = (state, usable): void => state.#usable.set(usable);
  }

  constructor(selected = 0) {
    this.select(selected);
  }

  /** The index of the selected tab, or `undefined` while there is none to select. */
  selected(): number | undefined {
    return this.#selected.value;
  }

  /** Selects a tab, or the nearest one that can be selected. */
  select(index: number): this {
    this.#wanted.value = checkCount("A tab's index", index, 0);
    return this;
  }

  /** Selects the next tab, or the first after the last. `count` is needed only while no `Tabs` has the state. */
  selectNext(count?: number): this {
    return this.#step(1, count);
  }

  /** Selects the previous tab, or the last before the first. */
  selectPrevious(count?: number): this {
    return this.#step(-1, count);
  }

  #step(step: 1 | -1, count = 0): this {
    return untracked(() => {
      const usable = this.#usable.value ?? Array<boolean>(count).fill(true);
      const { length } = usable;
      let index = this.selected();
      if (index === undefined || length === 0) return this;
      do index = (index + step + length) % length;
      while (!usable[index]);
      return this.select(index);
    });
  }
}
