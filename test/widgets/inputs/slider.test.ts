import { expect, test, vi } from 'vitest';
import { SliderState, slider } from 'casement';
import { expectFresh, show } from '../../support/screen.js';

test('the range may be set after the value, and the value never leaves it', () => {
  expect(slider(150).range(0, 200).state().value()).toBe(150);
  expect(slider(150).state().value()).toBe(100);
  expect(slider().range(-5, 5).state().value()).toBe(-5);
  expect(new SliderState(3, { min: 3, max: 3 }).ratio()).toBe(0);
  expect(() => slider().range(0, Infinity)).toThrow('from 0 to Infinity');
  expect(() => slider(NaN)).toThrow('finite number');
});

test('keys move it by exact steps', async () => {
  const changed = vi.fn();
  const pilot = await show(slider(0.1).range(0, 1).onChange(changed));
  await pilot.press('right', '+', 'pageup', 'left', 'end', 'right', 'home');
  expect(changed.mock.calls.flat()).toEqual([0.15, 0.2, 0.3, 0.25, 1, 0]);
});

test('it draws a label, a track of one length, and the value', async () => {
  const pilot = await show(
    slider(50)
      .label('Vol')
      .format((value) => `${value}%`),
    { width: 20, height: 1 },
  );
  expect(pilot.text()).toBe('Vol ━━━━━●─────  50%');
  expect(await pilot.count(() => pilot.press('end'))).toMatchObject({ laidOut: 0, painted: 1 });
  expect(pilot.text()).toBe('Vol ━━━━━━━━━━● 100%');
  await pilot.resize(7, 1);
  expect(pilot.text()).toMatch(/━●$/);
});

test('the mouse sets it on the track, and taking hold of the thumb does not', async () => {
  const state = slider(52).range(0, 100).state();
  const pilot = await show(slider(state).label('Vol').showValue(false), { width: 15, height: 1 });
  await pilot.click(pilot.find('Vol'));
  await pilot.click(pilot.find('●'));
  expect(state.value()).toBe(52);
  await pilot.click({ x: 6, y: 0 });
  expect(state.value()).toBe(20);
  await pilot.drag({ x: 6, y: 0 }, { x: 0, y: 0 });
  expect([state.value(), pilot.query(':dragging')]).toEqual([0, undefined]);
  await expectFresh(pilot);
});

test('an end that is not on a step can be reached', () => {
  const state = new SliderState(0, { max: 10, step: 3 });
  state.setRatio(1);
  expect(state.value()).toBe(10);
});

test.each(['disabled', 'readOnly'])('%s keeps the value', async (method) => {
  const widget = slider(5)[method]();
  const pilot = await show(widget);
  await pilot.press('right');
  await pilot.click(widget);
  expect(widget.state().value()).toBe(5);
});
