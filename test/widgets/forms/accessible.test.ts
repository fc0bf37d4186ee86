import { PassThrough } from 'node:stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import {
  App,
  FieldError,
  FormState,
  TuiRunner,
  Validators,
  accordion,
  button,
  form,
  formField,
  panel,
  tabs,
  text,
  wizard,
} from 'casement';
import { show } from '../../support/screen.js';

const { required, email } = Validators;

function streams(isTTY = false) {
  const [input, output] = [
    Object.assign(new PassThrough(), { isTTY }),
    Object.assign(new PassThrough(), { isTTY }),
  ];
  const pair = { input, output, said: '' };
  output.on('data', (data) => (pair.said += data));
  return pair;
}

/** Runs what `build` makes, with all the answers piped in at once. */
async function answer(answers, build) {
  const pair = streams();
  pair.input.end(answers);
  class Asker extends App {
    compose = () => build(this);
  }
  const result = await new Asker().run({ accessible: true, input: pair.input, output: pair.output });
  return { result, lines: pair.said.split('\n').map((line) => line.trimEnd()) };
}

const exiting = (builder) => (app) => form(builder.build()).onSubmit((state) => app.exit(state.values()));

test('a form is asked line by line, and asked again until it is valid', async () => {
  const builder = FormState.builder()
    .textField('email', '', required(), email(), { help: 'Never shared' })
    .booleanField('news', true)
    .selectField('size', ['Small', 'Large']);
  const { result, lines } = await answer('bad\r\n a@example.com\r\nperhaps\nN\n3\nlar', (app) =>
    panel('Sign up', text('Hello\x1b[2J'), exiting(builder)(app)),
  );
  expect(result).toEqual({ email: 'a@example.com', news: false, size: 'Large' });
  expect(lines).toEqual([
    'Sign up',
    'Hello␛[2J',
    'Hint for Email: Never shared',
    'Email (required):',
    'Error: Invalid email',
    'Email (required) [bad]:',
    'News (yes or no) [Yes]:',
    'Error: Answer yes or no',
    'News (yes or no) [Yes]:',
    'Size:',
    '  1. Small',
    '  2. Large',
    'Size [Small]:',
    'Error: Choose from 1 to 2',
    'Size [Small]:',
    '',
  ]);
});

test('every kind of field can be answered, kept or cleared', async () => {
  const builder = FormState.builder()
    .textField('kept', 'k')
    .textField('cleared', 'c')
    .textField('fixed', 'f', { readOnly: true })
    .textAreaField('notes')
    .numberField('count')
    .numberField('volume', 1, { type: 'slider', max: 10 })
    .dateField('day')
    .selectField('cores', [4, 2, 1])
    .multiSelectField('tags', ['red', 'green', 'blue'])
    .booleanField('more')
    .textField('extra', '', required())
    .visibleWhen('extra', ({ more }) => more)
    .rows('hosts', (row) => row.textField('name'));
  const { result } = await answer(
    '\n-\none\n\ntwo\n.\n１２\n11\n7\n9 March 2026\n1\nblue, 1\n\ny\n漢\nn\n',
    exiting(builder),
  );
  expect(result).toEqual({
    kept: 'k',
    cleared: '',
    fixed: 'f',
    notes: 'one\n\ntwo',
    count: 12,
    volume: 7,
    day: '2026-03-09',
    cores: 1,
    tags: ['red', 'blue'],
    more: false,
    hosts: [{ name: '漢' }],
  });
});

test("a handler's error asks for its field again, and a secret is never said", async () => {
  const state = FormState.builder().textField('user').maskedField('password').build();
  const { result, lines } = await answer('me\nwrong-secret\nright-secret\n', (app) =>
    form(state).onSubmit(async () => {
      if (state.values().password !== 'right-secret') throw new FieldError('password', 'Refused');
      app.exit('in');
    }),
  );
  expect([result, lines]).toEqual([
    'in',
    ['User:', 'Password:', 'Error: Password: Refused', 'Password [hidden]:', ''],
  ]);
});

test('a script that runs out of answers, or is refused, fails', async () => {
  const builder = FormState.builder().textField('a').textField('b');
  await expect(answer('1\n', exiting(builder))).rejects.toThrow('The input ended before "B" was answered.');
  const refusing = () => form(builder.build()).onSubmit(() => Promise.reject(new Error('Disk full')));
  await expect(answer('1\n2\n', refusing)).rejects.toThrow('The form was not submitted: Disk full');
});

test('lone fields are asked too, and then the buttons are offered', async () => {
  const name = formField('Name');
  const { result, lines } = await answer('A\nchange\nB\n1\n', (app) => [
    name,
    button('Greet').onPress(() => app.exit(name.value())),
  ]);
  expect([result, lines.slice(0, 5)]).toEqual([
    'B',
    ['Name:', '  1. Greet', '  2. Change the answers', '  3. Quit', 'Choose:'],
  ]);
});

test('a dialog that a handler waits for is answered', async () => {
  const { result, lines } = await answer('x\nyes\n', (app) =>
    form(formField('Name')).onSubmit(async () => app.exit(await app.confirm('Sure?'))),
  );
  expect([result, lines.includes('Sure?')]).toEqual([true, true]);
});

test('a wizard names its steps, and its review can be refused', async () => {
  const state = FormState.builder().textField('a').textField('b').build();
  const { result, lines } = await answer('1\n2\nno\n\n3\n\n', (app) =>
    wizard(state)
      .step('One', 'a')
      .step('Two', 'b')
      .review()
      .onSubmit(() => app.exit(state.values())),
  );
  expect(result).toEqual({ a: '1', b: '3' });
  expect(lines.slice(0, 7)).toEqual([
    'Step 1 of 3: One',
    'A:',
    'Step 2 of 3: Two',
    'B:',
    'Step 3 of 3: Review',
    'A: 1',
    'B: 2',
  ]);
});

test('answers that one run does not use are there for the next', async () => {
  const { input, output } = streams();
  input.end('1\n2\n');
  const ask = () => {
    const [runner, field] = [
      TuiRunner.create({ input, output, env: { CASEMENT_ACCESSIBLE: '1' } }),
      formField('A'),
    ];
    return runner.run(form(field).onSubmit(() => runner.exit(field.value())));
  };
  expect([await ask(), await ask()]).toEqual(['1', '2']);
});

test('an app that ends during a secret gives the terminal its echo back, and stops reading', async () => {
  const pair = streams(true);
  const setRawMode = (pair.input.setRawMode = vi.fn());
  const runner = TuiRunner.create({ accessible: true, input: pair.input, output: pair.output });
  const done = runner.run(formField('Key').masked());
  await vi.waitFor(() => expect(pair.said).toBe('Key: '));
  runner.exit('timeout');
  expect([await done, setRawMode.mock.calls, pair.input.listenerCount('data')]).toEqual([
    'timeout',
    [[true], [false]],
    0,
  ]);
});

test("on a backend an app with no form runs as usual, and the process's variable does not reach a test", async () => {
  vi.stubEnv('CASEMENT_ACCESSIBLE', '1');
  onTestFinished(() => vi.unstubAllEnvs());
  expect((await show(text('Plain'), { accessible: true })).lines()[0]).toBe('Plain');
  expect((await show(formField('Name'))).lines()[0]).toBe('Name');
});

test('fields on other tabs and in closed sections are asked too', async () => {
  const [name, town, hidden] = ['Name', 'Town', 'Hidden'].map((label) => formField(label));
  const pages = tabs()
    .tab('One', name)
    .tab('Two', () => accordion('Address', town))
    .tab('Three', hidden, { disabled: true });
  const { result } = await answer('a\nb\n', (app) =>
    form(pages).onSubmit(() => app.exit([name.value(), town.value(), hidden.value()])),
  );
  expect(result).toEqual(['a', 'b', '']);
});

test('a grid is asked row by row, like any list', async () => {
  const state = FormState.builder()
    .rows('lines', (line) => line.textField('item').numberField('quantity', 1, { total: true }), {
      grid: true,
    })
    .build();
  const { result } = await answer('yes\nBolt\n3\nno\n', (app) =>
    form(state).onSubmit(() => app.exit(state.values())),
  );
  expect(result).toEqual({ lines: [{ item: 'Bolt', quantity: 3 }] });
});
