// Type-checks the ```ts blocks of the docs against the source: node scripts/check-docs.mjs [FILE...]
import { readFileSync, readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';

const pages = readdirSync('docs', { recursive: true }).filter((name) => name.endsWith('.md'));
const files =
  process.argv.length > 2 ? process.argv.slice(2) : ['README.md', ...pages.map((name) => `docs/${name}`)];

// Each block is a module of its own, padded so that its line numbers are those of the page.
const samples = new Map();
for (const file of files) {
  const text = readFileSync(file, 'utf8');
  for (const { index, 1: code } of text.matchAll(/^```ts\n(.*?)^```/gms)) {
    const line = text.slice(0, index).split('\n').length;
    samples.set(
      resolve(`${file}.${line}.ts`).replaceAll('\\', '/'),
      `${'\n'.repeat(line)}${code}\nexport {};`,
    );
  }
}

const { options } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', { noEmit: true }, ts.sys);
const host = ts.createCompilerHost(options);
const { readFile, fileExists } = host;
host.readFile = (name) => samples.get(name) ?? readFile(name);
host.fileExists = (name) => samples.has(name) || fileExists(name);
const program = ts.createProgram(
  [...samples.keys(), 'themes/raw.d.ts', 'core/css/css-tree.d.ts'],
  options,
  host,
);
const faults = [...samples.keys()].flatMap((name) => {
  const source = program.getSourceFile(name);
  return [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)];
});

console.log(
  ts.formatDiagnostics(faults, host).replace(/\.md\.\d+\.ts/g, '.md') || `${samples.size} samples compile.`,
);
process.exitCode = faults.length > 0 ? 1 : 0;
