import { phrase, wordsOf } from '../../../core/authoring.js';
import { changedRow } from '../../../widgets/data/table/model/data-source.js';
import { RecordForms } from '../../admin/record-forms.js';
import type { NamedRow, ResourceSource, Transaction } from '../../sources/resource-source.js';
import type { Batch } from '../model/office.js';
import type { BackOfficeOptions, Change } from '../model/options.js';
import type { Resource } from '../model/resource.js';
import {
  type Dependent,
  deleteSeen,
  dependentsOf,
  expectMayGo,
  finishCascade,
  isGuarded,
  reachOf,
  resetOf,
} from './dependents.js';
import { GoneError } from './errors.js';
import { Journal } from './journal.js';
import { expectAllowed, expectWritable, hasRowRule, refusalOf } from './permissions.js';
import { canFind, pacer, storedRow } from './stored-rows.js';

/** What all the batches of a back office share. */
export interface WriteContext {
  readonly options: BackOfficeOptions;
  readonly resource: (name: string) => Resource | undefined;
  /** Whose language the schema's messages are in. */
  readonly owner: object;
}

/** A resource's forms, for checks. */
export const formsOf = (resource: Resource, owner: object): RecordForms<NamedRow, unknown> =>
  new RecordForms({ schema: resource.schema, fields: resource.fields, form: resource.options.form }, owner);

const pick = (row: NamedRow, names: readonly string[]): NamedRow =>
  Object.fromEntries(names.map((name) => [name, row[name]]));

/** The gate that each write passes: permissions, the schema, the source, the audit hook and the journal. */
export class WriteBatch implements Batch {
  readonly journal = new Journal();
  /** How many rows it has written. */
  written = 0;
  readonly pace: () => Promise<void>;
  readonly isAtomic: boolean;
  readonly validated: Batch['validated'] = {
    create: (name, values) => this.#inTurn(name, (resource) => this.#create(resource, values, false)),
    createMany: (name, values) => this.#inTurn(name, (resource) => this.#createMany(resource, values)),
    update: (name, row, changes) =>
      this.#inTurn(name, (resource) => this.#update(resource, row, changes, false)),
    delete: (name, row) => this.delete(name, row),
  };
  readonly #context: WriteContext;
  readonly #action: string;
  readonly #within: Transaction | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #isClosed = false;
  /** A failure that prevents the commit, even if the work has caught it or never waited for it. */
  #fatal: { error: unknown } | undefined;

  /** With no transaction, each write is final. */
  constructor(
    context: WriteContext,
    action: string,
    within: Transaction | undefined,
    readonly signal: AbortSignal,
  ) {
    this.#context = context;
    this.#action = action;
    this.#within = within;
    this.isAtomic = within !== undefined;
    this.pace = pacer(signal);
  }

  /** A source that cannot join the transaction can still be read. */
  readonly sourceOf = (resource: Resource): ResourceSource => {
    try {
      return this.#joined(resource);
    } catch {
      return resource.source;
    }
  };

  create(name: string, values: NamedRow): Promise<NamedRow> {
    return this.#inTurn(name, (resource) => this.#create(resource, values, true));
  }

  update(name: string, row: NamedRow, changes: NamedRow): Promise<NamedRow> {
    return this.#inTurn(name, (resource) => this.#update(resource, row, changes, true));
  }

  delete(name: string, row: NamedRow): Promise<void> {
    return this.#inTurn(name, (resource) => this.#delete(resource, row));
  }

  /** Puts a deleted row back. Its hidden and read-only fields get what they had, so only the row's rule is asked. */
  restore(name: string, row: NamedRow): Promise<NamedRow> {
    return this.#inTurn(name, async (resource) => {
      this.#expect(resource, 'create', row);
      const restored = await this.#joined(resource).restore!(row, this.signal);
      await this.#created(resource, restored);
      return restored;
    });
  }

  /** Waits for the writes that are under way, and takes no more. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#queue;
  }

  /** Rejects if what was written must not be committed. */
  async finish(): Promise<void> {
    if (this.#fatal) throw this.#fatal.error;
    const sealing = this.journal.seal(this.sourceOf, this.signal, this.pace);
    // With no transaction all is stored by now, and a read that fails does not change that.
    if (!this.#within) return sealing.catch((error: unknown) => this.journal.giveUp(wordsOf(error)));
    await sealing;
    this.signal.throwIfAborted();
  }

  /** Writes run one after another, so that the row that was checked is the row that is written. */
  #inTurn<T>(name: string, write: (resource: Resource) => Promise<T>): Promise<T> {
    if (this.#isClosed) return Promise.reject(new Error('This writer has finished. Await each write.'));
    const result = this.#queue.then(async () => {
      if (this.#fatal) throw this.#fatal.error;
      const resource = this.#context.resource(name);
      if (!resource) throw new RangeError(`There is no resource "${name}".`);
      await this.pace();
      return write(resource);
    });
    this.#queue = result.catch((error: unknown) => this.#isClosed && (this.#fatal ??= { error }));
    return result;
  }

  async #create(resource: Resource, given: NamedRow, checksSchema: boolean): Promise<NamedRow> {
    this.#expect(resource, 'create');
    expectWritable(resource, given);
    const values = checksSchema
      ? await formsOf(resource, this.#context.owner).check(undefined, given)
      : given;
    this.#expect(resource, 'create', values);
    const row = await this.#joined(resource).create!(values, this.signal);
    await this.#created(resource, row);
    return row;
  }

  async #createMany(resource: Resource, list: readonly NamedRow[]): Promise<void> {
    for (const values of list) {
      this.#expect(resource, 'create', values);
      expectWritable(resource, values);
    }
    const source = this.#joined(resource);
    // With no transaction, only rows that go one by one can be counted when one fails.
    const rows = this.#within && (await source.createMany?.(list, this.signal));
    for (const each of rows ?? list) {
      await this.pace();
      await this.#created(resource, rows ? each : await source.create!(each, this.signal));
    }
  }

  async #created(resource: Resource, row: NamedRow): Promise<void> {
    this.written++;
    const after = await this.#after(resource, row);
    await this.#audit(resource, 'create', undefined, after, () => resource.source.delete!(row));
    if (row) this.journal.add({ resource, kind: 'create', row });
    else this.journal.giveUp(phrase('The source did not say what it stored.'));
  }

  async #update(
    resource: Resource,
    row: NamedRow,
    given: NamedRow,
    checksSchema: boolean,
  ): Promise<NamedRow> {
    this.#expect(resource, 'update');
    const stored = await this.#before(resource, row, hasRowRule(resource, 'update'));
    expectWritable(resource, given, stored);
    const changes = checksSchema ? await formsOf(resource, this.#context.owner).check(stored, given) : given;
    if (checksSchema) expectWritable(resource, changes, stored);
    this.#expect(resource, 'update', stored, changes);
    if (Object.keys(changes).length === 0) return stored;
    const before = changedRow(stored, {});
    // The source gets the row that the user saw, since that is what it finds a conflict by.
    const saved =
      (await this.#joined(resource).update!(row, changes, this.signal)) ?? changedRow(before, changes);
    this.written++;
    const replaced = pick(before, Object.keys(changes));
    const after = await this.#after(resource, saved);
    await this.#audit(resource, 'update', before, after, () => resource.source.update!(saved, replaced));
    this.journal.add({ resource, kind: 'update', row: saved, replaced }, stored);
    return saved;
  }

  async #delete(resource: Resource, row: NamedRow): Promise<void> {
    this.#expect(resource, 'delete');
    const reach = reachOf(resource);
    const mayHaveGone = reach.some(({ from }) => from.name === resource.name);
    const stored = await this.#before(resource, row, mayHaveGone || hasRowRule(resource, 'delete'));
    this.#expect(resource, 'delete', stored);
    const source = this.#joined(resource);
    const [entries, written] = [this.journal.entries.length, this.written];
    try {
      if (reach.length > 0) await this.#takeDependents(resource, stored, reach.some(isGuarded));
      // A delete cannot always be taken back, so with no transaction the hook is asked first.
      if (!this.#within) await this.#audit(resource, 'delete', stored, undefined);
      await deleteSeen(
        source,
        row,
        reach.filter(({ from }) => from.name === resource.name),
        this.signal,
      );
      this.written++;
      if (reach.length > 0) await finishCascade(resource, stored, (each) => this.#joined(each), this.signal);
    } catch (error) {
      // The hook and the journal have heard of rows that are still there.
      if (this.written === written) this.journal.entries.splice(entries);
      else this.journal.giveUp(wordsOf(error));
      if (reach.length > 0) this.#fatal ??= { error };
      throw error;
    }
    if (this.#within) await this.#audit(resource, 'delete', stored, undefined);
    this.journal.add({ resource, kind: 'delete', row: stored });
  }

  /** Passes the rows that the source will delete or reset by itself through the gate. */
  async #takeDependents(resource: Resource, row: NamedRow, hasRules: boolean): Promise<void> {
    const all = (): AsyncGenerator<Dependent> => dependentsOf(resource, row, this.sourceOf, this.signal);
    const current = async ({ link, row }: Dependent): Promise<NamedRow | undefined> => {
      await this.pace();
      const source = this.sourceOf(link.from);
      return source.reread ? source.reread(row, this.signal) : row;
    };
    // All are checked before the hook hears of any.
    if (hasRules)
      for await (const each of all()) {
        const stored = isGuarded(each.link) && (await current(each));
        if (stored) expectMayGo(each.link, stored);
      }
    const isWanted = (): boolean => this.journal.isOpen || this.#context.options.audit !== undefined;
    if (!isWanted()) return;
    for await (const each of all()) {
      if (!isWanted()) return;
      const stored = await current(each);
      if (!stored) continue;
      const { from, columns, onDelete } = each.link;
      if (onDelete === 'cascade') {
        await this.#audit(from, 'delete', stored, undefined);
        this.journal.add({ resource: from, kind: 'delete', row: stored });
      } else {
        await this.#audit(from, 'update', stored, { ...stored, ...resetOf(each.link) });
        this.journal.add({ resource: from, kind: 'update', row: stored, replaced: pick(stored, columns) });
      }
    }
  }

  #joined({ source }: Resource): ResourceSource {
    return this.#within ? this.#within(source) : source;
  }

  #expect(resource: Resource, kind: Change['kind'], row?: NamedRow, changes?: NamedRow): void {
    const action = kind === 'create' && this.#action === 'import' ? 'import' : kind;
    expectAllowed(refusalOf(this.#context.options, resource, action, row, changes));
  }

  /** A row as it is stored. Undo alone is no reason to read a whole source for it. */
  async #before(resource: Resource, row: NamedRow, isNeeded: boolean): Promise<NamedRow> {
    const source = this.#joined(resource);
    if (!isNeeded && !this.#context.options.audit && !(this.journal.isOpen && canFind(source))) return row;
    const stored = await storedRow(source, row, this.signal);
    if (!stored) throw new GoneError();
    return stored;
  }

  /** What a write answers may lack the work of triggers, and the end of long values. */
  async #after(resource: Resource, row: NamedRow): Promise<NamedRow> {
    if (!this.#context.options.audit || !this.#within) return row;
    return (await this.#joined(resource).reread?.(row, this.signal)) ?? row;
  }

  /** With no transaction to roll back, `takeBack` reverses the write that the hook has refused. */
  async #audit(
    resource: Resource,
    kind: Change['kind'],
    before: NamedRow | undefined,
    after: NamedRow | undefined,
    takeBack?: () => unknown,
  ): Promise<void> {
    const { options } = this.#context;
    if (!options.audit) return;
    try {
      const key = resource.source.key((after ?? before)!);
      // Copies, so that a hook which blanks a secret does not change what undo puts back.
      const rows = { before: before && changedRow(before, {}), after: after && changedRow(after, {}) };
      const change = { resource: resource.name, kind, key, ...rows, action: this.#action };
      await options.audit(change, this.#within ?? ((source) => source));
    } catch (error) {
      this.#fatal ??= { error };
      if (!this.#within && takeBack)
        try {
          await takeBack();
          this.written--;
        } catch {
          // The row stays counted, so the user is told that it is written.
          this.journal.giveUp(wordsOf(error));
        }
      throw error;
    }
  }
}
