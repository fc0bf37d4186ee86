import { signal, untracked } from '@preact/signals-core';
import type { TableColumn } from '../../../widgets/data/table/model/column.js';
import { ROWS_PER_READ } from '../../../widgets/data/table/model/data-source.js';
import type { StateClass } from '../../admin/admin-rows.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { ListColumns } from './list-columns.js';

/** A table's state in which all the rows of a long list are checked without being read. */
export interface ChecksAll {
  hasAllChecked(): boolean;
}

/** The state of a list: that of an admin, with dressed columns and a check on all that match. */
export function listState(Base: StateClass<NamedRow>, columns: ListColumns): StateClass<NamedRow> {
  return class extends Base implements ChecksAll {
    /** The search under which all were checked. */
    readonly #all = signal<string | undefined>(undefined);

    override columns(): readonly TableColumn<NamedRow>[] {
      return columns.dress(super.columns());
    }

    hasAllChecked(): boolean {
      return this.#all.value !== undefined;
    }

    override isChecked(index: number): boolean {
      return this.hasAllChecked() || super.isChecked(index);
    }

    override checkedCount(): number {
      return this.hasAllChecked() ? this.count() : super.checkedCount();
    }

    /** Unchecking one row of all unchecks them all, because the others have no keys to be remembered by. */
    override checkRange(from: number, to: number, on = true): this {
      const count = untracked(() => this.count());
      if (this.#all.peek() !== undefined) return on ? this : this.clearChecked();
      if (!on || count <= ROWS_PER_READ || Math.min(from, to) > 0 || Math.max(from, to) < count - 1)
        return super.checkRange(from, to, on);
      this.clearChecked();
      this.#all.value = untracked(() => this.filter());
      return this;
    }

    override setCheckedKeys(keys: Iterable<unknown>): this {
      this.#all.value = undefined;
      return super.setCheckedKeys(keys);
    }

    override setFilter(words: string): this {
      if (words.trim() !== this.#all.peek()) this.#all.value = undefined;
      return super.setFilter(words);
    }
  };
}
