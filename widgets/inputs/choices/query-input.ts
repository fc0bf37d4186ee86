import type { TextInputState } from '../editing/text-input-state.js';
import { LineField } from '../line-field.js';
import { CURRENT_VALUE } from '../text-field.js';

/** The search that lies over an open select. It is no `TextInput`, so that an app's rules for those miss it. */
export class QueryInput extends LineField<TextInputState, string> {
  static override cssType: string = 'QueryInput';

  constructor(state: TextInputState) {
    super(state);
    // The box is the select's, whatever a stylesheet gives to all fields.
    this.style('border-style', 'none').padding(0).margin(0).height(1).bg('transparent');
  }

  protected override [CURRENT_VALUE](): string {
    return this.state().text();
  }
}
