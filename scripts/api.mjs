// Writes the public API, as the built declarations state it, into api/. With --check it only compares.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries(manifest.exports)
  .filter(([, target]) => target.types)
  .map(([subpath, target]) => ({ name: manifest.name + subpath.slice(1), file: resolve(target.types) }));

// The settings of a strict user, who checks library declarations too.
const program = ts.createProgram(
  entries.map(({ file }) => file),
  {
    strict: true,
    exactOptionalPropertyTypes: true,
    skipLibCheck: false,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    lib: ['lib.es2022.d.ts'],
    types: [],
  },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const isOurs = (file) => resolve(file.fileName).startsWith(resolve('dist'));
const ourFiles = program.getSourceFiles().filter(isOurs);
const problems = ourFiles
  .flatMap((file) => program.getSemanticDiagnostics(file))
  .map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`);

function visit(node, look) {
  look(node);
  ts.forEachChild(node, (child) => visit(child, look));
}

for (const file of ourFiles) {
  for (const { fileName: specifier } of ts.preProcessFile(file.text).importedFiles) {
    if (!/^(\.|node:)/.test(specifier) && !(specifier in manifest.dependencies))
      problems.push(`${file.fileName} needs '${specifier}', which is not a dependency.`);
  }
}

const original = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const byName = (a, b) => a.name.localeCompare(b.name, 'en');

/** The top-level statements of ours that declare a symbol. */
const statementsOf = (symbol) =>
  (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent) && isOurs(node.parent));

function print(symbol) {
  return statementsOf(symbol)
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .join('\n')
    .replace(/^(export )?(declare )?/gm, '')
    .replace(/^ +#private;\n/gm, '')
    .replace(/(^ +private \w+;\n)+/gm, (lines) => `    // Reserved: ${lines.match(/\w+(?=;)/g).join(', ')}\n`)
    .replace(/import\(.+?\)\./g, '')
    .replace(/^( {4})+/gm, (indent) => ' '.repeat(indent.length / 2));
}

const exportsOf = ({ file }) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).sort(byName);
const reported = new Set();
const known = new Set(entries.flatMap(exportsOf).map(original));

/** What the symbols' signatures mention but no entry point exports. Users depend on its shape all the same. */
function mentionedBy(symbols) {
  const queue = [...symbols];
  for (const symbol of queue) {
    for (const statement of statementsOf(symbol)) {
      visit(statement, (node) => {
        if (node.kind === ts.SyntaxKind.AnyKeyword) problems.push(`${symbol.name} has 'any' in its type.`);
        const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
        const target = named && original(named);
        if (!target || known.has(target) || statementsOf(target).length === 0) return;
        known.add(target);
        queue.push(target);
      });
    }
  }
  return queue.slice(symbols.length).sort(byName);
}

/** Whether users can import a class as a type only. */
const isTypeOnly = (alias) =>
  original(alias).flags & ts.SymbolFlags.Value && checker.getTypeOnlyAliasDeclaration?.(alias);

function describe(alias) {
  const symbol = original(alias);
  if (reported.has(symbol) || statementsOf(symbol).length === 0)
    return `export { ${symbol.name}${symbol.name === alias.name ? '' : ` as ${alias.name}`} };`;
  reported.add(symbol);
  const declaration = `${isTypeOnly(alias) ? '// Exported as a type only.\n' : ''}${print(symbol)}`;
  return alias.name === symbol.name ? declaration : `// Exported as ${alias.name}.\n${declaration}`;
}

const section = (title, blocks) =>
  blocks.length ? `\n## ${title}\n\n\`\`\`ts\n${blocks.join('\n\n')}\n\`\`\`\n` : '';

for (const entry of entries) {
  const exported = exportsOf(entry);
  if (exported.length === 0) continue;
  const path = `api/${entry.name.replace('/', '-')}.md`;
  const report =
    `# \`${entry.name}\`\n\nWritten by \`npm run api\`. All that is here must keep working.\n` +
    section('Exported', exported.map(describe)) +
    section('Mentioned, but not exported', mentionedBy(exported.map(original)).map(print));
  if (!process.argv.includes('--check')) {
    mkdirSync('api', { recursive: true });
    writeFileSync(path, report);
  } else if (!existsSync(path) || readFileSync(path, 'utf8').replaceAll('\r\n', '\n') !== report) {
    problems.push(`${path} differs from the build. Run \`npm run api\` and review the change.`);
  }
}

if (problems.length) {
  console.error([...new Set(problems)].join('\n'));
  process.exitCode = 1;
}
