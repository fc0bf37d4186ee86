import { loadTheme } from '../../core/runtime/theme-loader.js';
import { type Command, UsageError } from './command.js';

function theOne(operands: readonly string[], kind: string): string {
  if (operands.length !== 1 || !operands[0]) throw new UsageError(`Name one ${kind} to make.`);
  return operands[0];
}

/** A theme's name or file. An unknown name is wrong usage. */
function themeOf(option: unknown = 'dark'): string {
  try {
    loadTheme(String(option), true);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
  return String(option);
}

/** Every subcommand. Each loads its code only when it runs, so that `--help` is quick. */
export const COMMANDS: Readonly<Record<string, Command>> = {
  admin: {
    usage: '[FILE_OR_URL]',
    summary:
      'Browse and edit a SQLite, PostgreSQL or MySQL database. With no file or URL, DATABASE_URL or the usual variables name it.',
    options: {
      'read-only': { type: 'boolean', help: 'Have the database itself refuse every write.' },
      locale: { type: 'string', value: 'TAG', help: 'The language of the built-in words, such as de.' },
      theme: { type: 'string', value: 'NAME_OR_FILE', help: 'Default: dark.' },
      stylesheet: { type: 'string', value: 'FILE', help: 'A stylesheet, which reloads when it is saved.' },
    },
    async run({ options, operands }) {
      // The others are not repeated, since one may be a password.
      if (operands.length > 1) throw new UsageError('Name one database file or URL.');
      const { runAdmin } = await import('./admin.js');
      return runAdmin(operands[0], {
        readOnly: options['read-only'] === true,
        theme: themeOf(options.theme),
        locale: options.locale as string | undefined,
        stylesheet: options.stylesheet as string | undefined,
      });
    },
  },
  new: {
    usage: 'DIR',
    summary: 'Make a small app with a stylesheet and a test. It never overwrites a file.',
    options: {},
    async run({ operands }) {
      const { scaffold } = await import('./scaffold.js');
      return scaffold(theOne(operands, 'folder'));
    },
  },
  dev: {
    usage: 'FILE [ARGUMENTS...]',
    summary: 'Run an app with live styles and the inspector on F12. It restarts when its code changes.',
    options: {},
    forwards: true,
    async run({ operands: [file, ...args] }) {
      if (!file) throw new UsageError('Name the JavaScript or TypeScript file of the app.');
      const { develop } = await import('./dev.js');
      return develop(file, args);
    },
  },
  gallery: {
    usage: '',
    summary: 'Show every widget and the variables of a theme. A theme file reloads when it is saved.',
    options: {
      theme: { type: 'string', value: 'NAME_OR_FILE', help: 'Default: dark.' },
      locale: { type: 'string', value: 'TAG', help: 'The language of the built-in words, such as de.' },
      svg: { type: 'string', value: 'DIR', help: 'Write the pages there as pictures, and end.' },
    },
    async run({ options, operands }) {
      if (operands.length > 0)
        throw new UsageError(`Unexpected "${operands[0]}". To show a theme, use --theme.`);
      const { showGallery } = await import('./gallery.js');
      return showGallery(
        themeOf(options.theme),
        options.svg as string | undefined,
        options.locale as string | undefined,
      );
    },
  },
  'theme new': {
    usage: 'FILE',
    summary: 'Write a commented theme to start from. It never overwrites a file.',
    options: {
      from: {
        type: 'string',
        value: 'NAME_OR_FILE',
        help: 'A built-in theme, a base16 scheme or a VS Code colour theme. Default: dark.',
      },
    },
    async run({ options, operands }) {
      const { writeTheme } = await import('./new-theme.js');
      return writeTheme(theOne(operands, 'file'), String(options.from ?? 'dark'));
    },
  },
  lsp: {
    usage: '[FILE...]',
    summary:
      'Run the language server for stylesheets. The files share their variables with each that is opened.',
    options: {
      stdio: { type: 'boolean', help: 'Talk to the editor on the standard streams, which is the only way.' },
      clientProcessId: {
        type: 'string',
        value: 'PID',
        help: 'End when this process does. VS Code passes it.',
      },
      theme: {
        type: 'string',
        value: 'NAME_OR_FILE',
        help: 'The theme that gives the variables. Default: dark.',
      },
    },
    async run({ options, operands }) {
      const theme = themeOf(options.theme);
      const { serveEditor } = await import('../lsp/server.js');
      serveEditor({ theme, files: operands });
      return 0;
    },
  },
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
      return runCheck(operands, themeOf(options.theme), options);
    },
  },
};
