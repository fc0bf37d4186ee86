import { OverlayScreen } from '../../core/runtime/notices.js';
import type { Runner } from '../../core/tree/widget/runner.js';
import type { Child } from '../../core/tree/widget/tree-member.js';

/** A clear screen that takes all input, for a dialog or a menu. The stylesheets of the screen under it apply. */
export class ModalLayer extends OverlayScreen {
  static override cssType: string = 'ModalLayer';

  override readonly isModal = true;

  constructor(runner: Runner, ...children: Child[]) {
    super();
    this.stylesheets = runner.screens.at(-1)?.stylesheets ?? [];
    this.style('layout', 'stack').style('content-align', 'stretch').add(children);
  }
}
