import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

const CASES = ['type-cases.ts', 'sign-up.ts'].map((name) => resolve(import.meta.dirname, 'fixtures', name));

test('the types of values follow the builder and the schema, and wrong names do not compile', () => {
  const { options } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', { noEmit: true }, ts.sys);
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram(CASES, options, host);
  // Only the cases are checked, and of the library only what they use.
  const faults = CASES.map((name) => program.getSourceFile(name)).flatMap((source) => [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ]);
  expect(ts.formatDiagnostics(faults, host)).toBe('');
}, 180_000);
