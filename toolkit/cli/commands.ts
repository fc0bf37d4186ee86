import { type Command, UsageError } from './command.js';

/** Every subcommand. Each loads its code only when it runs, so that `--help` is quick. */
export const COMMANDS: Readonly<Record<string, Command>> = {
  check: {
    usage: 'FILE...',
    summary: 'Report the errors and warnings in stylesheets. Exits with 1 if there are errors.',
    options: {
      json: { type: 'boolean', help: 'Print the diagnostics as a JSON array.' },
      theme: {
        type: 'string',
        value: 'NAME_OR_FILE',
        help: 'The theme that gives the variables. Default: dark.',
      },
      together: { type: 'boolean', help: 'Take the files as one app’s, which share their variables.' },
    },
    async run({ options, operands }) {
      if (operands.length === 0) throw new UsageError('Name at least one file to check.');
      const { runCheck } = await import('./check.js');
      return runCheck(operands, options);
    },
  },
};
