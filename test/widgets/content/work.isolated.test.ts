import { describe, expect, test, vi } from 'vitest';
import { signal } from 'casement';
import { StreamingTextState, code, markdown } from 'casement/content';
import { expectFresh, show } from '../../support/screen.js';
import { cellOf, numbered, themed } from './support.js';

const work = vi.hoisted(() => ({ lexed: 0, laidOut: 0, highlighted: 0 }));
vi.mock('../../../widgets/content/markdown/lex.js', async (original) => {
  const real = await original();
  const lexFrom = (source, offset, links) => (
    (work.lexed += source.length - offset),
    real.lexFrom(source, offset, links)
  );
  return { ...real, lexFrom };
});
vi.mock('../../../widgets/content/markdown/inline.js', async (original) => {
  const real = await original();
  return { ...real, inlineLines: (...args) => (work.laidOut++, real.inlineLines(...args)) };
});
vi.mock('../../../widgets/content/code/highlight.js', async (original) => {
  const real = await original();
  return {
    ...real,
    highlight: (text, name) => ((work.highlighted += text.length), real.highlight(text, name)),
  };
});

describe('Markdown that grows', () => {
  test.each(['append', 'state', 'signal'])('by %s redoes only the tail', async (way) => {
    const start = numbered(500, (number) => `Paragraph ${number} is long enough to wrap at this width.`).join(
      '\n\n',
    );
    const [state, live] = [new StreamingTextState(start), signal(start)];
    const document = markdown({ append: start, state, signal: live }[way]).followEnd();
    const pilot = await show(document, { width: 30, height: 5 });
    Object.assign(work, { lexed: 0, laidOut: 0 });
    ({
      append: (text) => document.append(text),
      state: (text) => state.push(text),
      signal: (text) => (live.value += text),
    })[way]('\n\n**New** end');
    await pilot.settle();
    expect(pilot.lines().at(-1)).toMatch(/^New end/);
    expect(work.lexed).toBeLessThan(150);
    expect(work.laidOut).toBeGreaterThan(0);
    expect(work.laidOut).toBeLessThan(10);
    await expectFresh(pilot);
  });
});

describe('Code', () => {
  test('of 100,000 lines, only those near the view are highlighted', async () => {
    const source = numbered(100_000, (number) => `let v${number};`).join('\n');
    const view = code(source, 'js').showLineNumbers().scrollToLine(50_000);
    work.highlighted = 0;
    const pilot = await show(view);
    expect(pilot.lines()[0]).toMatch(/^ 50000 {2}let v50000;/);
    await pilot.press('end');
    expect(cellOf(pilot, 'let v100000').fg).toBe(themed(pilot, '$syntax-keyword'));
    expect(work.highlighted).toBeLessThan(source.length / 4);
  });

  test('in Markdown, blocks out of view are not highlighted', async () => {
    work.highlighted = 0;
    await show(markdown('```js\nlet a;\n```\n'.repeat(300)), { height: 9 });
    expect(work.highlighted).toBe(5 * 'let a;'.length);
  });
});
