import { stringWidth } from '../../core/text/width.js';
import { type Live, LiveValue } from '../../core/tree/live.js';
import { Cells } from './editing/cells.js';
import { LineEditor } from './editing/line-editor.js';
import { TextInputState } from './text-input-state.js';

/**
 * A field for one line of text.
 *
 *     textInput(name).placeholder('Your name').onSubmit((text) => greet(text))
 */
export class TextInput extends LineEditor<TextInputState, string> {
  static override cssType: string = 'TextInput';
  static override cssAliases: readonly string[] = ['Input'];

  readonly #mask = new LiveValue<boolean | string>(false);

  constructor(state: TextInputState | string = '') {
    super(state instanceof TextInputState ? state : new TextInputState(state));
  }

  /** Shows `*`, or the character given, for each character. The text cannot be copied, and has no words. */
  masked(mask: Live<boolean | string> = true): this {
    this.#mask.set(mask);
    return this;
  }

  protected override get isSecret(): boolean {
    return this.#mask.value !== false;
  }

  /** @internal */
  protected override get cells(): Cells {
    const mask = this.#mask.value;
    if (mask === false) return super.cells;
    return new Cells(1, typeof mask === 'string' && stringWidth(mask) > 0 ? mask : '*');
  }

  protected override currentValue(): string {
    return this.state.text();
  }
}
