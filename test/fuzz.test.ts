// Each parser has a fuzz test beside it. These follow what they accept all the way to a terminal.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  MarkupError,
  StyleError,
  Text,
  button,
  column,
  list,
  log,
  panel,
  signal,
  text,
  textArea,
  textInput,
} from 'casement';
import { mount } from 'casement/testing';
import { expectFresh, mirror, show } from './support/screen.js';

const runs = (count) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: count * Number(process.env.SCALE ?? 1),
});
const soupOf = (pieces) =>
  fc.string({
    unit: fc.constantFrom(...pieces, 'a', ' ', '\n', '\t', '\r', '\b', '漢', 'é'),
    maxLength: 40,
    size: 'max',
  });

// prettier-ignore
const SEQUENCES = ['\x1b', '\x1b[', '\x1b]', '\x1bP', '\x1b\\', '\x07', '\x9b', '\x1b[2J', '\x1bc', '\x1b[31m', '\x1b[4:3m',
  '\x1b[38;2;', '\x1b[48;5;', '\x1b]8;;', '\x1b]0;', '\x1b[?1049l', '1', '999', ';', ':', 'm', 'H'];
// prettier-ignore
const TAGS = ['[', ']', '[/]', '[b]', '[/b]', '[on red]', '[reverse]', '[link=', '[link=https://example.com]', '\\',
  ':smile:', '\x1b[2J', '\x1b\\', '\x07', '\x9c'];

/** Colours, links, moves, erasing, scrolling and the modes of a frame. */
const OWN_SEQUENCES = /\x1b\[[\d;:]*[mA-DGHJKSTXr]|\x1b\[\?(7|25)[hl]|\x1b\]8;[!-~]*\x1b\\|[\r\n\b]/g;

function fromMarkup(source) {
  try {
    return Text.fromMarkup(source);
  } catch (error) {
    if (error instanceof MarkupError) return source;
    throw error;
  }
}

test.each([
  ['plain text', SEQUENCES, (source) => source],
  ['ANSI', SEQUENCES, (source) => Text.fromAnsi(source)],
  ['markup', TAGS, fromMarkup],
])(
  'any %s stays inside its cells, and sends the terminal no command',
  { timeout: 600_000 },
  async (_, pieces, read) => {
    const content = signal('');
    const lines = log();
    const pilot = await show([panel(content, text(content)).height(5), lines], { width: 24, height: 8 });
    const expectMirrored = mirror(pilot);
    const property = fc.asyncProperty(soupOf(pieces), async (source) => {
      content.value = read(source);
      lines.write(source);
      await pilot.settle();
      await expectMirrored();
    });
    await fc.assert(property, runs(100));
    expect(pilot.backend.written.replace(OWN_SEQUENCES, '')).not.toMatch(/\p{Cc}/u);
  },
);

test('any input leaves fields with clean text, and the screen right', { timeout: 600_000 }, async () => {
  const keys = [
    '\x1b[200~',
    '\x1b[201~',
    '\x1b[<0;',
    '\x1b[<35;',
    '\x1b[M',
    '\x1bO',
    'M',
    'u',
    '~',
    'A',
    '\x7f',
    '\0',
  ];
  const property = fc.asyncProperty(fc.array(soupOf([...SEQUENCES, ...keys])), async (reads) => {
    const [line, area] = [textInput(), textArea()];
    const pilot = await mount(column(line, area), { width: 20, height: 6 });
    for (const read of reads) await pilot.send(read);
    await expectFresh(pilot);
    expect(line.state().text()).not.toMatch(/\p{Cc}/u);
    expect(area.state().text()).not.toMatch(/(?![\n\t])\p{Cc}/u);
    await pilot.close();
  });
  await fc.assert(property, runs(40));
});

test(
  'a real stylesheet with slips in it is drawn, or refused with a place',
  { timeout: 600_000 },
  async () => {
    const sheets = [
      '../themes/nord.tcss',
      '../examples/user-editor/user-editor.tcss',
      '../examples/login/login.tcss',
    ].map((path) => readFileSync(new URL(path, import.meta.url), 'utf8'));
    const slip = fc.tuple(
      fc.noBias(fc.nat(9999)),
      fc.nat(6),
      fc.constantFrom('', '', ...'{};:$#"()%-.09 \n', '/*'),
    );
    const seen = new Set();
    const property = fc.asyncProperty(
      fc.constantFrom(...sheets),
      fc.array(slip, { maxLength: 3 }),
      async (sheet, slips) => {
        const css = slips.reduce(
          (source, [at, cut, added]) =>
            source.slice(0, at % source.length) + added + source.slice((at % source.length) + cut),
          sheet,
        );
        try {
          const pilot = await mount(panel('Title', button('Go'), list(['a'])), { width: 20, height: 8, css });
          await pilot.close();
          seen.add('drawn');
        } catch (error) {
          if (!(error instanceof StyleError)) throw error;
          expect(error.message).toMatch(/:\d+:\d+: error: /);
          seen.add('refused');
        }
      },
    );
    await fc.assert(property, runs(100));
    expect(seen.size).toBe(2);
  },
);
