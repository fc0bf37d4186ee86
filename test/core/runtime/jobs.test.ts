import { expect, test } from 'vitest';
import {
  App,
  Screen,
  addCommandProvider,
  button,
  cancelWork,
  column,
  errorBoundary,
  inThread,
  isWorking,
  showLoading,
  signal,
  startWork,
  text,
  textInput,
} from 'casement';
import { expectFresh, show } from '../../support/screen.js';

const HEAVY = new URL('./fixtures/heavy.mjs', import.meta.url);
const forever = (signal) =>
  new Promise((_, reject) => signal.addEventListener('abort', () => reject(signal.reason)));

test('exclusive work cancels its group alone, and removal cancels the rest', async () => {
  const owner = text(() => `${isWorking(owner, 'a')} ${isWorking(owner)}`);
  const pilot = await show(column(owner));
  const [first, other] = ['a', 'b'].map((group) => startWork(owner, forever, { group }));
  await pilot.settle();
  expect(pilot.lines()[0]).toBe('true true');
  expect(await startWork(owner, async () => 7, { group: 'a', exclusive: true }).result).toBe(7);
  expect(await first.result).toBeUndefined();
  await pilot.settle();
  expect(pilot.lines()[0]).toBe('false true');
  owner.remove();
  expect(await other.result).toBeUndefined();
  expect(await startWork(owner, () => 1).result).toBeUndefined();
  expect([isWorking(owner), pilot.exited]).toEqual([false, false]);
});

test('an error of work reaches a boundary, even after a cancel', async () => {
  const owner = text('fine');
  const pilot = await show(errorBoundary(owner));
  startWork(owner, (signal) => forever(signal).catch(() => Promise.reject(new Error('Half written'))));
  cancelWork(owner);
  await pilot.waitFor('Half written');
  expect(pilot.exited).toBe(false);
});

test('a thread answers, fails, and is stopped in the middle of a loop', async () => {
  expect(await inThread(HEAVY, [1, 2])).toEqual(new Map([['sum', 3]]));
  await expect(inThread(HEAVY, [], { name: 'fail' })).rejects.toThrow('Too heavy');
  await expect(inThread(HEAVY, [], { name: 'none' })).rejects.toThrow('exports no function "none"');
  await expect(inThread(HEAVY, [], { name: 'spin', signal: AbortSignal.timeout(100) })).rejects.toThrow(
    /timeout/,
  );
});

test('a loading widget keeps the focus, and takes no keys or clicks', async () => {
  const [loading, field, pressed] = [signal(true), textInput(), []];
  const box = showLoading(
    column(
      field,
      text(),
      text(),
      text(),
      button('Go').onPress(() => pressed.push('go')),
    ),
    loading,
  );
  const pilot = await show(column(box).bind('q', () => pressed.push('q')));
  expect(pilot.text()).toContain('Loading…');
  await pilot.type('q');
  box.setChildren(box.children);
  await expectFresh(pilot);
  loading.value = false;
  await pilot.type('b');
  expect([field.state().text(), pilot.text().includes('Loading')]).toEqual(['b', false]);
  loading.value = true;
  await pilot.click('Button');
  await pilot.press('enter');
  expect(pressed).toEqual([]);
});

test('the palette waits for a slow provider, drops stale answers, and shows a failure', async () => {
  const ran = [];
  const app = new (class extends App {
    compose = () => text('home');
  })();
  addCommandProvider(app, async (query) => {
    await new Promise((resolve) => setTimeout(resolve, 30 - 5 * query.length));
    if (query === 'zx') throw new Error('The index is down');
    return [{ label: `Open ${query}`, run: () => ran.push(query) }];
  });
  const pilot = await show(app);
  await pilot.send('\x10zzz\r');
  await pilot.waitFor(() => ran.length > 0);
  expect(ran).toEqual(['zzz']);
  await pilot.send('\x10zx');
  await pilot.waitFor('The index is down');
});

test('a loading screen can be left with Escape, and takes no other key', async () => {
  class Slow extends Screen {
    static bindings = { close: { keys: ['@cancel', 'f2'] } };
    compose = () => textInput();
  }
  class Home extends App {
    compose = () => text('Home');
  }
  const app = new Home();
  const pilot = await show(app);
  void app.pushScreen(showLoading(new Slow()));
  await pilot.press('f2');
  expect(pilot.text()).toContain('Loading');
  await pilot.press('escape');
  expect(pilot.text().trim()).toBe('Home');
});

test('an answer that cannot leave its thread is an error that says so', async () => {
  const module = new URL('data:text/javascript,export default () => () => 1');
  await expect(inThread(module)).rejects.toThrow('could not be cloned');
});
