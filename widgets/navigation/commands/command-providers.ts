import { signal } from '@preact/signals-core';
import { Latest, type Runner, type Widget } from '../../../core/authoring.js';
import type { Command } from './command.js';

/** Finds commands for what is typed in the palette, which may be nothing. They are listed as they are given. */
export type CommandProvider = (
  query: string,
  signal: AbortSignal,
) => readonly Command[] | Promise<readonly Command[]>;

const providers = new WeakMap<Runner, Set<{ provide: CommandProvider }>>();

/** Has the palette also ask a function for entries, while a widget or an app is mounted. Returns what ends that. */
export function addCommandProvider(
  owner: Pick<Widget, 'runner' | 'whileMounted'>,
  provide: CommandProvider,
): () => void {
  if (typeof provide !== 'function')
    throw new TypeError(`A provider must be a function, not ${String(provide)}.`);
  return owner.whileMounted(() => {
    const { runner } = owner;
    if (!runner) return undefined;
    const entry = { provide };
    providers.set(runner, (providers.get(runner) ?? new Set()).add(entry));
    return () => void providers.get(runner)!.delete(entry);
  });
}

export const providersOf = (runner: Runner): CommandProvider[] =>
  Array.from(providers.get(runner) ?? [], ({ provide }) => provide);

/** What some providers have found for the latest query. */
export class ProvidedCommands {
  readonly commands = signal<readonly Command[]>([]);
  readonly error = signal<unknown>(undefined);
  readonly pending = signal<Promise<void> | undefined>(undefined);
  readonly #latest = new Latest();

  constructor(readonly providers: readonly CommandProvider[]) {}

  ask(query: string): void {
    if (this.providers.length === 0) return;
    const abort = this.#latest.start();
    this.commands.value = [];
    this.error.value = undefined;
    // They show together and in the order of the providers, so the list is the same whichever answers first.
    const answers = Promise.allSettled(
      this.providers.map(async (provide) => [...(await provide(query, abort))]),
    );
    this.pending.value = answers.then((all) => {
      if (abort.aborted) return;
      this.commands.value = all.flatMap((each) => (each.status === 'fulfilled' ? each.value : []));
      this.error.value = all.find((each) => each.status === 'rejected')?.reason;
      this.pending.value = undefined;
    });
  }

  stop(): void {
    this.#latest.cancel();
  }
}
