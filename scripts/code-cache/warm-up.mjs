// Draws the commonest widgets once, so that the cache which is saved at exit holds their code.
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
