import { expect, test } from 'vitest';
import {
  App,
  ArraySource,
  admin,
  contentSwitcher,
  log,
  scrollView,
  select,
  signal,
  tabs,
  text,
  textInput,
} from 'casement';
import { z } from 'zod';
import { show } from '../../support/screen.js';

test('a switcher keeps its panes and their focus, and builds one when it first shows', async () => {
  const [page, second, built] = [signal('a'), textInput(), []];
  const pilot = await show(
    contentSwitcher(page, { a: [textInput(), second], b: () => (built.push('b'), textInput('bee')) }),
  );
  await pilot.send('\tone');
  expect(built).toEqual([]);
  page.value = 'b';
  await pilot.type('s');
  expect([pilot.text().trim(), built]).toEqual(['bees', ['b']]);
  page.value = 'a';
  await pilot.type('!');
  expect(second.state().text()).toBe('one!');
  page.value = 'bb';
  await expect(pilot.settle()).rejects.toThrow('There is no pane "bb"');
});

test('the next tab takes the focus to its table, and an enabled tab does not take it back', async () => {
  const users = () =>
    admin({ source: new ArraySource([{ id: 1, name: 'Sample' }]), schema: z.object({ name: z.string() }) });
  const [second, busy] = [users(), signal(false)];
  const pages = tabs().tab('One', users()).tab('Two', second, { disabled: busy }).fill();
  const pilot = await show(pages);
  await pilot.press(']');
  expect(pilot.focused).toBe(second.table);
  busy.value = true;
  busy.value = false;
  expect(pages.state().selected()).toBe(0);
});

test('the key help and the palette list what depends on the focus', async () => {
  const source = new ArraySource([{ id: 1, name: 'Sample' }]);
  const app = new (class extends App {
    compose = () => admin({ source, schema: z.object({ name: z.string() }), footer: false });
  })();
  const pilot = await show(app, { height: 60 });
  await pilot.press('?');
  expect(pilot.text()).toContain('Show the whole row');
  await pilot.press('escape');
  await pilot.send('\x10delete\r');
  await pilot.waitFor('Delete “Sample”?');
});

test('a list closes when its field scrolls away, and a log forgets the width of a dropped line', async () => {
  const pilot = await show(
    scrollView(select(['pear', 'lime']).dropdown().width(20), text('line\n'.repeat(60))).fill(),
  );
  await pilot.click('Select');
  await pilot.wheel({ x: 40, y: 9 }, 12);
  expect(pilot.text()).not.toContain('lime');
  const output = log().maxLines(2).writeLine('wide '.repeat(60));
  await show(output);
  expect(output.writeLine('a\nb').scrollLimit.x).toBe(0);
});
