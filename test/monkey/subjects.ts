// What the monkey plays with. None of it can reach a server, or a file outside a temporary folder.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { App, FieldError, scrollView, signal } from 'casement';
import { Chat } from '../../examples/chat/chat.js';
import { scriptedAssistant } from '../../examples/chat/scripted-assistant.js';
import { Counter } from '../../examples/counter/counter.js';
import { Dashboard } from '../../examples/dashboard/dashboard.js';
import { FeedReader } from '../../examples/feed-reader/feed-reader.js';
import { FileBrowser } from '../../examples/file-browser/file-browser.js';
import { HexViewer } from '../../examples/hex-viewer/viewer.js';
import { Login } from '../../examples/login/login.js';
import { MarkdownReader } from '../../examples/markdown-viewer/viewer.js';
import { OrderEntry } from '../../examples/order-entry/order-entry.js';
import { Settings } from '../../examples/settings/settings.js';
import { SignUp } from '../../examples/sign-up-wizard/sign-up.js';
import { Visit } from '../../examples/socket-server/visit.js';
import { ensureSample } from '../../examples/sqlite-admin/sample.js';
import { sampleServer } from '../../examples/task-board/server.js';
import { TaskBoard } from '../../examples/task-board/task-board.js';
import { UserEditor } from '../../examples/user-editor/user-editor.js';
import { sampleUsers } from '../../examples/user-editor/users.js';
import { backOffice } from '../../toolkit/admin/index.js';
import { openDatabase } from '../../toolkit/sql/index.js';
import { Gallery } from '../../toolkit/devtools/gallery/gallery.js';
import { PageView } from '../../toolkit/devtools/gallery/page-view.js';
import { PAGES } from '../../toolkit/devtools/gallery/pages.js';
import { sabotaged } from './saboteur.js';
import { temporaryFolder } from '../support/temporary-folder.js';

const example = (path) => new URL(`../../examples/${path}`, import.meta.url);

let queries = 0;

/** Whether a file is being read or a query is running, so that the screen may still change by itself. */
export const isWaiting = () =>
  queries > 0 || process.getActiveResourcesInfo().some((name) => /^(FSReq|FileHandle|CloseReq)/.test(name));

function fileBrowser() {
  const top = temporaryFolder();
  mkdirSync(join(top, 'start', 'empty'), { recursive: true });
  const files = {
    'a.ts': 'const a = 1;\n'.repeat(90),
    'b.csv': 'a,b\n1,漢',
    'c.json': '{"a":[1]}',
    '.d': '\0',
  };
  for (const [name, content] of Object.entries(files)) writeFileSync(join(top, 'start', name), content);
  copyFileSync(example('markdown-viewer/tour.md'), join(top, 'start', 'tour.md'));
  const app = new FileBrowser(join(top, 'start'));
  app.canRun = (action) => action !== 'goUp' || app.files.rootPath() !== top;
  return app;
}

function hexViewer() {
  const all = Uint8Array.from({ length: 3000 }, (_, index) => index);
  return new HexViewer('sample', { size: all.length, read: (at, length) => all.subarray(at, at + length) });
}

async function sqliteAdmin() {
  const folder = temporaryFolder();
  const database = await openDatabase(ensureSample(join(folder, 'sample.db')));
  onTestFinished(() => database.close());
  const count = (object, ...methods) => {
    for (const method of methods.filter((name) => object[name])) {
      const call = object[method].bind(object);
      object[method] = (...args) => (queries++, Promise.resolve(call(...args)).finally(() => queries--));
    }
  };
  for (const { name } of await database.tables())
    count(
      await database.source(name),
      'read',
      'indexOf',
      'count',
      'reread',
      'transaction',
      'create',
      'update',
      'delete',
    );
  count(database, 'tables');
  const app = backOffice({ database, folder });
  app.stylesheets = [example('sqlite-admin/admin.tcss')];
  return app;
}

function dashboard({ below }) {
  const read = () => ({
    cores: [below(101) / 100, 0.95 + below(6) / 100],
    usedBytes: below(2 ** 33),
    totalBytes: 2 ** 33,
    uptimeSeconds: below(1e6),
  });
  return new Dashboard({ name: 'sample-host', facts: { System: 'Sample OS' }, read });
}

function feedReader() {
  vi.stubGlobal('fetch', () => Promise.reject(new Error('There is no network')));
  return new FeedReader();
}

/** Every example that has a screen, by the name of its folder. */
export const EXAMPLES = {
  chat: () => new Chat(scriptedAssistant),
  counter: () => new Counter(),
  dashboard,
  'feed-reader': feedReader,
  'file-browser': fileBrowser,
  'hex-viewer': hexViewer,
  login: () => new Login(() => Promise.reject(new FieldError('password', 'Wrong password'))),
  'markdown-viewer': () => new MarkdownReader(example('markdown-viewer/tour.md')),
  'order-entry': () => new OrderEntry(),
  settings: () => new Settings(),
  'sign-up-wizard': () => new SignUp(async (name) => name === 'user'),
  'socket-server': () => new Visit(1, signal(1)),
  'sqlite-admin': sqliteAdmin,
  'task-board': () => new TaskBoard(sampleServer(0)),
  'user-editor': () => new UserEditor(sampleUsers(14), example('user-editor/user-editor.tcss')),
};

/** A page, from any of its specimens on, so that those far down get their turn. */
const pageApp = (page) => (random) => {
  const first = random.below(page.specimens.length);
  const specimens = [...page.specimens.slice(first), ...page.specimens.slice(0, first)];
  return new (class extends App {
    compose = () => scrollView(new PageView({ ...page, specimens })).fill();
  })();
};

export const GALLERY = {
  gallery: () => new Gallery('dark'),
  ...Object.fromEntries(Object.entries(PAGES).map(([name, page]) => [`page ${name}`, pageApp(page)])),
};

/** A few specimens of each page that has controls, which sabotage themselves. */
export const SABOTAGED = Object.fromEntries(
  ['inputs', 'choices', 'forms', 'lists', 'table', 'navigation', 'overlays', 'content'].map((name) => [
    `sabotaged ${name}`,
    (random) => {
      const { specimens } = PAGES[name];
      return sabotaged(
        Array.from({ length: 3 }, () => specimens[random.below(specimens.length)]),
        random,
      );
    },
  ]),
);
