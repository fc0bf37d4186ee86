import { untracked } from '@preact/signals-core';
import { type PartState, Widget, layoutBox, styleOf, viewOf } from '../../../core/authoring.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../../core/text/characters/truncate.js';
import { Style } from '../../../core/text/style/style.js';
import { SYNTAX_PARTS, syntaxCss } from '../code/syntax-parts.js';
import { ContentError } from '../content-error.js';
import { Memo } from '../memo.js';
import { type Run, widthOf } from './runs.js';
import { type Row, type Sheet, type Typeset, notice } from './sheet.js';

const BLINK_MILLISECONDS = 530;
/** Parts match `:ansi` wherever a tinted background cannot show, which includes the `terminal` theme. */
const UNSHADED = { ansi: true } as PartState;

/** The base of the widgets that show a text of any length. It draws only the rows that are in view. */
export class DocumentView extends Widget {
  static override cssType: string = 'DocumentView';
  static override parts: readonly string[] = [...SYNTAX_PARTS, 'error', 'placeholder', 'cursor'];
  static override defaultCss: string = `
    DocumentView { overflow-y: auto; }
    ScrollView DocumentView { flex-shrink: 0; }
    DocumentView:focus { scrollbar-color: $scrollbar-active; }
    DocumentView:disabled { text-opacity: 50%; }
    ${syntaxCss('DocumentView')}
    DocumentView-error { color: $text-error; }
    DocumentView-placeholder { color: $text-muted; text-style: italic; }
    DocumentView-cursor { color: $primary; }
    DocumentView-error:nocolor { font-weight: bold; }
  `;

  readonly #refusal = new Memo<Typeset>();
  #stopWaiting: (() => void) | undefined;

  constructor() {
    super();
    this.focusable('fallback');
  }

  /** Why the content is refused, if it is. The widget then shows this message in its place. */
  get errorMessage(): string | undefined {
    const typeset = this.typeset();
    return typeset instanceof ContentError ? typeset.message : undefined;
  }

  override measure(availableWidth: number): Size {
    return {
      width: this.#shown().width,
      height: availableWidth > 0 ? this.sheetAt(availableWidth).height : 0,
    };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const sheet = this.sheetAt(area.width);
    const { clip } = buffer;
    const left = Math.max(area.x, this.viewport?.x ?? area.x);
    const end = Math.min(sheet.height, clip.y + clip.height - area.y);
    let reach = area.x;
    for (let y = Math.max(0, clip.y - area.y); y < end; y++) {
      const row = sheet.rowAt(y);
      if (row) reach = this.#drawRow(row, { ...area, y: area.y + y, height: 1 }, left, buffer);
    }
    if (this.isReceiving() && this.runner && end === sheet.height)
      this.#drawCursor(reach, area.y + Math.max(0, end - 1), buffer);
  }

  /** @internal The content as it is now. It gives the same object until something changes. */
  protected typeset(): Typeset | ContentError {
    return this.#refusal.get([], () => notice('', 'placeholder'));
  }

  /** @internal Whether more text is on its way, so that a cursor blinks at the end. */
  protected isReceiving(): boolean {
    return false;
  }

  /** @internal */
  protected styleOf({ parts }: Run): Style {
    const state = this.isUnshaded ? UNSHADED : undefined;
    return parts.reduce((style, part) => style.patch(this.partStyle(part, state)), Style.EMPTY);
  }

  /** @internal The rows at a width, by default the one that the widget has now. */
  protected sheetAt(width: number = this.contentWidth): Sheet {
    return this.#shown().sheet(width);
  }

  /** @internal */
  protected get contentWidth(): number {
    const { viewport } = this;
    return viewport ? viewport.width + this.scrollLimit.x : Infinity;
  }

  /** @internal The rows that show, whether the widget scrolls or an ancestor does. */
  protected get rowsInView(): { readonly top: number; readonly bottom: number } {
    const { viewport } = this;
    if (!viewport) return { top: 0, bottom: 0 };
    const shown = Rect.intersection(viewport, untracked(() => viewOf(this))!.clip);
    const top = this.toLocal(shown).y;
    return { top, bottom: top + shown.height };
  }

  /** @internal Where a row's runs start. */
  protected indentOf({ gutter = [], runs, alignedBy }: Row, width: number): number {
    const start = widthOf(gutter);
    if (!alignedBy) return start;
    return start + alignOffset(widthOf(runs), width - start, this.partValues(alignedBy).textAlign);
  }

  /** @internal Brings a row to the top of the view, or as near as it can come. */
  protected revealAtTop(rowOf: () => number): this {
    const reveal = (): void => {
      const y = rowOf();
      this.scrollIntoView(
        Rect.of(0, y, 1, Math.min(this.sheetAt().height - y, this.runner?.size.height ?? 1)),
      );
      this.scrollTo({ y });
    };
    const hasWidth = (): boolean => layoutBox(this) !== undefined;
    this.#stopWaiting?.();
    if (this.region && hasWidth()) reveal();
    else {
      // Rows are known only once there is a width.
      this.#stopWaiting = this.watch(hasWidth, (ready) => ready && (this.#stopWaiting?.(), reveal()));
    }
    return this;
  }

  #shown(): Typeset {
    const typeset = this.typeset();
    if (!(typeset instanceof ContentError)) return typeset;
    return this.#refusal.get([typeset.message], () => notice(typeset.message, 'error'));
  }

  /** Returns the column after its text. */
  #drawRow(row: Row, line: Rect, left: number, buffer: CellBuffer): number {
    const right = buffer.clip.x + buffer.clip.width;
    const write = (runs: readonly Run[], x: number): number => {
      for (const each of runs) if (x < right) x += buffer.write(x, line.y, each.text, this.styleOf(each));
      return x;
    };
    const start = row.gutter ? write(row.gutter, left) : left;
    let x = line.x + this.indentOf(row, line.width);
    buffer.clipped(Rect.of(start, line.y, right - start, 1), () => {
      x = write(row.runs, x);
      if (row.fill)
        buffer.fill(Rect.of(x, line.y, line.x + line.width - x, 1), this.styleOf(row.fill), row.fill.text);
    });
    return x;
  }

  #drawCursor(x: number, y: number, buffer: CellBuffer): void {
    const { now } = this;
    if (Math.floor(now / BLINK_MILLISECONDS) % 2 === 0) buffer.write(x, y, '▌', this.partStyle('cursor'));
    this.repaintAfter(BLINK_MILLISECONDS - (now % BLINK_MILLISECONDS));
  }
}
