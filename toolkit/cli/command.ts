/** What a command was called with. */
export interface Invocation {
  readonly options: Readonly<Record<string, string | boolean | undefined>>;
  readonly operands: readonly string[];
}

/** One subcommand of `casement`. */
export interface Command {
  /** Its arguments, as the help shows them after its name. */
  readonly usage: string;
  readonly summary: string;
  /** By name, each with its line in the help. A string option names its `value` there. */
  readonly options: Readonly<Record<string, { type: 'boolean' | 'string'; help: string; value?: string }>>;
  /** Whether what follows the first operand belongs to another program. */
  readonly forwards?: boolean;
  /** Resolves to the exit code. */
  run(invocation: Invocation): Promise<number>;
}

/** The command was called wrongly. It ends with exit code 2 and a pointer to the help. */
export class UsageError extends Error {}
