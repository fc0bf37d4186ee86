/** One inline declaration. Equal ones are mostly the same object, so that styles can be looked up by them. */
export class Inline {
  /** Set once it is known to be valid whatever the variables. */
  checked = false;

  private constructor(
    readonly name: string,
    readonly value: string,
  ) {}

  static of(name: string, value: string): Inline {
    let byValue = known.get(name);
    let inline = byValue?.get(value);
    if (inline) return inline;
    if (++count > MOST_KNOWN) [count, byValue] = [0, void known.clear()];
    if (!byValue) known.set(name, (byValue = new Map()));
    byValue.set(value, (inline = new Inline(name, value)));
    return inline;
  }
}

/** An animated value would otherwise fill the table without end. */
const MOST_KNOWN = 4096;
const known = new Map<string, Map<string, Inline>>();
let count = 0;
