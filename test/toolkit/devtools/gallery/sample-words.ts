// Which words are a specimen's own: those that are written in its source, or in anything that it names there.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

// An import would first scan all of the compiler for the names that it exports.
const ts = createRequire(import.meta.url)('typescript');

const GALLERY = join('toolkit', 'devtools', 'gallery');
const files = new Map();

function parsed(path) {
  if (!files.has(path))
    files.set(path, ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true));
  return files.get(path);
}

function walk(node, nodes = []) {
  nodes.push(node);
  node.forEachChild((child) => void walk(child, nodes));
  return nodes;
}

/** The top-level declaration of a name. Outside the gallery only tables of data count, and no code or message. */
function declarationOf(name, file) {
  for (const statement of file.statements) {
    const declared = statement.declarationList?.declarations ?? [statement];
    const found = declared.find((each) => each.name?.getText().match(/\w+/g).includes(name));
    if (found) return file.fileName.startsWith(GALLERY) || isTable(found) ? found : undefined;
    const from = statement.moduleSpecifier?.text;
    if (from?.startsWith('.') && statement.importClause?.getText().match(/\w+/g).includes(name))
      return declarationOf(name, parsed(join(dirname(file.fileName), from.replace(/js$/, 'ts'))));
  }
}

const isTable = ({ initializer }) =>
  initializer && !ts.isFunctionLike(initializer) && !/\b(say|phrase)\(/.test(initializer.getText());

function textsIn(root, seen = new Set()) {
  if (!root || seen.has(root)) return [];
  seen.add(root);
  return walk(root).flatMap((node) => {
    if (ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node)) return node.text;
    if (!ts.isIdentifier(node)) return [];
    // The keys of sample data show as labels.
    const isKey = ts.isObjectLiteralElement(node.parent) && node.parent.name === node;
    return [...(isKey ? [node.text] : []), ...textsIn(declarationOf(node.text, node.getSourceFile()), seen)];
  });
}

/** All the text that a specimen brings along. One that a function makes is given that of its whole page. */
export function sampleText(page, specimen) {
  const file = parsed(join(GALLERY, 'pages', `${page}.ts`));
  const isName = (node) =>
    ts.isPropertyAssignment(node) && node.name.text === 'name' && node.initializer.text === specimen.name;
  const literal = walk(file).find(isName)?.parent;
  const roots =
    literal?.properties.filter((each) => !isName(each)) ??
    file.statements.filter((each) => !ts.isImportDeclaration(each));
  const seen = new Set();
  return roots.flatMap((root) => textsIn(root, seen)).join('\n');
}
