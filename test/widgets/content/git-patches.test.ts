import { expect, test } from 'vitest';
import { renderToString } from 'casement/console';
import { Diff } from 'casement/content';
import outputs from './git-outputs.json' with { type: 'json' };

function shown(patch) {
  const view = Diff.fromPatch(patch);
  const text = renderToString(view, { width: 100 }).replace(/ +$/gm, '');
  expect(view.errorMessage).toBeUndefined();
  return { text, stats: view.stats };
}

// Each is what git 2.39 printed for the command that names it, beside the totals of its `--numstat`.
const textOf = (command) => shown(outputs[command].patch).text;

test.each(Object.keys(outputs))('git %s', (command) => {
  const { patch, stats } = outputs[command];
  const view = shown(patch);
  expect(view.text).not.toMatch(/No lines changed|No differences|␛|diff --|literal \d/);
  if (stats) expect(view.stats).toEqual(stats);
});

test.each([
  'show -C -C edit',
  'show -C -C --color edit',
  'show -C -C --no-prefix edit',
  'format-patch --stdout -C -C -1 edit',
])('git %s says what happened to each file', (command) => {
  for (const part of [
    'Edit things',
    '\na/b.bin\nBinary file changed\n',
    '\nc.txt → copy.txt\nFile copied\n',
    '\nold name → new name\nFile renamed\n',
    '\nempty\nNew file with mode 100644\n',
    '\nrun me\nMode changed from 100644 to 100755\n',
    '\ngone  +0 -1\nFile deleted\n',
    '\né "q".txt  +1 -1\n',
    'Symbolic link',
    'Submodule',
  ])
    expect(textOf(command)).toContain(part);
});

test('a conflict has a column of signs for each parent', () => {
  expect(textOf('diff')).toContain(
    [
      ' 4  4    4',
      '    5 ++ <<<<<<< HEAD',
      ' 5  6  + ours',
      '    7 ++ =======',
      '    8 +  theirs',
      '    9 ++ >>>>>>> topic',
      ' 6 10    6',
      ' 7    -  7',
    ].join('\n'),
  );
  expect(textOf('diff')).toContain('Binary file changed');
});

test('each commit has its message above its files', () => {
  expect(textOf('format-patch --stdout --root edit')).toMatch(
    /Start[^]*n\.txt {2}\+12[^]*Edit things[^]*n\.txt {2}\+1 -1/,
  );
});

test.each(['--word-diff', '--color-words'])('%s keeps its marks', (flag) => {
  expect(textOf(`show ${flag} edit -- n.txt`)).toContain('[-5-]{+ours+}');
});

test('escape codes in a file are not taken for the colours of git', () => {
  expect(shown('@@ -1 +1 @@\n-a\n+\x1b[31ma\n').text).toContain('␛[31ma');
});

test.each(['@@ -1,2 +1,2 @@\n-a\n+b\n', '@@ -1 +1 @@\n-a\n+b\n+c\n'])(
  'a miscounted hunk is refused (%#)',
  (hunk) => {
    expect(Diff.fromPatch(`--- a\n+++ b\n${hunk}`).errorMessage).toContain('after line 3');
  },
);

const HEAD = 'diff --git a/f b/f\n--- a/f\n+++ b/f\n';

test.each([
  ['@@ -1,2 +1,2 @@\n- one\n- [-two-]{+three+}\n', '- [-two-]{+three+}'],
  ['@@ -1,4 +1,4 @@\na\n\n[----]{++++} [-c-]{+d+}\nb\n', '[-c-]{+d+}'],
  ['\x1b[36m@@ -1,2 +1,2 @@\x1b[m\nx\x1b[m\r\n\x1b[31my\x1b[m\x1b[32mz\x1b[m\r\n', '[-y-]{+z+}'],
])('the word diff %j is not taken for a damaged patch', (hunk, line) => {
  expect(shown(HEAD + hunk).text).toContain(line);
});

test('names that a message quotes are no file', () => {
  const { text } = shown(`Subject: two\n\n--- a/x\n+++ b/x\n- bullet\n---\n${HEAD}@@ -1 +1 @@\n-old\n+new\n`);
  expect([text.includes('+++ b/x'), text.includes('No lines changed')]).toEqual([true, false]);
});

test('a name with a space is whole between prefixes of any kind', () => {
  expect(shown('diff --git old/sp b new/sp b\nold mode 100644\nnew mode 100755\n').text).toContain(
    'old/sp b → new/sp b',
  );
});
