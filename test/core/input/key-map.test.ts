import { expect, it } from 'vitest';
import { KeyEvent } from '../../../core/input/events.js';
import { KeyMap, keysFor } from '../../../core/input/key-map.js';

const LIST = new Set(['list', 'widget']);
const next = { keys: ['@down', 'Ctrl+J', 'down'] };

it('expands intents by preset, without repeats', () => {
  expect(keysFor(KeyMap.standard, 'selectNext', next, LIST)).toEqual(['down', 'ctrl+j']);
  expect(keysFor(KeyMap.from('vim'), 'selectNext', next, LIST)).toEqual(['down', 'j', 'ctrl+j']);
  expect(keysFor(KeyMap.from('emacs'), 'selectNext', next, LIST)).toEqual(['down', 'ctrl+n', 'ctrl+j']);
  expect(KeyMap.vim.keysOf('@home')).toEqual(['home', 'g g']);
});

it('answers the semantic checks of an event', () => {
  const under = (keyMap, key) => Object.assign(new KeyEvent(key), { keyMap });
  expect([under(KeyMap.standard, 'q').isQuit(), under(KeyMap.vim, 'q').isQuit()]).toEqual([false, true]);
  expect([under(KeyMap.vim, 'k').isUp(), under(KeyMap.vim, 'k').isDown()]).toEqual([true, false]);
  expect([under(KeyMap.vim, 'G').isEnd(), under(KeyMap.vim, 'g').isHome()]).toEqual([true, false]);
  expect([under(KeyMap.emacs, 'ctrl+g').isCancel(), new KeyEvent('space').isSelect()]).toEqual([true, true]);
});

it("prefers a type's override to an action's, and leaves the original alone", () => {
  const map = KeyMap.standard.with({
    'Widget.selectNext': 'w',
    'List.selectNext': 'N',
    selectNext: ['n', '@right'],
  });
  expect(keysFor(map, 'selectNext', next, LIST)).toEqual(['N']);
  expect(keysFor(map, 'selectNext', next, new Set(['table']))).toEqual(['n', 'right']);
  expect(keysFor(KeyMap.standard, 'selectNext', next, LIST)).toEqual(['down', 'ctrl+j']);
});

it('extends, replaces and unbinds', () => {
  const map = KeyMap.standard.with({ '@up': ['@up', '@'], '@quit': 'ctrl+q', save: [] });
  expect([map.keysOf('@up'), map.keysOf('@quit')]).toEqual([['up', '@'], ['ctrl+q']]);
  expect(keysFor(map, 'save', { keys: ['ctrl+s'] }, LIST)).toEqual([]);
});

it('expands a binding once', () => {
  expect(keysFor(KeyMap.vim, 'selectNext', next, LIST)).toBe(keysFor(KeyMap.vim, 'selectNext', next, LIST));
});

it.each([
  [
    { save: 'ctrl+entr' },
    'Bad key override "save": Unknown key "entr" in "ctrl+entr". Did you mean "enter"?',
  ],
  [{ '@pagup': 'x' }, 'Bad key override "@pagup": Unknown intent "@pagup". Did you mean "@pageUp"?'],
  [{ 'ctrl+s': 'x' }, 'Bad key override "ctrl+s": Expected a name'],
  [{ 'ctrl+s': 'save' }, 'Bad key override "ctrl+s": Expected a name'],
  [{ save: null }, 'Bad key override "save": Expected a key'],
  [{ save: [5] }, 'Bad key override "save": A key is a string'],
])('names the bad override %j', (overrides, message) => {
  expect(() => KeyMap.standard.with(overrides)).toThrow(message);
});

it('names a bad binding and a bad preset', () => {
  expect(() => keysFor(KeyMap.standard, 'save', { keys: ['@sav'] }, LIST)).toThrow('Bad binding "save"');
  expect(() => KeyMap.from('vi')).toThrow('Unknown key map "vi"');
});
