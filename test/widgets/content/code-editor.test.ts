import { expect, test } from 'vitest';
import { button } from 'casement';
import { code, codeEditor, markdownViewer } from 'casement/content';
import { expectFresh, show } from '../../support/screen.js';

const colors = (pilot, left, rows) =>
  pilot
    .lines()
    .slice(0, rows)
    .map((line, y) =>
      [...line.slice(left)].flatMap((char, x) => (char === ' ' ? [] : pilot.cell(left + x, y).fg)),
    );

test('after edits it has the colours that a Code of its text has', async () => {
  const editor = codeEditor('const a = 1;\nlet b = "x";\nf(b); */ g(2);', 'ts').fill();
  const pilot = await show(editor);
  await pilot.press('down');
  await pilot.type('/* ');
  const still = await show(code(editor.state().text(), 'ts'));
  expect(colors(pilot, pilot.find('const').x, 3)).toEqual(colors(still, 0, 3));
  await expectFresh(pilot);
});

test('it highlights at the end of 10,000 lines', async () => {
  const pilot = await show(codeEditor('let a = 1;\n'.repeat(10_000), 'ts').fill());
  const keyword = pilot.cell(pilot.find('let').x, 0).fg;
  await pilot.press('ctrl+end');
  await pilot.type('return');
  const { x, y } = pilot.find('return');
  expect(pilot.cell(x, y).fg).toBe(keyword);
});

test('it indents as the text does, and Escape leaves it', async () => {
  const editor = codeEditor('a\n    b\nif (c) {}');
  const pilot = await show([editor, button('OK')]);
  await pilot.press('ctrl+end', 'left', 'enter', 'd');
  expect(editor.state().text()).toBe('a\n    b\nif (c) {\n    d\n}');
  await pilot.press('alt+a', 'shift+tab');
  expect(editor.state().text()).toBe('a\nb\nif (c) {\nd\n}');
  await pilot.press('ctrl+z', 'ctrl+home', 'tab', 'escape');
  expect([editor.state().text(), pilot.focused]).toEqual([
    '    a\n    b\nif (c) {\n    d\n}',
    pilot.query('Button'),
  ]);
});

test('find selects matches in a circle, takes text literally, and edits nothing', async () => {
  const source = `A.b\n${'axb\n'.repeat(50)}a.b`;
  const editor = codeEditor(source).fill();
  const pilot = await show(editor);
  await pilot.send('\x06a.b\r');
  expect([editor.state().selection().start.row, pilot.text()]).toEqual([
    51,
    expect.stringMatching(/2\/2[^]*52 a\.b/),
  ]);
  await pilot.press('ctrl+x', 'pageup', 'enter', 'escape');
  expect([editor.state().text(), editor.state().selectedText(), pilot.focused]).toEqual([
    source,
    'A.b',
    editor,
  ]);
  await pilot.press('f3');
  expect(editor.state().cursorRow()).toBe(51);
  await pilot.resize(0, 0);
});

test('a viewer of a slow site keeps typed-ahead keys in order, and never follows a link to a file', async () => {
  const pages = {
    '/a.md': '# A\n\n[next](b.md) [secret](file:///etc/a.md)',
    '/b.md': '# B\n\n[last](c.md)',
    '/c.md': '# C',
  };
  const outside = [];
  const load = (url) => new Promise((resolve) => setTimeout(resolve, 5, pages[url.pathname]));
  const viewer = markdownViewer('https://example.com/a.md', { load }).onLink((href) => outside.push(href));
  const pilot = await show(viewer);
  await pilot.waitFor('secret');
  await pilot.click(pilot.find('secret'));
  await pilot.send('n\rn\rbbf');
  await pilot.waitFor(() => viewer.canRun('forward') && viewer.location.pathname === '/b.md');
  expect([outside, viewer.canRun('back')]).toEqual([['file:///etc/a.md'], true]);
});
