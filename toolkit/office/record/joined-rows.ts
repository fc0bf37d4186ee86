import { signal } from '@preact/signals-core';
import { type Widget, languageOf, say, speakAs } from '../../../core/authoring.js';
import { viewOf } from '../../../widgets/forms/nested-views.js';
import type { FieldBlueprint } from '../../../widgets/forms/state/blueprint.js';
import { GroupNode, nodeFor } from '../../../widgets/forms/state/branch-nodes.js';
import { inertControl } from '../../../widgets/forms/state/controls.js';
import { messagesOf } from '../../../widgets/forms/state/field-error.js';
import type { FormNode } from '../../../widgets/forms/state/form-node.js';
import { MultiSelectState } from '../../../widgets/inputs/choices/multi-select-state.js';
import { MultiSelect } from '../../../widgets/inputs/choices/multi-select.js';
import type { SelectOption } from '../../../widgets/inputs/choices/option.js';
import { plainText } from '../../../widgets/records/value-text.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Batch, ListHost } from '../model/office.js';
import type { Link } from '../model/resource.js';
import { rowsWith } from '../writes/stored-rows.js';
import { type LineWrite, type Lines, ShownError, keyTo, readLines, valuesIn } from './lines.js';
import { leftOutHelp } from './left-out.js';

/** The names of all that are chosen are read before the form opens. */
const MOST_CHOSEN = 10_000;

/** An option is known by its key as text, since a search gives new objects each time. */
const idOf = (key: readonly unknown[]): string => JSON.stringify(key.map((part) => plainText(part)));

/** A row of the other table that the parent is joined to. */
interface Joined {
  readonly key: readonly unknown[];
  readonly label: string;
  readonly row: NamedRow;
}

/** Reads a parent's rows of a join table into a multi-select. `other` is the table's other foreign key. */
export async function openJoin(
  host: ListHost,
  link: Link,
  other: Link,
  parent: NamedRow | undefined,
  isCopy: boolean,
  abort: AbortSignal,
): Promise<Lines> {
  const { rows, leftOut } = await readLines(link, parent, MOST_CHOSEN, abort);
  const showsNames = host.office.writes.refusal(other.to, 'view') === undefined;
  const joined = await Promise.all(
    rows.map(async (row) => {
      const key = valuesIn(row, other.columns);
      const target = showsNames ? await other.rowOf(key.length === 1 ? key[0] : key, abort) : undefined;
      return {
        key,
        row,
        label: target ? other.to.describe(target) : key.map((part) => plainText(part)).join(', '),
      };
    }),
  );
  return new JoinedRows(host, link, other, joined, leftOut, isCopy);
}

/** A join table as a multi-select, whose options are searched for in the other table. */
class JoinedRows implements Lines {
  readonly view: Widget;
  /** A pair that is stored already is not added again. */
  readonly addsRows = false;
  readonly #other: Link;
  readonly #state = new MultiSelectState<string>([]);
  readonly #node: FormNode;
  readonly #keys = new Map<string, readonly unknown[]>();
  /** The options that were chosen at the start. They stay on offer, so that one which is taken back can be chosen again. */
  readonly #first: readonly SelectOption<string>[];
  readonly #stored = signal<ReadonlyMap<string, NamedRow>>(new Map());

  constructor(
    { office: { writes }, widget }: ListHost,
    readonly link: Link,
    other: Link,
    joined: readonly Joined[],
    leftOut: number,
    isCopy: boolean,
  ) {
    this.#other = other;
    const state = this.#state;
    const [mayAdd, mayRemove] = (['create', 'delete'] as const).map(
      (action) => writes.refusal(link.from, action) === undefined,
    );
    this.#first = isCopy && !mayAdd ? [] : joined.map(({ key, label }) => this.#option(key, label));
    if (!isCopy) this.#stored.value = new Map(joined.map(({ key, row }) => [idOf(key), row]));
    const help = leftOutHelp(widget, leftOut, isCopy);
    const field: FieldBlueprint = {
      kind: 'field',
      validators: [],
      control: () => ({
        ...inertControl(state),
        read: () => state.selectedValues().toSorted(),
        entered: () => state.selectedValues().toSorted(),
        isEmpty: () => state.selectedCount() === 0,
        summary: () =>
          state
            .selectedOptions()
            .map(({ label }) => label)
            .join(', '),
      }),
      options: {
        label: other.to === link.to ? link.from.title : other.to.title,
        help: leftOut > 0 ? help : undefined,
        readOnly: !mayAdd && !mayRemove,
        input: () => new MultiSelect(state).searchOptions((text, abort) => this.#search(text, abort)),
      },
    };
    state.setSelected(this.#first, true);
    const root = new GroupNode(
      { kind: 'group', children: [[link.from.name, field]], options: {}, validators: [] },
      undefined,
      nodeFor,
    ).start();
    speakAs(root, languageOf(widget));
    this.#node = root.children[0]!;
    this.view = viewOf(this.#node);
  }

  get isDirty(): boolean {
    const stored = this.#stored.value;
    return (
      stored.size !== this.#state.selectedCount() ||
      this.#state.selectedValues().some((id) => !stored.has(id))
    );
  }

  async plan(): Promise<LineWrite[]> {
    const stored = this.#stored.peek();
    const { from } = this.link;
    const removals = [...stored]
      .filter(([id]) => !this.#state.isSelected(id))
      .map(([id, row]) =>
        this.#write(id, false, async (batch) => {
          if (await this.#find(batch, row)) await batch.delete(from.name, row);
          return undefined;
        }),
      );
    const additions = this.#state
      .selectedValues()
      .filter((id) => !stored.has(id))
      .map((id) =>
        this.#write(id, true, async (batch, parent) => {
          const key = this.#other.columns.map((name, at) => [name, this.#keys.get(id)![at]] as const);
          const values = { ...keyTo(this.link, parent), ...Object.fromEntries(key) };
          return (await this.#find(batch, values)) ?? batch.create(from.name, values);
        }),
      );
    return [...removals, ...additions];
  }

  #write(
    id: string,
    isNew: boolean,
    work: (batch: Batch, parent: NamedRow) => Promise<NamedRow | undefined>,
  ): LineWrite {
    return {
      isNew,
      run: async (batch, parent) => {
        const row = await work(batch, parent);
        return () => {
          const stored = new Map(this.#stored.peek());
          if (row) stored.set(id, row);
          else stored.delete(id);
          this.#stored.value = stored;
        };
      },
      recover: async (error) => {
        const node = this.#node;
        const label =
          [...this.#first, ...this.#state.selectedOptions()].find(({ value }) => value === id)?.label ?? '';
        const message = messagesOf(error, node.language)
          .map(([, each]) => each)
          .join(' ');
        node.report(say(node.root, '{label}: {message}', { label, message }));
        throw new ShownError();
      },
    };
  }

  /** Someone else may have added or removed the same pair meanwhile, which leaves nothing to do. */
  async #find(batch: Batch, pair: NamedRow): Promise<NamedRow | undefined> {
    const columns = [...this.link.columns, ...this.#other.columns];
    for await (const row of rowsWith(
      batch.sourceOf(this.link.from),
      columns,
      [valuesIn(pair, columns)],
      batch.signal,
    ))
      return row;
    return undefined;
  }

  #option(key: readonly unknown[], label: string | undefined, description?: string): SelectOption<string> {
    const value = idOf(key);
    this.#keys.set(value, key);
    return { value, label, description };
  }

  /** A search gives only its first matches, so the chosen ones are added: each can then be found and taken back. */
  async #search(text: string, abort: AbortSignal): Promise<SelectOption<string>[]> {
    const found = (await this.#other.search(text, abort)).map(({ value, label, description }) =>
      this.#option(this.#other.columns.length === 1 ? [value] : (value as unknown[]), label, description),
    );
    const typed = text.trim().toLowerCase();
    const chosen = [...this.#first, ...this.#state.selectedOptions()].filter(({ label }) =>
      label?.toLowerCase().includes(typed),
    );
    const all = typed === '' ? [...chosen, ...found] : [...found, ...chosen];
    return [...new Map(all.map((option) => [option.value, option])).values()];
  }
}
