/** One inline declaration. Equal ones are mostly the same object, so that styles can be looked up by them. */
export class Inline {
  /** Set once it is known to be valid whatever the variables. */
  checked = false;

  private constructor(
    readonly name: string,
    readonly value: string,
  ) {}

  static of(name: string, value: string): Inline {
    return known.get(name)?.get(value) ?? Inline.#add(name, value);
  }

  static #add(name: string, value: string): Inline {
    if (++count > MOST_KNOWN) {
      count = 0;
      known.clear();
    }
    const inline = new Inline(name, value);
    known.set(name, (known.get(name) ?? new Map<string, Inline>()).set(value, inline));
    return inline;
  }
}

/** An animated value would otherwise fill the table without end. */
const MOST_KNOWN = 4096;
const known = new Map<string, Map<string, Inline>>();
let count = 0;
