import { isIntent } from '../../input/key-map.js';
import { normalizeKey } from '../../input/keys.js';
import type { OwnBinding } from '../model/handlers.js';

/** What a binding can have besides its keys. */
export type BindOptions = Partial<Omit<OwnBinding, 'keys' | 'run'>>;

/** Throws for an unknown key where it is bound, and not when some key is pressed. */
export function ownBinding(
  keys: string | readonly string[],
  run: () => unknown,
  options: BindOptions,
): OwnBinding {
  const list = (typeof keys === 'string' ? [keys] : keys).map((key) =>
    isIntent(key) ? key : normalizeKey(key),
  );
  return { action: options.label ?? list.join(), ...options, keys: list, run };
}
