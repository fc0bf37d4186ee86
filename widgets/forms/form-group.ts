import { signal } from '@preact/signals-core';
import { type Child, type Live, LiveValue, Widget, readLive } from '../../core/authoring.js';
import { Rule } from '../display/rule.js';
import { Note } from './field-notes.js';
import { NODE, NodeView } from './node-view.js';

/** Fields under a heading. The heading goes while none of them applies. */
export class FormGroup extends Widget {
  static override cssType: string = 'FormGroup';
  static override parts: readonly string[] = ['title', 'help'];
  static override defaultCss: string = `
    FormGroup { height: auto; flex-shrink: 0; grid-rows: auto; }
    FormGroup[section], FormGroup-title, FormGroup-help { column-span: all; }
    FormGroup > FormGroup-title { text-align: left; margin-bottom: 1; }
    FormGroup-help { color: $text-muted; margin-bottom: 1; }
  `;

  readonly #title: LiveValue<string>;
  readonly #heading: Widget;
  readonly #members = signal<readonly Widget[]>([]);

  constructor(title: Live<string>, help?: Live<string | undefined>) {
    super();
    this.#title = new LiveValue(title);
    this.#heading = this.asPart('title', new Rule(() => this.titleText));
    this.#heading.visible(() => this.titleText !== '' && this.isInUse);
    super.add(
      this.#heading,
      this.asPart('help', new Note(() => (this.isInUse ? readLive(help) : undefined))),
    );
    this.attr('title', () => this.titleText);
    this.onFocus(() => this.#revealHeading());
  }

  override add(...children: Child[]): this {
    super.add(children);
    this.#members.value = this.children.slice(2);
    return this;
  }

  get titleText(): string {
    return this.#title.value;
  }

  /** Whether it has something to show. */
  get isInUse(): boolean {
    const members = this.#members.value;
    return (
      members.length === 0 || members.some((member) => !(member instanceof NodeView) || member[NODE].applies)
    );
  }

  /** Without this, going back to the first field would leave the heading just out of sight. */
  #revealHeading(): void {
    if (!this.isHovered && this.#members.value[0]?.hasFocusWithin) this.#heading.scrollIntoView();
  }
}
