import { signal } from '@preact/signals-core';
import { type Child, Widget, holdInput, say, translated } from '../../../core/authoring.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { nameInWords } from '../../../core/text/words.js';
import { Row } from '../../../widgets/containers/boxes.js';
import { reasonFor } from '../../../widgets/data/rows/reason.js';
import { Paragraph } from '../../../widgets/display/text/paragraph.js';
import type { FormNode } from '../../../widgets/forms/state/form-node.js';
import { rootOf } from '../../../widgets/forms/state/form-state.js';
import { loadRecord } from '../../../widgets/forms/state/record.js';
import { Button } from '../../../widgets/inputs/button.js';
import { Dialog } from '../../../widgets/overlays/dialog.js';
import { fieldText } from '../../admin/field-text.js';
import { schemaState } from '../../admin/record-forms.js';
import type { Secrets } from '../../admin/secrets.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { ListHost } from '../model/office.js';
import type { Link, Resource } from '../model/resource.js';
import { canFilter, countWith, rowsWith } from '../writes/stored-rows.js';
import { otherSideOf } from './line-links.js';
import { valuesIn } from './lines.js';
import { secretsOf } from './resource-forms.js';

const WIDEST_LABEL = 24;
const FIRST_ROWS = 5;

/** The rows of a resource whose columns hold some values. */
interface Target {
  readonly resource: Resource;
  readonly columns: readonly string[];
  readonly values: readonly unknown[];
}

/** A row to list, by name, and where it leads. */
interface Entry {
  readonly name: string;
  readonly target: Target;
}

const isWhole = (values: readonly unknown[]): boolean =>
  values.every((value) => value !== null && value !== undefined);

/** All of a record's values, the rows that it points to, and those that point to it. */
export class RecordView extends Dialog<Target> {
  static override cssType: string = 'RecordView';
  static override parts: readonly string[] = ['field', 'label', 'value', 'link', 'related', 'rows', 'note'];
  static override defaultCss: string = `
    RecordView { width: 76; padding: 1 2 0 2; }
    RecordView-field, RecordView-related { height: auto; column-gap: 2; flex-shrink: 0; }
    RecordView-related { margin-top: 1; }
    RecordView-label { color: $text-muted; flex-shrink: 0; }
    RecordView-value, RecordView-rows { flex-basis: 1fr; height: auto; }
    RecordView-rows { align-items: start; }
    RecordView-link { max-width: 100%; color: $text-primary; text-style: underline; }
    RecordView-link:focus { text-style: bold reverse; }
    RecordView-note { color: $text-muted; }
  `;

  readonly #host: ListHost;
  readonly #wanted = new AbortController();

  constructor(host: ListHost, row: NamedRow, secrets: Secrets<NamedRow, NamedRow>) {
    super(`${host.resource.title} › ${host.resource.describe(row)}`);
    const { resource, office } = (this.#host = host);
    const state = resource.schema && schemaState(resource);
    if (state) loadRecord(state, row);
    const nodeOf = (name: string): FormNode | undefined => state && rootOf(state).child(name);
    // As in the list, a property that the schema does not name is not shown, unless it is the key.
    const { primaryKey = [] } = resource.source;
    const listed = resource.options.columns?.map((column) =>
      typeof column === 'string' ? column : column.key,
    );
    const named = state?.fieldNames() ?? listed?.filter((name) => name in row) ?? Object.keys(row);
    const isShown = (name: string): boolean => office.writes.access(resource, name, row) !== 'hidden';
    const names = [...primaryKey.filter((name) => !named.includes(name)), ...named].filter(isShown);
    const labelOf = (name: string): string => nodeOf(name)?.label ?? nameInWords(name);
    const referrers = resource.referrers.filter(
      (link) =>
        this.#mayView(link.from) &&
        link.columns.every((name) => office.writes.access(link.from, name) !== 'hidden'),
    );
    const labels = [...names.map(labelOf), ...referrers.map(titleOf)];
    const width = Math.min(WIDEST_LABEL, Math.max(0, ...labels.map((label) => stringWidth(label))));
    const line = (part: string, label: string, content: Widget): Widget =>
      this.asPart(part, new Row()).add(this.asPart('label', new Paragraph(label)).width(width), content);
    const shown = signal(secrets.redact(row));
    for (const name of names) {
      const node = nodeOf(name);
      const isComputed =
        node?.options.type === 'computed' || (node !== undefined && 'compute' in node.options);
      const text = (): string => fieldText(this, node, isComputed ? node!.value : shown.value[name]);
      const link = resource.links.find(
        ({ columns, to }) => columns.at(-1) === name && columns.every(isShown) && this.#mayView(to),
      );
      const isReference = link && !node?.options.masked && isWhole(valuesIn(row, link.columns));
      this.add(
        line(
          'field',
          labelOf(name),
          isReference ? this.#reference(link, row, text) : this.asPart('value', new Paragraph(text)),
        ),
      );
    }
    for (const link of referrers) this.add(line('related', titleOf(link), this.#related(link, row)));
    this.buttons(
      new Button(() => say(this, 'Close'))
        .primary()
        .onPress(() => this.close())
        .focus(),
    );
    this.borderSubtitle(() =>
      this.query('RecordView-link') ? say(this, 'Tab goes to a link · Enter follows it') : '',
    );
    this.dismissOnBackdrop().onClose(() => this.#wanted.abort());
    // A list may hold only the start of a long value. If this read fails, what the list has stays.
    void (async () => {
      const whole = await resource.source.reread?.(row, this.#wanted.signal);
      const isSame = (link: Link): boolean =>
        link.columns.every((name) => String(whole?.[name]) === String(row[name]));
      if (whole && resource.links.every(isSame)) shown.value = secrets.redact(whole);
    })().catch(() => undefined);
  }

  #mayView(resource: Resource): boolean {
    return this.#host.office.writes.refusal(resource, 'view') === undefined;
  }

  /** It shows the key until the name is known, and can be followed at once. */
  #reference(link: Link, row: NamedRow, key: () => string): Widget {
    const name = signal<string | undefined>(undefined);
    void this.#entry(link, row).then(
      (entry) => (name.value = entry?.name),
      () => undefined,
    );
    const text = (): string =>
      name.value && link.columns.length > 1 ? `${key()} (${name.value})` : (name.value ?? key());
    const target = { resource: link.to, columns: link.references, values: valuesIn(row, link.columns) };
    return this.asPart('rows', new Widget()).add(this.#link(text, target));
  }

  async #entry(link: Link, row: NamedRow): Promise<Entry | undefined> {
    const values = valuesIn(row, link.columns);
    const found = await link.rowOf(values.length === 1 ? values[0] : values, this.#wanted.signal);
    return (
      found && {
        name: link.to.describe(found),
        target: { resource: link.to, columns: link.references, values },
      }
    );
  }

  /** The first rows come before the count, which may take much longer. Neither is needed to open them all. */
  #related(link: Link, row: NamedRow): Widget {
    const target = { resource: link.from, columns: link.columns, values: valuesIn(row, link.references) };
    const search: Parameters<typeof rowsWith> = [
      link.from.source,
      link.columns,
      [target.values],
      this.#wanted.signal,
    ];
    const count = signal<number | undefined>(undefined);
    const text = (): string =>
      count.value === undefined
        ? say(this, 'Counting…')
        : say(this, { one: '{count} row', other: '{count} rows' }, { count: count.value });
    const box = this.asPart('rows', new Widget()).add(this.#link(text, target));
    const read = async (): Promise<void> => {
      const rows: NamedRow[] = [];
      for await (const each of rowsWith(...search)) if (rows.push(each) > FIRST_ROWS) break;
      const names = await Promise.all(rows.slice(0, FIRST_ROWS).map((each) => this.#nameOf(link, each)));
      box.add(
        names.map((name) => new Paragraph(name)),
        rows.length > FIRST_ROWS && this.asPart('note', new Paragraph('…')),
      );
      count.value = rows.length > FIRST_ROWS ? await countWith(...search) : rows.length;
    };
    read().catch((error: unknown) => {
      if (!this.#wanted.signal.aborted)
        box.setChildren(this.asPart('note', new Paragraph(reasonFor(this, error))));
    });
    return box;
  }

  /** A row of a join table, and a line that has only a number for a name, are known by what else they point to. */
  async #nameOf(link: Link, row: NamedRow): Promise<string> {
    const { from } = link;
    const secrets = from.options.form && secretsOf(from);
    await secrets?.learnAbout([row]);
    const own = from.describe(secrets?.redact(row) ?? row);
    const joined = otherSideOf(link);
    const other = joined ?? (/^#?[\d, ]+$/.test(own) ? from.links.find((each) => each !== link) : undefined);
    const isShown = other?.columns.every((name) => this.#host.office.writes.access(from, name) !== 'hidden');
    const entry = other && isShown && this.#mayView(other.to) ? await this.#entry(other, row) : undefined;
    return entry ? (joined ? entry.name : `${own} · ${entry.name}`) : own;
  }

  #link(text: () => string, target: Target): Child {
    if (
      target.resource.isListed === false ||
      !isWhole(target.values) ||
      !canFilter(target.resource.source, target.columns)
    )
      return new Paragraph(text);
    const follow = (): void => this.close(target);
    return this.asPart('link', new Paragraph(text))
      .focusable()
      .onClick(follow)
      .bind(['@confirm', 'g'], follow, translated({ action: 'follow', label: 'Follow' }));
  }
}

/** Two foreign keys from one table are told apart by their columns. */
function titleOf({ from, to, columns }: Link): string {
  const isAmbiguous = from === to || from.links.filter((link) => link.to === to).length > 1;
  return isAmbiguous ? `${from.title} (${columns.map((name) => nameInWords(name)).join(', ')})` : from.title;
}

/** Shows all of a row, and goes where the user follows it to. */
export async function viewRecord(host: ListHost, row: NamedRow): Promise<void> {
  const { widget, office, resource } = host;
  const secrets = secretsOf(resource);
  if (resource.options.form) await holdInput(widget, secrets.learnAbout([row]));
  if (!widget.isMounted) return;
  const follow = (target: Target | undefined): void =>
    target &&
    office.show(
      target.resource,
      target.columns.map((column, at) => ({ column, operator: 'in', values: [target.values[at]] })),
    );
  await new RecordView(host, row, secrets).onClose(follow).show(widget);
}
