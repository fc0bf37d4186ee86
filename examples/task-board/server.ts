import { setTimeout as delay } from 'node:timers/promises';

export interface Task {
  readonly id: number;
  readonly title: string;
  readonly isDone: boolean;
}

/** All that the app needs from outside. A test gives it one of its own. */
export interface Server {
  list(signal: AbortSignal): Promise<readonly Task[]>;
  save(task: Task, signal: AbortSignal): Promise<Task>;
}

/** Sample tasks in memory, which answer after some milliseconds. */
export function sampleServer(latency = 300): Server {
  const titles = ['Write the manual', 'Fix the build', 'Plan the release'];
  let tasks = titles.map((title, index): Task => ({ id: index + 1, title, isDone: false }));
  const wait = async (signal: AbortSignal): Promise<void> => {
    if (latency > 0) await delay(latency, undefined, { signal });
  };
  return {
    list: async (signal) => (await wait(signal), tasks),
    async save(task, signal) {
      await wait(signal);
      tasks = tasks.map((each) => (each.id === task.id ? task : each));
      return task;
    },
  };
}
