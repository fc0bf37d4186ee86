// Draws the commonest widgets once, so that the cache which is saved at exit holds their code.
import { PassThrough } from 'node:stream';
import {
  App,
  FormState,
  button,
  footer,
  form,
  header,
  list,
  panel,
  row,
  signal,
  table,
  text,
} from 'casement';
import { mount } from 'casement/testing';

class Sample extends App {
  static bindings = { count: { keys: ['f2'], label: 'Count' } };
  presses = signal(0);

  count() {
    this.presses.value++;
  }

  compose() {
    const rows = Array.from({ length: 40 }, (_, index) => [`Row ${index}`, index]);
    return [
      header('Sample'),
      panel('Form', form(FormState.builder().textField('name').booleanField('active').build())).rounded(),
      row(table(rows).header('Name', 'Number').fill(), list('a', 'b').width(10)).fill(),
      row(
        text(this.presses).fg(() => (this.presses.value % 2 ? '#ff0000' : '$primary')),
        button('Save'),
      ),
      footer(),
    ];
  }
}

const pilot = await mount(new Sample());
await pilot.press('a', 'backspace', 'f2', 'tab', 'tab', 'pagedown', 'down', 'down', 'tab', 'down');
await pilot.close();

// The pilot has a terminal of its own, so this is the way that a real one's bytes take.
const input = new PassThrough();
const running = new Sample().run({
  input,
  output: new PassThrough().resume(),
  size: { width: 80, height: 24 },
});
for (const key of ['a', '\x7f', '\t', '\t', '\x1b[6~', '\x1b[B', '\x1b[B', '\x03']) {
  await new Promise((resolve) => setTimeout(resolve, 20));
  input.write(key);
}
await running;
