// What lies between the app and a store: delays, errors and a second writer.

export const REFUSAL = 'The server said no';

/**
 * The second writer and the errors are tied to the order of events, never to time, so that a script means the same
 * at any speed. `plan.writes[n]` is what happens just before the app's nth write, and `plan.cues[n]` what happens at
 * the nth cue. Each may have `meddle: [[id, changes], …]`, and `fails`: of that write, or of reads until the next cue.
 */
export class Network {
  /** The answers that are held back, as functions that release them. */
  waiting = [];
  /** The names of the properties in each update. */
  sent = [];
  writes = 0;
  #cues = 0;
  #readsFail = false;

  constructor(store, plan, isLate) {
    Object.assign(this, { store, plan, isLate });
    const { source } = store;
    this.source = {
      key: (row) => source.key(row),
      read: (window) => this.read(() => source.read(window)),
      create: (values) => this.#write(() => source.create(values)),
      update: (row, changes) => {
        this.sent.push(Object.keys(changes));
        return this.#write(() => source.update(row, changes));
      },
      delete: (row) => this.#write(() => source.delete(row)),
    };
  }

  cue() {
    this.#readsFail = this.#happen(this.plan.cues[this.#cues++]);
  }

  /** Lets one answer through, whichever was asked for first. */
  release(random) {
    this.waiting.splice(random.below(this.waiting.length), 1)[0]();
  }

  #happen({ meddle = [], fails = false } = {}) {
    for (const [id, changes] of meddle) this.store.meddle(id, changes);
    return fails;
  }

  /** A late read has the rows of when it was asked, and arrives even if it was aborted. */
  read(read) {
    const attempt = () => (this.#readsFail ? refuse() : read());
    if (!this.isLate) return attempt();
    const answer = (async () => attempt())();
    answer.catch(() => undefined);
    return this.#later(() => answer);
  }

  #write(write) {
    const trouble = this.plan.writes[this.writes++];
    const attempt = () => (this.#happen(trouble) ? refuse() : write());
    return this.isLate ? this.#later(attempt) : attempt();
  }

  #later(answer) {
    return new Promise((resolve) => this.waiting.push(resolve)).then(answer);
  }
}

function refuse() {
  throw new Error(REFUSAL);
}
