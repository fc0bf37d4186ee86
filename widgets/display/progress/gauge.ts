import { type ColorValue, type Live, LiveValue, languageOf } from '../../../core/authoring.js';
import { Color } from '../../../core/color/color.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../../core/text/characters/truncate.js';
import { Line } from '../../../core/text/line.js';
import { Style } from '../../../core/text/style/style.js';
import type { TextLike } from '../../../core/text/text.js';
import { FROM_LEFT } from './blocks.js';
import { Meter, percentage, shareOf, stepsFilled } from './meter.js';

/**
 * A solid bar, exact to an eighth of a cell, with a label on it. It is as thick as it is made tall.
 *
 *     gauge(0.75).label('Loading').gaugeColor('$success')
 */
export class Gauge extends Meter {
  static override cssType: string = 'Gauge';
  static override defaultCss: string = `
    Gauge { text-align: center; }
    Gauge-unfilled { background: $foreground 10%; }
    Gauge-label { text-style: bold; }
  `;

  readonly #label = new LiveValue<TextLike | undefined>(undefined);

  constructor(ratio: Live<number | undefined> = 0) {
    super(ratio);
  }

  /** The text on the bar, in place of the percentage. */
  label(label: Live<TextLike | undefined>): this {
    this.#label.set(label);
    return this;
  }

  /** The colour of the bar. */
  gaugeColor(color: ColorValue): this {
    return this.fg(color);
  }

  override measure(): Size {
    return { width: Math.max(20, this.#text().width + 2), height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const eighths = stepsFilled(shareOf(this) ?? 0, area.width * 8);
    const whole = Math.floor(eighths / 8);
    const filled = this.partStyle('filled');
    buffer.fill(area, this.partStyle('unfilled'), this.isUnshaded ? '░' : ' ');
    buffer.fill({ ...area, width: whole }, filled, '█');
    if (eighths % 8 > 0)
      buffer.fill(Rect.of(area.x + whole, area.y, 1, area.height), filled, FROM_LEFT[eighths % 8]);

    const label = this.#text().truncate(area.width);
    const x = area.x + alignOffset(label.width, area.width, this.computedStyle.textAlign);
    const y = area.y + Math.floor((area.height - 1) / 2);
    const style = this.partStyle('label');
    // Each character lies wholly on the bar or wholly off it.
    const covered = label.truncate(Math.max(0, area.x + Math.round(eighths / 8) - x), 'clip');
    buffer.writeLine(x, y, covered, style.patch(this.#onBar(filled.foreground ?? this.computedStyle.color)));
    buffer.writeLine(x + covered.width, y, label.sliceColumns(covered.width), style);
  }

  #onBar(color: Color): Style {
    return this.isUnshaded ? Style.EMPTY.fg(color).reversed() : Style.EMPTY.fg(Color.auto()).bg(color);
  }

  #text(): Line {
    return Line.from(this.#label.value ?? percentage(shareOf(this), languageOf(this)));
  }
}
