import { type Child, type ScreenPosition, Widget } from '../../core/authoring.js';
import { checkWord } from '../../core/base/arguments.js';

export const POSITIONS: readonly ScreenPosition[] = [
  'top-left',
  'top',
  'top-right',
  'left',
  'center',
  'right',
  'bottom-left',
  'bottom',
  'bottom-right',
];

/**
 * Widgets that lie over their screen at one of nine places. A margin moves them in from the edge.
 *
 *     overlay('top-right', text(() => `${fps.value} fps`)).margin(1, 2)
 */
export class Overlay extends Widget {
  static override cssType: string = 'Overlay';
  static override defaultCss: string = 'Overlay { background: $panel; }';

  constructor(position: ScreenPosition = 'center', ...children: Child[]) {
    super();
    this.position(position).add(children);
  }

  /** Moves it. */
  position(where: ScreenPosition): this {
    return this.floating({ position: checkWord('A position', where, POSITIONS) });
  }
}
