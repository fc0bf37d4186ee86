/** @internal A context's fallback, or nothing: `undefined` can be one too. */
export let fallbackOf: <T>(context: Context<T>) => readonly T[];

/**
 * A typed key for a value that a widget or an app provides to all that is inside it.
 *
 *     const CurrentUser = new Context<User>('CurrentUser');
 */
export class Context<T> {
  readonly #fallback: readonly T[];
  /** Makes two contexts of different types differ to the compiler. */
  declare protected readonly type: T;

  static {
    fallbackOf = (context) => context.#fallback;
  }

  /** `name` is for error messages. With a `fallback`, `inject()` needs no provider. */
  constructor(
    readonly name: string,
    ...fallback: [fallback?: T]
  ) {
    this.#fallback = fallback as T[];
  }
}
