import { type Bindings, List, ListState, type Live, Widget, listen, post } from 'casement';
import { TaskChanged, TaskOpened } from './messages.js';
import type { Task } from './server.js';

/** Some tasks. It knows neither the app nor the server: it only says what the user wants. */
export class TaskList extends Widget {
  static override bindings: Bindings = { toggle: { keys: ['x'], label: 'Done or not' } };
  static override defaultCss = 'TaskList { flex-basis: 1fr; } TaskList > List { height: 1fr; }';

  readonly #tasks: ListState<Task>;

  constructor(title: string, tasks: Live<readonly Task[]>) {
    super();
    this.#tasks = new ListState(tasks, { key: ({ id }) => id });
    this.add(
      new List(this.#tasks)
        .title(title)
        .format((task) => task.title)
        .typeAhead(false),
    );
    listen(this, List.Activated, ({ item }, event) => {
      event.stop();
      post(this, new TaskOpened(item as Task));
    });
  }

  toggle(): void {
    const task = this.#tasks.selectedItem();
    if (task) post(this, new TaskChanged({ ...task, isDone: !task.isDone }));
  }
}
