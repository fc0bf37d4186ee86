import { signal } from '@preact/signals-core';
import { type Widget, type Words, languageOf, say, speakAs } from '../../../core/authoring.js';
import { viewOf } from '../../../widgets/forms/nested-views.js';
import type { Blueprint, GroupBlueprint, RowsBlueprint } from '../../../widgets/forms/state/blueprint.js';
import { GroupNode, RowsNode, nodeFor } from '../../../widgets/forms/state/branch-nodes.js';
import { messagesOf } from '../../../widgets/forms/state/field-error.js';
import type { FormNode } from '../../../widgets/forms/state/form-node.js';
import { rootOf } from '../../../widgets/forms/state/form-state.js';
import { enterValue } from '../../../widgets/forms/state/record.js';
import { sameValue } from '../../../widgets/records/same-value.js';
import { settleConflict } from '../../admin/conflict-dialog.js';
import { type RecordForms, schemaState } from '../../admin/record-forms.js';
import { withoutUnfilled } from '../writes/permissions.js';
import type { NamedRow } from '../../sources/resource-source.js';
import { ConflictError } from '../../sources/write-errors.js';
import type { ListHost } from '../model/office.js';
import type { Link } from '../model/resource.js';
import { storedRow } from '../writes/stored-rows.js';
import { type LineWrite, type Lines, ShownError, type StoredLines, keyTo, readLines } from './lines.js';
import { CopiedValues, formsWith, isGeneratedKey, secretsOf } from './resource-forms.js';
import { leftOutHelp } from './left-out.js';

/** Each line is a row of live inputs, so a form with more would be slow to open. */
const MOST_LINES = 100;

/** A line that is stored: its row, and what its cells held when that was read or written. */
interface Known {
  readonly row: NamedRow;
  readonly cells: NamedRow;
}

const cellsOf = (line: FormNode): NamedRow =>
  Object.fromEntries(line.children.map(({ name }) => [name, line.child(name)!.value]));

/** Rows that can be added and removed as far as the permissions go. */
class PermittedRows extends RowsNode {
  mayAdd = true;
  refusalToRemove: (line: FormNode) => Words | undefined = () => undefined;

  override get canAdd(): boolean {
    return this.mayAdd && super.canAdd;
  }

  override remove(index: number): boolean {
    const line = this.children[index];
    const refusal = line && this.refusalToRemove(line);
    if (refusal === undefined) return super.remove(index);
    line!.report(this.language.word(refusal));
    return false;
  }
}

/** Reads a parent's lines into a grid. For a duplicate, they are new lines with the same values. */
export async function openGrid(
  host: ListHost,
  link: Link,
  parent: NamedRow | undefined,
  isCopy: boolean,
  abort: AbortSignal,
): Promise<Lines> {
  const { from } = link;
  const state = from.schema
    ? schemaState(from)
    : (await formsWith(from, host.widget, []).open(undefined)).state;
  return new LineGrid(
    host,
    link,
    rootOf(state).blueprint,
    await readLines(link, parent, MOST_LINES, abort),
    isCopy,
  );
}

/** Child rows as a grid. The grid only holds what is typed: each changed line passes the child's own form. */
class LineGrid implements Lines {
  readonly view: Widget;
  readonly #host: ListHost;
  readonly #list: PermittedRows;
  readonly #forms: RecordForms<NamedRow, unknown>;
  /** The fields that the user does not fill in for a new line. */
  readonly #fixed: readonly string[];
  /** By the line's node, which stays the same wherever the line moves. A removed line stays until that is saved. */
  readonly #known = signal<ReadonlyMap<FormNode, Known>>(new Map());
  readonly #copies = new WeakMap<FormNode, CopiedValues>();

  constructor(
    host: ListHost,
    readonly link: Link,
    whole: GroupBlueprint,
    { rows, leftOut }: StoredLines,
    isCopy: boolean,
  ) {
    const {
      office: { writes },
      widget,
    } = (this.#host = host);
    const { from } = link;
    const names = whole.children.map(([name]) => name);
    this.#fixed = names.filter(
      (name) => link.columns.includes(name) || writes.access(from, name) !== 'editable',
    );
    this.#forms = formsWith(
      from,
      widget,
      from.schema ? names.filter((name) => link.columns.includes(name)) : [],
    );
    const isShown = (name: string, plan: Blueprint): boolean =>
      !link.columns.includes(name) &&
      writes.access(from, name) !== 'hidden' &&
      !isGeneratedKey(from, name, plan);
    const children = whole.children
      .filter(([name, plan]) => isShown(name, plan))
      .map(
        ([name, plan]) =>
          [
            name,
            this.#fixed.includes(name) ? { ...plan, options: { ...plan.options, readOnly: true } } : plan,
          ] as const,
      );
    const help = leftOutHelp(widget, leftOut, isCopy);
    const isOneToOne =
      from.source.primaryKey?.every((name) => link.columns.includes(name)) &&
      from.source.primaryKey.length > 0;
    const list: RowsBlueprint = {
      kind: 'rows',
      row: { kind: 'group', children, options: {}, validators: [] },
      min: 0,
      max: isOneToOne ? 1 : Infinity,
      options: { label: from.title, grid: true, help: leftOut > 0 ? help : undefined },
      validators: [],
    };
    const root = new GroupNode(
      {
        kind: 'group',
        children: [[from.name, list]],
        options: {},
        validators: [],
        isFromSchema: whole.isFromSchema,
      },
      undefined,
      (_, parent) => new PermittedRows(list, parent, nodeFor),
    ).start();
    speakAs(root, languageOf(widget));
    this.#list = root.children[0] as PermittedRows;
    this.#list.mayAdd = writes.refusal(from, 'create') === undefined;
    this.#list.refusalToRemove = (line) => {
      const known = this.#known.peek().get(line);
      return known && writes.refusal(from, 'delete', known.row);
    };
    if (isCopy) this.#copy(rows);
    else this.#load(root, rows, whole);
    this.view = viewOf(this.#list);
  }

  get isDirty(): boolean {
    const lines = this.#list.children;
    const isChanged = (line: FormNode): boolean =>
      !this.#known.value.has(line) || this.#edited(line).length > 0;
    // Text that is no value yet leaves the cell's value as it was.
    const hasBadText = (line: FormNode): boolean =>
      line.children.some((cell) => cell.isDirty && cell.error !== undefined);
    return (
      lines.length !== this.#known.value.size || lines.some((line) => isChanged(line) || hasBadText(line))
    );
  }

  get addsRows(): boolean {
    return this.#list.children.some((line) => !this.#known.value.has(line));
  }

  /** Deletes come first, since a new line may take the place of one in a unique key. */
  async plan(parent: NamedRow | undefined): Promise<LineWrite[]> {
    const [lines, known] = [this.#list.children, this.#known.peek()];
    const writes = [...known]
      .filter(([line]) => !lines.includes(line))
      .map(([line, { row }]) => this.#removal(line, row));
    let isValid = true;
    for (const line of lines) {
      const [row, cells, names] = [known.get(line)?.row, cellsOf(line), this.#edited(line)];
      if (row && names.length === 0) continue;
      const values = await this.#check(line, row, names, cells, parent);
      if (!values) isValid = false;
      else writes.push(row ? this.#update(line, row, values, cells) : this.#addition(line, values, cells));
    }
    if (!isValid) throw new ShownError();
    return writes;
  }

  #load(root: FormNode, rows: readonly NamedRow[], whole: GroupBlueprint): void {
    const [{ writes }, { from }] = [this.#host.office, this.link];
    const value = { [from.name]: rows };
    root.write(value, 'stored');
    root.markClean();
    root.adopt({ value });
    const own = new Map(whole.children);
    const known = this.#list.children.map((line, at) => {
      const row = rows[at]!;
      const isLocked = writes.refusal(from, 'update', row) !== undefined;
      for (const cell of line.children)
        cell.configure({
          readOnly:
            isLocked ||
            writes.access(from, cell.name, row) !== 'editable' ||
            own.get(cell.name)!.options.readOnly,
        });
      return [line, { row, cells: cellsOf(line) }] as const;
    });
    this.#known.value = new Map(known);
  }

  #copy(rows: readonly NamedRow[]): void {
    for (const row of rows) {
      const line = this.#list.add();
      if (line) this.#copies.set(line, new CopiedValues().duplicate(this.link.from, line, row));
    }
  }

  /** The names of the cells that differ from what is stored. For a new line, those are all that have a value. */
  #edited(line: FormNode): string[] {
    const before = this.#known.value.get(line)?.cells;
    const isEdited = (name: string, value: unknown): boolean =>
      before ? !sameValue(value, before[name]) : value !== undefined;
    return Object.entries(cellsOf(line))
      .filter(([name, value]) => !line.child(name)!.isReadOnly && isEdited(name, value))
      .map(([name]) => name);
  }

  /** What the child's form would store for some cells. If it refuses them, its reasons go to the line. */
  async #check(
    line: FormNode,
    row: NamedRow | undefined,
    names: readonly string[],
    cells: NamedRow,
    parent: NamedRow | undefined,
  ): Promise<NamedRow | undefined> {
    let values: NamedRow = {};
    const given = {
      ...(!row && parent && keyTo(this.link, parent)),
      ...Object.fromEntries(names.map((name) => [name, cells[name]])),
    };
    for (const record of await this.#forms.formsFor(row, names)) {
      const root = rootOf(record.state);
      if (!row) for (const name of this.#fixed) root.child(name)?.configure({ readOnly: true });
      for (const [name, value] of Object.entries(given))
        if (root.child(name)) enterValue(record.state, name, value);
      if (!(await record.state.validateAsync())) {
        for (const [path, message] of Object.entries(record.state.errors()))
          this.#report(line, path, message!);
        return undefined;
      }
      const made = row ? record.values() : withoutUnfilled(this.link.from, record.state, record.values());
      values = { ...made, ...values };
    }
    return row ? values : (this.#copies.get(line)?.restore(values) ?? values);
  }

  #addition(line: FormNode, values: NamedRow, cells: NamedRow): LineWrite {
    return {
      isNew: true,
      run: async (batch, parent) => {
        const row = await batch.validated.create(this.link.from.name, {
          ...values,
          ...keyTo(this.link, parent),
        });
        return () => this.#note(line, { row, cells });
      },
      recover: async (error) => this.#refuse(line, error),
    };
  }

  #update(line: FormNode, row: NamedRow, changes: NamedRow, cells: NamedRow): LineWrite {
    const { from } = this.link;
    return {
      isNew: false,
      run: async (batch) => {
        const saved =
          Object.keys(changes).length > 0 ? await batch.validated.update(from.name, row, changes) : row;
        return () => this.#note(line, { row: saved, cells });
      },
      recover: async (error) => {
        if (!(error instanceof ConflictError)) return this.#refuse(line, error);
        const { stored, columns } = error as ConflictError;
        const secrets = secretsOf(from);
        await secrets.learnAbout([stored]);
        const conflict = {
          subject: line.label,
          fields: line,
          columns,
          mine: secrets.redact(changes),
          theirs: secrets.redact(stored),
        };
        const rest = await settleConflict(this.#host.widget, conflict, changes);
        if (!rest) return this.#refuse(line, error);
        [row, changes] = [stored, rest];
      },
    };
  }

  #removal(line: FormNode, row: NamedRow): LineWrite {
    const { from } = this.link;
    return {
      isNew: false,
      run: async (batch) => {
        // Someone else may have deleted it, or given it to another parent.
        const stored = await storedRow(batch.sourceOf(from), row, batch.signal);
        if (stored && this.link.columns.every((name) => sameValue(stored[name], row[name])))
          await batch.delete(from.name, row);
        return () => this.#note(line, undefined);
      },
      // The line comes back, or the rest of the form could never be saved.
      recover: async (error) => {
        this.#list.putBack(line);
        this.#refuse(line, error);
      },
    };
  }

  #note(line: FormNode, known: Known | undefined): void {
    const all = new Map(this.#known.peek());
    if (known) all.set(line, known);
    else all.delete(line);
    this.#known.value = all;
  }

  #refuse(line: FormNode, error: unknown): never {
    if (!this.#list.children.includes(line)) throw error;
    for (const [path, message] of messagesOf(error, line.language)) this.#report(line, path, message);
    throw new ShownError();
  }

  #report(line: FormNode, path: string, message: string): void {
    const cell = line.find(path);
    if (cell || path === '') (cell ?? line).report(message);
    else line.report(say(line.root, '{label}: {message}', { label: path, message }));
  }
}
