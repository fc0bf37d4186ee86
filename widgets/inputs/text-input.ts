import { signal } from '@preact/signals-core';
import { type Live, LiveValue, guard } from '../../core/authoring.js';
import type { Bindings } from '../../core/input/bindings.js';
import { stringWidth } from '../../core/text/characters/width.js';
import { Cells } from './editing/cells.js';
import type { Edit } from './editing/editor-state.js';
import { LineEditor } from './line-field.js';
import { InputPattern } from './input-pattern.js';
import { type SuggestionSource, Suggestions } from './suggestions.js';
import { TextInputState } from './editing/text-input-state.js';

/**
 * A field for one line of text.
 *
 *     textInput(name).placeholder('Your name').onSubmit((text) => greet(text))
 */
export class TextInput extends LineEditor<TextInputState, string> {
  static override cssType: string = 'TextInput';
  static override cssAliases: readonly string[] = ['Input'];
  static override bindings: Bindings = {
    acceptSuggestion: { keys: ['@right', '@end', 'ctrl+f', 'ctrl+e'], description: 'Take the suggestion' },
    nextSuggestion: { keys: ['@down'], description: 'Show the next suggestion' },
    previousSuggestion: { keys: ['@up'], description: 'Show the previous suggestion' },
    dismissSuggestion: { keys: ['@cancel'], description: 'Hide the suggestion' },
  };
  static override parts: readonly string[] = ['suggestion'];
  static override defaultCss: string = `
    TextInput-suggestion { color: $text-muted; }
    TextInput-suggestion:nocolor { text-style: dim; }
  `;

  readonly #mask = new LiveValue<boolean | string>(false);
  readonly #pattern = signal<InputPattern | undefined>(undefined);
  readonly #suggestions = signal<Suggestions | undefined>(undefined);

  constructor(state: TextInputState | string = '') {
    super(state instanceof TextInputState ? state : new TextInputState(state));
  }

  /** Shows `*`, or the character given, for each character. The text cannot be copied, and has no words. */
  masked(mask: Live<boolean | string> = true): this {
    this.#mask.set(mask);
    return this;
  }

  /**
   * Shapes what is typed by a template, such as `'(999) 999-9999'`. `9` is a digit, `a` a letter, `A` a capital,
   * `H` a hex digit and `*` a letter or a digit. Anything else, or anything after a backslash, is put in as it is.
   */
  inputPattern(template: string): this {
    this.#pattern.value = new InputPattern(template);
    return this;
  }

  /** The text without the fixed characters of its input pattern. */
  unformattedText(): string {
    return this.#pattern.value?.typed(this.state().text()) ?? this.state().text();
  }

  /** Whether every place of its input pattern is filled. With no pattern, it is. */
  get isComplete(): boolean {
    return this.#pattern.value?.isFilled(this.state().text()) ?? true;
  }

  /** Offers to finish what is typed, as faint text after it. Right takes the offer; Up and Down show others. */
  suggestions(source: SuggestionSource): this {
    const dismiss = (): void => this.#suggestions.peek()?.dismiss();
    if (!this.#suggestions.peek()) this.onBlur(dismiss).whileMounted(() => dismiss);
    dismiss();
    this.#suggestions.value = new Suggestions(source);
    return this;
  }

  /** Makes the suggestion that shows the text. */
  acceptSuggestion(): void {
    const suggestion = this.#suggestion;
    if (suggestion !== undefined) this.perform((state) => state.replaceAll(suggestion));
  }

  /** Shows the next suggestion. Tells whether there is another. */
  nextSuggestion(): boolean {
    return this.#suggestions.peek()?.cycle(1) ?? false;
  }

  /** Shows the previous suggestion. Tells whether there is another. */
  previousSuggestion(): boolean {
    return this.#suggestions.peek()?.cycle(-1) ?? false;
  }

  /** Hides the suggestion until the text changes. */
  dismissSuggestion(): void {
    this.#suggestions.peek()?.dismiss();
  }

  override canRun(action: string): boolean {
    return action.endsWith('Suggestion') ? this.#suggestion !== undefined : super.canRun(action);
  }

  /** @internal */
  protected override get isSecret(): boolean {
    return this.#mask.value !== false;
  }

  /** @internal */
  protected override get cells(): Cells {
    const mask = this.#mask.value;
    if (mask === false) return super.cells;
    return new Cells(1, typeof mask === 'string' && stringWidth(mask) > 0 ? mask : '*');
  }

  /** @internal */
  protected override currentValue(): string {
    return this.state().text();
  }

  /** @internal */
  protected override perform(action: (state: TextInputState) => unknown): void {
    const { document } = this.state();
    const { revision } = document;
    super.perform(action);
    const suggestions = this.#suggestions.peek();
    if (suggestions && document.revision !== revision && !this.isSecret && this.isMounted)
      void guard(this, () => suggestions.update(document.text));
  }

  /** @internal */
  protected override review(wanted: Edit): Edit | undefined {
    const edit = super.review(wanted);
    const pattern = this.#pattern.peek();
    return edit && pattern
      ? pattern.conform(this.state().document, edit, this.state().caret.head.column)
      : edit;
  }

  /** @internal */
  protected override ghost(): typeof this.hint | undefined {
    const text = this.state().text();
    const suggestion = this.#suggestion;
    if (suggestion) return { text: suggestion.slice(text.length), style: this.partStyle('suggestion') };
    const pattern = this.#pattern.value;
    if (!pattern || (text === '' && this.hint.text !== '')) return super.ghost();
    return { ...this.hint, text: pattern.rest(text) };
  }

  get #suggestion(): string | undefined {
    const state = this.state();
    const suggestions = this.#suggestions.value;
    if (!suggestions || this.isSecret || state.selection()) return undefined;
    return state.cursorPosition() === state.text().length ? suggestions.current(state.text()) : undefined;
  }
}
