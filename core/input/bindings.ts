/** The keys that run an action. */
export interface Binding {
  /** Each is a key ('ctrl+s'), a sequence ('g g') or an intent ('@up') that the key map turns into keys. */
  readonly keys: readonly string[];
  /** Shown in the footer when given. */
  readonly label?: string;
  /** A longer explanation, for the key help. */
  readonly description?: string;
  /** Takes the key before the focused widget sees it. */
  readonly priority?: boolean;
}

/** Bindings by action, which is the name of the method to call. `null` removes an inherited binding. */
export type Bindings = Readonly<Record<string, Binding | null>>;
