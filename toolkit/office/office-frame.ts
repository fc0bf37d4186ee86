import { type Child, Widget, say, translated } from '../../core/authoring.js';
import { Row } from '../../widgets/containers/boxes.js';
import { Dynamic } from '../../widgets/containers/dynamic.js';
import { List } from '../../widgets/data/list/list.js';
import { Paragraph } from '../../widgets/display/text/paragraph.js';
import { Breadcrumb } from '../../widgets/navigation/breadcrumb.js';
import type { Place } from './list/place.js';
import type { Navigation } from './navigation.js';

/** What the frame asks of its app. */
interface FrameHost {
  /** What shows beside the sidebar. It is tracked. */
  content(): Child;
  focusContent(): void;
  findResource(): unknown;
}

/** The sidebar of a back office, beside the way back and the resource that shows. */
export class OfficeFrame extends Widget {
  static override cssType: string = 'OfficeFrame';
  static override parts: readonly string[] = [
    'sidebar',
    'heading',
    'resources',
    'entry',
    'name',
    'note',
    'main',
    'trail',
    'content',
  ];
  static override defaultCss: string = `
    OfficeFrame { flex-basis: 1fr; flex-direction: row; min-width: 0; }
    OfficeFrame-sidebar { width: 24; flex-shrink: 0; border-right: solid $border; }
    OfficeFrame-heading { padding: 1; color: $text-muted; text-wrap: none; }
    OfficeFrame-sidebar:focus-within OfficeFrame-heading { color: $text-primary; text-style: bold; }
    OfficeFrame-resources, OfficeFrame-main, OfficeFrame-content { flex-basis: 1fr; min-width: 0; }
    OfficeFrame-entry { column-gap: 1; }
    OfficeFrame-name { flex-basis: 1fr; min-width: 0; text-wrap: none; text-overflow: ellipsis; }
    OfficeFrame-note { flex-shrink: 0; text-opacity: 65%; }
    OfficeFrame-trail { margin: 1 1 0 1; flex-shrink: 0; }
    @media (max-width: 99) { OfficeFrame-sidebar { width: 20; } }
    /* In a narrow terminal the rows get all the room, and the tables show only while one is being chosen. */
    @media (max-width: 69) { OfficeFrame-sidebar:not(:focus-within) { width: 0; border: none; } }
    @media (max-height: 15) { OfficeFrame-heading { padding: 0 1; } OfficeFrame-trail { margin: 0 1; } }
  `;

  readonly resources: List<Place>;

  constructor(navigation: Navigation, host: FrameHost) {
    super();
    const { listed } = navigation;
    const enter = (): void => host.focusContent();
    this.resources = this.asPart('resources', new List(listed))
      .id('tables')
      .typeAhead(false)
      .emptyText('')
      .itemRenderer((place) => this.#entry(place))
      .activateOnClick()
      .onSelect(() => navigation.path().length === 1 && navigation.back(0))
      .onActivate(({ name }) => (navigation.open(name), enter()))
      .bind('@right', enter, translated({ action: 'focusRows', description: 'Go to the rows' }))
      .bind('@search', () => host.findResource(), translated({ action: 'findTable', label: 'Find a table' }));
    const trail = new Breadcrumb(() => navigation.path().map(({ title }) => title))
      .onActivate((index) => (navigation.back(index), enter()))
      .visible(() => navigation.path().length > 1);
    const heading = this.asPart('heading', new Paragraph(() => say(this, 'Tables')));
    const content = new Dynamic(
      () => host.content(),
      (child) => child,
    );
    this.add(
      this.asPart('sidebar', new Widget().id('sidebar').add(heading, this.resources)).visible(
        () => listed.count() > 0,
      ),
      this.asPart(
        'main',
        new Widget().add(this.asPart('trail', trail), this.asPart('content', content).id('content')),
      ),
    );
  }

  #entry({ title, resource }: Place): Widget {
    const note =
      resource.table?.kind === 'view' && this.asPart('note', new Paragraph(() => say(this, 'noun|view')));
    return this.asPart('entry', new Row().add(this.asPart('name', new Paragraph(title)), note));
  }
}
