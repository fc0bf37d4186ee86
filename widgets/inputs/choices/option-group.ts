import {
  type Live,
  LiveValue,
  defineActions,
  hasPseudoClass,
  say,
  translatedKeys,
} from '../../../core/authoring.js';
import { type Point, Rect, type Size } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { MouseEvent } from '../../../core/input/events.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { InputControl } from '../input-control.js';
import { columnWidth, describedWidth, drawDescription, optionWidth } from './option-line.js';
import { type SelectOption, enabledBeside, labelOf } from './option.js';

const GAP = 2;

/** @internal The options of a group, and what choosing one means. */
export interface GroupModel<T> {
  choices(): readonly SelectOption<T>[];
  /** The place of the option that the keys are on, or -1 if none can be chosen. */
  cursor(): number;
  isChosen(index: number): boolean;
  /** What goes before a label. */
  mark(chosen: boolean): string;
  moveTo(index: number): void;
  /** Acts on the option under the cursor. */
  choose(): void;
}

/** @internal */
export const MODEL = Symbol('model');

/** Options that all show at once, each after a mark: in a column, or in a row that wraps. */
export abstract class OptionGroup<T> extends InputControl {
  static override cssType: string = 'OptionGroup';
  static override bindings: Bindings = translatedKeys({
    moveUp: { keys: ['@up'], description: 'Previous option' },
    moveDown: { keys: ['@down'], description: 'Next option' },
    moveLeft: { keys: ['@left'], description: 'Previous option' },
    moveRight: { keys: ['@right'], description: 'Next option' },
    moveFirst: { keys: ['@home'], description: 'First option' },
    moveLast: { keys: ['@end'], description: 'Last option' },
    choose: { keys: ['@toggle'], description: 'Choose the option' },
  });
  static override parts: readonly string[] = ['option', 'mark', 'label', 'description', 'empty', 'marker'];
  static override defaultCss: string = `
    OptionGroup { width: auto; max-width: 100%; height: auto; flex-shrink: 0; overflow-y: auto; color: $text; }
    OptionGroup-mark, OptionGroup-description, OptionGroup-empty { color: $text-muted; }
    OptionGroup-empty { text-style: italic; }
    OptionGroup-option:hover { background: $hover-background; }
    OptionGroup-mark:checked { color: $text-primary; }
    OptionGroup-mark:invalid, OptionGroup-marker { color: $text-error; }
    OptionGroup-marker, OptionGroup-mark:checked, OptionGroup-label:cursor:focus { bold: true; }
    OptionGroup-option:cursor:focus { background: $input-background-focus; }
    OptionGroup-mark:cursor:focus { color: $selection-text; background: $selection-background; }
    OptionGroup-mark:disabled, OptionGroup-label:disabled, OptionGroup-description:disabled {
      color: $text-disabled;
    }
    OptionGroup-mark:cursor:focus:nocolor { text-style: bold reverse; }
    OptionGroup-option:disabled:nocolor { text-style: dim; }
  `;

  /** @internal */
  protected abstract readonly [MODEL]: GroupModel<T>;
  readonly #horizontal = new LiveValue(false);

  static {
    defineActions(this, {
      moveUp: (group) => group.#step(group[MODEL].cursor(), -1),
      moveDown: (group) => group.#step(group[MODEL].cursor(), 1),
      moveLeft: (group) => group.#step(group[MODEL].cursor(), -1),
      moveRight: (group) => group.#step(group[MODEL].cursor(), 1),
      moveFirst: (group) => group.#step(-1, 1),
      moveLast: (group) => group.#step(-1, -1),
      choose: (group) => group[MODEL].choose(),
    });
  }

  constructor() {
    super();
    this.watch(
      () => this[MODEL].cursor(),
      () => this.#reveal(),
    );
    this.onFocus(() => this.#reveal());
  }

  /** Puts the options side by side. Up and Down then go on to the widgets around it. */
  horizontal(flag: Live<boolean> = true): this {
    this.#horizontal.set(flag);
    return this.attr('orientation', () => (this.#horizontal.value ? 'horizontal' : undefined));
  }

  override canRun(action: string): boolean {
    if (!(action in OptionGroup.bindings)) return true;
    return (
      this[MODEL].cursor() >= 0 &&
      !this.isReadOnly &&
      !(this.#horizontal.value && (action === 'moveUp' || action === 'moveDown'))
    );
  }

  override handleClick(event: MouseEvent): void {
    const index = this.#indexAt(this.toLocal(event), this.viewport?.width ?? 0);
    if (index < 0 || this.isReadOnly || this[MODEL].choices()[index]!.disabled) return;
    event.stop();
    this[MODEL].moveTo(index);
    this[MODEL].choose();
  }

  override measure(availableWidth: number): Size {
    const choices = this[MODEL].choices();
    if (choices.length === 0) return { width: stringWidth(say(this, 'No options')), height: 1 };
    if (!this.#horizontal.value)
      return {
        width: this.#markWidth + columnWidth(choices) + this.#markerWidth,
        height: choices.length,
      };
    const last = this.#flow(Infinity).at(-1)!;
    return {
      width: last.x + last.width + this.#markerWidth,
      height: this.#flow(availableWidth).at(-1)!.y + 1,
    };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const choices = this[MODEL].choices();
    const { pointer } = this;
    if (choices.length === 0)
      return void buffer.writeLine(
        area.x,
        area.y,
        say(this, 'No options'),
        this.partStyle('empty'),
        area.width,
      );
    const hovered = pointer ? this.#indexAt(pointer, area.width) : -1;
    const draw = (place: Rect, index: number): void =>
      this.#renderOption(index, { ...place, x: area.x + place.x, y: area.y + place.y }, buffer, hovered);
    const top = Math.max(0, buffer.clip.y - area.y);
    if (this.#horizontal.value) this.#flow(area.width).forEach(draw);
    else
      for (let index = top; index < Math.min(choices.length, top + buffer.clip.height); index++)
        draw(this.#placeOf(index, area.width), index);
    if (this.isInvalid) buffer.write(area.x + area.width - 1, area.y, '!', this.partStyle('marker'));
  }

  #step(from: number, direction: 1 | -1): void {
    const index = enabledBeside(this[MODEL].choices(), from, direction);
    if (index >= 0) this[MODEL].moveTo(index);
  }

  #renderOption(index: number, place: Rect, buffer: CellBuffer, hovered: number): void {
    const choices = this[MODEL].choices();
    const option = choices[index]!;
    const checked = this[MODEL].isChosen(index);
    const disabled = this.isDisabled || option.disabled === true;
    const hover = index === hovered && !disabled;
    const cursor = index === this[MODEL].cursor();
    const state = { checked, selected: checked, cursor, disabled, hover, index, count: choices.length };
    const style = this.partStyle('option', state);
    const part = (name: string) => style.patch(this.partStyle(name, state));
    const row = Rect.of(place.x + this.#markWidth, place.y, place.width - this.#markWidth, 1);
    buffer.fill(place, style);
    buffer.write(place.x, place.y, this[MODEL].mark(checked), part('mark'));
    const used = buffer.writeLine(row.x, row.y, labelOf(option), part('label'), row.width);
    const isAligned = option.description && !this.#horizontal.value;
    const start = isAligned ? Math.max(used, describedWidth(choices)) : used;
    drawDescription(buffer, row, start, option, part('description'));
  }

  get #markWidth(): number {
    return Math.max(stringWidth(this[MODEL].mark(true)), stringWidth(this[MODEL].mark(false))) + 1;
  }

  get #markerWidth(): number {
    return this.isInvalid ? GAP : 0;
  }

  /** The places of the options when they are side by side. */
  #flow(available: number): Rect[] {
    const room = Math.max(0, available - this.#markerWidth);
    const markWidth = this.#markWidth;
    let [x, y] = [0, 0];
    return this[MODEL].choices().map((option) => {
      const width = Math.min(room, markWidth + optionWidth(option));
      if (x > 0 && x + width > room) [x, y] = [0, y + 1];
      const place = Rect.of(x, y, width, 1);
      x += width + GAP;
      return place;
    });
  }

  #placeOf(index: number, room: number): Rect {
    return this.#horizontal.value
      ? this.#flow(room)[index]!
      : Rect.of(0, index, Math.max(1, room - this.#markerWidth), 1);
  }

  #indexAt({ x, y }: Point, room: number): number {
    if (this.#horizontal.value) return this.#flow(room).findIndex((place) => Rect.contains(place, x, y));
    return x >= 0 && x < room && y >= 0 && y < this[MODEL].choices().length ? y : -1;
  }

  #reveal(): void {
    const cursor = this[MODEL].cursor();
    const { isFocused } = this;
    // A press gives the focus before its click, and scrolling then would move the option from under the pointer.
    if (cursor < 0 || hasPseudoClass(this, 'active') || (this.#horizontal.value && !isFocused)) return;
    const room = this.#horizontal.value ? (this.viewport?.width ?? 0) : 1;
    this.scrollIntoView(this.#placeOf(cursor, room), { ancestors: isFocused });
  }
}
