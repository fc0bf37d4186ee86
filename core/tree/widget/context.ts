/**
 * A typed key for a value that a widget or an app provides to all that is inside it.
 *
 *     const CurrentUser = new Context<User>('CurrentUser');
 */
export class Context<T> {
  /** @internal */
  readonly fallback: readonly T[];
  /** Makes two contexts of different types differ to the compiler. */
  declare protected readonly type: T;

  /** `name` is for error messages. With a `fallback`, `inject()` needs no provider. */
  constructor(
    readonly name: string,
    ...fallback: [fallback?: T]
  ) {
    this.fallback = fallback as T[];
  }
}
