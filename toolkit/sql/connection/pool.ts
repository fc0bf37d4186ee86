import type { Lender, Link } from './link.js';
import { settlesWithin } from './waiting.js';

/** A link that we opened ourselves. */
export interface OwnLink extends Link {
  /** Sets whether it keeps the process alive. An idle link does not. */
  hold(isHeld: boolean): void;
  close(): Promise<void>;
}

const MAX_IDLE = 3;
/** How long to wait for a link to come back before opening another, in milliseconds. */
const PATIENCE = 50;

/** Keeps a few links open. It has no limit of its own, so nobody who holds a link can wait for another for ever. */
export class Pool<L extends OwnLink> implements Lender<L> {
  readonly #open: () => Promise<L>;
  readonly #waiting = new Set<(link: L) => void>();
  readonly #lent = new Set<L>();
  #idle: L[] = [];
  #isClosed = false;

  constructor(open: () => Promise<L>) {
    this.#open = open;
  }

  get lent(): ReadonlySet<L> {
    return this.#lent;
  }

  async take(): Promise<L> {
    this.#idle = this.#idle.filter(({ isBroken }) => !isBroken);
    const link =
      this.#idle.pop() ?? (this.#lent.size > 0 ? await this.#returned() : undefined) ?? (await this.#open());
    this.#lent.add(link);
    link.hold(true);
    return link;
  }

  async give(link: L): Promise<void> {
    const [next] = this.#waiting;
    if (next && !link.isBroken) return next(link);
    this.#lent.delete(link);
    if (link.isBroken || this.#isClosed || this.#idle.length >= MAX_IDLE) return link.close();
    link.hold(false);
    this.#idle.push(link);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    // One at a time, because SQLite tidies up only when a connection finds that it is the last.
    for (const link of this.#idle.splice(0)) {
      link.hold(true);
      await link.close();
    }
  }

  async #returned(): Promise<L | undefined> {
    let given: L | undefined;
    let receive!: (link: L) => void;
    const received = new Promise<void>((resolve) => {
      receive = (link) => ((given = link), this.#waiting.delete(receive), resolve());
    });
    this.#waiting.add(receive);
    await settlesWithin(received, PATIENCE);
    this.#waiting.delete(receive);
    return given;
  }
}
