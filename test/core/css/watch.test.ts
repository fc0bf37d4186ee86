import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { FSWatcher } from 'chokidar';
import { describe, it, vi } from 'vitest';
import { watchFiles } from '../../../core/css/sheets/watch.js';
import { pauseInSave } from '../../support/slow-save.js';
import { scratchDirectory } from '../../support/scratch-directory.js';

/** Watches one file, and records what it holds at each change. */
async function watching(context, file) {
  const seen: string[] = [];
  const watch = await watchFiles([file], () =>
    seen.push(existsSync(file) ? readFileSync(file, 'utf8') : 'gone'),
  );
  context.onTestFinished(() => watch.close());
  const sees = (...contents) => vi.waitFor(() => context.expect(seen).toEqual(contents), { timeout: 10_000 });
  return { watch, sees };
}

/** Returns a wait for a subscription to a directory. A change made sooner would be found without any event. */
function subscriptions() {
  const { mock } = vi.spyOn(FSWatcher.prototype, 'emit');
  const ready = () => mock.contexts.filter((each, call) => mock.calls[call][0] === 'ready' && !each.closed);
  return (directory) =>
    vi.waitUntil(() => ready().some((each) => realpathSync(directory) in each.getWatched()), 10_000);
}

describe('watchFiles', () => {
  it('sees every save that renames a new file over the old', async (context) => {
    const path = scratchDirectory(context, { a: '0' });
    const { sees } = await watching(context, path('a'));
    const saves: string[] = [];
    for (const contents of '123') {
      writeFileSync(path('a.tmp'), contents);
      renameSync(path('a.tmp'), path('a'));
      saves.push(contents);
      await sees(...saves);
    }
  });

  it('never shows a file that is emptied and then written', async (context) => {
    const path = scratchDirectory(context, { a: 'old' });
    const { sees } = await watching(context, path('a'));
    await pauseInSave(() => writeFileSync(path('a'), ''), 20);
    writeFileSync(path('a'), 'new');
    await sees('new');
  });

  it('never shows a file that is deleted and soon made again', async (context) => {
    const path = scratchDirectory(context, { a: 'old' });
    const { sees } = await watching(context, path('a'));
    await pauseInSave(() => rmSync(path('a')), 500);
    writeFileSync(path('a'), 'new');
    await sees('new');
  });

  it('tells of a file that stays empty or deleted, and of its return', async (context) => {
    const path = scratchDirectory(context, { a: 'old' });
    const { sees } = await watching(context, path('a'));
    writeFileSync(path('a'), '');
    await sees('');
    rmSync(path('a'));
    await sees('', 'gone');
    writeFileSync(path('a'), 'back');
    await sees('', 'gone', 'back');
  });

  it('follows a link, also when it is pointed elsewhere', async (context) => {
    const path = scratchDirectory(context, { 'one/a': '0', 'two/a': '2' });
    symlinkSync(path('one/a'), path('link'));
    const subscribedTo = subscriptions();
    const { sees } = await watching(context, path('link'));
    writeFileSync(path('one/a'), '1');
    await sees('1');
    await subscribedTo(path('one'));
    symlinkSync(path('two/a'), path('next'));
    renameSync(path('next'), path('link'));
    await sees('1', '2');
    await subscribedTo(path('two'));
    writeFileSync(path('two/a'), '3');
    await sees('1', '2', '3');
  });

  it('sees a file whose directory is made later, and then replaced', async (context) => {
    const path = scratchDirectory(context, {});
    const subscribedTo = subscriptions();
    const { sees } = await watching(context, path('x/y/a'));
    mkdirSync(path('x/y'), { recursive: true });
    await subscribedTo(path('x/y'));
    writeFileSync(path('x/y/a'), '1');
    await sees('1');
    await subscribedTo(path('x/y'));
    rmSync(path('x'), { recursive: true });
    mkdirSync(path('x/y'), { recursive: true });
    writeFileSync(path('x/y/a'), '2');
    await sees('1', '2');
    await subscribedTo(path('x/y'));
    writeFileSync(path('x/y/a'), '3');
    await sees('1', '2', '3');
  });

  it('watches the files of the last update and no others, until it is closed', async (context) => {
    const path = scratchDirectory(context, { a: 'a', 'sub/b': 'b' });
    const { watch, sees } = await watching(context, path('a'));
    watch.update([path('sub/b')]);
    writeFileSync(path('sub/b'), 'changed');
    await sees('a');
    // By the time that another watcher has told of two saves in turn, this one would have told of the first.
    const saveTwice = async (file, afterFirst = () => {}) => {
      const witness = await watching(context, file);
      writeFileSync(file, 'first');
      await afterFirst();
      await witness.sees('first');
      writeFileSync(file, 'second');
      await witness.sees('first', 'second');
    };
    await saveTwice(path('a'));
    await saveTwice(path('sub/b'), () => watch.close());
    await sees('a');
  });
});
