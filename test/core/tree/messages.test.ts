import { expect, test } from 'vitest';
import { codeEditor } from 'casement/content';
import {
  App,
  Button,
  Context,
  Form,
  FormField,
  List,
  PASS_KEY,
  Screen,
  Text,
  TextArea,
  TextInput,
  Widget,
  actionLink,
  appOf,
  button,
  column,
  form,
  formField,
  list,
  listen,
  notify,
  onCover,
  onKeyRelease,
  onPointerEnter,
  onPointerLeave,
  onResize,
  onUncover,
  post,
  signal,
  text,
  textArea,
  textInput,
} from 'casement';
import { show } from '../../support/screen.js';

class Saved {
  constructor(readonly id) {}
}
class Autosaved extends Saved {}

const appWith = (content) =>
  new (class Shop extends App {
    compose = () => content;
  })();

test('a message bubbles to the app, is heard by its base class, and can be stopped', async () => {
  const inner = text('x');
  const outer = column(inner);
  const app = appWith(outer);
  const heard = [];
  listen(app, Saved, ({ id }) => heard.push(`app ${id}`));
  const stop = listen(
    outer,
    Saved,
    ({ id }, event) => (heard.push(`outer ${id}`), id === 2 && event.sender === inner && event.stop()),
  );
  await show(app);
  post(inner, new Autosaved(1));
  post(inner, new Saved(2));
  stop();
  post(inner, new Saved(3));
  expect(heard).toEqual(['outer 1', 'app 1', 'outer 2', 'app 3']);
});

test('built-in widgets post, each class its own messages, to listeners whose selector matches', async () => {
  const app = appWith([button('1').addClass('digit'), button('C'), textInput(), textArea(), list('a', 'b')]);
  const heard = [];
  listen(app, Button.Pressed, '.digit', ({ widget }) => heard.push(widget.hasClass('digit')));
  listen(app, TextInput.Changed, ({ value }) => heard.push(value));
  listen(app, TextInput.Submitted, ({ value }) => heard.push(`${value}!`));
  listen(app, List.Activated, ({ item, index }) => heard.push([item, index]));
  const pilot = await show(app);
  await pilot.send('\r\t\r\ta\r\tz\t\x1b[B\r');
  expect(heard).toEqual([true, 'a', 'a!', ['b', 1]]);
  expect(app.query(TextArea).state().text()).toBe('z');
  expect(pilot.queryAll(Button)).toHaveLength(2);
});

test('a form and its fields post, and a listener of the app takes no Enter from a dialog', async () => {
  const app = appWith(form(formField('Name')).submitOnEnter());
  const heard = [];
  listen(app, FormField.Changed, ({ value }) => heard.push(value));
  listen(app, Form.Submitted, ({ widget }) => heard.push(widget instanceof Form));
  const pilot = await show(app);
  await pilot.send('a\r');
  expect(heard).toEqual(['a', true]);
  listen(app, TextInput.Submitted, () => heard.push('taken'));
  const answer = app.prompt('Name');
  await pilot.settle();
  await pilot.send('b\r');
  expect(await answer).toBe('b');
});

test('a widget that has removed itself still posts, notifies and finds its app', async () => {
  const card = button('Close');
  const outer = column(card);
  const app = appWith(outer);
  const heard = [];
  listen(outer, Saved, ({ id }) => heard.push(id));
  listen(outer, Button.Pressed, () => heard.push('pressed'));
  card.onPress(() => (card.remove(), post(card, new Saved(1)), notify(card, 'Gone')));
  expect(() => appOf(card)).toThrow('not in an app yet');
  const pilot = await show(app);
  await pilot.press('enter');
  expect([heard, appOf(card, app.constructor)]).toEqual([[1, 'pressed'], app]);
  expect(pilot.text()).toContain('Gone');
  expect(() => appOf(card, class Other extends App {})).toThrow('not in a Other');
});

test('an error in a listener is not silent', async () => {
  const app = appWith(button('x'));
  listen(app, Button.Pressed, () => Promise.reject(new Error('Oops')));
  await expect((await show(app)).press('enter')).rejects.toThrow('Oops');
});

test('hooks hear sizes, the pointer and other screens, and the size of the terminal is live', async () => {
  const heard = [];
  const box = column(text(() => `${appOf(box).runner.size.width} wide`)).height(2);
  onResize(box, ({ width }) => heard.push(width));
  for (const [name, hook] of Object.entries({ onPointerEnter, onPointerLeave, onCover, onUncover }))
    hook(box, () => heard.push(name));
  const app = appWith(box);
  const pilot = await show(app, { width: 30 });
  await pilot.resize(40, 24);
  await pilot.resize(40, 20);
  await pilot.hover(box);
  await pilot.hover({ x: 0, y: 9 });
  void app.pushScreen(new Screen());
  app.popScreen();
  await pilot.settle();
  expect(pilot.lines()[0]).toBe('40 wide');
  expect(heard).toEqual([30, 40, 'onPointerEnter', 'onPointerLeave', 'onCover', 'onUncover']);
});

test('bindings take arguments, and a link runs one unless it comes from outside', async () => {
  const sizes = [];
  class Sizer extends App {
    static bindings = { resize: { keys: [] }, small: { keys: ['1'], method: 'resize', args: [10] } };
    resize = (size) => void sizes.push(size);
    compose = () => [
      text(Text.assemble(['Large', actionLink('resize', 99)], ' ', ['Small', actionLink('small')])),
      text(Text.fromAnsi('\x1b]8;;casement-action:x/["resize",1]\x07Forged\x1b]8;;\x07')),
    ];
  }
  const pilot = await show(new Sizer());
  await pilot.press('1');
  for (const word of ['Large', 'Small', 'Forged']) await pilot.click(pilot.find(word));
  expect(sizes).toEqual([10, 99, 10]);
  expect(String(pilot.backend.written)).not.toContain('casement-action');
});

test('with consume a toggle keeps its key, and PASS_KEY and a plain false pass it on', async () => {
  const on = signal(true);
  const passed = [];
  const inner = button('x')
    .bind('t', () => (on.value = !on.value), { consume: true })
    .bind('p', () => PASS_KEY, { consume: true })
    .bind('f', () => false);
  const pilot = await show(column(inner).onKey(({ key }) => passed.push(key)));
  await pilot.type('ttpf');
  expect(passed).toEqual(['p', 'f']);
});

test.each([
  [true, ['a', 'up']],
  [false, []],
])('with keyReleases %s, releases are heard apart from presses', async (keyReleases, expected) => {
  const field = textInput();
  const heard = [];
  onKeyRelease(field, ({ key }) => heard.push(key));
  const pilot = await show(field, { keyReleases });
  await pilot.send('\x1b[97;;97u\x1b[97;1:3u\x1b[1;1:3A');
  expect([field.state().text(), heard]).toEqual(['a', expected]);
});

test('a child that moves among its siblings stays mounted', async () => {
  let mounts = 0;
  const field = textInput();
  field.whileMounted(() => void mounts++);
  const box = column(field, text('b'), text('c'));
  const pilot = await show(box);
  box.insert(1, field);
  await pilot.type('a');
  expect([
    pilot
      .lines()
      .slice(0, 3)
      .map((line) => line.trim()),
    mounts,
  ]).toEqual([['b', 'a', 'c'], 1]);
});

test('a context that is read too early is an error, and not its fallback', () => {
  expect(() => new Widget().inject(new Context('Unit', 'miles'))).toThrow('compose() or later');
});

test('the arguments of a link arrive as they were given, or are refused', async () => {
  const args = [2n ** 63n, new Date(5), undefined, NaN, null, 'u', '', { key: [1n, 'b1'] }];
  const got = [];
  class Linker extends App {
    static bindings = { open: { keys: [] } };
    open = (...given) => void got.push(given);
    compose = () => text(Text.assemble(['Open', actionLink('open', ...args)]));
  }
  const pilot = await show(new Linker());
  await pilot.click(pilot.find('Open'));
  expect(got).toEqual([args]);
  expect(() => actionLink('open', new Set([1]))).toThrow('plain data');
});

test('an app does not hear the controls inside the palette, its questions or a find field', async () => {
  const heard = [];
  class Editor extends App {
    compose() {
      for (const type of [TextInput.Changed, TextInput.Submitted, Button.Pressed])
        listen(this, type, (message) => heard.push(message));
      return codeEditor('abc');
    }
  }
  const app = new Editor();
  const pilot = await show(app);
  await pilot.press('ctrl+f', 'b', 'escape', 'ctrl+p', 'q', 'escape');
  const name = app.prompt('Name');
  await pilot.press('x', 'enter');
  expect(await name).toBe('x');
  const sure = app.confirm('Sure?');
  await pilot.settle();
  await pilot.click('#confirm');
  const read = app.alert('Done');
  await pilot.press('enter');
  await read;
  expect([await sure, heard]).toEqual([true, []]);
});
