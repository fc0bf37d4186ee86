import { untracked } from '@preact/signals-core';
import { type Widget, layoutBox, viewOf } from '../../../core/authoring.js';
import { Rect } from '../../../core/geometry/rect.js';
import { type Alignment, alignOffset } from '../../../core/text/characters/truncate.js';
import { ContentError, messageFor } from '../content-error.js';
import { Memo } from '../memo.js';
import { widthOf } from './runs.js';
import { type Row, type Sheet, type Typeset, notice } from './sheet.js';

interface DocumentHost {
  typeset(): Typeset | ContentError;
  alignmentOf(part: string): Alignment;
  watch(read: () => boolean, changed: (value: boolean) => unknown): () => void;
}

/** The rows of a `DocumentView`: how they wrap, which of them show, and how to scroll to one. */
export class DocumentRows {
  readonly #view: Widget;
  readonly #host: DocumentHost;
  readonly #errorNotice = new Memo<Typeset>();
  #stopWaiting: (() => void) | undefined;

  constructor(view: Widget, host: DocumentHost) {
    this.#view = view;
    this.#host = host;
  }

  /** The width at which nothing wraps. */
  get naturalWidth(): number {
    return this.#shown().width;
  }

  /** The width that the rows have now, with the part that is scrolled out of view. */
  get width(): number {
    const { viewport } = this.#view;
    return viewport ? viewport.width + this.#view.scrollLimit.x : Infinity;
  }

  /** The rows that show, whether the widget scrolls or an ancestor does. */
  get inView(): { readonly top: number; readonly bottom: number } {
    const view = this.#view;
    const { viewport } = view;
    if (!viewport) return { top: 0, bottom: 0 };
    const shown = Rect.intersection(viewport, untracked(() => viewOf(view))!.clip);
    const top = view.toLocal(shown).y;
    return { top, bottom: top + shown.height };
  }

  /** The rows at a width, by default the one that they have now. */
  sheetAt(width: number = this.width): Sheet {
    return this.#shown().sheet(width);
  }

  /** The column in which a row's runs start. */
  indentOf({ gutter = [], runs, alignedBy }: Row, width: number): number {
    const start = widthOf(gutter);
    if (!alignedBy) return start;
    return start + alignOffset(widthOf(runs), width - start, this.#host.alignmentOf(alignedBy));
  }

  /** Brings a row to the top of the view, or as near as it can come. */
  revealAtTop(rowOf: () => number): void {
    const view = this.#view;
    const reveal = (): void => {
      const y = rowOf();
      view.scrollIntoView(
        Rect.of(0, y, 1, Math.min(this.sheetAt().height - y, view.runner?.size.height ?? 1)),
      );
      view.scrollTo({ y });
    };
    const hasWidth = (): boolean => layoutBox(view) !== undefined;
    this.#stopWaiting?.();
    if (view.region && hasWidth()) reveal();
    else {
      // Rows are known only once there is a width.
      this.#stopWaiting = this.#host.watch(hasWidth, (ready) => ready && (this.#stopWaiting?.(), reveal()));
    }
  }

  #shown(): Typeset {
    const typeset = this.#host.typeset();
    if (!(typeset instanceof ContentError)) return typeset;
    const message = messageFor(this.#view, typeset);
    return this.#errorNotice.get([message], () => notice(message, 'error'));
  }
}
