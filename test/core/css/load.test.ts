import { symlinkSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { loadSheet, loadSource } from '../../../core/css/sheets/load.js';
import { scratchDirectory } from '../../support/scratch-directory.js';

const selectorsOf = (sheet) => sheet.rules.map((rule) => rule.selectors[0].text);
const errorsOf = (sheet) =>
  sheet.diagnostics.map(({ file, line, message }) => `${basename(file)}:${line} ${message}`);

describe('encodings', () => {
  const text = 'A {\n  title: "€ “é”";\n}\n';
  const little = (content) => Buffer.from(content, 'utf16le');

  it.for([
    ['a byte order mark', `\ufeff${text}`],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
    ['UTF-16 LE', little(`\ufeff${text}`)],
    ['UTF-16 BE', little(`\ufeff${text}`).swap16()],
    ['UTF-16 LE with no mark', little(text)],
    ['UTF-16 BE with no mark', little(text).swap16()],
    ['Windows-1252', Buffer.from('A {\n  title: "\x80 \x93\xe9\x94";\n}\n', 'latin1')],
  ])('reads %s like a clean file', ([, bytes], context) => {
    const sheet = loadSheet(scratchDirectory(context, { a: bytes })('a'));
    expect(sheet.diagnostics).toEqual([]);
    expect(sheet.rules[0].at.source.text).toBe(text);
  });
});

it('says why a file cannot be read, and still lists it for watching', (context) => {
  const path = scratchDirectory(context, {
    'folder/a': '',
    image: Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'),
    huge: Buffer.alloc(11 * 1024 * 1024, ' '),
  });
  const reasons = {
    absent: 'no such file',
    folder: 'a directory',
    image: 'binary',
    huge: 'larger than 10 MB',
  };
  for (const [name, reason] of Object.entries(reasons)) {
    expect(loadSheet(pathToFileURL(path(name)))).toMatchObject({
      diagnostics: [{ file: path(name), message: expect.stringContaining(reason) }],
      files: [path(name)],
    });
  }
});

describe('@import', () => {
  it('puts sheets in place, each relative to its importer', (context) => {
    const path = scratchDirectory(context, {
      app: '$v: 1; A { x: 1 } @import "sub/b"; D { x: 1 } @import url(sub/c) (width > 9);',
      'sub/b': "@import url('c'); $v: 2; B { x: 1 }",
      'sub/c': 'C { x: 1 }',
    });
    const sheet = loadSheet(path('app'));
    expect(sheet.diagnostics).toEqual([]);
    expect(selectorsOf(sheet)).toEqual(['A', 'C', 'B', 'D', 'C']);
    expect(sheet.rules.map(({ media }) => media.length)).toEqual([0, 0, 0, 0, 1]);
    expect(sheet.variables.map(({ value }) => value)).toEqual(['1', '2']);
    expect(sheet.files).toEqual(['app', 'sub/b', 'sub/c'].map(path));
  });

  it('reports a missing import at the import, and an error in the file that has it, once', (context) => {
    const path = scratchDirectory(context, { app: '@import "b";\n@import "b";\n@import "gone";', b: '\n}' });
    const sheet = loadSheet(path('app'));
    expect(errorsOf(sheet)).toEqual([
      'b:2 This "}" closes nothing',
      'app:3 Cannot import "gone": there is no such file',
    ]);
    expect(sheet.files).toContain(path('gone'));
  });

  it('names a cycle, also through a link', (context) => {
    const path = scratchDirectory(context, { a: '@import "b"; A { x: 1 }', b: '@import "link";' });
    symlinkSync(path('a'), path('link'));
    const sheet = loadSheet(path('a'));
    expect(errorsOf(sheet)).toEqual(['b:1 Cannot import "link": the imports form a cycle, a → b → link']);
    expect(selectorsOf(sheet)).toEqual(['A']);
  });

  it('stops imports that double at each level', (context) => {
    const files = Array.from({ length: 40 }, (_, n) => [`f${n}`, `@import "f${n + 1}";`.repeat(2)]);
    const path = scratchDirectory(context, { ...Object.fromEntries(files), f40: 'A { x: 1 }' });
    expect(errorsOf(loadSheet(path('f0')))).toEqual([expect.stringContaining('more than 256 imports')]);
  });

  it('counts imports towards the size limit', (context) => {
    const path = scratchDirectory(context, { a: '@import "b";'.repeat(9), b: ' '.repeat(4_000_000) });
    expect(errorsOf(loadSheet(path('a')))).toEqual([expect.stringContaining('larger than 10 MB')]);
  });

  it('asks the resolver for names that are not relative', (context) => {
    const path = scratchDirectory(context, {
      app: '@import "nord"; @import "./nord";',
      nord: 'File { x: 1 }',
    });
    const resolver = (name) => ({ name, text: 'Theme { x: 1 }' });
    expect(selectorsOf(loadSheet(path('app'), resolver))).toEqual(['Theme', 'File']);
    expect(selectorsOf(loadSource({ name: 'css', text: '@import "nord";' }, resolver))).toEqual(['Theme']);
  });

  it('reads only local files', () => {
    const sheet = loadSource({ name: 'css', text: '@import "other://sheet";' });
    expect(errorsOf(sheet)).toEqual([expect.stringContaining('only local files')]);
  });
});
