import { ParsedField } from '../parsed-field.js';
import { DecimalInputState, currencyOf, spellDecimal } from './decimal-input-state.js';
import type { Decimal } from './decimal.js';
import { type WidgetMessage, widgetMessage } from '../../../core/authoring.js';

/**
 * A field for an exact decimal, such as an amount of money. A currency's sign is its `prefix` or its `suffix`.
 *
 *     decimalInput(new DecimalInputState('19.90', { currency: 'EUR' })).onChange((price) => quote(price))
 */
export class DecimalInput extends ParsedField<DecimalInputState> {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<DecimalInput, { value: string | undefined }> =
    widgetMessage('value');
  /** Posted with what `onSubmit()` hears. */
  static readonly Submitted: WidgetMessage<DecimalInput, { value: string | undefined }> =
    widgetMessage('value');
  static override cssType: string = 'DecimalInput';

  constructor(state?: DecimalInputState | Decimal) {
    const own = state instanceof DecimalInputState ? state : new DecimalInputState(state);
    super(own, (value) => spellDecimal(own, value));
    const sign = (isBefore: boolean): string => {
      const currency = currencyOf(own);
      return currency?.isBefore === isBefore ? currency.sign : '';
    };
    this.prefix(() => sign(true)).suffix(() => sign(false));
  }
}
