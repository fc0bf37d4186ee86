import { type ColorValue, type Live, type WidgetMessage, widgetMessage } from '../../core/authoring.js';
import { BooleanInput, MARKS, type Mark } from './boolean-input.js';
import { colorProperty, colored, quoted, symbolProperty } from './part-properties.js';

/** @internal */
export const CHECKED = {
  symbol: symbolProperty('checkbox-checked-symbol', '[x]', 'What a checked checkbox shows.'),
  color: colorProperty('checkbox-checked-color', 'The colour of a checked checkbox’s symbol.'),
};
/** @internal */
export const UNCHECKED = {
  symbol: symbolProperty('checkbox-unchecked-symbol', '[ ]', 'What an unchecked checkbox shows.'),
  color: colorProperty('checkbox-unchecked-color', 'The colour of an unchecked checkbox’s symbol.'),
};

/**
 * A box that is checked or not, with a label.
 *
 *     checkbox('Send me news', newsletter).onChange((checked) => save(checked))
 */
export class Checkbox extends BooleanInput {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<Checkbox, { value: boolean }> = widgetMessage('value');
  static override cssType: string = 'Checkbox';
  static override parts: readonly string[] = ['symbol'];
  static override defaultCss: string = `
    Checkbox-symbol { color: $text-muted; }
    Checkbox-symbol:checked { color: $text-primary; text-style: bold; }
    Checkbox-symbol:invalid { color: $text-error; }
    Checkbox-symbol:focus { color: $selection-text; background: $selection-background; }
    Checkbox-symbol:disabled { color: $text-disabled; bold: false; }
    Checkbox-symbol:nocolor:focus { text-style: bold reverse; }
  `;

  /** What it shows when checked. */
  checkedSymbol(symbol: Live<string>): this {
    return this.style('checkbox-checked-symbol', quoted(symbol));
  }

  /** What it shows when not checked. */
  uncheckedSymbol(symbol: Live<string>): this {
    return this.style('checkbox-unchecked-symbol', quoted(symbol));
  }

  /** The colour of the symbol when checked. */
  checkedColor(color: ColorValue): this {
    return this.style('checkbox-checked-color', color);
  }

  /** The colour of the symbol when not checked. */
  uncheckedColor(color: ColorValue): this {
    return this.style('checkbox-unchecked-color', color);
  }

  /** @internal */
  protected override [MARKS](value: boolean): Mark[] {
    const { symbol, color } = value ? CHECKED : UNCHECKED;
    return [
      { text: this.styleValue(symbol), style: colored(this.partStyle('symbol'), this.styleValue(color)) },
    ];
  }
}
