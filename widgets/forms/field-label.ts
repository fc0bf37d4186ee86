import { Widget } from '../../core/authoring.js';
import { PropertyType, defineProperty } from '../../core/css/properties/registry.js';
import type { Rect, Size } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../core/text/characters/truncate.js';
import { stringWidth } from '../../core/text/characters/width.js';
import type { Line } from '../../core/text/line.js';
import type { Style } from '../../core/text/style/style.js';
import { Text } from '../../core/text/text.js';
import { wrapText } from '../../core/text/wrap.js';

const labelWidth = defineProperty<number | undefined>('label-width', {
  type: PropertyType.integer(0),
  initial: undefined,
  inherited: true,
  dirties: 'layout',
  description: 'The width of the labels of form fields. Unset, it is that of the widest.',
});
const requiredMark = defineProperty('required-mark', {
  type: PropertyType.string,
  initial: '*',
  inherited: true,
  dirties: 'layout',
  description: 'What follows the label of a required field.',
});

/** What a label shows. */
interface LabelSource {
  text(): string;
  /** The widest label beside it. */
  widest(): number;
  /** The style of the mark, if there is to be one. */
  mark(): Style | undefined;
}

/** A field's label, as wide as those around it, with a mark if the field is required. */
export class FieldLabel extends Widget {
  static override cssType: string = 'FormLabel';

  constructor(readonly source: LabelSource) {
    super();
  }

  override measure(availableWidth: number): Size {
    const mark = this.styleValue(requiredMark);
    const widest = this.source.widest();
    const width = this.styleValue(labelWidth) ?? (widest && widest + (mark ? stringWidth(mark) + 1 : 0));
    return { width, height: this.#rows(Math.min(width, availableWidth)).length };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const rows = this.#rows(area.width);
    const mark = this.#mark();
    rows.forEach((line, index) => {
      const after = index === rows.length - 1 ? mark : '';
      const x =
        area.x + alignOffset(line.width + stringWidth(after), area.width, this.computedStyle.textAlign);
      buffer.writeLine(x, area.y + index, line);
      buffer.write(x + line.width, area.y + index, after, this.source.mark());
    });
  }

  #mark(): string {
    const mark = this.styleValue(requiredMark);
    return mark && this.source.mark() ? ` ${mark}` : '';
  }

  #rows(width: number): Line[] {
    const text = this.source.text();
    if (text === '' || width <= 0) return [];
    const { textWrap: wrap, textOverflow: overflow } = this.computedStyle;
    // The mark gives way before a label that just fits is broken for it.
    const room = stringWidth(text) <= width ? width : Math.max(1, width - stringWidth(this.#mark()));
    return wrapText(Text.from(text), room, { wrap, overflow });
  }
}
