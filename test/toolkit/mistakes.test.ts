// What a newcomer gets wrong, and what they are told.
import { App, FormState, Widget, column, drawing, form, markup, signal, text } from 'casement';
import { mount } from 'casement/testing';
import { expect, onTestFinished, test, vi } from 'vitest';
import { show } from '../support/screen.js';

class Hello extends App {
  compose() {
    return text('Hello');
  }
}

test.each([
  [text, 'not the function text. Call it: text().'],
  [Hello, 'not the class Hello. Make one with new Hello().'],
  [[() => 'live'], 'For live text use text(() => …)'],
  [Promise.resolve(), 'compose() cannot be async'],
  [signal(1), 'not a signal. Show it with text()'],
  [markup`[bold]x`, 'not styled text. Wrap text in text().'],
  [new Map(), 'not an instance of Map.'],
  [Object.create(null), 'not a plain object.'],
])('names what was given for a child: case %#', (child, message) => {
  expect(() => column(child)).toThrow(message);
});

test('says that a builder is not built yet', () => {
  expect(() => form(FormState.builder().textField('name'))).toThrow('Call build() on it.');
});

test('warns of an app whose compose() has no return', async () => {
  class Blank extends App {
    compose() {
      text('Hello');
    }
  }
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());
  await show(new Blank());
  expect(warn.mock.calls).toEqual([[expect.stringContaining('Blank.compose() returned nothing.')]]);
});

test.each([
  [{ save: { keys: ['ctrl+s'] } }, 'binds keys to "save", but has no method'],
  [{ quit: { key: 'q' } }, 'Expected "keys" to be an array'],
  [{ quit: { keys: ['escpae'] } }, 'Bad binding "quit"'],
])('reports the binding %j at the start, and not at the first key', async (bindings, message) => {
  class Bound extends Hello {
    static bindings = bindings;
  }
  await expect(mount(new Bound())).rejects.toThrow(message);
});

test('refuses declarations that lack static, and not other fields of those names', async () => {
  class Keys extends Hello {
    bindings = { quit: { keys: ['q'] } };
  }
  class Box extends Widget {
    defaultCss = 'Box { height: 1; }';
  }
  class Ports extends Hello {
    bindings = [{ port: 80 }, null];
  }
  await expect(mount(new Keys())).rejects.toThrow('Keys.bindings must be static');
  await expect(mount(new Box())).rejects.toThrow('Box.defaultCss must be static');
  expect((await show(new Ports())).lines()[0]).toBe('Hello');
});

test('refuses a misspelt option, and one stylesheet in place of a list', async () => {
  await expect(mount(text(''), { them: 'nord' })).rejects.toThrow('Did you mean "theme"?');
  await expect(mount(text(''), { stylesheets: 'a.tcss' })).rejects.toThrow('put [ ] around a.tcss');
  const app = Object.assign(new Hello(), { stylesheets: 'a.tcss' });
  await expect(mount(app)).rejects.toThrow('put [ ] around a.tcss');
});

test('gives a row to a widget that draws and has no measure()', async () => {
  class Word extends Widget {
    render(area, buffer) {
      buffer.write(area.x, area.y, 'first');
    }
  }
  expect((await show([new Word(), text('second')], { height: 2 })).lines()).toEqual(['first', 'second']);
});

test('draws with style strings', async () => {
  const pilot = await show(
    drawing((_, buffer) => {
      buffer.write(0, 0, 'a', 'bold');
      buffer.writeLine(1, 0, markup`b`, 'bold');
      buffer.fill({ x: 2, y: 0, width: 1, height: 1 }, 'bold', 'c');
      buffer.write(3, 0, 'de');
      buffer.restyle({ x: 3, y: 0, width: 1, height: 1 }, 'bold');
    }),
  );
  expect([0, 1, 2, 3, 4].map((x) => pilot.cell(x, 0).bold)).toEqual([true, true, true, true, false]);
});

test('a click on the error under a field focuses the field', async () => {
  const state = FormState.builder().textField('name').textField('town').build();
  const pilot = await show(form(state));
  state.setError('town', 'Unknown town');
  await pilot.settle();
  await pilot.click(pilot.find('Unknown'));
  await pilot.type('Oslo');
  expect(state.values()).toEqual({ name: '', town: 'Oslo' });
});
