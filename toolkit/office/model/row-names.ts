import { truncate } from '../../../core/text/characters/truncate.js';
import type { TableColumn } from '../../../widgets/data/table/model/column.js';
import { readWindow } from '../../../widgets/data/table/model/data-source.js';
import { FieldNode } from '../../../widgets/forms/state/field-node.js';
import type { FormNode } from '../../../widgets/forms/state/form-node.js';
import { rootOf } from '../../../widgets/forms/state/form-state.js';
import { plainText } from '../../../widgets/records/value-text.js';
import type { AdminOptions } from '../../admin/options.js';
import { schemaState } from '../../admin/record-gate.js';
import { Secrets } from '../../admin/secrets.js';
import type { NamedRow } from '../../sources/resource-source.js';
import { accessTo, allows } from '../writes/permissions.js';
import { nameColumns } from './name-columns.js';
import type { Resource } from './resource.js';

const LONGEST_NAME = 60;

const isText = (node: FormNode): boolean =>
  node instanceof FieldNode && ['text', 'text-area'].includes(node.control.type);

/** A row without the fields that the user may not see. */
export function withoutHidden(resource: Resource, row: NamedRow): NamedRow {
  const names = Object.keys(resource.options.permissions?.fields ?? {});
  const hidden = names.filter((name) => accessTo(resource, name) === 'hidden');
  return hidden.length === 0
    ? row
    : Object.fromEntries(Object.entries(row).filter(([name]) => !hidden.includes(name)));
}

/** What the rows of a resource are called. No hidden or masked field is part of a name, or is searched for one. */
export class RowNames {
  /** The top level of the schema's form. */
  readonly fields: readonly FormNode[];
  readonly #resource: Resource;
  readonly #secrets: Secrets<NamedRow, NamedRow>;
  #guess: { texts: string; columns: readonly string[] } | undefined;
  #hasSeenRows = false;

  constructor(resource: Resource) {
    const { schema, source, options } = (this.#resource = resource);
    // The fields of references are left out, since they need the names of other resources, and perhaps of this one.
    const given = { ...options, source, schema } as AdminOptions<NamedRow, NamedRow>;
    this.fields = schema ? rootOf(schemaState(given)).children : [];
    this.#secrets = new Secrets(given);
  }

  get areVisible(): boolean {
    return allows(this.#resource.options.permissions?.view);
  }

  /** Whether a name says more than a key. */
  get exist(): boolean {
    return this.areVisible && (this.#resource.options.describe !== undefined || this.#named().length > 0);
  }

  shows(name: string): boolean {
    return accessTo(this.#resource, name) !== 'hidden' && this.#secrets.guard([{ key: name }]).length > 0;
  }

  of(row: NamedRow): string {
    if (!this.exist) return this.keyText(row);
    const { describe } = this.#resource.options;
    const safe = withoutHidden(this.#resource, this.#secrets.redact(row));
    const parts = describe ? [describe(safe)] : this.#named().map((name) => safe[name]);
    const name = parts.map((part) => plainText(part)).join(' ');
    return truncate(name.replace(/\s+/g, ' ').trim(), LONGEST_NAME) || this.keyText(row);
  }

  /** A row by its key, or with no key by its first value. */
  keyText(row: NamedRow): string {
    const key = this.#keyColumns();
    const names =
      key.length > 0
        ? key
        : Object.keys(row)
            .filter((name) => this.shows(name))
            .slice(0, 1);
    const text = names.map((name) => plainText(row[name])).join(', ');
    return (
      truncate(key.length === 1 && /^\d+$/.test(text) ? `#${text}` : text, LONGEST_NAME) ||
      this.#resource.title
    );
  }

  /** The columns in which a typed name is looked for. */
  searched(): TableColumn<NamedRow>[] {
    const named = this.#resource.options.describe ? this.#texts() : this.#named();
    const key = this.#keyColumns().filter((name) => named.length === 0 || this.#texts().includes(name));
    return [...new Set([...named, ...key])].map((key) => ({ key }));
  }

  /** Only a custom form can tell what it masks. */
  learnAbout(rows: readonly NamedRow[]): Promise<void> {
    return this.#secrets.learnAbout(rows);
  }

  async learnSecrets(signal: AbortSignal): Promise<void> {
    const { options, source } = this.#resource;
    if (!options.form || this.#hasSeenRows) return;
    const { rows } = await readWindow(source, { offset: 0, limit: 50, filter: '', columns: [], signal });
    await this.learnAbout(rows);
    this.#hasSeenRows = rows.length > 0;
  }

  #keyColumns(): string[] {
    const {
      primaryKey = this.fields.length === 0 || this.fields.some(({ name }) => name === 'id') ? ['id'] : [],
    } = this.#resource.source;
    return primaryKey.filter((name) => this.shows(name));
  }

  #texts(): string[] {
    const keys = this.#resource.links.flatMap(({ columns }) => columns);
    return this.fields
      .filter((node) => isText(node) && !keys.includes(node.name) && this.shows(node.name))
      .map(({ name }) => name);
  }

  #named(): readonly string[] {
    const texts = this.#texts();
    const id = JSON.stringify(texts);
    if (this.#guess?.texts !== id)
      this.#guess = { texts: id, columns: nameColumns(this.#resource.name, texts) };
    return this.#guess.columns;
  }
}
