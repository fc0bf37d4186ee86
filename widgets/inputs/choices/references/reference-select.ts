import { holdInput, say, shareLanguage } from '../../../../core/authoring.js';
import type { Style } from '../../../../core/text/style/style.js';
import { TYPED, VALUE_STYLE } from '../option-field.js';
import { Select } from '../select.js';
import { type ReferenceOptions, ReferenceState, internalsOf } from './reference-state.js';

/**
 * One record among many, which typing searches for on a server. Its value is the record's key, and Backspace empties it.
 *
 *     referenceSelect({ search: findCustomers, labelOf: nameOfCustomer }).onChange((id) => show(id))
 */
export class ReferenceSelect<Key = string> extends Select<Key> {
  static override cssType: string = 'ReferenceSelect';
  static override parts: readonly string[] = ['pending', 'unresolved'];
  static override defaultCss: string = `
    ReferenceSelect-pending:enabled { color: $text-muted; }
    ReferenceSelect-unresolved:enabled { color: $text-warning; }
    ReferenceSelect-pending, ReferenceSelect-unresolved { italic: true; }
  `;

  constructor(source: ReferenceState<Key> | ReferenceOptions<Key>) {
    const state = source instanceof ReferenceState ? source : new ReferenceState(source);
    super(state);
    const reference = internalsOf(state);
    shareLanguage(this, state);
    this.searchOptions(reference.search, { debounce: reference.options.debounce })
      .clearable()
      .placeholder(() => say(this, 'Type to search'));

    let release: (() => void) | undefined;
    const hold = (key?: Key): void => {
      release?.();
      release = key === undefined ? undefined : reference.labels.hold(key);
    };
    this.watch(() => state.value(), hold);
    this.whileMounted(() => () => hold());
    this.watch(
      () => reference.lookup.pending,
      (pending) => pending && void holdInput(this, pending),
    );
    this.onFocus(() => state.value() !== undefined && reference.labels.retry(state.value()!));
  }

  /** The key and its label. */
  override state(): ReferenceState<Key> {
    return super.state() as ReferenceState<Key>;
  }

  /** While it shows text that was refused, Backspace corrects that and leaves the key. */
  override canRun(action: string): boolean {
    return super.canRun(action) && !(action === 'clear' && this[TYPED].hasText);
  }

  /** @internal */
  protected override [VALUE_STYLE](): Style {
    const status = this[TYPED].hasText ? undefined : this.state().labelStatus();
    if (status === undefined || status === 'found') return super[VALUE_STYLE]();
    return super[VALUE_STYLE]().patch(this.partStyle(status === 'loading' ? 'pending' : 'unresolved'));
  }
}
