import type { Rect } from '../../geometry/rect.js';
import { pathOf } from '../../tree/model/handlers.js';
import type { Passage, Spot } from './passage.js';

/** One end of a selection. */
export interface End {
  readonly passage: Passage;
  readonly spot: Spot;
}

/** The text from one end to another, through all the passages between them. */
export class TextRange {
  readonly #passages: readonly Passage[];
  readonly #from: Spot;
  readonly #to: Spot;

  /** `all` is in the order of reading, and has both ends. */
  constructor(all: readonly Passage[], anchor: End, head: End) {
    const order = (a: End, b: End): number =>
      all.indexOf(a.passage) - all.indexOf(b.passage) ||
      a.spot.line - b.spot.line ||
      a.spot.start - b.spot.start ||
      a.spot.end - b.spot.end;
    const [first, last] = [anchor, head].sort(order) as [End, End];
    this.#passages = all.slice(all.indexOf(first.passage), all.indexOf(last.passage) + 1);
    this.#from = first.spot;
    const isInside =
      first.passage === last.passage && first.spot.line === last.spot.line && first.spot.end > last.spot.end;
    this.#to = isInside ? first.spot : last.spot;
    for (const passage of this.#passages) passage.look();
  }

  /** Whether both of its ends are still in the app. */
  get exists(): boolean {
    return Boolean(this.#passages[0]!.node.tree && this.#passages.at(-1)!.node.tree);
  }

  /** Widgets that stand side by side are parted by a space, and others by a line break. */
  get text(): string {
    let text = '';
    let last: Rect | undefined;
    for (const [passage, from, to] of this.#parts()) {
      const part = passage.between(from, to);
      const { viewport } = passage.place;
      if (part === '' && from === undefined) continue;
      const isBeside = last?.y === viewport.y && last.height === 1;
      if (last) text += isBeside ? ' '.repeat(Number(last.x + last.width < viewport.x)) : '\n';
      text += part;
      last = viewport;
    }
    return text;
  }

  /** The cells that show it. A reader follows them through scrolling and layout. */
  get cells(): Rect[] {
    return this.#parts().flatMap(([passage, from, to]) => {
      for (const node of pathOf(passage.node)) {
        node.observe('layout');
        node.observe('scroll');
      }
      return passage.cellsBetween(from, to);
    });
  }

  #parts(): [Passage, Spot | undefined, Spot | undefined][] {
    const passages = this.#passages;
    return passages
      .filter(({ node }) => node.tree)
      .map((passage) => [
        passage,
        passage === passages[0] ? this.#from : undefined,
        passage === passages.at(-1) ? this.#to : undefined,
      ]);
  }
}
