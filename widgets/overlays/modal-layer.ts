import { type Child, OverlayScreen, type Runner } from '../../core/authoring.js';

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
