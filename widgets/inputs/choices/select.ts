import {
  type ColorValue,
  type Live,
  LiveValue,
  PostedEvent,
  type WidgetMessage,
  defineActions,
  translatedKeys,
  widgetMessage,
} from '../../../core/authoring.js';
import { sameKey } from '../../../core/base/same-key.js';
import type { Rect } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { Line } from '../../../core/text/line.js';
import type { Style } from '../../../core/text/style/style.js';
import { colorProperty, colored, quoted, symbolProperty } from '../part-properties.js';
import {
  CHOICE,
  type Choice,
  INDICATOR_STYLE,
  OptionField,
  RENDER_CLOSED,
  SIGNS_WIDTH,
  VALUE_STYLE,
  faceOf,
  isSearchable,
} from './option-field.js';
import type { OptionFetch } from './option-loader.js';
import type { OptionLike } from './option.js';
import { SelectFieldState } from './select-field-state.js';

const LEFT = symbolProperty('select-left-indicator', '< ', 'What stands before an inline select’s value.');
const RIGHT = symbolProperty('select-right-indicator', ' >', 'What stands after an inline select’s value.');
const SELECTED_COLOR = colorProperty('select-selected-color', 'The colour of a select’s value.');
const INDICATOR_COLOR = colorProperty('select-indicator-color', 'The colour of a select’s indicators.');
const STEPS = ['selectPrevious', 'selectNext', 'selectFirst', 'selectLast'];

/**
 * One of several options. It is inline, as in `< Medium >`, or a dropdown. The arrows change the choice, and Space
 * opens a list that typing narrows.
 *
 *     select(country).searchable().placeholder('Country').onChange((code) => show(code))
 */
export class Select<T = string> extends OptionField<T> {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<Select<unknown>, { value: unknown }> = widgetMessage('value');
  /** Posted with what `onClear()` hears. */
  static readonly Cleared: WidgetMessage<Select<unknown>> = widgetMessage();
  static override cssType: string = 'Select';
  static override bindings: Bindings = translatedKeys({
    selectPrevious: { keys: ['@left', '@up'], description: 'Previous option' },
    selectNext: { keys: ['@right', '@down'], description: 'Next option' },
    selectFirst: { keys: ['@home'], description: 'First option' },
    selectLast: { keys: ['@end'], description: 'Last option' },
    clear: { keys: ['backspace', 'delete'], description: 'Choose none' },
    // Enter is left for the form around an inline select.
    openInline: { keys: ['@toggle', 'alt+down'], description: 'Open the list' },
  });

  /** @internal */
  protected override readonly [CHOICE]: Choice<T> = {
    chosenOption: () => this.#state.selectedOption(),
    isChosen: (option) => sameKey(option.value, this.#state.selectedValue()),
    summary: () => this.#state.selectedOption() && this.#state.selectedLabel(),
    choose: (option) => {
      this.close();
      this.#change(() => this.#state.selectOption(option));
    },
  };
  readonly #state: SelectFieldState<T>;
  readonly #isDropdown = new LiveValue(false);
  readonly #clearable = new LiveValue(false);
  readonly #changed = new PostedEvent<[value: T]>('Changed');
  readonly #cleared = new PostedEvent('Cleared');

  static {
    defineActions(this, {
      selectPrevious: (select) => select.#step('selectPrevious'),
      selectNext: (select) => select.#step('selectNext'),
      selectFirst: (select) => select.#step('selectFirst'),
      selectLast: (select) => select.#step('selectLast'),
      clear: (select) => select.#clear(),
      openInline: (select) => select.open(),
    });
  }

  constructor(source: SelectFieldState<T> | readonly OptionLike<T>[] = []) {
    const state = source instanceof SelectFieldState ? source : new SelectFieldState(source);
    super(state);
    this.#state = state;
    this.attr('variant', () => (this.#isInline ? 'inline' : 'dropdown'));
  }

  /** The options and the choice. */
  state(): SelectFieldState<T> {
    return this.#state;
  }

  /** Shows it as a field with an arrow, which Enter opens too. Searching and loading imply that. */
  dropdown(flag: Live<boolean> = true): this {
    this.#isDropdown.set(flag);
    return this;
  }

  override loadOptions(fetch: OptionFetch<T>): this {
    return super.loadOptions(fetch).dropdown();
  }

  /** Lets Backspace and Delete take the choice back. */
  clearable(flag: Live<boolean> = true): this {
    this.#clearable.set(flag);
    return this;
  }

  /** What stands before the value while it is inline. */
  leftIndicator(text: Live<string>): this {
    return this.style('select-left-indicator', quoted(text));
  }

  /** What stands after the value while it is inline. */
  rightIndicator(text: Live<string>): this {
    return this.style('select-right-indicator', quoted(text));
  }

  /** The colour of the value. */
  selectedColor(color: ColorValue): this {
    return this.style('select-selected-color', color);
  }

  /** The colour of the indicators. */
  indicatorColor(color: ColorValue): this {
    return this.style('select-indicator-color', color);
  }

  /** Hears when the user chooses another option. */
  onChange(handler: (value: T) => unknown): this {
    this.#changed.add(handler);
    return this;
  }

  /** Hears when the user takes the choice back, which `clearable()` allows. */
  onClear(handler: () => unknown): this {
    this.#cleared.add(handler);
    return this;
  }

  override canRun(action: string): boolean {
    const canChange = !this.isOpen && !this.isReadOnly;
    if (STEPS.includes(action)) return canChange && this.#state.optionCount() > 0;
    if (action === 'clear')
      return canChange && this.#clearable.value && this[CHOICE].chosenOption() !== undefined;
    if (action === 'openInline') return canChange && this.#isInline;
    return super.canRun(action) && !(action === 'open' && this.#isInline);
  }

  override handleMouse(event: MouseEvent): void {
    const isPress = event.kind === 'down' && event.button === 'left';
    if (!isPress || !this.#isInline || !this.canRun('selectNext')) return super.handleMouse(event);
    const start = stringWidth(this.styleValue(LEFT));
    const { x } = this.toLocal(event);
    if (x < start) this.#step('selectPrevious');
    else if (x >= start + this.#inlineFace(this.viewport?.width ?? 0).line.width) this.#step('selectNext');
    else this.open();
    event.stop();
  }

  /** @internal */
  protected override [SIGNS_WIDTH](): number {
    return this.#isInline
      ? stringWidth(this.styleValue(LEFT) + this.styleValue(RIGHT))
      : super[SIGNS_WIDTH]();
  }

  /** @internal */
  protected override [VALUE_STYLE](): Style {
    return colored(super[VALUE_STYLE](), this.styleValue(SELECTED_COLOR));
  }

  /** @internal */
  protected override [INDICATOR_STYLE](): Style {
    return colored(super[INDICATOR_STYLE](), this.styleValue(INDICATOR_COLOR));
  }

  /** @internal */
  protected override [RENDER_CLOSED](row: Rect, buffer: CellBuffer): void {
    if (!this.#isInline) return super[RENDER_CLOSED](row, buffer);
    const { line, style } = this.#inlineFace(row.width);
    let x = row.x + buffer.write(row.x, row.y, this.styleValue(LEFT), this[INDICATOR_STYLE]());
    x += buffer.writeLine(x, row.y, line, style);
    buffer.write(x, row.y, this.styleValue(RIGHT), this[INDICATOR_STYLE]());
  }

  get #isInline(): boolean {
    return !this.#isDropdown.value && !isSearchable(this);
  }

  #inlineFace(width: number): { line: Line; style: Style } {
    const room = Math.max(0, width - this[SIGNS_WIDTH]());
    const { text, style } = faceOf(this, room);
    return { line: Line.from(text === '' ? '—' : text).truncate(room), style };
  }

  #clear(): void {
    this.#state.clear();
    this.emit(this.#cleared);
  }

  #step(step: 'selectPrevious' | 'selectNext' | 'selectFirst' | 'selectLast'): void {
    this.#change(() => this.#state[step]());
  }

  #change(action: () => void): void {
    const before = this.#state.selectedValue();
    action();
    const value = this.#state.selectedValue();
    if (!sameKey(value, before)) this.emit(this.#changed, value as T);
  }
}
