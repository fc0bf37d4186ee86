import { batch as together, signal } from '@preact/signals-core';
import { type Words, failure, phrase } from '../../../core/authoring.js';
import type { NamedRow, Transaction } from '../../sources/resource-source.js';
import { UnknownOutcomeError } from '../../sources/write-errors.js';
import type { Batch, LastWrite, Writes } from '../model/office.js';
import type { BackOfficeOptions } from '../model/options.js';
import type { Resource } from '../model/resource.js';
import { reachOf } from './dependents.js';
import { PartialWriteError } from './errors.js';
import { Journal } from './journal.js';
import { accessTo, refusalOf } from './permissions.js';
import { effectsOf, reverse } from './undo.js';
import { WriteBatch, type WriteContext } from './write-batch.js';

/**
 * Runs work in a transaction if all that it is known to touch can join one, and else with none. A source that the
 * app has wrapped has `transaction()`, but its twin would leave the wrapper out.
 */
async function inTransaction<T>(
  resource: Resource,
  action: string,
  work: (within?: Transaction) => Promise<T>,
  abort: AbortSignal,
): Promise<T> {
  const reach = ['edit', 'set', 'import'].includes(action) ? [] : reachOf(resource);
  const outcome = await resource.source.transaction?.(async (within) => {
    try {
      for (const { source } of [resource, ...reach.map(({ from }) => from)]) within(source);
    } catch {
      return undefined;
    }
    return { value: await work(within) };
  }, abort);
  return outcome ? outcome.value : work();
}

/** The one way to every source's writes. It runs each batch in a transaction, and remembers the last for undo. */
export class OfficeWrites implements Writes {
  /** The writes that have neither committed nor failed. */
  readonly underWay: Set<Promise<unknown>> = new Set();
  readonly #context: WriteContext;
  readonly #version = signal(0);
  readonly #last = signal<LastWrite | undefined>(undefined);

  /** Messages are in the language of `owner`. */
  constructor(options: BackOfficeOptions, resource: (name: string) => Resource | undefined, owner: object) {
    this.#context = { options, resource, owner };
  }

  refusal(resource: Resource, action: Parameters<Writes['refusal']>[1], row?: NamedRow): Words | undefined {
    return refusalOf(this.#context.options, resource, action, row);
  }

  access(resource: Resource, field: string, row?: NamedRow): ReturnType<Writes['access']> {
    return accessTo(resource, field, row);
  }

  version(): number {
    return this.#version.value;
  }

  last(): LastWrite | undefined {
    return this.#last.value;
  }

  run<T>(
    resource: Resource,
    action: string,
    work: (batch: Batch) => Promise<T>,
    abort?: AbortSignal,
  ): Promise<T> {
    return this.#run(resource, action, work, abort, (journal) => this.#lastWrite(resource, action, journal));
  }

  #run<T>(
    resource: Resource,
    action: string,
    work: (batch: WriteBatch) => Promise<T>,
    abort: AbortSignal | undefined,
    remember: (journal: Journal) => LastWrite | undefined,
  ): Promise<T> {
    const write = this.#write(resource, action, work, abort, remember).finally(() =>
      this.underWay.delete(write),
    );
    this.underWay.add(write);
    return write;
  }

  async #write<T>(
    resource: Resource,
    action: string,
    work: (batch: WriteBatch) => Promise<T>,
    abort: AbortSignal = new AbortController().signal,
    remember: (journal: Journal) => LastWrite | undefined,
  ): Promise<T> {
    let batch: WriteBatch | undefined;
    const attempt = async (within?: Transaction): Promise<T> => {
      const current = (batch = new WriteBatch(this.#context, action, within, abort));
      let result: T;
      try {
        result = await work(current);
      } finally {
        await current.close();
      }
      await current.finish();
      return result;
    };
    const stored = (journal: Journal): void =>
      together(() => {
        this.#last.value = remember(journal);
        this.#version.value = this.#version.peek() + 1;
      });
    abort.throwIfAborted();
    try {
      const result = await inTransaction(resource, action, attempt, abort);
      if (batch?.written) stored(batch.journal);
      return result;
    } catch (error) {
      if (error instanceof UnknownOutcomeError) {
        const unknown = new Journal();
        unknown.giveUp(phrase('It is not known whether the last change was saved.'));
        stored(unknown);
      } else if (batch?.written && !batch.isAtomic) {
        stored(batch.journal);
        throw new PartialWriteError(batch.written, error);
      }
      throw error;
    }
  }

  #lastWrite(resource: Resource, action: string, journal: Journal): LastWrite {
    const last: LastWrite = {
      resource,
      action,
      obstacle: journal.obstacle,
      get effects() {
        return effectsOf(journal.entries, resource);
      },
      undo: async (abort, onProgress) => {
        if (journal.obstacle !== undefined) throw failure(journal.obstacle);
        if (this.#last.peek() !== last) throw failure(phrase('Something else has been saved since.'));
        const work = (batch: WriteBatch): Promise<void> => reverse(journal, batch, onProgress);
        await this.#run(resource, 'undo', work, abort, () => undefined);
        if (this.#last.peek() === last) this.#last.value = undefined;
      },
    };
    return last;
  }
}
