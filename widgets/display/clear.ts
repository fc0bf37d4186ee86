import { type Child, Widget } from '../../core/authoring.js';

/**
 * Blanks what lies under it in a stack or on a layer. Its children are drawn on the blank.
 *
 *     stack(page, clear(text('Paused')).width(20).height(3))
 */
export class Clear extends Widget {
  static override cssType: string = 'Clear';
  static override defaultCss: string = 'Clear { width: 1fr; height: 1fr; background: $background; }';

  constructor(...children: Child[]) {
    super();
    this.add(children);
  }
}
