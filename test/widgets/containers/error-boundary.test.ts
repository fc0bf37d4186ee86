import { expect, test } from 'vitest';
import { Widget, button, errorBoundary, errorDisplay, text } from 'casement';
import { mount } from 'casement/testing';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

function faulty(hook, state = { broken: true }) {
  class Faulty extends Widget {
    compose() {}
    measure() {
      return { width: 2, height: 1 };
    }
    render(area, buffer) {
      buffer.write(area.x, area.y, 'ok');
    }
  }
  const original = Faulty.prototype[hook];
  Faulty.prototype[hook] = function (...args) {
    if (state.broken) throw new RangeError(`no ${hook}`);
    return original.apply(this, args);
  };
  return new Faulty();
}

test.each(['compose', 'mounted', 'measure', 'render'])(
  'takes an error in %s(), and retries',
  async (hook) => {
    const state = { broken: true };
    const pilot = await show([text('before'), errorBoundary(faulty(hook, state)), text('after')], {
      height: 10,
    });
    expect(pilot.text()).toMatch(new RegExp(`before\n╭─ RangeError.*\n│ no ${hook}.*\n│ at [^]*after`));
    await expectFresh(pilot);
    state.broken = false;
    await pilot.press('ctrl+r');
    expect(pilot.text().trim()).toBe('before\nok\nafter');
  },
);

test('takes a rejection from a handler, and shows a fallback of its own', async () => {
  const errors = [];
  const boundary = errorBoundary(button('Go').onPress(() => Promise.reject('down')))
    .fallback((error, retry) => button(`Again (${error})`).onPress(retry))
    .onError((error) => errors.push(error));
  const pilot = await show(boundary);
  await pilot.press('enter');
  expect([pilot.text().trim(), errors]).toEqual(['Again (down)', ['down']]);
  await pilot.press('enter');
  expect(pilot.text().trim()).toBe('Go');
});

test("passes on the fallback's own error", async () => {
  await expect(mount(errorBoundary(faulty('render')).fallback(() => faulty('measure')))).rejects.toThrow(
    'no measure',
  );
});

test('lists the causes of an error, even in a circle, at any size', async () => {
  const error = new Error('outer', { cause: new Error('inner') });
  error.cause.cause = error;
  expect((await show(errorDisplay(error), { height: 60, width: 200 })).text()).toContain(
    'Caused by Error: inner',
  );
  await expectSurvivesSizes(errorDisplay(error));
});
