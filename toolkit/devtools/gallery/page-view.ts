import type { Node } from '../../../core/tree/model/node.js';
import { Widget, nodeOf } from '../../../core/tree/widget/widget.js';
import { text } from '../../dsl/display.js';
import { type GalleryPage, type Specimen, THIRD } from './page.js';
import { Still } from './still.js';

/** The states that a whole page can be shown in. In the first, each specimen has its own. */
export const STATES = ['as built', 'hover', 'focus', 'active', 'disabled'] as const;
export type PageState = (typeof STATES)[number];

/** One specimen under its name. */
class Card extends Widget {
  static override cssType: string = 'GalleryCard';
  static override parts: readonly string[] = ['name'];
  static override defaultCss: string = `
    GalleryCard { max-width: 100%; align-self: start; }
    GalleryCard-name { color: $text-muted; text-style: italic; }
  `;

  constructor(
    readonly specimen: Specimen,
    readonly state: PageState,
  ) {
    super();
    this.width(specimen.width ?? THIRD).add(
      this.asPart('name', text(specimen.name)),
      specimen.scene
        ? new Still(specimen)
        : state === 'disabled'
          ? specimen.build().disabled()
          : specimen.build(),
    );
  }

  override mounted(): void {
    const { specimen, state } = this;
    const root = nodeOf(this).children[1]!;
    const controls: Node[] = [];
    root.walk((node) => node.focusable === true && controls.push(node));
    if (state === 'hover' || state === 'active') {
      for (const node of [root, ...controls]) for (const name of ['hover', state]) node.force(name, true);
    }
    const [first] = controls;
    if (!first || state === 'disabled' || !(specimen.focused || state === 'focus' || state === 'active'))
      return;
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

  constructor({ specimens }: GalleryPage, state: PageState = 'as built') {
    super();
    this.add(specimens.map((specimen) => new Card(specimen, state)));
  }
}
