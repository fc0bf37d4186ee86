import { signal } from '@preact/signals-core';
import { type Widget, say } from '../../../core/authoring.js';
import { ReferenceLabels } from '../../../widgets/inputs/choices/references/reference-labels.js';
import { plainText } from '../../../widgets/records/value-text.js';
import type { NamedRow } from '../../sources/resource-source.js';
import { idOf } from '../model/linked-rows.js';
import { type ResourceLink, valueIn } from '../model/resource-link.js';

/** The names that the cells of one foreign key show. */
export class LinkNames {
  readonly #link: ResourceLink;
  readonly #labels = signal<ReferenceLabels<unknown> | undefined>(undefined);
  #requests = new AbortController();
  /** The names that have shown since the last refresh, and before it. An old one stays until the new one has come. */
  #shown = new Map<string, string>();
  #stale = new Map<string, string>();

  constructor(link: ResourceLink) {
    this.#link = link;
    this.refresh();
  }

  /** Gives up what is under way, and asks again for the names that show. */
  refresh(): void {
    this.#requests.abort();
    const { signal } = (this.#requests = new AbortController());
    if (this.#shown.size > 0) [this.#stale, this.#shown] = [this.#shown, new Map<string, string>()];
    this.#labels.value = new ReferenceLabels(async (key) => {
      const row = await this.#link.rowOf(key, signal);
      return row && this.#link.to.describe(row);
    });
  }

  /** It is the cell's own value until the name is known. It is tracked. */
  textOf(row: NamedRow, column: string, speaker: Widget): string {
    const parts = this.#link.columns.map((name) => row[name]);
    const key = plainText(row[column]);
    if (parts.some((part) => part === null || part === undefined)) return key;
    const label = this.#labels.value!.of(valueIn(row, this.#link.columns));
    if (label.status === 'missing') return say(speaker, '{key} (not found)', { key });
    const id = idOf(parts);
    const text = label.status === 'found' ? label.text : this.#stale.get(id);
    if (text !== undefined) this.#shown.set(id, text);
    return text ?? key;
  }
}
