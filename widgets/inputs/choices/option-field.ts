import {
  type Live,
  LiveValue,
  Screen,
  defineActions,
  guard,
  hasCssType,
  say,
  translatedKeys,
} from '../../../core/authoring.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { KeyEvent, MouseEvent, PasteEvent } from '../../../core/input/events.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import { Style } from '../../../core/text/style/style.js';
import type { TextLike } from '../../../core/text/text.js';
import { registerDraft } from '../draft.js';
import { InputField, hintOf, isBare } from '../input-field.js';
import { Dropdown, arrowOf, dropdownCss } from './dropdown.js';
import { OptionFeed, type OptionQuery, type OptionStore } from './option-feed.js';
import { labelWidth, widest } from './option-line.js';
import { OptionList } from './option-list.js';
import type { OptionFetch } from './option-loader.js';
import { type SelectOption, indexOfValue } from './option.js';
import { QueryInput } from './query-input.js';
import { TypedChoice } from './typed-choice.js';

const SIGN_WIDTH = 2;
const LEAST_WIDTH = 8;
const WHILE_OPEN = ['accept', 'cursorUp', 'cursorDown', 'pageUp', 'pageDown'];

/** @internal What is chosen in a field, and what choosing means. */
export interface Choice<T> {
  /** One of the options that are chosen, if any is. */
  chosenOption(): SelectOption<T> | undefined;
  isChosen(option: SelectOption<T>): boolean;
  /** The choice in words, for a number of cells. */
  summary(room: number): string | undefined;
  /** Acts on an option of the list. */
  choose(option: SelectOption<T>): void;
  /** The text in the bottom of the list's border. */
  note?(): string;
}

/** @internal */
export const CHOICE = Symbol('choice');
/** @internal */
export const TYPED = Symbol('typed');
/** @internal */
export const SIGNS_WIDTH = Symbol('signsWidth');
/** @internal */
export const RENDER_CLOSED = Symbol('renderClosed');
/** @internal */
export const VALUE_STYLE = Symbol('valueStyle');
/** @internal */
export const INDICATOR_STYLE = Symbol('indicatorStyle');
/** @internal */
export const ACCEPT = Symbol('accept');

/** @internal The query of a field, and the options that it finds. */
export let feedOf: <T>(field: OptionField<T>) => OptionFeed<T>;
/** @internal Whether typing opens a field. */
export let isSearchable: <T>(field: OptionField<T>) => boolean;
/** @internal What a closed field says. */
export let faceOf: <T>(field: OptionField<T>, room: number) => { text: TextLike; style: Style };

/** @internal While `flag` holds, Tab after typing takes the highlighted match, though there may be others. */
export let takeMatchOnTab: <T>(field: OptionField<T>, flag: Live<boolean>) => void;

/** @internal Does what Enter does in an open list. If that closes it with a choice, `next` runs before any later key. */
export let acceptThen: <T>(field: OptionField<T>, next: () => void) => void;

/** A field of one row, with a list of options under it that typing narrows: what `Select` and `MultiSelect` share. */
export abstract class OptionField<T> extends InputField {
  static override cssType: string = 'OptionField';
  static override bindings: Bindings = translatedKeys({
    accept: { keys: ['@confirm'], description: 'Choose the option' },
    close: { keys: ['@cancel', 'alt+up'], description: 'Close the list' },
    cursorUp: { keys: ['@up'], description: 'Previous option' },
    cursorDown: { keys: ['@down'], description: 'Next option' },
    pageUp: { keys: ['@pageUp'], description: 'A page up' },
    pageDown: { keys: ['@pageDown'], description: 'A page down' },
    // These come before the caret's own keys, while there is no query to move it in.
    cursorFirst: { keys: ['@home'], description: 'First option', priority: true },
    cursorLast: { keys: ['@end'], description: 'Last option', priority: true },
    open: { keys: ['@select', 'alt+down'], description: 'Open the list' },
  });
  static override parts: readonly string[] = ['value', 'indicator', 'search', 'dropdown'];
  static override defaultCss: string = `
    OptionField { height: auto; }
    OptionField-indicator { color: $text-muted; }
    OptionField-indicator:focus-within { color: $text-primary; }
    OptionField-indicator:disabled { color: $text-disabled; }
    OptionField-value:focus, OptionField-placeholder:focus { bold: true; }
    OptionField-value:nocolor:focus, OptionField-placeholder:nocolor:focus { reverse: true; }
    OptionField-line:focus { color: $text-primary; text-style: bold reverse; }
    OptionField-search { position: absolute; top: 0; left: 0; right: ${SIGN_WIDTH}; }
    ${dropdownCss('OptionField')}
  `;

  /** @internal */
  protected abstract readonly [CHOICE]: Choice<T>;
  /** @internal */
  protected readonly [TYPED]: TypedChoice<T>;
  readonly #store: OptionStore<T>;
  readonly #choosesOne: boolean;
  readonly #feed: OptionFeed<T>;
  readonly #dropdown = new Dropdown<OptionList<T>>(
    this,
    () => this.close(),
    () => this.#leave(),
  );
  readonly #emptyText = new LiveValue<TextLike | undefined>(undefined);
  readonly #searchable = new LiveValue(false);
  readonly #tabTakesMatch = new LiveValue(false);

  static {
    takeMatchOnTab = (field, flag) => field.#tabTakesMatch.set(flag);
    acceptThen = (field, next) => {
      if (field.#feed.hasFailed) return field.#feed.request();
      field[TYPED].act(() => {
        if (field[TYPED].hasText) field.#takeHighlighted();
        else field.#activate();
        if (!field.isOpen && !field[TYPED].hasText && field.hasFocusWithin) next();
      });
    };
    feedOf = (field) => field.#feed;
    isSearchable = (field) => field.#searchable.value;
    faceOf = (field, room) => field.#face(room);
    defineActions(this, {
      accept: (field) => field[ACCEPT](),
      cursorUp: (field) => field.#steer((list) => list.selectPrevious()),
      cursorDown: (field) => field.#steer((list) => list.selectNext()),
      pageUp: (field) => field.#steer((list) => list.pageUp()),
      pageDown: (field) => field.#steer((list) => list.pageDown()),
      cursorFirst: (field) => field.#steer((list) => list.selectFirst()),
      cursorLast: (field) => field.#steer((list) => list.selectLast()),
    });
  }

  /** @internal */
  constructor(store: OptionStore<T>, choosesOne = true) {
    super();
    this.#store = store;
    this.#choosesOne = choosesOne;
    this.#feed = new OptionFeed(this, store);
    this[TYPED] = new TypedChoice(this, this.#feed, {
      take: (option) => {
        this.close();
        if (!this[CHOICE].isChosen(option)) this[CHOICE].choose(option);
      },
      close: () => this.close(),
    });
    registerDraft(this[TYPED], store);
    this.invalid(false);
    // A choice that is made in another way, by a key or by code, takes the place of text that was refused.
    this.watch(
      () => (this.#choosesOne ? this[CHOICE].chosenOption()?.value : this[CHOICE].summary(Infinity)),
      () => this.#keepsText && this.close(),
    );
    this.setPseudoClass('open', () => this.isOpen);
    this.setPseudoClass('loading', this.#feed.loader.isLoading);
    this.setPseudoClass('empty', () => this[CHOICE].chosenOption() === undefined);
    // Options that arrive while it is open get the cursor on the chosen one, or on the best match.
    this.watch(
      () => this.isOpen && this.#feed.options,
      () => this.#placeCursor(),
    );
  }

  /** Lets typing open the list. Once that is open, typing always narrows it. */
  searchable(flag: Live<boolean> = true): this {
    this.#searchable.set(flag);
    return this;
  }

  /** What the list says when it has no option to show. */
  emptyText(text: Live<TextLike>): this {
    this.#emptyText.set(text);
    return this;
  }

  /** Gets the options when it is first mounted, and again at each call. The user can retry a failure. */
  loadOptions(fetch: OptionFetch<T>): this {
    this.#feed.loadWith(fetch);
    return this;
  }

  /** Asks for the options when the list opens, and when typing has paused for `debounce` milliseconds. */
  searchOptions(find: OptionQuery<T>, { debounce = 200 }: { readonly debounce?: number } = {}): this {
    this.#feed.searchWith(find, debounce);
    return this.searchable();
  }

  /** Whether its list shows. */
  get isOpen(): boolean {
    return this.#dropdown.content !== undefined;
  }

  /** It also shows as wrong while it has typed text that names no single option. */
  override get isInvalid(): boolean {
    return super.isInvalid || this[TYPED].refusal !== undefined;
  }

  /** Shows the list, and takes the focus. It does nothing unless the user could do it. */
  open(): void {
    if (this.isOpen || !this.isMounted || this.isDisabled || this.isReadOnly) return;
    const feed = this.#feed;
    const { query, loader } = feed;
    const room = (this.viewport?.width ?? 0) - SIGN_WIDTH;
    const list = new OptionList<T>({
      options: () => feed.options,
      query: () => query.text(),
      isChosen: (option) => this[CHOICE].isChosen(option),
    })
      .loading(loader.isLoading)
      .error(loader.error)
      .emptyText(
        () => this.#emptyText.value ?? (query.isEmpty() ? say(this, 'No options') : say(this, 'No matches')),
      )
      .borderSubtitle(() =>
        this.#feed.hasFailed
          ? say(this, 'Enter retries')
          : (this[TYPED].refusal ?? this[CHOICE].note?.() ?? ''),
      )
      .onActivate((option) => this[CHOICE].choose(option))
      .onClick(() => this.#feed.hasFailed && feed.request());
    const search = new QueryInput(query)
      .placeholder(() => this[CHOICE].summary(room) ?? say(this, 'Type to search'))
      .onClick(() => query.isEmpty() && this.close())
      .onChange(() => feed.queryChanged())
      .onKey((event) => {
        if (event.isFocusNext() || event.isFocusPrevious()) return this.#leaveByKey(event);
        if (!event.matches('@toggle') || !query.isEmpty()) return;
        event.stop();
        this[TYPED].act(() => this.#activate());
      });
    feed.request();
    this.#dropdown.show(this.asPart('dropdown', list), {
      matchWidth: true,
      focus: this.asPart('search', search),
    });
  }

  /** Hides the list, and drops what was typed. */
  close(): void {
    this.#dropdown.hide();
    this[TYPED].ended();
    this.#feed.closed();
  }

  override canRun(action: string): boolean {
    if (action === 'close') return this.isOpen || this.#keepsText;
    if (action === 'open') return !this.isOpen && !this.isReadOnly;
    if (action === 'cursorFirst' || action === 'cursorLast') return this.isOpen && !this.#feed.hasQuery;
    return !WHILE_OPEN.includes(action) || this.isOpen;
  }

  override acceptsText(): boolean {
    return (this.#searchable.value || this.#keepsText) && !this.isReadOnly;
  }

  override handleKey(event: KeyEvent): void {
    if (event.text?.trim()) return this.#startSearch(event, event.text);
    if (!this.#keepsText || event.key !== 'backspace') return;
    event.stop();
    this.#feed.query.deleteBackward();
    this.open();
  }

  override handlePaste(event: PasteEvent): void {
    this.#startSearch(event, event.text);
  }

  override handleMouse(event: MouseEvent): void {
    if (event.kind !== 'down' || this.#dropdown.holds(event)) return;
    event.stop();
    if (this.isOpen) this.close();
    else if (event.button === 'left') this.open();
  }

  override handleClick(event: MouseEvent): void {
    event.stop();
  }

  /** Its width follows the options and not the choice, so that choosing moves nothing. */
  override measure(): Size {
    const texts = [
      Line.from(hintOf(this).text).width,
      widest(this.#store.choices(), labelWidth),
      LEAST_WIDTH,
    ];
    return { width: Math.max(...texts, this.#searchable.value ? 18 : 0) + this[SIGNS_WIDTH](), height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const row = Rect.of(area.x, area.y, area.width, 1);
    if (this.isOpen)
      return void buffer.write(area.x + area.width - 1, area.y, arrowOf(true), this[INDICATOR_STYLE]());
    const marked = this.isInvalid && area.width > 3;
    if (marked) buffer.write(area.x + area.width - 1, area.y, '!', this.partStyle('marker'));
    this[RENDER_CLOSED]({ ...row, width: row.width - (marked ? SIGN_WIDTH : 0) }, buffer);
  }

  /** @internal The cells that it needs beside its text. */
  protected [SIGNS_WIDTH](): number {
    return SIGN_WIDTH;
  }

  /** @internal */
  protected [RENDER_CLOSED](row: Rect, buffer: CellBuffer): void {
    const box = { ...row, width: Math.max(0, row.width - SIGN_WIDTH) };
    if (isBare(this)) buffer.fill(box, this.partStyle('line'));
    const { text, style } = this.#face(box.width);
    buffer.writeLine(box.x, box.y, text, style, box.width);
    buffer.write(row.x + row.width - 1, row.y, arrowOf(false), this[INDICATOR_STYLE]());
  }

  #face(room: number): { text: TextLike; style: Style } {
    const line = isBare(this) ? this.partStyle('line') : Style.EMPTY;
    if (this.#keepsText) return { text: this.#keptText(), style: line.patch(this[VALUE_STYLE]()) };
    const summary = this[CHOICE].summary(room);
    if (summary !== undefined) return { text: summary, style: line.patch(this[VALUE_STYLE]()) };
    const { isLoading } = this.#feed.loader;
    if (this.#feed.hasFailed)
      return { text: `✗ ${say(this, 'Could not load')}`, style: line.patch(this.partStyle('marker')) };
    const { text, style } = hintOf(this);
    return { text: isLoading.value ? say(this, 'Loading…') : text, style: line.patch(style) };
  }

  /** @internal */
  protected [VALUE_STYLE](): Style {
    return this.partStyle('value');
  }

  /** @internal */
  protected [INDICATOR_STYLE](): Style {
    return this.partStyle('indicator');
  }

  /** @internal */
  protected [ACCEPT](): void {
    if (this.#feed.hasFailed) this.#feed.request();
    else this[TYPED].act(() => this.#activate());
  }

  #startSearch(event: KeyEvent | PasteEvent, text: string): void {
    if (!this.acceptsText()) return;
    event.stop();
    this.#feed.query.insert(text);
    this.open();
  }

  /** Whether it is closed, and shows typed text that has not become its value. */
  get #keepsText(): boolean {
    return !this.isOpen && this[TYPED].hasText;
  }

  /** A form field gives the reason under its input. Anywhere else it follows the text. */
  #keptText(): string {
    const { text, refusal } = this[TYPED];
    let above = this.parent;
    while (above && !hasCssType(above, 'FormField')) above = above.parent;
    return refusal && !above ? `${text} ✗ ${refusal}` : text;
  }

  /** The user has turned to something else. What they typed is taken, or stays in the closed field. */
  #leave(): void {
    if (!this.isOpen) return;
    if (!this[TYPED].hasText || this.isDisabled || this.isReadOnly) return this.close();
    this.#dropdown.hide();
    void guard(this, () => this[TYPED].confirm());
  }

  /** Which field comes next may depend on the choice, so Tab waits for it. */
  #leaveByKey(event: KeyEvent): void {
    if (!this[TYPED].hasText || !this.#feed.loader.isLoading.peek()) return this.#takeHighlighted();
    event.stop();
    this[TYPED].act(() => {
      if (!this.hasFocusWithin) return;
      this.#takeHighlighted();
      this.#leave();
      this.ancestor(Screen)?.[event.isFocusNext() ? 'focusNext' : 'focusPrevious']();
    });
  }

  #takeHighlighted(): void {
    if (!this.#tabTakesMatch.value) return;
    const option = this.#dropdown.content?.cursor.selectedItem();
    if (option && !option.disabled) this[TYPED].takeHighlighted(option, this.#choosesOne);
  }

  #steer(move: (list: OptionList<T>) => unknown): void {
    this[TYPED].act(() => {
      const list = this.#dropdown.content;
      if (!list) return;
      move(list);
      this[TYPED].pointAt(list.cursor.selectedItem());
    });
  }

  /** With no cursor and no search, the value is one that the list lacks, and it stays. */
  #activate(): void {
    if (this.#dropdown.content?.activate() !== false) return;
    if (!this.#feed.hasQuery && !this.#feed.hasFailed && this[CHOICE].chosenOption()) this.close();
  }

  #placeCursor(): void {
    const { options } = this.#feed;
    const chosen = this.#feed.hasQuery ? undefined : this[CHOICE].chosenOption();
    const index = chosen ? indexOfValue(options, chosen.value) : 0;
    // Enter on any other option would replace a value that the user has not asked to change.
    const isMissing = chosen && this.#choosesOne && (index < 0 || options[index]!.disabled);
    this.#dropdown.content?.cursor.select(isMissing ? undefined : index);
  }
}
