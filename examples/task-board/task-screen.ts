import { type Bindings, Screen, TextInput, footer, header, listen, post, text, textInput } from 'casement';
import { TaskChanged } from './messages.js';
import type { Task } from './server.js';

/** Renames one task. */
export class TaskScreen extends Screen {
  static override bindings: Bindings = { close: { keys: ['@cancel'], label: 'Back' } };

  constructor(readonly task: Task) {
    super();
    listen(this, TextInput.Submitted, '#title', ({ value }) => {
      if (value.trim() === '') return;
      this.close();
      post(this, new TaskChanged({ ...task, title: value }));
    });
  }

  override compose() {
    return [
      header(`Task ${this.task.id}`),
      text('Change the title, and press Enter.').margin(1),
      textInput(this.task.title).id('title').margin(0, 1),
      footer().dock('bottom'),
    ];
  }
}
