// A subject whose form has a select that searches a server. A stored value is rarely among the first results.
import { FormState, admin, form, select } from 'casement';
import { written } from './model.js';

const OPTIONS = Array.from({ length: 40 }, (_, index) => ({
  value: 7000 + index,
  label: `Sample customer ${7000 + index}`,
}));
const PAGE = 5;

function formOn(network) {
  const search = (query) =>
    network.read(() => OPTIONS.filter(({ label }) => label.includes(query)).slice(0, PAGE));
  const input = () => select(state.selectField('customer')).searchOptions(search, { debounce: 0 });
  const state = FormState.builder().selectField('customer', [], -1, { input }).textField('name').build();
  return form(state);
}

export const CUSTOMERS = {
  limits: () => ({ rows: 3, flat: true, more: (random) => ({ customer: random.pick(OPTIONS).value }) }),
  build: (_, network) => admin({ source: network.source, columns: ['name'], form: () => formOn(network) }),
  async play(run) {
    const { random, keyboard } = run;
    for (const row of run.rows) {
      const changes = {};
      run.record = row;
      await keyboard.press('e');
      // Opening the list and closing it again chooses nothing.
      if (random.oneIn(2)) await keyboard.press('enter', 'enter');
      if (random.oneIn(2)) {
        changes.customer = random.pick(OPTIONS).value;
        await keyboard.press(String(changes.customer));
        // This user waits for the matches. At the other paces the clock stands still.
        await keyboard.pilot.advance(0);
        if (random.oneIn(2)) await keyboard.press('enter');
      }
      if (random.oneIn(2)) {
        changes.name = random.name();
        await keyboard.tabTo('FormField[name="name"]');
        await keyboard.replace(changes.name);
      }
      await keyboard.press('ctrl+s', 'down');
      run.rows = written(run.rows, row.id, changes);
      run.check();
    }
  },
};
