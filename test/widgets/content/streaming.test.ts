import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  StreamingMarkdownState,
  StreamingTextState,
  markdown,
  streamingMarkdown,
  streamingText,
} from 'casement/content';
import { BlockReader } from '../../../widgets/content/markdown/block-reader.js';
import { expectSurvivesSizes, show } from '../../support/screen.js';

describe('Markdown that grows', () => {
  // prettier-ignore
  const LINES = ['', '', '', 'text', '# h', '---', '===', '- a', '  - b', '1. c', '2. d', '  more', '    code', '```', '~~~js',
    '> q', '>', '| a | b |', '|-|-|', '[r] and [S  t]', '[r]: /one', '> [r]: /two', '[s t]:', '/three', '"title', 'end"', '<div>', '<!--',
    '-->', 'key: value', '**b', 'c**', '\r', '- [ ] t'];

  test('reads in any pieces as it does whole', () => {
    const plain = (blocks) =>
      JSON.stringify(blocks, (key, value) => (key === 'raw' || key === 'title' ? undefined : value));
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...LINES), { maxLength: 14, size: 'max' }),
        fc.integer({ min: 1, max: 9 }),
        (lines, step) => {
          const source = lines.join('\n');
          const reader = new BlockReader();
          for (let end = step; end < source.length + step; end += step) {
            const part = source.slice(0, end);
            expect(plain(reader.read(part))).toBe(plain(new BlockReader().read(part)));
          }
        },
      ),
      { seed: 10, numRuns: 300 },
    );
  });

  test('an open fence is code at once, and a late definition makes an early link', async () => {
    const document = markdown('[site]\n\na\n\nb\n\n```\n*c*');
    const pilot = await show(document);
    expect([pilot.lines()[0], pilot.lines()[6]]).toEqual(['[site]', '  *c*']);
    document.append('\n```\n[site]: https://example.com');
    await pilot.settle();
    expect(pilot.cell(0, 0)).toMatchObject({ char: 's', link: 'https://example.com' });
  });
});

describe.each([
  ['streamingText', streamingText],
  ['streamingMarkdown', streamingMarkdown],
])('%s', (_, make) => {
  test('has a cursor that blinks until the end, and is then idle', async () => {
    const state = new StreamingMarkdownState();
    const pilot = await show(make(state));
    state.start();
    await pilot.settle();
    expect(pilot.lines()[0]).toBe('▌');
    state.push('Hi \x1b[2J');
    await pilot.settle();
    expect(pilot.lines()[0]).toBe('Hi ␛[2J▌');
    await pilot.advance(600);
    expect(pilot.lines()[0]).toBe('Hi ␛[2J');
    await pilot.advance(600);
    state.finish();
    await pilot.settle();
    expect(pilot.lines()[0]).toBe('Hi ␛[2J');
    await pilot.advance(600);
    expect((await pilot.count(() => pilot.advance(5000))).painted).toBe(0);
  });

  test('survives every size', () =>
    expectSurvivesSizes(make(new StreamingTextState('漢字 one two\n\nthree'))));
});

test('streaming text wraps, takes CRLF in two pieces, and starts again', async () => {
  const state = new StreamingTextState('one two three\r');
  const pilot = await show(streamingText(state), { width: 8, height: 4 });
  state.push('\n*a*\tb');
  await pilot.settle();
  expect(pilot.lines()).toEqual(['one two', 'three', '*a* b', '']);
  state.clear();
  state.push('new');
  await pilot.settle();
  expect(pilot.lines()).toEqual(['new', '', '', '']);
});

describe('consume()', () => {
  test('joins a character that is split between chunks', async () => {
    const state = new StreamingTextState('old');
    async function* chunks() {
      yield* ['a', Uint8Array.of(0xe6), Uint8Array.of(0xbc, 0xa2)];
    }
    expect(await state.consume(chunks())).toBe('a漢');
    expect(state.isStreaming()).toBe(false);
  });

  test('keeps what arrived before a failure', async () => {
    const state = new StreamingTextState();
    async function* chunks() {
      yield 'some';
      throw new Error('lost');
    }
    await expect(state.consume(chunks())).rejects.toThrow('lost');
    expect([state.text(), state.isStreaming()]).toEqual(['some', false]);
  });

  test('ends at once when it is started again, and a late chunk is dropped', async () => {
    const state = new StreamingTextState();
    let release;
    const closed = vi.fn();
    async function* chunks() {
      try {
        yield 'first';
        await new Promise((resolve) => (release = resolve));
        yield 'late';
      } finally {
        closed();
      }
    }
    const reading = state.consume(chunks());
    await vi.waitFor(() => expect(release).toBeDefined());
    state.start();
    expect(await reading).toBe('first');
    release();
    await vi.waitFor(() => expect(closed).toHaveBeenCalled());
    expect([state.text(), state.isStreaming()]).toEqual(['', true]);
  });
});
