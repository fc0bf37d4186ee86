import { PassThrough, Writable } from 'node:stream';
import { expect, test, vi } from 'vitest';
import { App, TuiRunner, button, panel, signal, text } from 'casement';
import { mount } from 'casement/testing';
import { mirror, show } from '../../support/screen.js';

/** A pair of streams whose output can be held back. */
function streams() {
  const [writes, held] = [[], []];
  const state = {
    input: new PassThrough(),
    writes,
    holding: false,
    release: () => held.splice(0).forEach((done) => done()),
  };
  state.output = new Writable({
    highWaterMark: 1,
    write(chunk, _, done) {
      writes.push(String(chunk));
      if (state.holding) held.push(done);
      else done();
    },
  });
  return state;
}

test('runs on any pair of streams, draws a burst of keys in one write, and gives its result', async () => {
  const { input, output, writes } = streams();
  const count = signal(0);
  const runner = TuiRunner.create({ input, output });
  runner.bind('+', () => void count.value++);
  runner.bind('enter', () => runner.exit(count.value));
  const result = runner.run(text(() => `n=${count.value}`));
  await vi.waitFor(() => expect(writes.join('')).toContain('n=0'));
  writes.length = 0;
  input.write('+++++');
  await vi.waitFor(() => expect(writes).toEqual([expect.stringContaining('5')]));
  expect(writes[0].length).toBeLessThan(20);
  input.write('\r');
  expect(await result).toBe(5);
  await expect(runner.run(text(''))).rejects.toThrow('A runner runs once.');
});

test('skips frames while the output is blocked, and then draws the last state', async () => {
  const terminal = streams();
  const word = signal('start');
  const runner = TuiRunner.create(terminal);
  runner.onEvent((event) => (word.value = event.key.repeat(5)));
  const done = runner.run(text(word));
  await vi.waitFor(() => expect(terminal.writes.join('')).toContain('start'));
  terminal.holding = true;
  for (const key of 'bcde') {
    terminal.input.write(key);
    await vi.waitFor(() => expect(word.value).toBe(key.repeat(5)));
  }
  terminal.holding = false;
  terminal.release();
  await vi.waitFor(() => expect(terminal.writes.join('')).toContain('eeeee'));
  expect(terminal.writes.join('')).not.toMatch(/ccccc|ddddd/);
  runner.quit();
  await done;
});

test("follows the terminal's background with the theme 'auto'", async () => {
  const { input, output, writes } = streams();
  const runner = TuiRunner.create({ input, output, theme: 'auto' });
  const done = runner.run(text('x'));
  await vi.waitFor(() => expect(writes.join('')).toContain('\x1b]11;?'), { interval: 1 });
  input.write('\x1b]11;rgb:ffff/ffff/ffff\x1b\\\x1b[?62c\x1b[?62c');
  await vi.waitFor(() => expect(runner.color('$background').luminance()).toBeGreaterThan(0.9));
  runner.quit();
  await done;
});

test('comes back from 1x1 to the same frame', async () => {
  const pilot = await show(panel('Title', text('漢字 '.repeat(50)), button('OK')));
  const [expectMirrored, before] = [mirror(pilot), pilot.text()];
  await pilot.resize(1, 1);
  await pilot.resize(80, 24);
  await expectMirrored();
  expect(pilot.text()).toBe(before);
});

test('ticks only while something listens', async () => {
  const pilot = await show(text('x'), { tickRate: 50 });
  let ticks = 0;
  expect(pilot.clock.pending).toBe(0);
  const stop = pilot.runner.onTick(() => ticks++);
  await pilot.advance(175);
  stop();
  expect([ticks, pilot.clock.pending]).toEqual([3, 0]);
});

const failing = () =>
  button('Go').onPress(() => {
    throw new Error('boom');
  });

test("shows an error on a screen with onError: 'show', and goes on afterwards", async () => {
  const pilot = await show(failing(), { onError: 'show' });
  await pilot.press('enter');
  expect(pilot.text()).toContain('Error: boom');
  await pilot.press('escape');
  expect([pilot.text().trim(), pilot.exited]).toEqual(['Go', false]);
});

test('gives errors to an onError function', async () => {
  const errors = [];
  await (await show(failing(), { onError: (error) => errors.push(error.message) })).press('enter', 'enter');
  expect(errors).toEqual(['boom', 'boom']);
});

test.each(['compose', 'mounted', 'unmounted'])("rejects with an error in an app's %s()", async (hook) => {
  class Faulty extends App {
    compose() {
      return [];
    }
  }
  Faulty.prototype[hook] = () => {
    throw new Error(hook);
  };
  await expect(mount(new Faulty()).then((pilot) => pilot.close())).rejects.toThrow(hook);
});

test('makes an inline app as tall as its content, up to the terminal', async () => {
  const rows = signal(2);
  const pilot = await show(
    text(() => Array(rows.value).fill('x').join('\n')),
    { inline: true, height: 6 },
  );
  expect(pilot.lines()).toEqual(['x', 'x']);
  rows.value = 40;
  await pilot.settle();
  expect(pilot.lines().length).toBe(6);
});
