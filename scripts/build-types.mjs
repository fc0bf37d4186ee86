// Writes the type declarations that the entry points lead to.
import { dirname, resolve } from 'node:path';
import ts from 'typescript';

/** `entries` are the paths of the declaration files that package.json names. */
export function buildTypes(entries) {
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile('tsconfig.build.json', {}, ts.sys);
  // `npm run typecheck` checks the source, and declarations need only a part of that work.
  const program = ts.createProgram(fileNames, { ...options, noCheck: true });
  const declarations = new Map();
  const { diagnostics } = program.emit(
    undefined,
    (path, text) => declarations.set(resolve(path), text),
    undefined,
    true,
  );
  if (diagnostics.length) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));

  const reached = new Set(entries.map((path) => resolve(path)));
  // TypeScript loads Node's types only where something asks for them.
  for (const path of reached)
    declarations.set(path, `/// <reference types="node" />\n${declarations.get(path)}`);
  for (const path of reached) {
    const text = declarations.get(path);
    ts.sys.writeFile(path, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles)
      if (fileName.startsWith('.')) reached.add(resolve(dirname(path), fileName.replace(/\.js$/, '.d.ts')));
  }
}
