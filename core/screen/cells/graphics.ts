import type { Point, Rect } from '../../geometry/rect.js';
import type { CellBuffer } from './cell-buffer.js';

/** What a graphic adds to one frame. */
export interface GraphicUpdate {
  /** Cells to send again even if they have not changed, which wipes the pixels over them. */
  readonly spoiled?: Rect | undefined;
  /** Sent after the cells. It may move the cursor, but must not scroll. */
  readonly data: string;
  /** Where the cursor must be for `data`. */
  readonly at?: Point | undefined;
}

/** Pixels that a terminal shows over some cells, through a graphics protocol. */
export interface Graphic {
  /** Whether the terminal has any of it on the screen. */
  readonly isShown: boolean;
  /** Called for each frame, once the buffer is painted. In a `whole` frame, the screen is cleared first. */
  update(buffer: CellBuffer, whole: boolean): GraphicUpdate | undefined;
  /** Takes it off the screen, and frees whatever the terminal holds for it. */
  erase(): GraphicUpdate | undefined;
}

/** The graphics of one screen. */
export class Graphics {
  readonly #graphics = new Set<Graphic>();
  #erasures: GraphicUpdate[] = [];

  /** Whether there are pixels on the screen, which scrolling it would carry along. */
  get isShown(): boolean {
    return this.#erasures.length > 0 || [...this.#graphics].some(({ isShown }) => isShown);
  }

  /** Returns what removes it. */
  add(graphic: Graphic): () => void {
    this.#graphics.add(graphic);
    return () => {
      if (this.#graphics.delete(graphic)) this.#erase(graphic);
    };
  }

  /** What a frame must do for all of them. */
  update(buffer: CellBuffer, whole: boolean): GraphicUpdate[] {
    const updates = [...this.#graphics].flatMap((graphic) => graphic.update(buffer, whole) ?? []);
    return [...this.#erasures.splice(0), ...updates];
  }

  /** What frees them all, before the terminal is given back. A later frame shows them again. */
  clear(): string {
    for (const graphic of this.#graphics) this.#erase(graphic);
    return this.#erasures
      .splice(0)
      .map(({ data }) => data)
      .join('');
  }

  #erase(graphic: Graphic): void {
    const erasure = graphic.erase();
    if (erasure) this.#erasures.push(erasure);
  }
}
