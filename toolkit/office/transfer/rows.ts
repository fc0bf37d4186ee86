import { type Words, failure, phrase, wordsOf } from '../../../core/authoring.js';
import { truncate } from '../../../core/text/characters/truncate.js';
import { valueAt } from '../../../widgets/forms/state/paths.js';
import { sameValue } from '../../../widgets/records/same-value.js';
import { plainText } from '../../../widgets/records/value-text.js';
import type { NamedRow, ResourceSource } from '../../sources/resource-source.js';
import type { Office } from '../model/office.js';
import type { Resource } from '../model/resource.js';
import { expectAllowed, expectWritable, refusalOf } from '../writes/permissions.js';
import { KEYS_PER_READ, pacer, rowsWith } from '../writes/stored-rows.js';
import { type Notation, valueIn } from './cells.js';
import type { Field } from './fields.js';
import { type Layout, isBlank } from './layout.js';
import { type CsvRecord, LineError, recordsOf } from './records.js';
import { type Entries, RowGate } from './row-gate.js';

/** What is imported into. */
export interface Target {
  readonly office: Office;
  readonly resource: Resource;
  readonly fields: readonly Field[];
  /** The columns of its key. */
  readonly key: readonly string[];
}

/** All that decides what a file's rows become. */
export interface Plan extends Target {
  readonly path: string;
  readonly layout: Layout;
  /** The field of each column, unless it is skipped. */
  readonly columns: readonly (Field | undefined)[];
  readonly notation: Notation;
  /** Whether a row whose key exists changes the stored one. */
  readonly updates: boolean;
  /** Whose language the form speaks. */
  readonly owner: object;
}

/** A row that has passed the gate: a new record, or the changes to a stored one. */
export interface Write {
  readonly line: number;
  readonly values: NamedRow;
  readonly stored: NamedRow | undefined;
}

interface Row {
  readonly line: number;
  readonly entries: Entries;
  readonly key: readonly unknown[] | undefined;
}

/** A batch ends early if its rows are long. */
const MOST_CHARACTERS = 1_000_000;
/** How many keys are remembered, to find those that a file repeats. */
const MOST_KEYS = 100_000;
const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt|合計|合计):?$/i;
const LONGEST_QUOTE = 20;

const idOf = (key: readonly unknown[]): string => JSON.stringify(key.map(plainText));

/** Whether the file has every column of the key. */
export const hasKey = ({ key, columns }: Pick<Plan, 'key' | 'columns'>): boolean =>
  key.length > 0 && key.every((name) => columns.some((field) => field?.name === name));

/** Reads a file as writes, in batches, for the preview and for the import alike. */
export class RowReader {
  /** The line of a row that looks like a spreadsheet's total. It may be a record, so it is only warned of. */
  totalLine: number | undefined;
  readonly #plan: Plan;
  readonly #source: ResourceSource;
  readonly #signal: AbortSignal;
  readonly #pace: () => Promise<void>;
  readonly #gate: RowGate;
  readonly #keyFields: readonly Field[];
  readonly #lines = new Map<string, number>();

  constructor(plan: Plan, source: ResourceSource, signal: AbortSignal) {
    this.#plan = plan;
    this.#source = source;
    this.#signal = signal;
    this.#pace = pacer(signal);
    this.#gate = new RowGate(plan.resource, plan.owner);
    this.#keyFields = hasKey(plan)
      ? plan.key.map((name) => plan.columns.find((field) => field?.name === name)!)
      : [];
  }

  /** Rows that leave their key to the source come last, so that they cannot take a key which the file has. */
  async *batches(): AsyncGenerator<(Write | LineError)[]> {
    const indices = this.#keyFields.map((field) => this.#plan.columns.indexOf(field));
    const isKeyed = ({ cells }: CsvRecord): boolean => indices.every((index) => cells[index]);
    let hasOthers = false;
    yield* this.#pass((record) => isKeyed(record) || !(hasOthers = true));
    if (hasOthers) yield* this.#pass((record) => !isKeyed(record));
  }

  async *#pass(isWanted: (record: CsvRecord) => boolean): AsyncGenerator<(Write | LineError)[]> {
    const { path, layout } = this.#plan;
    let rows: (Row | LineError)[] = [];
    let size = 0;
    try {
      for await (const record of recordsOf(path, layout.encoding, layout.delimiter)) {
        await this.#pace();
        if (record.line <= layout.start || isBlank(record, layout.quotesAll) || !isWanted(record)) continue;
        // A table that was copied from a chat may still be in its code fence.
        if (record.cells.length === 1 && layout.headings.length > 1 && record.cells[0] === '```') continue;
        if (TOTAL.test(record.cells.find(Boolean) ?? '')) this.totalLine = record.line;
        rows.push(this.#read(record));
        for (const cell of record.cells) size += cell?.length ?? 0;
        if (rows.length < KEYS_PER_READ && size < MOST_CHARACTERS) continue;
        yield await this.#check(rows);
        [rows, size] = [[], 0];
      }
    } catch (error) {
      // The rows before a fault in the text have problems of their own to show.
      if (error instanceof LineError) yield await this.#check(rows);
      throw error;
    }
    yield await this.#check(rows);
  }

  #read(record: CsvRecord): Row | LineError {
    const { columns, layout, notation } = this.#plan;
    const { line } = record;
    const count = record.cells.findLastIndex(Boolean) + 1;
    if (count > columns.length)
      return new LineError(
        line,
        phrase('There are {cells} cells, but {columns} columns. Are quotes missing?', {
          cells: count,
          columns: columns.length,
        }),
      );
    // An export marks a row of no values with a lone apostrophe.
    const cells = count === 1 && record.cells[0] === "'" ? record.cells.with(0, null) : record.cells;
    const entries = new Map<Field, unknown>();
    for (const [index, field] of columns.entries()) {
      // A row that ends early says nothing of its last columns.
      if (!field || index >= cells.length) continue;
      const cell = layout.quotesAll ? cells[index] || null : cells[index]!;
      try {
        entries.set(field, valueIn(cell, field, notation));
      } catch (error) {
        const text = field.isMasked
          ? '********'
          : truncate(cell!.slice(0, 200).replace(/\s+/g, ' '), LONGEST_QUOTE);
        return new LineError(
          line,
          phrase('{name} “{text}”: {reason}', { name: field.label, text, reason: wordsOf(error) }),
        );
      }
    }
    const key = this.#keyFields.map((field) => entries.get(field) ?? null);
    return { line, entries, key: key.length > 0 && !key.includes(null) ? key : undefined };
  }

  async #check(rows: readonly (Row | LineError)[]): Promise<(Write | LineError)[]> {
    const { key } = this.#plan;
    const keys = rows.flatMap((row) => (row instanceof LineError || !row.key ? [] : [row.key]));
    const stored = new Map<string, NamedRow>();
    if (keys.length > 0)
      for await (const row of rowsWith(this.#source, key, keys, this.#signal))
        stored.set(idOf(key.map((name) => row[name])), row);
    const results: (Write | LineError)[] = [];
    for (const row of rows) {
      await this.#pace();
      if (row instanceof LineError) results.push(row);
      else
        results.push(
          await this.#write(row, stored).catch((error: unknown) => new LineError(row.line, wordsOf(error))),
        );
    }
    return results;
  }

  async #write({ line, entries, key }: Row, found: ReadonlyMap<string, NamedRow>): Promise<Write> {
    const { office, resource } = this.#plan;
    const stored = key && found.get(idOf(key));
    const objection = key && this.#objection(key, line, stored !== undefined);
    if (objection) throw failure(objection);
    const given = new Map<Field, unknown>();
    for (const [field, value] of entries) {
      // An empty cell leaves a stored secret alone, as an empty field does.
      const isSame = (): boolean =>
        this.#keyFields.includes(field) ||
        (field.isMasked && !value) ||
        sameValue(valueAt(stored, field.keys) ?? null, value);
      const isLeftOut = stored
        ? isSame()
        : value === null && (!field.isNullable || this.#keyFields.includes(field));
      if (!isLeftOut) given.set(field, value);
    }
    if (stored && given.size === 0) return { line, values: {}, stored };
    const values = await this.#gate.check(given, stored);
    // The form fills in fields that the file does not have, which are not the user's to write.
    for (const name of Object.keys(resource.options.permissions?.fields ?? {}))
      if (
        !stored &&
        office.writes.access(resource, name) !== 'editable' &&
        ![...given.keys()].some(({ keys }) => keys[0] === name)
      )
        delete values[name];
    // The write asks again. Asking here puts the answer in the preview.
    expectWritable(resource, values, stored);
    expectAllowed(
      stored
        ? refusalOf(office.options, resource, 'update', stored, values)
        : office.writes.refusal(resource, 'import', values),
    );
    return { line, values, stored };
  }

  #objection(values: readonly unknown[], line: number, exists: boolean): Words | undefined {
    const id = idOf(values);
    const first = this.#lines.get(id);
    if (first !== undefined)
      return phrase('Line {line} has the key {key} too.', { line: String(first), key: plainText(values) });
    if (this.#lines.size < MOST_KEYS) this.#lines.set(id, line);
    return exists && !this.#plan.updates
      ? phrase('There is already a record with the key {key}.', { key: plainText(values) })
      : undefined;
  }
}
