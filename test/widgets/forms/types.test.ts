import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';

// An import would first scan all of the compiler for the names that it exports.
const ts = createRequire(import.meta.url)('typescript');

const CASES = ['type-cases.ts', 'picked-types.ts', 'sign-up.ts', 'office-types.ts'].map((name) =>
  resolve(import.meta.dirname, 'fixtures', name),
);

test('the types of values follow the builder and the schema, and wrong names do not compile', () => {
  const { options } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', { noEmit: true }, ts.sys);
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  const program = ts.createProgram(CASES, options, host);
  // Only the cases are checked, and of the library only what they use.
  const faults = CASES.map((name) => program.getSourceFile(name)).flatMap((source) => [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ]);
  expect(ts.formatDiagnostics(faults, host)).toBe('');
}, 180_000);
