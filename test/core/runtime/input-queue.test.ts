import { button, column, select, showConfirm, table, text, textInput } from 'casement';
import { describe, expect, it } from 'vitest';
import { holdInput } from '../../../core/tree/widget/hold-input.js';
import { show } from '../../support/screen.js';

/** A field whose Ctrl+S waits for an answer that the test gives, and then adds a mark. */
async function slowField() {
  const field = textInput();
  const answers = [];
  field.bind('ctrl+s', async () => {
    await holdInput(field, new Promise((resolve) => answers.push(resolve)));
    await Promise.resolve();
    field.state().insert('|');
  });
  const escapes = [];
  field.bind('escape', () => void escapes.push(field.state().text()));
  const pilot = await show(column(field, button('Other')));
  const answer = async () => {
    answers.shift()();
    await pilot.settle();
  };
  return { pilot, field, answer, escapes, typed: () => field.state().text() };
}

describe('keys in one read', () => {
  it('see what promises did after the key before', async () => {
    const field = textInput();
    field.bind('ctrl+s', async () => {
      if (await showConfirm(field, 'Sure?')) field.state().insert('|');
    });
    const pilot = await show(field);
    await pilot.send('a\x13yb\x13nc');
    expect(field.state().text()).toBe('a|bc');
  });

  it('are drawn in one frame', async () => {
    const pilot = await show(textInput());
    let frames = 0;
    pilot.runner.onFrame(() => frames++);
    await pilot.send('abc\x1b[D\x1b[Dd');
    expect([frames, pilot.text().trim()]).toEqual([1, 'adbc']);
  });
});

describe('held input', () => {
  it('waits for each answer, in order', async () => {
    const { pilot, answer, typed } = await slowField();
    await pilot.send('a\x13b');
    await pilot.paste('c');
    await pilot.press('ctrl+s', 'd');
    expect(typed()).toBe('a');
    await answer();
    expect(typed()).toBe('a|bc');
    await answer();
    expect(typed()).toBe('a|bc|d');
  });

  it('keeps Escape among the keys that are typed ahead', async () => {
    const { pilot, answer, escapes } = await slowField();
    await pilot.press('ctrl+s', 'a', 'escape');
    await answer();
    expect(escapes).toEqual(['|a']);
  });

  it('says that keys wait, and lets Escape drop them', async () => {
    const { pilot, answer, typed, escapes } = await slowField();
    await pilot.press('ctrl+s', 'a');
    await pilot.advance(500);
    expect(pilot.lines().at(-1)).toContain('Waiting for an answer');
    await pilot.press('escape', 'b');
    expect([escapes, typed()]).toEqual([[''], 'b']);
    expect(pilot.text()).not.toContain('Waiting');
    await answer();
    expect(typed()).toBe('b|');
  });

  it('never keeps Ctrl+C from quitting', async () => {
    const { pilot } = await slowField();
    await pilot.press('ctrl+s', 'a', 'ctrl+c');
    expect([pilot.exited, pilot.clock.pending]).toEqual([true, 0]);
  });

  it('gives the keys to a question that the work asks', async () => {
    const { pilot, field, typed } = await slowField();
    await pilot.press('ctrl+s', 'y');
    const asked = showConfirm(field, 'Overwrite?');
    await pilot.settle();
    expect([await asked, typed()]).toEqual([true, '']);
  });

  it('ends when the widget leaves', async () => {
    const { pilot, field } = await slowField();
    let pressed = false;
    pilot.query('Button').onPress(() => (pressed = true));
    await pilot.press('ctrl+s', 'enter');
    field.remove();
    await pilot.settle();
    expect(pressed).toBe(true);
  });

  it('takes the mouse only while no keys wait', async () => {
    const { pilot, field, answer, typed } = await slowField();
    await pilot.press('ctrl+s');
    await pilot.click('Button');
    expect(field.isFocused).toBe(false);
    await pilot.click(field);
    await pilot.press('a');
    await pilot.click('Button');
    await answer();
    expect(typed()).toBe('|a');
  });
});

describe('the second click of a double click', () => {
  const rows = Array.from({ length: 40 }, (_, id) => ({ id }));

  it('does not fall through a dialog that the first one closed', async () => {
    const view = table(rows).fill();
    const pilot = await show(view);
    void showConfirm(view, 'Sure?', { cancelLabel: 'Cancel' });
    await pilot.settle();
    await pilot.click(pilot.find('Cancel'), { times: 3 });
    expect([pilot.query('Dialog'), view.state().selectedItem()]).toEqual([undefined, rows[0]]);
  });

  it('does not fall through a list of options', async () => {
    let pressed = 0;
    const under = text('under')
      .height(9)
      .onClick(() => pressed++);
    const choice = select(['one', 'two']).dropdown();
    const pilot = await show(column(choice, under));
    await pilot.press('enter');
    await pilot.click(pilot.find('two'), { times: 2 });
    expect([choice.state().value(), pressed]).toEqual(['two', 0]);
  });
});
