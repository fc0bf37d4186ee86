import { type Signal, batch, signal } from '@preact/signals-core';
import {
  type Child,
  type Live,
  LiveValue,
  PostedEvent,
  Widget,
  type WidgetMessage,
  readLive,
  translated,
  translatedKeys,
  widgetMessage,
} from '../../core/authoring.js';
import type { Bindings } from '../../core/input/bindings.js';
import { Line } from '../../core/text/line.js';
import type { TextLike } from '../../core/text/text.js';
import { foldable } from '../containers/reveal.js';
import { Wrapper, addOwnChildren, bodyOf } from '../containers/wrapper.js';
import { LineLabel } from './line-label.js';

// An accordion and its group reach each other through these.
let headingOf: (section: Accordion) => Widget;
let collapseOthers: (group: AccordionGroup, section: Accordion) => void;

/**
 * A title that shows and hides its content at a click, Enter or Space. Hidden content keeps its state.
 *
 *     accordion('Advanced', retries, timeout).expanded()
 */
export class Accordion extends Wrapper {
  static override cssType: string = 'Accordion';
  static override cssAliases: readonly string[] = ['Collapsible'];
  static override parts: readonly string[] = ['title', 'body'];
  static override defaultCss: string = `
    Accordion { flex-shrink: 0; }
    Accordion-title { padding: 0 1; text-style: bold; }
    Accordion-title:hover { background: $hover-background; }
    Accordion-title:focus { color: $selection-text; background: $selection-background; }
    Accordion-title:focus:nocolor { text-style: bold reverse; }
    Accordion-title:disabled { color: $text-disabled; background: transparent; text-style: none; }
    Accordion-title:disabled:nocolor { text-style: dim; }
    Accordion-body { padding: 0 1 0 3; }
  `;

  readonly #title: LiveValue<TextLike>;
  readonly #source = signal(signal(false));
  readonly #toggled = new PostedEvent<[expanded: boolean]>('Toggled');
  readonly #heading: Widget;

  static {
    headingOf = (section): Widget => section.#heading;
  }

  constructor(title: Live<TextLike> = '', ...children: Child[]) {
    super();
    this.#title = new LiveValue(title);
    const text = (): Line => Line.from(this.#title.value).prepend(this.isExpanded ? '▾ ' : '▸ ');

    this.#heading = this.asPart('title', new LineLabel(text))
      .focusable()
      .bind(
        '@left',
        () => this.isExpanded && this.toggle(),
        translated({ action: 'collapse', description: 'Hide the content', group: 'Accordion' }),
      )
      .bind(
        '@right',
        () => !this.isExpanded && this.toggle(),
        translated({ action: 'expand', description: 'Show the content', group: 'Accordion' }),
      )
      .bind(
        '@select',
        () => this.toggle(),
        translated({ action: 'toggle', description: 'Show or hide the content', group: 'Accordion' }),
      )
      .onClick((event) => {
        event.stop();
        this.toggle();
      });
    addOwnChildren(
      this,
      this.#heading,
      this.asPart('body', bodyOf(this)).visible(() => this.isExpanded),
    );
    this.add(children);
    foldable(bodyOf(this), { open: () => this.isExpanded || this.toggle() });
    this.setPseudoClass('expanded', () => this.isExpanded);
    this.setPseudoClass('collapsed', () => !this.isExpanded);
    this.watch(
      () => this.isExpanded,
      (expanded) => expanded || !bodyOf(this).hasFocusWithin || this.#heading.focus(),
    );
  }

  /** Whether its content shows. */
  get isExpanded(): boolean {
    return readLive(this.#source.value);
  }

  /** Replaces the title. */
  title(title: Live<TextLike>): this {
    this.#title.set(title);
    return this;
  }

  /** Shows or hides its content. Given a signal, it keeps its state in that. */
  expanded(flag: boolean | Signal<boolean> = true): this {
    if (typeof flag === 'boolean') this.#source.peek().value = flag;
    else this.#source.value = flag;
    return this;
  }

  /** Hears each `toggle()`. */
  onToggle(handler: (expanded: boolean) => unknown): this {
    this.#toggled.add(handler);
    return this;
  }

  /** Does what a click on its title does. */
  toggle(): void {
    const expanded = !this.#source.peek().peek();
    this.expanded(expanded).emit(this.#toggled, expanded);
    const group = this.parent;
    if (expanded && group instanceof AccordionGroup) collapseOthers(group, this);
  }
}

/** Accordions of which the user has one open at a time. Up and Down go from title to title. */
export class AccordionGroup extends Widget {
  /** Posted with what `onToggle()` hears. */
  static readonly Toggled: WidgetMessage<Accordion, { expanded: boolean }> = widgetMessage('expanded');
  static override cssType: string = 'AccordionGroup';
  static override bindings: Bindings = translatedKeys({
    focusPrevious: { keys: ['@up'], description: 'Previous section' },
    focusNext: { keys: ['@down'], description: 'Next section' },
  });

  #multiple = false;

  static {
    collapseOthers = (group, section): void => group.#collapseOthers(section);
  }

  constructor(...sections: Child[]) {
    super();
    this.add(sections);
  }

  /** Lets any number of them be open. */
  multiple(flag = true): this {
    this.#multiple = flag;
    return this;
  }

  /** Moves the focus from a title to the one above. Tells whether there is one. */
  focusPrevious(): boolean {
    return this.#step(-1);
  }

  /** Moves the focus from a title to the one below. Tells whether there is one. */
  focusNext(): boolean {
    return this.#step(1);
  }

  #collapseOthers(section: Accordion): void {
    if (this.#multiple) return;
    batch(() => {
      for (const other of this.#sections()) if (other !== section && other.isExpanded) other.toggle();
    });
  }

  #sections(): Accordion[] {
    return this.children.filter((child) => child instanceof Accordion);
  }

  #step(step: 1 | -1): boolean {
    const headings = this.#sections()
      .map(headingOf)
      .filter((each) => !each.isDisabled && each.region);
    const index = headings.findIndex(({ isFocused }) => isFocused);
    return index >= 0 && headings[index + step]?.focus() !== undefined;
  }
}
