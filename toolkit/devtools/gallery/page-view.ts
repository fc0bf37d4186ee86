import type { Node } from '../../../core/tree/model/node.js';
import { Widget, nodeOf } from '../../../core/tree/widget/widget.js';
import { text } from '../../dsl/display.js';
import { type GalleryPage, type Specimen, THIRD } from './page.js';
import { Still } from './still.js';

/** One specimen under its name. */
class Card extends Widget {
  static override cssType: string = 'GalleryCard';
  static override parts: readonly string[] = ['name'];
  static override defaultCss: string = `
    GalleryCard { max-width: 100%; align-self: start; }
    GalleryCard-name { color: $text-muted; text-style: italic; }
  `;

  constructor(readonly specimen: Specimen) {
    super();
    this.width(specimen.width ?? THIRD).add(
      this.asPart('name', text(specimen.name)),
      specimen.scene ? new Still(specimen) : specimen.build(),
    );
  }

  override mounted(): void {
    let first: Node | undefined;
    nodeOf(this).walk((node) => (first ??= node.focusable === true ? node : undefined));
    if (!this.specimen.focused || !first) return;
    first.force('focus', true);
    for (let node: Node | undefined = first; node && node !== nodeOf(this); node = node.parent)
      node.force('focus-within', true);
  }
}

/** The specimens of a page, as many to a row as fit. */
export class PageView extends Widget {
  static override cssType: string = 'GalleryPage';
  static override defaultCss: string =
    'GalleryPage { flex-flow: row wrap; gap: 1 4; padding: 1 2; flex-shrink: 0; }';

  constructor({ specimens }: GalleryPage) {
    super();
    this.add(specimens.map((specimen) => new Card(specimen)));
  }
}
