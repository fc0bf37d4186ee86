// What is put to the test. Each has limits for the generator, builds its widget on a source, and is played by a user.
import { FormState, admin, form, table, wizard } from 'casement';
import { CUSTOMERS } from './customers.js';
import { FormUser } from './form-user.js';
import { CUE, fault } from './keyboard.js';
import { fits } from './model.js';
import { DIALECTS, fieldOptionsOf } from './schemas.js';
import { TableUser, cellFields } from './table-user.js';

const ACTIONS = 7;

const schemaOf = ({ dialect, shape }) => DIALECTS[dialect](shape);
const editableColumns = ({ shape }) => cellFields(shape).map(({ name }) => ({ key: name, editable: true }));

const acting = (actions) => async (run) => {
  const user = new TableUser(run);
  for (let count = 0; count < ACTIONS; count++) {
    const action = run.random.pick(actions);
    run.log.push(action);
    await user[action]();
    run.check();
  }
};

function adminOn(world, network, options) {
  const screen = admin({
    source: network.source,
    schema: schemaOf(world),
    fields: fieldOptionsOf(world),
    ...options,
  });
  screen.table.multiple();
  return screen.bind(CUE, () => network.cue());
}

/** A form by itself is loaded with input, and its values are the whole record. With no row, it makes a new one. */
function formOn(make, world, { source }) {
  const [row] = world.rows;
  const state = FormState.fromSchema(schemaOf(world), { fields: fieldOptionsOf(world) });
  if (row) state.load(structuredClone(row));
  const erased = Object.fromEntries(world.shape.fields.map(({ name }) => [name, undefined]));
  return make(state).onSubmit(() =>
    row ? source.update(row, { ...erased, ...state.values() }) : source.create(state.values()),
  );
}

/** Fills in the fields a page at a time, and presses the button after each page. */
const filling = (pagesOf) => async (run) => {
  const { world, random, keyboard, network } = run;
  const [row] = world.rows;
  const user = new FormUser(run, world.shape, row);
  run.record = row;
  for (const fields of pagesOf(world.shape.fields)) {
    if (!row) await user.fill(fields, []);
    else for (const field of fields) if (random.oneIn(2)) await user.edit(field, [field.name]);
    await keyboard.tabTo('Form-submit');
    await keyboard.press('enter');
    // A step may refuse a record that does not fit, and then there is no going on.
    if (network.writes === 0 && !fits({ fields }, user.draft)) return;
  }
  if (network.writes === 0) throw fault('A valid record is refused');
  run.rows = [{ id: world.keyOf(0), ...user.draft }];
  run.check();
};

function formLimits(random) {
  const rows = random.below(2);
  return { rows, tidy: true, kinds: (kind) => rows === 0 || !kind.transforms };
}

const steps = (fields) => [fields.slice(0, 2), fields.slice(2)];
const AROUND = ['search', 'sort', 'refresh', 'delete', 'deleteChecked'];

export const SUBJECTS = {
  'admin forms': {
    limits: () => ({}),
    build: (world, network) => adminOn(world, network),
    play: acting([...AROUND, 'view', 'create', 'create', ...Array(6).fill('edit')]),
  },
  'admin cells': {
    limits: () => ({}),
    build: (world, network) => adminOn(world, network, { columns: editableColumns(world) }),
    play: acting([...AROUND, 'edit', ...Array(5).fill('editCells')]),
  },
  'read-only admin': {
    limits: () => ({ rows: 3 }),
    build: (world, network) => adminOn(world, network, { columns: editableColumns(world), readOnly: true }),
    play: acting(['sort', 'view', 'tryToWrite', 'tryToWrite']),
  },
  'admin with a select on a server': CUSTOMERS,
  table: {
    // With no schema, a cell's type comes from its column's values.
    limits: () => ({ flat: true, tidy: true, kinds: (kind) => kind.cell && !kind.transforms }),
    hasSchema: false,
    build(world, network) {
      const view = table(network.source).columns(...editableColumns(world));
      return view.bind(CUE, () => network.cue()).bind('r', () => view.state().refresh());
    },
    play: acting(['sort', 'refresh', 'editCells', 'editCells']),
  },
  form: {
    limits: formLimits,
    build: (world, network) => formOn(form, world, network),
    play: filling((fields) => [fields]),
  },
  wizard: {
    limits: formLimits,
    build(world, network) {
      const [first, second] = steps(world.shape.fields.map(({ name }) => name));
      const make = (state) =>
        wizard(state)
          .step('First', ...first)
          .step('Second', ...second);
      return formOn(make, world, network);
    },
    play: filling(steps),
  },
};
