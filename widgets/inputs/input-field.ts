import { type ColorValue, type Live, LiveValue, isLive, readLive } from '../../core/authoring.js';
import type { BorderKind } from '../../core/screen/borders/border-kinds.js';
import type { Style } from '../../core/text/style/style.js';
import type { TextLike } from '../../core/text/text.js';
import { InputControl } from './input-control.js';
import { colorProperty, colored } from './part-properties.js';

const placeholderColor = colorProperty('placeholder-color', 'The colour of an empty field’s hint.');

/** @internal Faint text in a field. */
export interface Hint {
  readonly text: TextLike;
  readonly style: Style;
}

/** @internal A field's placeholder, with its style. */
export let hintOf: (field: InputField) => Hint;
/** @internal Whether neither shading nor a border shows where a field is. */
export let isBare: (field: InputField) => boolean;

/** A control that shows its value in a shaded box: the look that text fields and selects share. */
export abstract class InputField extends InputControl {
  static override cssType: string = 'InputField';
  static override parts: readonly string[] = ['placeholder', 'marker', 'line'];
  static override defaultCss: string = `
    InputField {
      padding: 0 1; color: $text; border-color: $border; border-title-color: $text-muted;
      background: $input-background; background-clip: padding-box;
    }
    InputField:readonly { background: $boost; }
    InputField:focus-within {
      background: $input-background-focus; border-color: $border-focus; border-title-color: $text-primary;
    }
    InputField:invalid { background: $error 12%; border-color: $error; border-title-color: $text-error; }
    InputField:invalid:focus-within { background: $error 20%; }
    InputField:disabled { color: $text-disabled; background: $boost; border-color: $border; }
    InputField[bordered], InputField[bordered]:is(:focus-within, :invalid, :disabled, :readonly),
    InputField:ansi:invalid:invalid { background: transparent; }
    InputField-placeholder { color: $text-muted; }
    InputField-placeholder:disabled { color: $text-disabled; }
    InputField-placeholder:nocolor { text-style: dim; }
    InputField-line { text-style: underline; }
    InputField-line:focus { text-style: bold underline; }
    InputField-marker { color: $text-error; text-style: bold; }
  `;

  readonly #placeholder = new LiveValue<TextLike>('');

  static {
    hintOf = (field) => field.#hint;
    isBare = (field) => field.#isBare;
  }

  /** The hint that shows while it is empty. */
  placeholder(text: Live<TextLike>): this {
    this.#placeholder.set(text);
    return this;
  }

  /** The colour of that hint. */
  placeholderColor(color: ColorValue): this {
    return this.style('placeholder-color', color);
  }

  /** A border takes the place of the field's shading: the field then matches `[bordered]`. */
  override border(kind: Live<BorderKind> = 'solid'): this {
    const flag = (): string | undefined => (readLive(kind) === 'none' ? undefined : '');
    return super.border(kind).attr('bordered', isLive(kind) ? flag : flag());
  }

  get #hint(): Hint {
    const style = colored(this.partStyle('placeholder'), this.styleValue(placeholderColor));
    return { text: this.#placeholder.value, style };
  }

  get #isBare(): boolean {
    const { borderTopStyle, borderBottomStyle } = this.computedStyle;
    return this.isUnshaded && borderTopStyle === 'none' && borderBottomStyle === 'none';
  }
}
