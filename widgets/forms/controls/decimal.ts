import { phrase } from '../../../core/authoring.js';
import {
  DecimalInputState,
  type DecimalOptions,
  currencyOf,
  spellDecimal,
} from '../../inputs/numbers/decimal-input-state.js';
import { compareDecimals, isDecimal } from '../../inputs/numbers/decimal.js';
import { textLocaleOf } from '../../inputs/numbers/text-locale.js';
import { plainText } from '../../records/value-text.js';
import type { Control } from '../state/control.js';

/** With `keepsSpelling`, text such as `+007.5` is the value as it was typed, as it would be in a text field. */
export function decimalControl(source: DecimalInputState | DecimalOptions, keepsSpelling = false): Control {
  const state = source instanceof DecimalInputState ? source : new DecimalInputState(undefined, source);
  return {
    type: 'decimal',
    state,
    read() {
      const [value, text] = [state.value(), state.text().trim()];
      const isKept = keepsSpelling && value && isDecimal(text) && compareDecimals(text, value) === 0;
      return isKept ? text : value;
    },
    write(value) {
      const text = plainText(value);
      if (isDecimal(text)) state.setValue(text);
      else state.setText(text);
    },
    fits: (value) => typeof value === 'string' && (value === '' || isDecimal(value)),
    save: () => textLocaleOf(state).save(),
    entered: () => textLocaleOf(state).entered(),
    isEmpty: () => state.text().trim() === '',
    summary: () => state.text().trim(),
    textOf: (value) =>
      isDecimal(plainText(value)) ? spellDecimal(state, plainText(value)) : plainText(value),
    hint() {
      const currency = currencyOf(state)?.code;
      return currency ? phrase('an amount in {currency}', { currency }) : phrase('a number');
    },
    problem: () => state.error(),
  };
}
