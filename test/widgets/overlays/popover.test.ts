import { describe, expect, it } from 'vitest';
import { button, overlay, popover, showAlert, signal, spacer, text } from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

const sample = () => popover(button('Open').id('open'), text('Hello'), button('In').id('in'));

describe('Popover', () => {
  it('opens under its trigger, takes the focus and gives it back', async () => {
    const pilot = await show([sample(), text('Underneath it')], { width: 20, height: 5 });
    await pilot.press('enter');
    expect(pilot.lines()).toEqual(['  Open', '╭────────╮ it', '│ Hello  │', '│   In   │', '╰────────╯']);
    expect(pilot.focused.id()).toBe('in');
    await pilot.press('escape');
    expect([pilot.lines()[1], pilot.focused.id()]).toEqual(['Underneath it', 'open']);
    await expectFresh(pilot);
  });

  it('flips at the bottom of the screen', async () => {
    const pilot = await show([spacer(), sample()], { height: 8 });
    await pilot.click('#open');
    expect(pilot.find('Hello').y).toBe(4);
  });

  it('closes on its trigger, on a press elsewhere and when the focus leaves, but not under a dialog', async () => {
    const box = sample();
    const pilot = await show([box, button('Next').id('next')]);
    const states = [];
    box.onToggle((open) => states.push(open));
    await pilot.click('#open');
    await pilot.click('#open');
    await pilot.click('#open');
    await pilot.click({ x: 50, y: 10 });
    await pilot.press('enter');
    void showAlert(pilot.runner, 'Note');
    await pilot.press('enter');
    expect(pilot.focused.id()).toBe('in');
    await pilot.press('tab');
    expect([states, pilot.focused.id()]).toEqual([[true, false, true, false, true, false], 'next']);
  });

  it('opens from any widget, at any side', async () => {
    const pilot = await show(popover(text('Info'), text('More')).side('right'));
    await pilot.press('space');
    expect(pilot.find('More')).toEqual({ x: 6, y: 1 });
  });

  it('survives every size', () => expectSurvivesSizes(sample().open()));
});

describe('Overlay', () => {
  it('has nine places', async () => {
    const places = [
      'top-left',
      'top',
      'top-right',
      'left',
      'center',
      'right',
      'bottom-left',
      'bottom',
      'bottom-right',
    ];
    const pilot = await show(
      places.map((place, index) => overlay(place, text(`${index + 1}`))),
      { width: 5, height: 3 },
    );
    expect(pilot.lines()).toEqual(['1 2 3', '4 5 6', '7 8 9']);
    expect(() => overlay('top-rigth')).toThrow('"top-right"');
  });
});

describe('tooltip()', () => {
  it('shows when the pointer rests, follows its text, and goes when the pointer leaves', async () => {
    const hint = signal('Writes it');
    const pilot = await show(button('Save').disabled().tooltip(hint), { width: 20, height: 4 });
    await pilot.hover('Button');
    await pilot.advance(499);
    expect(pilot.text()).not.toContain('Writes');
    await pilot.advance(1);
    expect(pilot.lines()).toEqual(['  Save', '   ╭───────────╮', '   │ Writes it │', '   ╰───────────╯']);
    hint.value = 'Nothing to save';
    await expectFresh(pilot);
    expect(pilot.text()).toContain('Nothing to save');
    await pilot.hover({ x: 15, y: 3 });
    expect(pilot.text().trim()).toBe('Save');
  });

  it('shows when Tab brings the focus, until the next key', async () => {
    const pilot = await show([button('One'), button('Two').tooltip('Second')]);
    await pilot.press('tab');
    await pilot.advance(1000);
    expect(pilot.text()).toContain('Second');
    await pilot.press('x');
    await pilot.advance(5000);
    expect(pilot.text()).not.toContain('Second');
  });

  it.each([
    ['removed', (owner) => owner.remove()],
    ['hidden', (owner) => owner.visible(false)],
    ['covered', (owner) => void showAlert(owner, 'Note')],
  ])('goes when its widget is %s', async (_, change) => {
    const owner = button('Save').tooltip('Hint');
    const pilot = await show(owner);
    await pilot.hover(owner);
    await pilot.advance(500);
    change(owner);
    await pilot.settle();
    expect(pilot.text()).not.toContain('Hint');
  });
});
