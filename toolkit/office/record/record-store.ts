import { failure } from '../../../core/authoring.js';
import { type FormState, rootOf } from '../../../widgets/forms/state/form-state.js';
import { sameValue } from '../../../widgets/records/same-value.js';
import type { OpenRecord, RecordStore } from '../../admin/open-record.js';
import { RecordWriter } from '../../admin/record-writer.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Batch, ListHost } from '../model/office.js';
import { GoneError, PartialWriteError } from '../writes/errors.js';
import { withoutUnfilled } from '../writes/permissions.js';
import { storedRow } from '../writes/stored-rows.js';
import type { LineWrite, Lines } from './lines.js';
import { type CopiedValues, secretsOf } from './resource-forms.js';

/** Saves a form's record and its lines in one transaction. Questions are asked only while none is open. */
export class OfficeRecordStore implements RecordStore<NamedRow, unknown> {
  readonly #host: ListHost;
  readonly #state: FormState;
  readonly #lines: readonly Lines[];
  readonly #copied: CopiedValues;
  readonly #writer: RecordWriter<NamedRow, NamedRow>;
  /** With no transactions, the record may be stored although one of its lines then failed. */
  #partial: { row: NamedRow; values: NamedRow; before: NamedRow | undefined } | undefined;
  #commits = 0;

  constructor(
    host: ListHost,
    record: OpenRecord<NamedRow, unknown>,
    lines: readonly Lines[],
    copied: CopiedValues,
  ) {
    const { resource, widget } = (this.#host = host);
    const { source } = resource;
    this.#state = record.state;
    this.#lines = lines;
    this.#copied = copied;
    const secrets = secretsOf(resource);
    secrets.learnFrom(record.state);
    this.#writer = new RecordWriter<NamedRow, NamedRow>(
      {
        source: {
          key: (row) => source.key(row),
          read: (window) => source.read(window),
          update: (row, changes, signal) => this.#save(row, changes, signal),
        },
      },
      {
        readAgain: (row, signal) => storedRow(source, row, signal),
        isAmbiguous: () => false,
        redact: (row) => secrets.redact(row),
        fields: () => rootOf(record.state),
      },
      widget,
    );
  }

  create(given: NamedRow, signal?: AbortSignal): Promise<NamedRow> {
    const values = this.#copied.restore(withoutUnfilled(this.#host.resource, this.#state, given));
    return this.#partial
      ? this.update(this.#partial.row, values, signal)
      : this.#save(undefined, values, signal);
  }

  async update(row: NamedRow, changes: NamedRow, signal?: AbortSignal, base?: NamedRow): Promise<NamedRow> {
    if (this.#partial) {
      const { values, before } = this.#partial;
      // A field that has gone back to its loaded value is a change to what was stored meanwhile.
      const all = {
        ...Object.fromEntries(Object.keys(values).map((name) => [name, before?.[name]])),
        ...changes,
      };
      changes = Object.fromEntries(
        Object.entries(all).filter(([name, value]) => !sameValue(value, values[name])),
      );
      row = base = this.#partial.row;
    }
    const commits = this.#commits;
    const saved = await this.#writer.update(row, changes, signal, base);
    // If the user has given up all of the record's changes in a conflict, its lines are still to be written.
    return commits === this.#commits ? this.#save(saved, {}, signal) : saved;
  }

  async #save(
    row: NamedRow | undefined,
    values: NamedRow,
    signal: AbortSignal | undefined,
  ): Promise<NamedRow> {
    const { office, resource } = this.#host;
    let pending: LineWrite[] = [];
    for (const lines of this.#lines) pending.push(...(await lines.plan(row)));
    for (;;) {
      const notes: (() => void)[] = [];
      let current: LineWrite | undefined;
      const run = async (writes: readonly LineWrite[], batch: Batch, parent: NamedRow): Promise<void> => {
        for (const write of writes) {
          const note = await (current = write).run(batch, parent);
          current = undefined;
          if (batch.isAtomic) notes.push(note);
          else {
            note();
            pending = pending.filter((each) => each !== write);
          }
        }
      };
      const work = async (batch: Batch): Promise<NamedRow> => {
        // A new key is handed on to the stored lines, which could then no longer be found by theirs.
        const movesKey =
          row && this.#lines.some(({ link }) => link.references.some((name) => Object.hasOwn(values, name)));
        const early = movesKey ? pending.filter(({ isNew }) => !isNew) : [];
        const late = pending.filter((write) => !early.includes(write));
        await run(early, batch, row!);
        const parent = await this.#writeRecord(batch, row, values, late.length > 0);
        if (!batch.isAtomic) {
          const { values: earlier, before } = this.#partial ?? { before: row };
          this.#partial = { row: parent, values: { ...earlier, ...values }, before };
          [row, values] = [parent, {}];
        }
        await run(late, batch, parent);
        return parent;
      };
      try {
        const saved = await office.writes.run(resource, 'edit', work, signal);
        for (const note of notes) note();
        this.#partial = undefined;
        this.#commits++;
        return saved;
      } catch (error) {
        if (!current || signal?.aborted) throw error;
        const isPartial = error instanceof PartialWriteError;
        // The line shows its reason, and the form says that something was written all the same.
        await current.recover(isPartial ? error.cause : error).catch((shown: unknown) => {
          throw isPartial ? error : shown;
        });
      }
    }
  }

  async #writeRecord(
    batch: Batch,
    row: NamedRow | undefined,
    values: NamedRow,
    hasLines: boolean,
  ): Promise<NamedRow> {
    const { resource, office } = this.#host;
    if (!row) return batch.validated.create(resource.name, values);
    if (Object.keys(values).length > 0) return batch.validated.update(resource.name, row, values);
    if (!hasLines) return row;
    // Lines are a part of their record, which must still be there and open to changes.
    const stored = await storedRow(batch.sourceOf(resource), row, batch.signal);
    if (!stored) throw new GoneError();
    const refusal = office.writes.refusal(resource, 'update', stored);
    if (refusal !== undefined) throw failure(refusal);
    return stored;
  }
}
