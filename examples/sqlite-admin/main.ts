// `casement admin` with a live stylesheet: npm start -- their.db. With no file or URL, it opens a sample database.
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { ensureSample } from './sample.js';

const beside = (name: string): string => fileURLToPath(new URL(name, import.meta.url));
const args = process.argv.slice(2);
const withValue = { type: 'string' } as const;
const options = { locale: withValue, theme: withValue, stylesheet: withValue };
const { positionals } = parseArgs({ args, options, strict: false });
if (positionals.length === 0) args.unshift(ensureSample(beside('./data/sample.db')));

// npm runs scripts in the package's folder, and names here the one that the user was in.
process.chdir(process.env.INIT_CWD ?? '.');
process.argv.splice(2, Infinity, 'admin', '--stylesheet', beside('./admin.tcss'), ...args);

const manifest = createRequire(import.meta.url).resolve('casement/package.json');
await import(pathToFileURL(resolve(manifest, '../dist/cli.js')).href);
