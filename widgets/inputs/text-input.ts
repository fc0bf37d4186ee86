import { signal } from '@preact/signals-core';
import {
  type Live,
  LiveValue,
  type WidgetMessage,
  guard,
  translatedKeys,
  widgetMessage,
} from '../../core/authoring.js';
import type { Bindings } from '../../core/input/bindings.js';
import { type TextEdit, caretOf, documentOf, replaceText } from './editing/editor-state.js';
import { TextInputState } from './editing/text-input-state.js';
import { type Hint, hintOf } from './input-field.js';
import { InputPattern } from './input-pattern.js';
import { HINT, LineField, MASK } from './line-field.js';
import { type SuggestionSource, Suggestions } from './suggestions.js';
import { AROUND, type Action, CURRENT_VALUE, EDITOR, IS_SECRET, type Perform, REVIEW } from './text-field.js';

/**
 * A field for one line of text.
 *
 *     textInput(name).placeholder('Your name').onSubmit((text) => greet(text))
 */
export class TextInput extends LineField<TextInputState, string> {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<TextInput, { value: string }> = widgetMessage('value');
  /** Posted with what `onSubmit()` hears. */
  static readonly Submitted: WidgetMessage<TextInput, { value: string }> = widgetMessage('value');
  static override cssType: string = 'TextInput';
  static override cssAliases: readonly string[] = ['Input'];
  static override bindings: Bindings = translatedKeys({
    acceptSuggestion: { keys: ['@right', '@end', 'ctrl+f', 'ctrl+e'], description: 'Take the suggestion' },
    nextSuggestion: { keys: ['@down'], description: 'Show the next suggestion' },
    previousSuggestion: { keys: ['@up'], description: 'Show the previous suggestion' },
    dismissSuggestion: { keys: ['@cancel'], description: 'Hide the suggestion' },
  });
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
    if (suggestion !== undefined) this[EDITOR].edit((state) => replaceText(state, suggestion));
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
  protected override get [IS_SECRET](): boolean {
    return this.#mask.value !== false;
  }

  /** @internal */
  protected override get [MASK](): string | undefined {
    const mask = this.#mask.value;
    if (mask === false) return undefined;
    return typeof mask === 'string' ? mask : '*';
  }

  /** @internal */
  protected override [CURRENT_VALUE](): string {
    return this.state().text();
  }

  /** @internal */
  protected override [AROUND](action: Action<TextInputState>, perform: Perform<TextInputState>): void {
    const document = documentOf(this.state());
    const { revision } = document;
    super[AROUND](action, perform);
    const suggestions = this.#suggestions.peek();
    if (suggestions && document.revision !== revision && !this[IS_SECRET] && this.isMounted)
      void guard(this, () => suggestions.update(document.text));
  }

  /** @internal */
  protected override [REVIEW](wanted: TextEdit): TextEdit | undefined {
    const edit = super[REVIEW](wanted);
    const pattern = this.#pattern.peek();
    return edit && pattern
      ? pattern.conform(documentOf(this.state()), edit, caretOf(this.state()).head.column)
      : edit;
  }

  /** @internal */
  protected override get [HINT](): Hint | undefined {
    const text = this.state().text();
    const suggestion = this.#suggestion;
    if (suggestion) return { text: suggestion.slice(text.length), style: this.partStyle('suggestion') };
    const pattern = this.#pattern.value;
    if (!pattern || (text === '' && hintOf(this).text !== '')) return super[HINT];
    return { ...hintOf(this), text: pattern.rest(text) };
  }

  get #suggestion(): string | undefined {
    const state = this.state();
    const suggestions = this.#suggestions.value;
    if (!suggestions || this[IS_SECRET] || state.selection()) return undefined;
    return state.cursorPosition() === state.text().length ? suggestions.current(state.text()) : undefined;
  }
}
