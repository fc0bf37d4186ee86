import { pathToFileURL } from 'node:url';

/** What to call in a thread. */
export interface ThreadOptions {
  /** The name of the module's function. Default: its default export. */
  readonly name?: string;
  /** Aborting it ends the thread at once, in the middle of a loop too. */
  readonly signal?: AbortSignal;
}

const PROGRAM = `
import { parentPort, workerData } from 'node:worker_threads';
const { url, name, args } = workerData;
const run = (await import(url))[name];
if (typeof run !== 'function') throw new TypeError(url + ' exports no function "' + name + '".');
try {
  parentPort.postMessage(await run(...args));
} catch (error) {
  // A DOMException, as for an answer that cannot be copied, would arrive as an empty object.
  throw error instanceof DOMException ? Object.assign(new Error(error.message), { name: error.name }) : error;
}
`;

/**
 * Calls a module's function in a worker thread, so that heavy work does not hold up the keys. The arguments and the
 * answer are copied as by `structuredClone()`.
 *
 *     const primes = await inThread<number[]>(new URL('./primes.js', import.meta.url), [1e8], { signal });
 */
export function inThread<T = unknown>(
  module: URL | string,
  args: readonly unknown[] = [],
  { name = 'default', signal }: ThreadOptions = {},
): Promise<T> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const { Worker } = process.getBuiltinModule('node:worker_threads');
    const url = String(module instanceof URL || module.startsWith('file:') ? module : pathToFileURL(module));
    const worker = new Worker(new URL(`data:text/javascript,${encodeURIComponent(PROGRAM)}`), {
      workerData: { url, name, args },
      stdout: true,
      stderr: true,
    });
    // The console is captured while an app runs, so what the thread prints does not land on the screen.
    worker.stdout.setEncoding('utf8').on('data', (text: string) => console.log(text.trimEnd()));
    worker.stderr.setEncoding('utf8').on('data', (text: string) => console.error(text.trimEnd()));
    const finish = <Value>(settle: (value: Value) => void, value: Value): void => {
      signal?.removeEventListener('abort', abort);
      settle(value);
      void worker.terminate();
    };
    const abort = (): void => finish(reject, signal!.reason);
    signal?.addEventListener('abort', abort);
    worker
      .on('message', (answer: T) => finish(resolve, answer))
      .on('error', (error) => finish(reject, error))
      .on('exit', (code) =>
        finish(reject, new Error(`The thread of ${url} ended with code ${code} and no answer.`)),
      );
  });
}
