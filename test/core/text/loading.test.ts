import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';

// string-width makes a segmenter as it loads, which shows when that happens.
const SPY =
  'let made = 0; Intl.Segmenter = class extends Intl.Segmenter { constructor() { super(); made++; } };';
const APP = `
  import { Text } from './core/text/index.ts';
  console.log(Text.from('plain café ─╮ 漢字 한글 ✓').wrap(8).height, made, Text.from('👍🏽').width, made);`;

test.each([
  ['esm', 'app.mjs'],
  ['cjs', 'app.cjs'],
] as const)('a one-file %s bundle loads the width library only when it needs it', async (format, name) => {
  const folder = mkdtempSync(join(tmpdir(), 'casement-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const outfile = join(folder, name);
  await build({
    stdin: { contents: APP, resolveDir: '.' },
    banner: { js: SPY },
    bundle: true,
    platform: 'node',
    format,
    outfile,
  });
  expect(execFileSync(process.execPath, [outfile], { encoding: 'utf8', env: {} })).toBe('4 0 2 1\n');
});
