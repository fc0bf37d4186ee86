import { Footer } from '../../widgets/navigation/index.js';

/** A bar of the keys that work now. */
export function footer(): Footer {
  return new Footer();
}
