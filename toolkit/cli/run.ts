import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { messageOf } from '../../core/base/error-message.js';
import { didYouMean } from '../../core/base/suggest.js';
import { type Command, type Invocation, UsageError } from './command.js';
import { COMMANDS } from './commands.js';

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

function generalHelp(): string {
  const commands = Object.entries(COMMANDS).map(
    ([name, { usage, summary }]) => [`${name} ${usage}`.trim(), summary.split(/(?<=\.) /)[0]!] as const,
  );
  const options = [
    ['-h, --help', 'Show this help, or that of a command.'],
    ['-v, --version', 'Show the version.'],
  ] as const;
  return `Usage: casement COMMAND [OPTIONS]\n\nCommands:\n${table(commands)}\n\nOptions:\n${table(options)}`;
}

function commandHelp(name: string, { usage, summary, options }: Command): string {
  const rows = Object.entries(options).map(
    ([option, { help, value }]) => [`--${option} ${value ?? ''}`.trim(), help] as const,
  );
  return `Usage: casement ${name} [OPTIONS] ${usage}\n\n${summary}\n\nOptions:\n${table([...rows, ['-h, --help', 'Show this help.']])}`;
}

function parse(command: Command, args: string[]): Invocation {
  const options = { ...command.options, help: { type: 'boolean', short: 'h' } } as const;
  const { tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const first = command.forwards ? tokens.find(({ kind }) => kind === 'positional')?.index : undefined;
  const own = first === undefined ? args.length : first + 1;
  for (const token of tokens) {
    if (token.kind !== 'option' || token.index >= own || Object.hasOwn(options, token.name)) continue;
    const known = Object.keys(options).map((option) => `--${option}`);
    throw new UsageError(`Unknown option "${token.rawName}".${didYouMean(token.rawName, known)}`);
  }
  try {
    const { values, positionals } = parseArgs({ args: args.slice(0, own), options, allowPositionals: true });
    return { options: values, operands: [...positionals, ...args.slice(own)] };
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** Runs the `casement` command, and resolves to its exit code: 1 for a failure, 2 for wrong usage. */
export async function run(args: string[]): Promise<number> {
  const [first] = args;
  const name = Object.keys(COMMANDS).find((each) =>
    each.split(' ').every((word, index) => word === args[index]),
  );
  const print = (text: string): number => (console.log(text), 0);
  try {
    if (first === '--help' || first === '-h' || first === 'help') return print(generalHelp());
    if (first === '--version' || first === '-v')
      return print(createRequire(import.meta.url)('casement/package.json').version);
    if (first === undefined) return (console.error(generalHelp()), 2);
    if (!name) {
      const near = Object.keys(COMMANDS).find((each) => each.startsWith(`${first} `));
      throw new UsageError(
        `Unknown command "${first}".${near ? ` Did you mean "${near}"?` : didYouMean(first, Object.keys(COMMANDS))}`,
      );
    }
    const command = COMMANDS[name]!;
    const invocation = parse(command, args.slice(name.split(' ').length));
    return invocation.options.help ? print(commandHelp(name, command)) : await command.run(invocation);
  } catch (error) {
    console.error(`casement: ${messageOf(error)}`);
    if (!(error instanceof UsageError)) return 1;
    console.error(`Try "casement ${name ? `${name} ` : ''}--help".`);
    return 2;
  }
}
