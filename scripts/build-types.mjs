// Writes the type declarations that the entry points lead to.
import { dirname, resolve } from 'node:path';
import ts from 'typescript';

const isInternal = (node) => ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'internal');
const isStatic = (member) => ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;

/**
 * Declares each stripped member as private. A subclass that takes its name then fails to compile, where it would
 * otherwise replace the member without a word.
 */
const reserveInternalNames = (checker) => (context) => (file) => {
  const { factory } = context;
  return ts.visitEachChild(
    file,
    (node) => {
      if (!ts.isClassDeclaration(node)) return node;
      const source = ts.getOriginalNode(node);
      const [base] = checker.getTypeAtLocation(source).getBaseTypes();
      const names = source.members
        .filter((member) => member.name && ts.isIdentifier(member.name))
        .filter((member) => isInternal(member) && !isStatic(member) && !base?.getProperty(member.name.text))
        .map(({ name }) => name.text);
      const reserved = [...new Set(names)].map((name) =>
        factory.createPropertyDeclaration([factory.createModifier(ts.SyntaxKind.PrivateKeyword)], name),
      );
      const { modifiers, name, typeParameters, heritageClauses, members } = node;
      return factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, [
        ...members,
        ...reserved,
      ]);
    },
    context,
  );
};

/** `entries` are the paths of the declaration files that package.json names. */
export function buildTypes(entries) {
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile('tsconfig.build.json', {}, ts.sys);
  const program = ts.createProgram(fileNames, options);
  const declarations = new Map();
  const { diagnostics } = program.emit(
    undefined,
    (path, text) => declarations.set(resolve(path), text),
    undefined,
    true,
    { afterDeclarations: [reserveInternalNames(program.getTypeChecker())] },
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
