import {
  App,
  type Bindings,
  addCommandProvider,
  footer,
  header,
  isWorking,
  listen,
  row,
  showLoading,
  signal,
  startWork,
} from 'casement';
import { TaskChanged, TaskOpened } from './messages.js';
import type { Server, Task } from './server.js';
import { TaskList } from './task-list.js';
import { TaskScreen } from './task-screen.js';

/** Holds the tasks, and is the only one to talk to the server. */
export class TaskBoard extends App {
  static override bindings: Bindings = {
    reload: { keys: ['r'], label: 'Reload' },
    quit: { keys: ['q'], label: 'Quit' },
  };

  readonly tasks = signal<readonly Task[]>([]);

  constructor(readonly server: Server) {
    super();
    listen(this, TaskOpened, ({ task }) => this.pushScreen(new TaskScreen(task)));
    listen(this, TaskChanged, ({ task }) => this.save(task));
    addCommandProvider(this, (query) =>
      this.tasks.value
        .filter(({ title }) => query !== '' && title.toLowerCase().includes(query.toLowerCase()))
        .map((task) => ({ label: task.title, run: () => this.pushScreen(new TaskScreen(task)) })),
    );
  }

  compose() {
    const tasks = (isDone: boolean) => () => this.tasks.value.filter((task) => task.isDone === isDone);
    const lists = row(new TaskList('To do', tasks(false)), new TaskList('Done', tasks(true))).fill();
    return [
      header('Sample tasks').subtitle(() => (isWorking(this, 'save') ? 'Saving…' : '')),
      showLoading(lists, () => isWorking(this, 'load')),
      footer(),
    ];
  }

  override mounted(): void {
    this.reload();
  }

  reload(): void {
    const load = async (signal: AbortSignal) => (this.tasks.value = await this.server.list(signal));
    startWork(this, load, { group: 'load', exclusive: true });
  }

  save(task: Task): void {
    const save = async (signal: AbortSignal): Promise<void> => {
      try {
        const saved = await this.server.save(task, signal);
        this.tasks.value = this.tasks.value.map((each) => (each.id === saved.id ? saved : each));
      } catch (error) {
        this.notify((error as Error).message, { title: `“${task.title}” was not saved`, variant: 'error' });
      }
    };
    startWork(this, save, { group: 'save' });
  }
}
