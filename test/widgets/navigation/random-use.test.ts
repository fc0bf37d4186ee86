import fc from 'fast-check';
import { expect, it } from 'vitest';
import * as ui from 'casement';
import { expectFresh, show } from '../../support/screen.js';

class Everything extends ui.App {
  static override bindings = { quit: null, openThemePicker: null };

  compose() {
    const ask = { label: 'Ask', keys: ['f2'], run: () => this.prompt('Name?') };
    const note = { label: 'Note', keys: ['f3'], run: () => this.notify('Noted') };
    const inner = ui.menu('More', note, ui.menu('Empty'), ui.menu('Deep', ask));
    const tabs = ui
      .tabs()
      .tab('One', ui.popover(ui.button('Pop').tooltip('Hint'), ui.textInput()), { closable: true })
      .tab('Two', () => ui.accordionGroup(ui.accordion('A', ui.button('a')), ui.accordion('B', ui.text('b'))))
      .tab('Three', ui.breadcrumb('x', 'y', 'z').onActivate(note.run), {
        closable: () => this.confirm('Close?'),
      });
    return [
      ui.menuBar(ui.menu('File', ask, '-', inner), ui.menu('None')),
      ui.splitPane(ui.list('a', 'b').with(ui.contextMenu(inner, ask)), tabs).ratio(0.2),
      ui.footer(),
    ];
  }
}

const KEYS = 'tab tab shift+tab enter enter escape up down left right f1 f2 f3 f10 ctrl+p ] delete n'.split(
  ' ',
);
const point = fc.record({ x: fc.nat(35), y: fc.nat(7) });
const step = fc.oneof(
  { weight: 5, arbitrary: fc.constantFrom(...KEYS).map((key) => (pilot) => pilot.press(key)) },
  { weight: 2, arbitrary: point.map((at) => (pilot) => pilot.click(at)) },
  point.map((at) => (pilot) => pilot.click(at, { button: 'right' })),
  point.map((at) => (pilot) => pilot.hover(at)),
  fc.tuple(point, point).map((ends) => (pilot) => pilot.drag(...ends)),
  fc.nat(2000).map((time) => (pilot) => pilot.advance(time)),
);

it('takes random keys and clicks, and Escape always leads back', async () => {
  const pilot = await show(new Everything(), { width: 36, height: 12 });
  for (const steps of fc.sample(fc.array(step, { minLength: 30, maxLength: 30 }), { seed: 1, numRuns: 4 })) {
    for (const act of steps) await act(pilot);
    await expectFresh(pilot);
    await pilot.press('escape', 'escape', 'escape');
    expect(pilot.runner.screens).toHaveLength(1);
  }
});
