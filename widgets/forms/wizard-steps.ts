import { type PartState, Widget } from '../../core/authoring.js';
import type { Rect, Size } from '../../core/geometry/rect.js';
import type { MouseEvent } from '../../core/input/events.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../core/text/characters/width.js';
import type { Style } from '../../core/text/style/style.js';

/** What the line of steps shows. */
interface StepsSource {
  titles(): readonly string[];
  current(): number;
  style(part: 'step' | 'connector', state: PartState): Style;
  choose(index: number): void;
}

interface Placed {
  readonly text: string;
  readonly index: number;
  readonly x: number;
  readonly width: number;
}

const CONNECTOR = ' ── ';

/** The steps of a wizard in one line. Where they do not fit, only the present one shows, with its number. */
export class WizardSteps extends Widget {
  static override cssType: string = 'WizardSteps';

  constructor(readonly source: StepsSource) {
    super();
  }

  override measure(): Size {
    const last = this.#placed(Infinity).at(-1);
    return { width: last ? last.x + last.width : 0, height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const { source } = this;
    const current = source.current();
    for (const { text, index, x } of this.#placed(area.width)) {
      const connector = source.style('connector', { checked: index <= current });
      if (x > 0) buffer.write(area.x + x - CONNECTOR.length, area.y, CONNECTOR, connector);
      const style = source.style('step', { checked: index < current, selected: index === current });
      buffer.writeLine(area.x + x, area.y, text, style, area.width - x);
    }
  }

  override handleClick(event: MouseEvent): void {
    const at = this.toLocal(event).x;
    const step = this.#placed(this.viewport?.width ?? 0).find(({ x, width }) => at >= x && at < x + width);
    if (step) this.source.choose(step.index);
  }

  #placed(room: number): Placed[] {
    const [titles, current] = [this.source.titles(), this.source.current()];
    let end = -CONNECTOR.length;
    const all = titles.map((title, index) => {
      const text = `${index < current ? '✓' : index === current ? '●' : '○'} ${title}`;
      const step = { text, index, x: end + CONNECTOR.length, width: stringWidth(text) };
      end = step.x + step.width;
      return step;
    });
    if (end <= room) return all;
    return [
      { text: `${current + 1}/${titles.length} ${titles[current]}`, index: current, x: 0, width: room },
    ];
  }
}
