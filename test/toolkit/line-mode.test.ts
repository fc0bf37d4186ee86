import { PassThrough } from 'node:stream';
import { expect, test } from 'vitest';
import {
  App,
  TreeNode,
  accordion,
  signal,
  table,
  checkbox,
  list,
  menu,
  menuBar,
  select,
  tabs,
  text,
  textInput,
  tree,
} from 'casement';
import { backOffice } from 'casement/admin';
import { catalogOf, shop } from '../office/fixture.js';

/** Runs an app with all the answers piped in at once, and gives what it said. */
async function talk(app, ...answers) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  let said = '';
  output.on('data', (data) => (said += data));
  input.end(answers.map((answer) => `${answer}\n`).join(''));
  await app.run({ accessible: true, input, output });
  expect(said).not.toMatch(/\x1b|Error:/);
  return said;
}

const appWith = (content) =>
  new (class extends App {
    compose = () => content;
  })();

test('a long list is read a page at a time, and a row is opened', async () => {
  const opened = [];
  const rows = list(...Array.from({ length: 25 }, (_, index) => `Item ${index + 1}`)).onActivate((item) =>
    opened.push(item),
  );
  const said = await talk(appWith(rows), 'List', '+', '12', 'Open the row');
  expect(said).toMatch(/Rows 1 to 10 of 25[^]*Rows 11 to 20 of 25\n {2}11\. Item 11/);
  expect([opened, said.includes('Item 21')]).toEqual([['Item 12'], false]);
});

test('a tree says what is open', async () => {
  const said = await talk(
    appWith(tree(TreeNode.of('Root').add(TreeNode.of('Leaf')))),
    'Tree',
    '1',
    'Expand, or',
  );
  expect(said).toMatch(/Root \(collapsed, level 1\)[^]*Root \(expanded, level 1\)\n {2}2\. Leaf \(level 2\)/);
});

test('tabs, menus and lone inputs can be worked', async () => {
  const heard = [];
  const bar = menuBar(menu('File', { label: 'Save', run: () => heard.push('saved') }));
  const inputs = [
    textInput()
      .placeholder('Name')
      .onSubmit((value) => heard.push(value)),
    checkbox('Agree').onChange((value) => heard.push(value)),
    select(['pear', 'lime'])
      .dropdown()
      .onChange((value) => heard.push(value)),
  ];
  const app = appWith([
    bar,
    tabs()
      .tab('One', text('First'))
      .tab('Two', [text('Second'), inputs]),
  ]);
  const said = await talk(app, 'Tab Two', 'Name', 'Sample', 'Agree', 'pear', '2', 'Menus', 'File: Save');
  expect(said).toMatch(/First[^]*Tab One \(shown\)[^]*Second/);
  expect(heard).toEqual(['Sample', true, 'lime', 'saved']);
});

test('in a back office, a row is found, edited and deleted', async () => {
  const sources = shop();
  const names = async () =>
    (
      await sources.tags.read({
        offset: 0,
        limit: 9,
        filter: '',
        columns: [],
        signal: new AbortController().signal,
      })
    ).rows.map(({ name }) => name);
  const before = await names();
  const app = () => backOffice({ database: catalogOf(sources), resources: { tags: { lines: [] } } });
  const said = await talk(app(), 'Search', 'fragile', 'Table', '1', 'Edit', 'brittle');
  expect(said).toMatch(/Rows 1 to 1 of 1\n.*Name: fragile[^]*Saved/);
  expect(await names()).toEqual([...before.slice(0, 2), 'brittle']);
  await talk(app(), 'Table', '3', 'Delete', 'Delete');
  expect(await names()).toEqual(before.slice(0, 2));
});

/** Answers each question when it is asked. A function among the answers runs first, and gives the answer. */
async function talkSlowly(app, ...answers) {
  const [input, output] = [new PassThrough(), new PassThrough()];
  let said = '';
  output.on('data', (data) => {
    said += data;
    if (!said.endsWith(': ')) return;
    const answer = answers.shift();
    if (answer === undefined) input.end();
    else
      void Promise.resolve(typeof answer === 'function' ? answer() : answer).then((line) =>
        input.write(`${line}\n`),
      );
  });
  await app.run({ accessible: true, input, output });
  return said;
}

test('an action does not pass to a neighbour when its row has gone', async () => {
  const [rows, opened] = [signal([{ id: 1 }, { id: 2 }, { id: 3 }]), []];
  const remove = () => ((rows.value = [{ id: 1 }, { id: 3 }]), 'Open the row');
  const said = await talkSlowly(
    appWith(table(rows).onActivate((row) => opened.push(row))),
    'Table',
    '2',
    remove,
  );
  expect([opened, said.includes('no longer exists')]).toEqual([[], true]);
});

test('a disabled option does not choose its neighbour', async () => {
  const heard = [];
  const options = ['pear', { value: 'lime', label: 'lime', disabled: true }, 'plum'];
  const said = await talkSlowly(
    appWith(
      select(options)
        .dropdown()
        .onChange((value) => heard.push(value)),
    ),
    'pear',
    '2',
    '',
  );
  expect([heard, said.includes('not one of the options')]).toEqual([[], true]);
});

test('checkboxes and accordions say their state in words', async () => {
  const said = await talk(
    appWith([checkbox('Agree'), accordion('Shipping', text('Two days'))]),
    'Agree',
    'Shipping',
  );
  expect(said).toMatch(
    /Agree: No[^]*Shipping \(collapsed\)[^]*Agree: Yes[^]*Two days\nShipping \(expanded\)/,
  );
});

const tagsOffice = (sources) =>
  backOffice({ database: catalogOf(sources), resources: { tags: { lines: [] } } });

test('the column of a sort and of a cell is named, and no count is read out before it is right', async () => {
  const said = await talk(
    tagsOffice(shop()),
    'Table',
    '3',
    'Choose a column',
    'Name',
    'Edit the cell',
    'brittle',
    '?',
    'Sort',
    '3',
    'Show the whole row',
  );
  expect(said).toMatch(
    /\(now Name\)[^]*Name \(- to clear\) \[fragile\][^]*Sorted by Name, ascending[^]*tags › .*\n.*: .*\nName: /i,
  );
  expect(said).not.toContain('…');
});

test('a conflict says whose each value is', async () => {
  const sources = shop();
  const interfere = async () => {
    const { rows } = await sources.tags.read({
      offset: 0,
      limit: 9,
      filter: '',
      columns: [],
      signal: new AbortController().signal,
    });
    await sources.tags.update(rows[2], { name: 'glass' });
    return 'brittle';
  };
  const said = await talkSlowly(tagsOffice(sources), 'Table', '3', 'Edit', interfere, 'Take theirs');
  expect(said).toContain('Name: Mine: brittle; Theirs: glass');
});
