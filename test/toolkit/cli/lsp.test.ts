import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { parseSheet } from '../../../core/css/sheets/parse.js';
import { builtInWidgets } from '../../../toolkit/devtools/built-in-widgets.js';
import { formatSheet } from '../../../toolkit/lsp/format.js';

const directory = mkdtempSync(join(tmpdir(), 'casement-'));
const uriOf = (name) => pathToFileURL(join(directory, name)).href;
const textDocument = { uri: uriOf('app é.tcss') };
let server, editor, published;
let version = 0;

beforeAll(async () => {
  writeFileSync(join(directory, 'colors.tcss'), '/* Ours. */\n$brand: #ff66aa;');
  writeFileSync(join(directory, 'broken.tcss'), 'A { colr: red; }');
  server = spawn(process.execPath, [resolve('dist/cli.js'), 'lsp', '--stdio']);
  editor = createProtocolConnection(server.stdout, server.stdin);
  editor.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => published(diagnostics));
  editor.listen();
  await editor.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
}, 30_000);

afterAll(async () => {
  const ended = new Promise((done) => server.on('exit', done));
  await editor.sendRequest('shutdown');
  await editor.sendNotification('exit');
  expect(await ended).toBe(0);
  rmSync(directory, { recursive: true });
});

/** Puts text into the unsaved document. `|` is the caret. */
async function type(marked) {
  const text = marked.replace('|', '');
  const diagnostics = new Promise((done) => (published = done));
  if (version++ === 0)
    await editor.sendNotification('textDocument/didOpen', {
      textDocument: { ...textDocument, languageId: 'tcss', version, text },
    });
  else
    await editor.sendNotification('textDocument/didChange', {
      textDocument: { ...textDocument, version },
      contentChanges: [{ text }],
    });
  const lines = marked.split('|')[0].split('\n');
  const position = { line: lines.length - 1, character: lines.at(-1).length };
  const ask = (method, more) =>
    editor.sendRequest(`textDocument/${method}`, { textDocument, position, ...more });
  return { diagnostics: await diagnostics, ask };
}

test('reports faults as they are typed, and takes them back', async () => {
  expect((await type('A {\n  /* 😀 */ colr: red;\n}')).diagnostics).toMatchObject([
    {
      severity: 1,
      message: 'Unknown property "colr". Did you mean "color"?',
      range: { start: { line: 1, character: 11 }, end: { character: 15 } },
    },
  ]);
  expect((await type('A { color: red; }')).diagnostics).toEqual([]);
  expect((await type('@import "broken.tcss";')).diagnostics[0].message).toContain('broken.tcss:1:5');
});

test.each([
  ['Button { back|', 'background', 'focus'],
  ['Button { color: $pri| }', '$primary', 'Button'],
  ['@import "colors.tcss"; Button { color: | }', '$brand', 'center'],
  ['Button { text-align: | }', 'center', 'red'],
  ['Button { border: | }', 'rounded', 'center'],
  ['Button { text-style: | }', 'bold', 'red'],
  ['But|', 'Button', 'color'],
  ['List-|', 'List-item', 'Table-row'],
  ['Button:|', 'focus', 'red'],
  ['Form { Button:f| }', 'focus', 'red'],
  ['Form { &:| }', 'hover', 'red'],
])('completes %s with %s, and not with %s', async (text, wanted, unwanted) => {
  const labels = (await (await type(text)).ask('completion')).map(({ label }) => label);
  expect([labels.includes(wanted), labels.includes(unwanted)]).toEqual([true, false]);
});

test('explains a variable, finds it through an import, and shows its colour', async () => {
  const { ask } = await type('@import "colors.tcss";\n#bad { color: $br|and; background: #000; }');
  expect((await ask('hover')).contents.value).toMatch(
    /#ff66aa[^]*contrast 6\.\d:1[^]*\$text is made lighter or darker/,
  );
  expect(await ask('definition')).toMatchObject({
    uri: uriOf('colors.tcss'),
    range: { start: { line: 1, character: 0 } },
  });
  expect((await ask('documentColor')).map(({ range, color }) => [range.start.character, color.red])).toEqual([
    [14, 1],
    [34, 0],
  ]);
});

test('formats, keeps comments, and leaves text with a syntax error alone', async () => {
  const options = { tabSize: 2, insertSpaces: true };
  const { ask } = await type('# one\nA{color:red;/* two */\n\n\n&:hover{highlight-symbol:"a  b"}}');
  expect((await ask('formatting', { options }))[0].newText).toBe(
    '# one\nA {\n  color: red; /* two */\n\n  &:hover {\n    highlight-symbol: "a  b";\n  }\n}\n',
  );
  expect(await (await type('A { color: red')).ask('formatting', { options })).toEqual([]);
});

function meaning(text) {
  const { rules, variables } = parseSheet({ name: 'a', text });
  const pairs = (list) =>
    list.map(({ name, value, important }) => [name, value.replace(/\s+/g, ' '), important]);
  return [
    rules.map(({ selectors, declarations }) => [selectors.map(({ text }) => text), pairs(declarations)]),
    pairs(variables),
  ];
}

function expectSameMeaning(text) {
  const formatted = formatSheet(text);
  expect(meaning(formatted)).toEqual(meaning(text));
  expect(formatSheet(formatted)).toBe(formatted);
}

test('formatting changes the meaning of no built-in sheet', () => {
  for (const name of readdirSync('themes').filter((each) => each.endsWith('.tcss')))
    expectSameMeaning(readFileSync(`themes/${name}`, 'utf8'));
  for (const { sheet } of builtInWidgets()) if (sheet) expectSameMeaning(sheet.rules[0].at.source.text);
});

test('nor of any mix of comments, nesting and variables', () => {
  const piece = fc.constantFrom(
    'A{',
    'B:hover ,\nC {',
    '}',
    'color : red',
    ';',
    '$a: 1',
    '\n',
    '\r\n',
    ' ',
    '/* ; } */',
    "# { it's\n",
    'x:"; "',
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 10 }), (pieces) => {
      const text = `A { ${pieces.join('')} }`;
      if (parseSheet({ name: 'a', text }).diagnostics.length === 0) expectSameMeaning(text);
    }),
    { numRuns: 5000 },
  );
});
