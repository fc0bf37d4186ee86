import { signal } from '@preact/signals-core';
import { type Child, Widget, onResize } from '../../core/authoring.js';
import type { Rect, Size } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../core/text/characters/truncate.js';
import { Line } from '../../core/text/line.js';
import type { TextLike } from '../../core/text/text.js';
import { Column, Row, ScrollView } from './boxes.js';

type RowLabel = (row: number) => TextLike | undefined;

/** The strip of labels. It is as tall as the content, and asks only about the rows that show. */
class Gutter extends Widget {
  readonly labelOf = signal<RowLabel>((row) => String(row + 1));
  /** It never falls, because a narrower gutter could wrap the content into fewer rows, and so on for ever. */
  readonly #mostRows = signal(1);

  constructor() {
    super();
    onResize(this, ({ height }) => (this.#mostRows.value = Math.max(height, this.#mostRows.peek())));
  }

  override measure(): Size {
    const rows = this.#mostRows.value;
    return { width: Math.max(1, this.#lineAt(0).width, this.#lineAt(rows - 1).width), height: 0 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const { clip } = buffer;
    const end = Math.min(area.height, clip.y + clip.height - area.y);
    for (let row = Math.max(0, clip.y - area.y); row < end; row++) {
      const line = this.#lineAt(row).truncate(area.width);
      buffer.writeLine(
        area.x + alignOffset(line.width, area.width, this.computedStyle.textAlign),
        area.y + row,
        line,
      );
    }
  }

  #lineAt(row: number): Line {
    return Line.from(this.labelOf.value(row) ?? '');
  }
}

/**
 * A scroll view with a label beside each row of its content. By default the rows are numbered.
 *
 *     gutterView(text(report)).labels((row) => (failed.has(row) ? '!' : ''))
 */
export class GutterView extends ScrollView {
  static override cssType: string = 'GutterView';
  static override parts: readonly string[] = ['body', 'gutter', 'content'];
  static override defaultCss: string = `
    GutterView { overflow-x: hidden; }
    GutterView-body { flex-shrink: 0; }
    GutterView-gutter { flex-shrink: 0; margin-right: 1; color: $text-muted; text-align: right; }
    GutterView:focus GutterView-gutter { color: $text-primary; }
    GutterView-gutter:disabled { color: $text-disabled; }
    GutterView-content { flex-basis: 1fr; min-width: 0; }
  `;

  readonly #gutter = this.asPart('gutter', new Gutter());

  constructor(...children: Child[]) {
    super();
    this.add(this.asPart('body', new Row(this.#gutter, this.asPart('content', new Column(children)))));
  }

  /** What stands beside a row, counted from 0. The gutter fits the first label and the last. */
  labels(labelOf: (row: number) => TextLike | undefined): this {
    this.#gutter.labelOf.value = labelOf;
    return this;
  }
}
