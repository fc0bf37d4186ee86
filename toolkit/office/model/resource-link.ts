import { readWindow } from '../../../widgets/data/table/model/data-source.js';
import type { SelectOption } from '../../../widgets/inputs/choices/option.js';
import { plainText } from '../../../widgets/records/value-text.js';
import type { ForeignKey, NamedRow, ResourceWindow } from '../../sources/resource-source.js';
import { LinkedRows, findsBy, idOf } from './linked-rows.js';
import type { Link, Resource } from './resource.js';
import type { RowNames } from './row-names.js';

const MOST_OPTIONS = 50;

/** What a row holds in some columns: a value, or an array for several. */
export const valueIn = (row: NamedRow, columns: readonly string[]): unknown =>
  columns.length === 1 ? row[columns[0]!] : columns.map((column) => row[column]);

/** A foreign key, and the reads that turn its values into names. */
export class ResourceLink implements Link {
  readonly columns: readonly string[];
  readonly references: readonly string[];
  readonly onDelete: Link['onDelete'];
  readonly #rows: LinkedRows;

  constructor(
    readonly from: Resource,
    readonly to: Resource & { readonly names: RowNames },
    key: ForeignKey,
  ) {
    this.columns = key.columns;
    this.references = key.references;
    this.onDelete = key.onDelete ?? 'restrict';
    this.#rows = new LinkedRows(to.source, key.references);
  }

  async search(text: string, signal: AbortSignal): Promise<readonly SelectOption<unknown>[]> {
    const { names, source } = this.to;
    if (!names.areVisible) return [];
    const filter = text.trim();
    await names.learnSecrets(signal);
    const columns = names.searched();
    const [sort] = [this.to.options.sort ?? []].flat();
    // With a `reading`, the source need not count what matches.
    const window: ResourceWindow = {
      reading: {},
      offset: 0,
      limit: MOST_OPTIONS,
      filter,
      columns,
      sort,
      signal,
    };
    // With no columns, a source would search all that it has.
    const [page, keyed] = await Promise.all([
      filter && columns.length === 0 ? undefined : readWindow(source, window),
      this.#withKey(filter, signal),
    ]);
    const rows = [...(keyed ? [keyed] : []), ...(page?.rows ?? [])];
    await names.learnAbout(rows);
    const options = new Map<string, SelectOption<unknown>>();
    for (const row of rows) {
      const parts = this.references.map((column) => row[column]);
      if (parts.some((part) => part === null || part === undefined)) continue;
      const [label, key] = [names.of(row), names.keyText(row)];
      // The key tells two rows of one name apart.
      const description = key === label ? undefined : key;
      options.set(idOf(parts), { value: valueIn(row, this.references), label, description });
    }
    return [...options.values()];
  }

  async rowOf(value: unknown, signal: AbortSignal): Promise<NamedRow | undefined> {
    if (value === null || value === undefined) return undefined;
    const row = await this.#rows.find(this.columns.length === 1 ? [value] : (value as unknown[]), signal);
    if (row) await this.to.names.learnAbout([row]);
    return row;
  }

  /** A typed number may be the key itself. A source may refuse one that its column cannot hold. */
  async #withKey(text: string, signal: AbortSignal): Promise<NamedRow | undefined> {
    const digits = /^#?(\d+)$/.exec(text)?.[1];
    const { names, source } = this.to;
    const [column, ...others] = this.references;
    if (!digits || others.length > 0 || !names.shows(column!) || !findsBy(source, this.references))
      return undefined;
    const key = plainText(Number(digits)) === digits ? Number(digits) : BigInt(digits);
    return this.rowOf(key, signal).catch(() => undefined);
  }
}
