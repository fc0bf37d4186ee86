import { batch, signal, untracked } from '@preact/signals-core';
import {
  type Child,
  type Live,
  PostedEvent,
  Screen,
  Widget,
  type WidgetMessage,
  focusInside,
  hasCssType,
  holdInput,
  readLive,
  translated,
  translatedKeys,
  widgetMessage,
} from '../../core/authoring.js';
import type { Bindings } from '../../core/input/bindings.js';
import type { KeyEvent, MouseEvent } from '../../core/input/events.js';
import { Line } from '../../core/text/line.js';
import type { TextLike } from '../../core/text/text.js';
import { foldable } from '../containers/reveal.js';
import { scrollByKey } from '../containers/scroll-by-key.js';
import { LineLabel } from './line-label.js';
import { TabStrip } from './tab-strip.js';
import { TabsState, setUsableTabs } from './tabs-state.js';

/** What a tab can have besides its title and its content. */
export interface TabOptions {
  /** The id of its title, for selectors and for `select()`. */
  readonly id?: string;
  readonly disabled?: Live<boolean>;
  readonly visible?: Live<boolean>;
  /** Gives it a × that closes it. A function is asked each time, and may ask the user. */
  readonly closable?: boolean | (() => boolean | Promise<boolean>);
}

interface Tab {
  readonly label: LineLabel;
  readonly divider: LineLabel;
  readonly pane: Widget | undefined;
  readonly options: TabOptions;
  /** Makes its content, until that is done. */
  build: (() => Child) | undefined;
  /** What had the focus in it when it was left. */
  focused?: Widget;
}

const CLOSE_MARK = ' ×';

/**
 * A bar of titles, and the content of the selected one. The others stay mounted, and keep their state.
 *
 *     tabs().tab('Profile', profile).tab('Log', () => buildLog())      // a function waits until it is shown
 */
export class Tabs extends Widget {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<Tabs, { index: number }> = widgetMessage('index');
  /** Posted with what `onClose()` hears. */
  static readonly Closed: WidgetMessage<Tabs, { index: number }> = widgetMessage('index');
  static override cssType: string = 'Tabs';
  static override bindings: Bindings = translatedKeys({
    selectPrevious: { keys: ['[', 'ctrl+pageup'], description: 'Previous tab' },
    selectNext: { keys: [']', 'ctrl+pagedown'], description: 'Next tab' },
  });
  static override parts: readonly string[] = ['bar', 'strip', 'tab', 'divider', 'rest', 'arrow', 'pane'];
  static override defaultCss: string = `
    Tabs { flex-shrink: 0; }
    Tabs[panes] { flex-grow: 1; flex-shrink: 1; min-height: 0; }
    Tabs-bar { flex-direction: row; flex-shrink: 0; }
    Tabs-strip { flex-direction: row; flex-grow: 1; overflow-x: auto; scrollbar-policy: none; }
    Tabs-tab, Tabs-divider, Tabs-rest, Tabs-arrow { flex-shrink: 0; color: $text-muted; border-bottom: solid $border; }
    Tabs-rest { flex-grow: 1; }
    Tabs-divider { color: $border; }
    Tabs-tab:hover, Tabs-arrow:hover { color: $text; }
    Tabs-tab:selected { color: $text; text-style: bold; border-bottom: heavy $primary; }
    Tabs-tab:selected:focus { color: $text-primary; text-style: bold reverse; }
    Tabs-tab:disabled, Tabs-arrow:disabled { color: $text-disabled; }
    Tabs-tab:disabled { text-style: italic; }
    Tabs-tab:disabled:selected { border-bottom: heavy $border; }
    Tabs-tab:disabled:nocolor { text-style: dim; }
    Tabs-pane { flex-grow: 1; overflow-y: auto; }
  `;

  readonly #state: TabsState;
  readonly #tabs = signal<readonly Tab[]>([]);
  readonly #divider = signal<TextLike>(' ');
  readonly #changed = new PostedEvent<[index: number]>('Changed');
  readonly #closed = new PostedEvent<[index: number]>('Closed');
  readonly #strip = this.asPart('strip', new TabStrip());
  readonly #rest = this.asPart('rest', new LineLabel(''));
  #shown: Tab | undefined;

  constructor(state: TabsState = new TabsState()) {
    super();
    this.#state = state;
    setUsableTabs(state, () => this.#tabs.value.map(isUsable));
    const bar = this.asPart('bar', new Widget()).add(
      this.#arrow(-1),
      this.#strip.add(this.#rest),
      this.#arrow(1),
    );
    this.add(bar);
    this.#strip
      .bind(
        'delete',
        () => this.#close(this.#shown!),
        translated({
          action: 'closeTab',
          description: 'Close tab',
          group: 'Tabs',
          enabled: () => Boolean(this.#current()?.options.closable),
        }),
      )
      .bind(
        '@end',
        () => state.select(Math.max(0, this.count - 1)),
        translated({ action: 'lastTab', description: 'Last tab', group: 'Tabs' }),
      )
      .bind(
        '@home',
        () => state.select(0),
        translated({ action: 'firstTab', description: 'First tab', group: 'Tabs' }),
      )
      .bind(
        '@right',
        () => this.selectNext(),
        translated({ action: 'nextTab', description: 'Next tab', group: 'Tabs' }),
      )
      .bind(
        '@left',
        () => this.selectPrevious(),
        translated({ action: 'previousTab', description: 'Previous tab', group: 'Tabs' }),
      );
    this.#strip.onKey((event) => this.#onStripKey(event));
    this.watch(
      () => this.#current(),
      (tab) => this.#show(tab),
    );
  }

  /** Which tab is selected. */
  state(): TabsState {
    return this.#state;
  }

  /** How many tabs it has. */
  get count(): number {
    return this.#tabs.value.length;
  }

  /** Adds a tab at the end. Content that is a function is made when it is first shown, or its form is submitted. */
  tab(title: Live<TextLike>, content?: Child | (() => Child), options: TabOptions = {}): this {
    const { id, disabled = false, visible = true, closable } = options;
    const selected = (): boolean => this.#current() === tab;
    const text = (): Line =>
      Line.from(readLive(title))
        .append(closable ? CLOSE_MARK : '')
        .pad(1);
    const lazy = typeof content === 'function';
    const tab: Tab = {
      label: this.asPart('tab', new LineLabel(text, selected)),
      divider: this.asPart('divider', new LineLabel(this.#divider)),
      pane: content
        ? this.asPart('pane', new Widget())
            .add(!lazy && content)
            .visible(false)
        : undefined,
      build: lazy ? content : undefined,
      options,
    };
    if (tab.pane)
      foldable(tab.pane, {
        canOpen: () => isUsable(tab),
        build: () => build(tab),
        open: () => this.select(this.#tabs.peek().indexOf(tab)),
      });
    if (id !== undefined) tab.label.id(id);
    tab.label
      .disabled(disabled)
      .visible(visible)
      .focusable('click')
      .onClick((event) => this.#onClick(tab, event));
    tab.divider.visible(() => readLive(visible) && this.#tabs.value.find(isVisible) !== tab);
    this.#strip.insert(this.#strip.children.length - 1, tab.divider, tab.label);
    if (tab.pane) this.attr('panes', '').add(tab.pane);
    this.#tabs.value = [...this.#tabs.peek(), tab];
    return this;
  }

  /** Adds tabs that have no content, for a bar whose `state()` or `onChange()` drives something else. */
  titles(...titles: Live<TextLike>[]): this {
    for (const title of titles) this.tab(title);
    return this;
  }

  /** The text between two titles. */
  divider(text: TextLike): this {
    this.#divider.value = text;
    return this;
  }

  /** Selects a tab by its index or its id. */
  select(tab: number | string): this {
    this.#state.select(this.#indexOf(tab));
    return this;
  }

  /** Removes a tab, by its index or its id, with its content. */
  removeTab(which: number | string): this {
    const index = this.#indexOf(which);
    const tab = this.#tabs.peek()[index];
    if (!tab) throw new RangeError(`There is no tab ${index}: there are ${this.#tabs.peek().length}.`);
    const selected = untracked(() => this.#state.selected()) ?? 0;
    batch(() => {
      this.#tabs.value = this.#tabs.peek().filter((other) => other !== tab);
      this.#state.select(selected - Number(index < selected));
    });
    for (const widget of [tab.label, tab.divider, tab.pane]) widget?.remove();
    return this;
  }

  /** Hears each time that another tab is shown. */
  onChange(handler: (index: number) => unknown): this {
    this.#changed.add(handler);
    return this;
  }

  /** Hears the user close a tab, with the index that it had. */
  onClose(handler: (index: number) => unknown): this {
    this.#closed.add(handler);
    return this;
  }

  /** Selects the next tab, or the first after the last. */
  selectNext(): void {
    this.#state.selectNext();
  }

  /** Selects the previous tab, or the last before the first. */
  selectPrevious(): void {
    this.#state.selectPrevious();
  }

  #current(): Tab | undefined {
    return this.#tabs.value[this.#state.selected() ?? -1];
  }

  #indexOf(tab: number | string): number {
    if (typeof tab === 'number') return tab;
    const index = this.#tabs.peek().findIndex(({ options }) => options.id === tab);
    if (index < 0) throw new RangeError(`No tab has the id "${tab}".`);
    return index;
  }

  #show(tab: Tab | undefined): void {
    const old = this.#shown;
    if (tab === old) return;
    this.#shown = tab;
    const inPane = old?.pane?.hasFocusWithin ?? false;
    const hadFocus = inPane || this.#strip.hasFocusWithin;
    if (old && inPane) old.focused = this.ancestor(Screen)?.focused;
    old?.pane?.visible(false);
    old?.label.focusable('click');
    if (!tab) return;
    // The user goes on in the tab that stands in for a disabled one, and is not sent back when that is enabled.
    if (old) this.#state.select(this.#tabs.peek().indexOf(tab));
    tab.pane?.visible(true);
    build(tab);
    tab.label.focusable();
    if (hadFocus) tab.label.focus();
    if (inPane && tab.focused?.isMounted) tab.focused.focus();
    // Rows bring keys of their own, which would be dead while the focus is on the title.
    else if (inPane && tab.pane) focusInside(tab.pane, (stop) => hasCssType(stop, 'RowView'));
    this.#strip.current.value = tab.label;
    if (old) this.emit(this.#changed, this.#tabs.peek().indexOf(tab));
  }

  #arrow(step: 1 | -1): Widget {
    return this.asPart('arrow', new LineLabel(step < 0 ? '‹' : '›'))
      .visible(() => this.#strip.overflows())
      .onClick(() => (step < 0 ? this.selectPrevious() : this.selectNext()));
  }

  #onStripKey(event: KeyEvent): void {
    const pane = this.#shown?.pane;
    if (pane && scrollByKey(pane, event)) return;
    const tab = /^[1-9]$/.test(event.key)
      ? this.#tabs.peek().filter(isVisible)[Number(event.key) - 1]
      : undefined;
    if (!tab || !isUsable(tab)) return;
    event.stop();
    this.#state.select(this.#tabs.peek().indexOf(tab));
  }

  #onClick(tab: Tab, event: MouseEvent): unknown {
    event.stop();
    const { x, width } = tab.label.viewport!;
    if (tab.options.closable && event.x >= x + width - CLOSE_MARK.length) return this.#close(tab);
    return this.#state.select(this.#tabs.peek().indexOf(tab));
  }

  async #close(tab: Tab): Promise<void> {
    const { closable } = tab.options;
    const allowed = typeof closable !== 'function' || (await holdInput(this, Promise.resolve(closable())));
    const index = this.#tabs.peek().indexOf(tab);
    if (allowed && index >= 0) {
      const hadFocus = tab.label.isFocused;
      this.removeTab(index);
      if (hadFocus) this.#shown?.label.focus();
      this.emit(this.#closed, index);
    } else if (tab.label.isFocused) this.#shown?.label.focus();
  }
}

function build(tab: Tab): void {
  const make = tab.build;
  tab.build = undefined;
  if (make) tab.pane?.add(make());
}

const isVisible = ({ options }: Tab): boolean => readLive(options.visible ?? true);
const isUsable = (tab: Tab): boolean => isVisible(tab) && !readLive(tab.options.disabled);
