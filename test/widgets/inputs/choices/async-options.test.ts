import { describe, expect, it, vi } from 'vitest';
import { MultiSelectState, SelectFieldState, multiSelect, select } from 'casement';
import { expectFresh, show } from '../../../support/screen.js';

const SIZE = { width: 30, height: 8 };

/** A source whose requests the test answers. */
function server() {
  const requests = [];
  const ask = (query, signal) =>
    new Promise((resolve, reject) => requests.push({ query, signal, resolve, reject }));
  return { requests, ask, load: (signal) => ask('', signal) };
}

describe('loadOptions', () => {
  it('shows that it is loading, and chooses nothing by itself', async () => {
    const { requests, load } = server();
    const field = select().placeholder('Choose').loadOptions(load);
    const pilot = await show(field, SIZE);
    expect(pilot.lines()[0]).toContain('Loading…');
    requests[0].resolve(['a', 'b']);
    await pilot.settle();
    expect(pilot.lines()[0]).toContain('Choose');
    expect([field.state().value(), field.state().options()]).toEqual([undefined, ['a', 'b']]);
  });

  it('gives a waiting value its label, and the cursor', async () => {
    const { requests, load } = server();
    const state = new SelectFieldState();
    state.setValue(0);
    const pilot = await show(select(state).loadOptions(load), SIZE);
    await pilot.press('enter');
    requests[0].resolve([
      { value: 1, label: 'One' },
      { value: 0, label: 'Zero' },
    ]);
    await pilot.settle();
    await pilot.press('enter');
    expect(pilot.text().trim()).toMatch(/^Zero +▾$/);
  });

  it('shows a failure, and tries again', async () => {
    const { requests, load } = server();
    const pilot = await show(select().loadOptions(load), SIZE);
    requests[0].reject(new Error('Offline'));
    await pilot.settle();
    expect(pilot.text()).toContain('✗ Could not load');
    await pilot.press('enter');
    requests[1].reject(new Error('Still offline'));
    await pilot.settle();
    expect(pilot.text()).toMatch(/✗ Still offline[^]*Enter retries/);
    await pilot.press('enter');
    requests[2].resolve([]);
    await expectFresh(pilot);
    expect(pilot.text()).toContain('No options');
  });

  it('offers nothing from an earlier source while it loads from another', async () => {
    const field = select().loadOptions(() => ['old']);
    const pilot = await show(field, SIZE);
    field.loadOptions(server().load);
    await pilot.press('down');
    expect(field.state().value()).toBeUndefined();
  });

  it('aborts when it is replaced or removed', async () => {
    const { requests, load } = server();
    const field = select().loadOptions(load);
    const pilot = await show(field, SIZE);
    field.loadOptions(load).remove();
    for (const { resolve } of requests) resolve(['late']);
    await pilot.settle();
    expect(requests.map(({ signal }) => signal.aborted)).toEqual([true, true]);
    expect(field.state().options()).toEqual([]);
  });
});

describe('searchOptions', () => {
  it('waits for a pause, aborts the older request, and never shows its answer', async () => {
    const { requests, ask } = server();
    const changed = vi.fn();
    const pilot = await show(select().searchOptions(ask).onChange(changed), SIZE);
    await pilot.type('abc');
    await pilot.advance(200);
    expect(requests.map(({ query, signal }) => [query, signal.aborted])).toEqual([
      ['a', true],
      ['abc', false],
    ]);
    requests[1].resolve([{ value: 7, label: 'New' }]);
    await pilot.settle();
    requests[0].resolve(['Old']);
    await expectFresh(pilot);
    expect(pilot.text()).not.toContain('Old');
    await pilot.press('enter');
    expect(changed.mock.calls).toEqual([[7]]);
    expect(pilot.text().trim()).toMatch(/^New +▾$/);
  });

  it('does not let Enter choose what an earlier query found', async () => {
    const field = select().searchOptions((query) => [`${query}!`]);
    const pilot = await show(field, SIZE);
    await pilot.type('ab\n');
    expect(field.state().value()).toBe('ab!');
  });

  it('asks nothing more once it is closed', async () => {
    const { requests, ask } = server();
    const pilot = await show(select().searchOptions(ask), SIZE);
    await pilot.type('ab');
    await pilot.press('escape');
    await pilot.advance(1000);
    expect(requests.map(({ signal }) => signal.aborted)).toEqual([true]);
    expect(pilot.text().trim()).toBe('▾');
  });

  it('reports an answer that is no list', async () => {
    const pilot = await show(
      select().searchOptions(() => undefined),
      SIZE,
    );
    await pilot.press('enter');
    expect(pilot.text()).toContain('✗ Options must be');
  });

  it('lets a MultiSelect keep what several searches found', async () => {
    const state = new MultiSelectState();
    const pilot = await show(
      multiSelect(state).searchOptions((query) => [query.toUpperCase()]),
      SIZE,
    );
    for (const query of ['a', 'b']) {
      await pilot.type(query);
      await pilot.advance(200);
      await pilot.press('enter');
    }
    await pilot.press('enter');
    expect(state.selectedValues()).toEqual(['A', 'B']);
    expect(pilot.text().trim()).toMatch(/^A, B +▾$/);
  });
});
