import { Reader } from '../../../../core/authoring.js';

/**
 * The look of each state that a row can be in, worked out when a row first needs it. What the looks read is
 * followed here, once, so that no row has to.
 */
export class RowLooks<Look> {
  readonly #looks = new Map<number, Look>();
  readonly #readers = new Map<number, Reader>();

  /** After `changed`, all rows must be drawn again. */
  constructor(
    readonly compute: (flags: number) => Look,
    readonly changed: () => void,
  ) {}

  /** By `RowFlag`s. */
  of(flags: number): Look {
    return this.#looks.get(flags) ?? this.#learn(flags);
  }

  /** Has them worked out again. Rows that stay on the screen still show the old ones, so those are still followed. */
  forget(): void {
    this.#looks.clear();
  }

  stop(): void {
    for (const reader of this.#readers.values()) reader.stop();
    this.forget();
  }

  #learn(flags: number): Look {
    let reader = this.#readers.get(flags);
    if (!reader) this.#readers.set(flags, (reader = new Reader(this.changed)));
    const look = reader.run(() => this.compute(flags));
    this.#looks.set(flags, look);
    return look;
  }
}
