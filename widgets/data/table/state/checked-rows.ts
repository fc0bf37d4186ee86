import { sameValue } from '../../../records/same-value.js';
import { KeySet, idOf } from '../../rows/keys.js';

/** Rows by the ids of their keys. A list has one row, unless rows repeat a key. */
type Groups<Row> = Map<unknown, Row[]>;

/** The checked rows of a table. It holds the rows themselves, and exchanges them by key for newer versions. */
export class CheckedRows<Row> {
  readonly #held: Groups<Row> = new Map();
  /** The ids of checked rows that share their key with another row. Only an equal row stands in for one of these. */
  readonly #repeated = new Set<unknown>();
  /** Checked keys for which there is no row yet. */
  #wanted = new KeySet();
  #size = 0;

  constructor(readonly keyOf: (row: Row) => unknown) {}

  /** How many rows it holds. */
  get size(): number {
    return this.#size;
  }

  get wanted(): KeySet {
    return this.#wanted;
  }

  get isEmpty(): boolean {
    return this.#size + this.#wanted.size === 0;
  }

  idOf(row: Row): unknown {
    return idOf(this.keyOf(row), row);
  }

  rows(): Row[] {
    return [...this.#held.values()].flat() as Row[];
  }

  has(row: Row): boolean {
    return this.#held.get(this.idOf(row))?.includes(row) ?? false;
  }

  /** Checks or unchecks that very row. */
  set(row: Row, on: boolean): void {
    const id = this.idOf(row);
    const others = this.#held.get(id)?.filter((each) => each !== row) ?? [];
    this.#put(id, on ? [...others, row] : others);
  }

  /** Checks or unchecks rows that were read anew, and so are other objects than those it holds. */
  setCopies(rows: readonly Row[], on: boolean): void {
    for (const [id, copies] of this.#group(rows)) {
      const held = this.#repeated.has(id) ? (this.#held.get(id) ?? []) : [];
      const others = held.filter((row) => !copies.some((copy) => sameValue(copy, row)));
      this.#put(id, on ? [...others, ...copies] : others);
      this.#wanted.delete(this.keyOf(copies[0]!), copies[0]);
    }
  }

  /** Keeps the rows that have these keys, and waits for rows that have the other keys. */
  setKeys(keys: Iterable<unknown>): void {
    const [rows, repeated] = [this.rows(), [...this.#repeated]];
    this.#wanted = new KeySet(keys);
    this.#held.clear();
    this.#repeated.clear();
    this.#size = 0;
    this.#takeWanted(rows);
    for (const id of repeated) if (this.#held.has(id)) this.#repeated.add(id);
  }

  /** Moves a check to the new version of a row, which may have another key. */
  replace(row: Row, changed: Row): void {
    const id = this.idOf(row);
    const held = this.#held.get(id);
    if (!held?.includes(row)) return;
    if (id === this.idOf(changed)) return this.#put(id, held.with(held.indexOf(row), changed));
    this.set(row, false);
    this.set(changed, true);
  }

  /** Notes which checked rows share their key with another of these. */
  noteRepeats(rows: readonly Row[]): void {
    for (const [id, group] of this.#group(rows, this.#held)) if (group.length > 1) this.#repeated.add(id);
  }

  /** Takes the versions of its rows that are among these, and gives back all the rows that it found. */
  adopt(rows: readonly Row[]): Set<Row> {
    const found = new Set<Row>();
    for (const [id, fresh] of this.#group(rows, this.#held)) {
      if (fresh.length > 1) this.#repeated.add(id);
      const held = this.#held.get(id)!;
      const free = new Set(fresh);
      const stays = held.map((row) => free.delete(row));
      held.forEach((row, at) => {
        const next = stays[at]
          ? row
          : [...free].find((each) => !this.#repeated.has(id) || sameValue(each, row));
        if (next === undefined) return;
        free.delete(next);
        found.add((held[at] = next));
      });
    }
    for (const row of this.#takeWanted(rows)) found.add(row);
    return found;
  }

  /** Unchecks rows that are gone. With `mayReturn`, a row that comes back with the key of one is checked again. */
  drop(rows: readonly Row[], mayReturn: boolean): void {
    for (const row of rows) {
      if (mayReturn && !this.#repeated.has(this.idOf(row))) this.#wanted.add(this.keyOf(row), row);
      this.set(row, false);
    }
  }

  #takeWanted(rows: readonly Row[]): Row[] {
    const wanted = this.#wanted;
    if (wanted.size === 0) return [];
    const byKey: Groups<Row> = new Map();
    for (const row of rows) {
      const key = wanted.own(this.keyOf(row), row);
      if (wanted.has(key, row) && !byKey.get(key)?.push(row)) byKey.set(key, [row]);
    }
    const taken = [...wanted].flatMap((key) => byKey.get(key) ?? []);
    for (const row of taken) {
      wanted.delete(this.keyOf(row), row);
      this.set(row, true);
    }
    return taken;
  }

  #put(id: unknown, rows: Row[]): void {
    this.#size += rows.length - (this.#held.get(id)?.length ?? 0);
    if (rows.length > 1) this.#repeated.add(id);
    if (rows.length > 0) return void this.#held.set(id, rows);
    this.#held.delete(id);
    this.#repeated.delete(id);
  }

  #group(rows: readonly Row[], only?: Groups<Row>): Groups<Row> {
    const groups: Groups<Row> = new Map();
    for (const row of rows) {
      const id = this.idOf(row);
      if ((!only || only.has(id)) && !groups.get(id)?.push(row)) groups.set(id, [row]);
    }
    return groups;
  }
}
