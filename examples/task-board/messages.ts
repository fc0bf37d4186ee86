import type { Task } from './server.js';

/** The user wants a task to be stored like this. */
export class TaskChanged {
  constructor(readonly task: Task) {}
}

/** The user wants to see a task on a screen of its own. */
export class TaskOpened {
  constructor(readonly task: Task) {}
}
