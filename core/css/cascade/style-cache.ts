/** It starts again at this size, which an animated inline style would otherwise pass without end. */
const MOST_SLOTS = 1024;

/** The place of one style, and the way on to those with more inline declarations. */
export interface Slot<Style> {
  style: Style | undefined;
  next: Map<object, Slot<Style>> | undefined;
}

/** Styles by the rules and the inline declarations that they come from. Finding one builds no key. */
export class StyleCache<Style> {
  readonly #root: Slot<Style> = { style: undefined, next: undefined };
  #size = 0;

  find(match: object, inline: readonly object[]): Slot<Style> {
    if (this.#size >= MOST_SLOTS) [this.#size, this.#root.next] = [0, undefined];
    let slot = this.#step(this.#root, match);
    for (const each of inline) slot = this.#step(slot, each);
    return slot;
  }

  #step(from: Slot<Style>, key: object): Slot<Style> {
    let slot = from.next?.get(key);
    if (slot) return slot;
    this.#size++;
    (from.next ??= new Map()).set(key, (slot = { style: undefined, next: undefined }));
    return slot;
  }
}
