/** The keys that run an action. */
export interface Binding {
  /** Each is a key ('ctrl+s'), a sequence ('g g') or an intent ('@up') that the key map turns into keys. */
  readonly keys: readonly string[];
  /** Its name in the footer, the command palette and menus. A binding without one is only in the key help. */
  readonly label?: string;
  /** A longer explanation, for the key help. */
  readonly description?: string;
  /** Takes the key before the focused widget sees it. */
  readonly priority?: boolean;
  /** `false` keeps it out of the footer, and `'end'` puts it at the right. */
  readonly footer?: boolean | 'end' | (string & {});
  /** Its heading in the key help and the command palette. */
  readonly group?: string;
  /** The method to call, if that is not the binding's own name, as when several keys call one method. */
  readonly method?: string;
  /** What the method is called with. */
  readonly args?: readonly unknown[];
  /** The key is used even if the action returns `false`, as a toggle does half of the time. */
  readonly consume?: boolean;
  /** @internal One of the app's that gives way to all its others, and to the runner's. */
  readonly yields?: boolean;
}

/** Bindings by action, which is the name of the method to call. `null` removes an inherited binding. */
export type Bindings = Readonly<Record<string, Binding | null>>;

/** What an action returns to pass its key on to the next binding. */
export const PASS_KEY: unique symbol = Symbol('pass the key on');
