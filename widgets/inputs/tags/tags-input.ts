import { batch, signal, untracked } from '@preact/signals-core';
import {
  PostedEvent,
  type WidgetMessage,
  afterTyping,
  defineActions,
  guard,
  translatedKeys,
  widgetMessage,
} from '../../../core/authoring.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { KeyEvent, MouseEvent, PasteEvent } from '../../../core/input/events.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { sameValue } from '../../records/same-value.js';
import { EDITOR_BINDINGS, type EditorAction } from '../editing/editor-bindings.js';
import { EditorLine } from '../editing/editor-line.js';
import { replaceText } from '../editing/editor-state.js';
import { TextEditor } from '../editing/text-editor.js';
import type { TextInputState } from '../editing/text-input-state.js';
import { type Hint, InputField, hintOf, isBare } from '../input-field.js';
import { type SuggestionSource, Suggestions } from '../suggestions.js';
import { type Chip, layOutChips } from './chip-layout.js';
import { SEPARATOR, TagsInputState, entryOf, splitTags } from './tags-input-state.js';

const NATURAL_WIDTH = 30;
/** The cells at the end that are kept for the mark of an invalid field, so that the mark moves no chip. */
const MARKER_WIDTH = 1;

/**
 * A list of strings, shown as chips. Enter or a comma adds what is typed. Backspace or a click on its cross removes
 * a chip, and the arrows lead to an earlier one.
 *
 *     tagsInput(['urgent']).suggestions(['billing', 'bug']).onChange((tags) => save(tags))
 */
export class TagsInput extends InputField {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<TagsInput, { tags: string[] }> = widgetMessage('tags');
  static override cssType: string = 'TagsInput';
  static override bindings: Bindings = translatedKeys({
    addTag: { keys: ['@confirm'], description: 'Add the tag' },
    removeTag: { keys: ['backspace'], description: 'Remove the tag', priority: true },
    deleteTag: { keys: ['delete'], description: 'Remove the tag', priority: true },
    previousTag: { keys: ['@left'], description: 'Previous tag', priority: true },
    nextTag: { keys: ['@right'], description: 'Next tag', priority: true },
    acceptSuggestion: { keys: ['@right', '@end'], description: 'Take the suggestion', priority: true },
    nextSuggestion: { keys: ['@down'], description: 'Show the next suggestion' },
    previousSuggestion: { keys: ['@up'], description: 'Show the previous suggestion' },
    dismissSuggestion: { keys: ['@cancel'], description: 'Hide the suggestion' },
  });
  static override parts: readonly string[] = ['tag', 'remove', 'selection', 'suggestion'];
  static override defaultCss: string = `
    TagsInput { height: auto; overflow-y: auto; }
    TagsInput-tag { color: $text; background: $primary 20%; }
    TagsInput-tag:ansi, TagsInput-tag:nocolor { text-style: reverse; }
    TagsInput-tag:disabled { color: $text-disabled; background: $boost; }
    TagsInput-tag:selected, TagsInput-selection { color: $selection-text; background: $selection-background; }
    TagsInput-tag:selected { bold: true; underline: true; }
    TagsInput-selection:nocolor { text-style: reverse; }
    TagsInput-suggestion { color: $text-muted; }
    TagsInput-suggestion:nocolor { text-style: dim; }
  `;

  readonly #state: TagsInputState;
  readonly #entry: TextInputState;
  readonly #editor: TextEditor<TextInputState>;
  readonly #line: EditorLine;
  readonly #changed = new PostedEvent<[tags: string[]]>('Changed');
  readonly #suggestions = signal<Suggestions | undefined>(undefined);
  /** The chip that the arrows have led to, for as long as the tags are the same. */
  readonly #pointed = signal<{ tags: readonly string[]; index: number } | undefined>(undefined);
  readonly #reveal = (): void => {
    const { chips, entry } = this.#layout;
    if (this.isFocused) this.scrollIntoView(Rect.of(0, (chips[this.#selected ?? -1] ?? entry).y, 1, 1));
  };

  static {
    defineActions(this, {
      addTag: (input) => input.#act(() => input.#state.confirm()),
      removeTag: (input) => input.#remove(input.#selected ?? input.#state.tags().length - 1),
      deleteTag: (input) => input.#remove(input.#selected!),
      previousTag: (input) => input.#point(Math.max(0, (input.#selected ?? input.#state.tags().length) - 1)),
      nextTag: (input) => input.#point(input.#selected! + 1),
      acceptSuggestion: (input) => input.#editor.edit((entry) => replaceText(entry, input.#suggestion!)),
      nextSuggestion: (input) => input.#suggestions.peek()!.cycle(1),
      previousSuggestion: (input) => input.#suggestions.peek()!.cycle(-1),
      dismissSuggestion: (input) => input.#suggestions.peek()!.dismiss(),
    });
  }

  constructor(state: TagsInputState | readonly string[] = []) {
    super();
    this.#state = state instanceof TagsInputState ? state : new TagsInputState(state);
    this.#entry = entryOf(this.#state);
    this.#line = new EditorLine(this.#entry);
    this.#editor = new TextEditor(this, this.#entry, {
      positionAt: (event) => this.#line.positionAt(this.toLocal(event).x - this.#layout.entry.x),
      isReadOnly: () => this.isReadOnly,
      around: (action, perform) => this.#act(() => perform(action)),
      onChange: () => this.#typed(),
    });
    this.#editor.bindKeys();
    this.setPseudoClass('empty', () => this.#state.value().length === 0);
    this.whileMounted(() => () => this.#suggestions.peek()?.dismiss());
    this.onBlur(() => {
      this.#suggestions.peek()?.dismiss();
      this.#act(() => this.#state.confirm());
    });
  }

  /** The tags. */
  state(): TagsInputState {
    return this.#state;
  }

  /** Offers to finish what is typed, as faint text after it. Right takes the offer; Up and Down show others. */
  suggestions(source: SuggestionSource): this {
    this.#suggestions.peek()?.dismiss();
    const isNew = (tag: string): boolean => !untracked(() => this.#state.tags()).includes(tag);
    this.#suggestions.value = new Suggestions((text, abort) => {
      const found = typeof source === 'function' ? source(text, abort) : source;
      return 'then' in found ? found.then((late) => [...late].filter(isNew)) : [...found].filter(isNew);
    });
    return this;
  }

  /** Hears each change that the user makes to the value, which includes text that is not yet a chip. */
  onChange(handler: (tags: string[]) => unknown): this {
    this.#changed.add(handler);
    return this;
  }

  override canRun(action: string): boolean {
    if (action.endsWith('Suggestion')) return this.#suggestion !== undefined;
    if (Object.hasOwn(EDITOR_BINDINGS, action)) return this.#editor.canRun(action as EditorAction);
    if (this.isReadOnly) return false;
    // With nothing typed, Enter is left for the form.
    if (action === 'addTag') return !this.#entry.isEmpty();
    if (action === 'nextTag' || action === 'deleteTag') return this.#selected !== undefined;
    return this.#entry.isEmpty() && this.#state.tags().length > 0;
  }

  override acceptsText(): boolean {
    return !this.isReadOnly;
  }

  override handleKey(event: KeyEvent): void {
    // A space after a comma is a habit, and would keep the suggestions from matching.
    if (event.text === ' ' && this.#entry.isEmpty() && !this.isReadOnly) event.stop();
    else this.#editor.handleKey(event);
  }

  override handlePaste(event: PasteEvent): void {
    if (this.isReadOnly || !SEPARATOR.test(event.text)) return this.#editor.handlePaste(event);
    event.stop();
    this.#act(() => {
      this.#entry.insert(event.text.split(SEPARATOR).join(','));
      this.#state.confirm();
    });
  }

  override handleMouse(event: MouseEvent): void {
    const { x, y } = this.toLocal(event);
    const { chips } = this.#layout;
    const index = chips.findIndex((chip) => chip.y === y && x >= chip.x && x < chip.x + chip.width);
    const chip = chips[index];
    if (event.kind === 'down') this.#pointed.value = undefined;
    if (!chip || event.kind !== 'down' || event.button !== 'left' || this.isReadOnly)
      return this.#editor.handleMouse(event);
    event.stop();
    if (x >= chip.x + chip.width - 2) this.#remove(index);
    else this.#point(index);
  }

  override measure(availableWidth: number): Size {
    const { entry } = layOutChips(this.#state.tags(), availableWidth - MARKER_WIDTH);
    const width = entry.y > 0 ? availableWidth : Math.max(NATURAL_WIDTH, entry.x + 12);
    return { width: Math.min(width, availableWidth), height: entry.y + 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const { chips, entry } = layOutChips(this.#state.tags(), area.width - MARKER_WIDTH);
    chips.forEach((chip, index) => this.#drawChip(chip, index === this.#selected, area, buffer));
    const box = Rect.of(area.x + entry.x, area.y + entry.y, Math.max(0, entry.width), 1);
    const caret = this.#line.draw(buffer, box, {
      focused: this.isFocused,
      selection: this.partStyle('selection'),
      style: isBare(this) ? this.partStyle('line') : undefined,
      hint: this.#hint,
    });
    if (caret && this.#selected === undefined) this.placeCaret(caret.x, caret.y);
    if (this.isInvalid) buffer.write(area.x + area.width - 1, area.y, '!', this.partStyle('marker'));
  }

  #drawChip({ x, y, width, text }: Chip, selected: boolean, area: Rect, buffer: CellBuffer): void {
    const style = this.partStyle('tag', { selected });
    const box = Rect.of(area.x + x, area.y + y, width, 1);
    buffer.fill(box, style);
    buffer.writeLine(box.x + 1, box.y, text, style);
    if (!this.isReadOnly) buffer.write(box.x + width - 2, box.y, '×', style.patch(this.partStyle('remove')));
  }

  get #layout(): ReturnType<typeof layOutChips> {
    return layOutChips(this.#state.tags(), (this.viewport?.width ?? 0) - MARKER_WIDTH);
  }

  get #selected(): number | undefined {
    const pointed = this.#pointed.value;
    return pointed?.tags === this.#state.tags() ? pointed.index : undefined;
  }

  get #suggestion(): string | undefined {
    const text = this.#entry.text();
    const isAtEnd = this.#entry.cursorPosition() === text.length && !this.#entry.selection();
    return isAtEnd ? this.#suggestions.value?.current(text) : undefined;
  }

  get #hint(): Hint | undefined {
    const rest = this.#suggestion?.slice(this.#entry.text().length);
    if (rest) return { text: rest, style: this.partStyle('suggestion') };
    return this.#entry.isEmpty() && this.#state.tags().length === 0 ? hintOf(this) : undefined;
  }

  #point(index: number): void {
    this.#act(() => this.#state.confirm());
    const tags = this.#state.tags();
    this.#pointed.value = index < tags.length ? { tags, index } : undefined;
  }

  #remove(index: number): void {
    this.#act(() => this.#state.removeAt(index));
  }

  /** A comma makes a chip of the text before it. */
  #typed(): void {
    const pieces = this.#entry.text().split(SEPARATOR);
    const rest = pieces.pop()!;
    if (pieces.length > 0) {
      for (const tag of pieces.flatMap(splitTags)) this.#state.add(tag);
      this.#entry.setText(rest);
      this.#entry.moveCursorToStart();
    }
    void guard(this, () => this.#suggestions.peek()?.update(rest));
  }

  /** Does something on the user's behalf, and announces a new value. */
  #act(action: () => void): void {
    const before = this.#state.value();
    batch(() => {
      action();
      this.#pointed.value = undefined;
    });
    if (this.isFocused) afterTyping(this, this.#reveal);
    const after = this.#state.value();
    if (!sameValue(before, after)) this.emit(this.#changed, after);
  }
}
