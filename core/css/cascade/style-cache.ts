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
    if (this.#size >= MOST_SLOTS) this.#clear();
    let slot = this.#root.next?.get(match) ?? this.#add(this.#root, match);
    for (let index = 0; index < inline.length; index++)
      slot = slot.next?.get(inline[index]!) ?? this.#add(slot, inline[index]!);
    return slot;
  }

  #clear(): void {
    this.#size = 0;
    this.#root.next = undefined;
  }

  #add(from: Slot<Style>, key: object): Slot<Style> {
    const slot: Slot<Style> = { style: undefined, next: undefined };
    this.#size++;
    (from.next ??= new Map()).set(key, slot);
    return slot;
  }
}
