import { Text } from '../../../../core/text/text.js';
import {
  type DirectoryEntry,
  type List,
  ListItem,
  ListState,
  ScrollbarState,
  TreeNode,
} from '../../../../widgets/data/index.js';
import { column, row, spacer } from '../../../dsl/containers.js';
import { directoryTree, list, log, scrollbar, tree } from '../../../dsl/data.js';
import { text } from '../../../dsl/display.js';
import type { GalleryPage } from '../page.js';

const FRUIT = ['Apple', 'Apricot', 'Banana', 'Blueberry', 'Cherry', 'Grape', 'Grapefruit', '柿 Persimmon'];
const TASKS = [
  { id: 1, title: 'Write the release notes', due: 'today', owner: 'Sample User 1' },
  { id: 2, title: 'Review the schema', due: 'Friday', owner: 'Sample User 2' },
  { id: 3, title: 'Renew the certificate', due: 'March', owner: 'Sample User 3' },
];
const OUTPUT =
  '\x1b[2m12:00:01\x1b[0m \x1b[32minfo\x1b[0m  listening on :8080\n' +
  '\x1b[2m12:00:04\x1b[0m \x1b[33mwarn\x1b[0m  slow query on the orders table\n' +
  '\x1b[2m12:00:09\x1b[0m \x1b[1;31merror\x1b[0m connection reset\n' +
  'upload 10%\rupload 80%';
const FOLDERS: Readonly<Record<string, readonly string[]>> = {
  sample: ['src/', 'test/', '.editorconfig', 'README.md', 'package.json'],
  src: ['main.ts', 'theme.tcss'],
};

const fruit = (): List<string> => list(new ListState(FRUIT).select(1)).height(5);
const position = (): ScrollbarState => new ScrollbarState(100).viewportContentLength(25).position(30);

function project(): TreeNode<string>[] {
  const file = (name: string, size: string): TreeNode<string> => TreeNode.of(name, size);
  const widgets = TreeNode.of('widgets', file('list.ts', '4 KiB'), file('tree.ts', '9 KiB'));
  return [
    TreeNode.of('src', widgets.expanded(), file('main.ts', '1 KiB')).expanded(),
    TreeNode.of('test', file('list.test.ts', '6 KiB')),
  ];
}

function lazyNodes(): TreeNode[] {
  const refuse = (): never => {
    throw new Error('Timed out');
  };
  return [
    TreeNode.of('Europe').childrenLoader(() => new Promise(() => {})),
    TreeNode.of('Asia').childrenLoader(refuse),
    TreeNode.of('Antarctica').childrenLoader(() => []),
  ].map((node) => node.expanded());
}

function sampleFolder(path: string): DirectoryEntry[] {
  return (FOLDERS[path.split(/[\\/]/).at(-1)!] ?? []).map((listed) => {
    const name = listed.replace('/', '');
    return { name, path: `${path}/${name}`, isDirectory: name !== listed, isSymbolicLink: false };
  });
}

export const listsPage: GalleryPage = {
  title: 'Lists and trees',
  specimens: [
    { name: 'List, focused', focused: true, build: fruit },
    { name: 'List, with a symbol and a title', build: () => fruit().highlightSymbol('▶ ').title('Fruit') },
    {
      name: 'List, multiple selection',
      focused: true,
      build: () => list(new ListState(FRUIT).select(1).checkRange(1, 2)).multiple().height(5),
    },
    { name: 'List, filtered', build: () => list(FRUIT).filter('ap') },
    {
      name: 'List, rich text',
      build: () =>
        list(
          Text.assemble(['Inbox', 'bold'], [' 12 unread', 'dim']),
          'Sent',
          ListItem.from('Archive').disabled(),
        ),
    },
    {
      name: 'List, widgets as rows',
      focused: true,
      build: () =>
        list(TASKS).itemRenderer(({ title, due, owner }) =>
          column(
            row(text(title).bold(), spacer(), text(due).fg('$text-warning')),
            text(owner).fg('$text-muted'),
          ),
        ),
    },
    { name: 'List, disabled', build: () => fruit().height(3).disabled() },
    { name: 'List, empty', build: () => list().emptyText('No messages yet').height(3) },
    { name: 'List, loading', build: () => list().loading().height(3) },
    { name: 'List, failed', build: () => list().error('The server did not answer').height(3) },
    { name: 'Tree, focused', focused: true, build: () => tree(project()) },
    {
      name: 'Tree, node renderer',
      build: () =>
        tree(project())
          .guideStyle('rounded')
          .nodeRenderer((node) => row(text(node.label()), spacer(), text(node.data()).fg('$text-muted'))),
    },
    { name: 'Tree, loading, failed and empty', build: () => tree(lazyNodes()) },
    { name: 'DirectoryTree', build: () => directoryTree('/sample').reader(sampleFolder).showHidden() },
    { name: 'Log', build: () => log().write(OUTPUT).height(5) },
    {
      name: 'Log, wrapped',
      focused: true,
      build: () => log().wrap().write(OUTPUT).title('Server').height(7),
    },
    { name: 'Scrollbar', build: () => scrollbar(position()).height(5) },
    {
      name: 'Scrollbar, horizontal',
      focused: true,
      build: () => scrollbar(position()).orientation('horizontal'),
    },
  ],
};
