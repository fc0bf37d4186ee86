// Finds the built-in messages in the source. Their English text is their name in a catalogue.
import { readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

// An import would first scan all of the compiler for the names that it exports.
const ts = createRequire(import.meta.url)('typescript');

const CALLS = /\b(phrase|say|sayStyled|translated|translatedKeys)\(|\bcssType\b/;
const BINDING_TEXTS = ['label', 'description', 'group'];
// These pass a message on, and do not write one out.
const CARRIERS = ['language/language.ts', 'language/speakers.ts', 'tree/events/translated-keys.ts'].map(
  (name) => join('core', name),
);

function messagesIn(node) {
  if (ts.isStringLiteralLike(node)) return [node.text];
  if (ts.isConditionalExpression(node)) return [...messagesIn(node.whenTrue), ...messagesIn(node.whenFalse)];
  if (ts.isObjectLiteralExpression(node))
    return [
      Object.fromEntries(
        node.properties.map(({ name, initializer }) => [name.text, ...messagesIn(initializer)]),
      ),
    ];
  throw new Error(`${node.getSourceFile().fileName}: write the message out, in place of ${node.getText()}`);
}

function walk(node, nodes = []) {
  nodes.push(node);
  node.forEachChild((child) => void walk(child, nodes));
  return nodes;
}

function messagesOf(call) {
  const isMethod = ts.isPropertyAccessExpression(call.expression);
  const name = (isMethod ? call.expression.name : call.expression).text;
  if (name === 'say' && !isMethod) return messagesIn(call.arguments[1]);
  if (name === 'say' || name === 'sayStyled' || name === 'phrase') return messagesIn(call.arguments[0]);
  if (name !== 'translated' && name !== 'translatedKeys') return [];
  return walk(call)
    .filter((node) => ts.isPropertyAssignment(node) && BINDING_TEXTS.includes(node.name.text))
    .flatMap(({ initializer }) => messagesIn(initializer));
}

/** The key help lists keys under the type of the widget that has them, and an app may bind keys on any widget. */
function headingsIn(file) {
  if (!/^(widgets|toolkit.admin)/.test(file.fileName)) return [];
  return file.statements
    .filter(
      (node) =>
        ts.isClassDeclaration(node) && !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract),
    )
    .flatMap(({ members }) => members.find(({ name }) => name?.text === 'cssType')?.initializer?.text ?? [])
    .filter((type) => type !== 'Widget')
    .map(
      (type) =>
        `widget|${type.replace(/(?<=[a-z\d])[A-Z](?![A-Z])/g, (capital) => ` ${capital.toLowerCase()}`)}`,
    );
}

/** The English catalogue, sorted, and the files that use each message. */
export function findMessages() {
  const found = new Map();
  const uses = new Map();
  const paths = ['core', 'widgets', 'toolkit'].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  for (const path of paths.filter((each) => each.endsWith('.ts') && !CARRIERS.includes(each))) {
    const text = readFileSync(path, 'utf8');
    if (!CALLS.test(text)) continue;
    const file = ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true);
    for (const message of [
      ...walk(file).filter(ts.isCallExpression).flatMap(messagesOf),
      ...headingsIn(file),
    ]) {
      const key = message.other ?? message;
      found.set(key, message.other ? message : message.replace(/^[a-z ]+\|/, ''));
      uses.set(key, new Set(uses.get(key)).add(path));
    }
  }
  return { english: Object.fromEntries([...found].sort(([a], [b]) => (a < b ? -1 : 1))), uses };
}
