/** A backend that holds the process's terminal. `end` and `fail` give it back and release the guard. */
interface Guarded {
  /** Whether the terminal is lent to another program, which the keyboard's signals are then meant for. */
  isSuspended(): boolean;
  /** With `giveUp`, it waits only briefly for a terminal that does not read, and calls that if it was in vain. */
  end(giveUp?: () => void): void;
  fail(error: unknown): void;
  /** The process was stopped from outside and runs again, so a shell has had the terminal. */
  continued(): void;
  /** Gives the terminal back while `work` runs. */
  lend?(work: () => void): void;
}

/** How long an app's own SIGHUP listener has to finish. */
const HANG_UP_GRACE_MS = 500;
/** How long a signalled app has to clean up once its terminal is known not to read. */
const STALLED_GRACE_MS = 1000;

// Signals and exit belong to the process, so all backends share one set of listeners.
const members: Guarded[] = [];

/** Innermost first, and over a copy, since members leave as they end. */
function each(action: (member: Guarded) => void): void {
  for (const member of members.toReversed()) action(member);
}

function endAll(): void {
  each((member) => member.end());
}

function exitStatus(signal: NodeJS.Signals): number {
  return 128 + process.getBuiltinModule('node:os').constants.signals[signal];
}

/** Dies of the signal itself where that is possible, so that the parent sees why. */
function die(signal: NodeJS.Signals): void {
  process.removeAllListeners(signal);
  if (process.platform !== 'win32') process.kill(process.pid, signal);
  process.exit(exitStatus(signal));
}

/** Repeats the signal from another thread, because this one stops for good if the app prints while it cleans up. */
function dieSoon(signal: NodeJS.Signals): void {
  const { Worker } = process.getBuiltinModule('node:worker_threads');
  const code = `setTimeout(() => process.kill(process.pid, '${signal}'), ${STALLED_GRACE_MS})`;
  new Worker(code, { eval: true, execArgv: [] }).unref();
}

function terminate(signal: NodeJS.Signals): void {
  const appListens = process.listenerCount(signal) > 1;
  try {
    each((member) => member.end(() => appListens || dieSoon(signal)));
  } finally {
    // As anywhere in Node, a program that listens for the signal decides for itself when to exit.
    if (process.listenerCount(signal) === 0) {
      process.exitCode = exitStatus(signal);
      // One turn of the loop lets `finally` blocks around run() finish, and one may start another app.
      setImmediate(() => (members.length > 0 ? terminate(signal) : die(signal)));
    }
  }
}

/** Ends every app and then the process, because its terminal is gone. */
export function hangUp(): void {
  setTimeout(die, HANG_UP_GRACE_MS, 'SIGHUP').unref();
  terminate('SIGHUP');
}

function interrupt(signal: NodeJS.Signals): void {
  if (!members.every((member) => member.isSuspended())) terminate(signal);
}

function failAll(error: unknown): void {
  each((member) => member.fail(error));
}

function listeners(): Record<string, (argument: never) => void> {
  const common = {
    exit: endAll,
    // An app with no input has nothing more to wait for once the event loop is empty.
    beforeExit: endAll,
    uncaughtException: failAll,
    unhandledRejection: failAll,
    SIGTERM: terminate,
    SIGINT: interrupt,
    SIGHUP: hangUp,
  };
  return process.platform === 'win32'
    ? { ...common, SIGBREAK: interrupt }
    : { ...common, SIGQUIT: interrupt, SIGTSTP: pause, SIGCONT: resume };
}

/** Stops a process, or with 0 this one's group, as if nothing listened. It returns when this one goes on. */
export function stopProcess(pid: number): void {
  process.off('SIGTSTP', pause);
  process.kill(pid, 'SIGTSTP');
  if (members.length > 0) process.prependListener('SIGTSTP', pause);
}

function pause(): void {
  // A program that listens for the signal decides for itself whether to stop.
  if (process.listenerCount('SIGTSTP') > 1) return;
  const member = members.at(-1)!;
  if (member.isSuspended() || !member.lend) stopProcess(process.pid);
  else member.lend(() => stopProcess(process.pid));
}

function resume(): void {
  members.at(-1)?.continued();
}

/** Makes sure that the member gives the terminal back however the process ends. Returns the undo. */
export function guardProcess(member: Guarded): () => void {
  const apply = (method: 'prependListener' | 'off'): void => {
    for (const [event, listener] of Object.entries(listeners())) {
      (process as NodeJS.EventEmitter)[method](event, listener as () => void);
    }
  };
  if (members.push(member) === 1) apply('prependListener');
  return () => {
    if (!members.includes(member)) return;
    members.splice(members.indexOf(member), 1);
    if (members.length === 0) apply('off');
  };
}
