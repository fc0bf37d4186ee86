// Builds the package and runs one example: node scripts/example.mjs NAME [ARGUMENTS...]
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compile } from './compile.mjs';

const names = readdirSync('examples');
const [name] = process.argv.splice(2, 1);
if (!names.includes(name)) {
  console.error(`Usage: npm run example -- NAME\nExamples: ${names.join(', ')}`);
  process.exit(2);
}

await import('./build.mjs');
await import(pathToFileURL(await compile(resolve('examples', name, 'main.ts'))).href);
