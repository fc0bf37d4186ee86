import { Console } from 'node:console';
import { Writable } from 'node:stream';

/** How serious a console line is. Node prints 'warn' and 'error' to stderr. */
type ConsoleLevel = 'log' | 'info' | 'debug' | 'warn' | 'error';

/** What one console call printed, without its final newline. */
export interface ConsoleEntry {
  readonly level: ConsoleLevel;
  readonly text: string;
}

// prettier-ignore
const LEVELS = {
  log: 'log', info: 'info', debug: 'debug', warn: 'warn', error: 'error', trace: 'error', assert: 'warn',
  dir: 'log', dirxml: 'log', table: 'log', group: 'log', groupCollapsed: 'log', groupEnd: 'log', clear: 'log',
  count: 'log', countReset: 'log', time: 'log', timeLog: 'log', timeEnd: 'log',
} as const;

type Method = keyof typeof LEVELS;
type Methods = Record<Method, (...values: unknown[]) => void>;

// There is one console, so all captures share one patch, and the newest gets the lines.
const captures: { onLine: (entry: ConsoleEntry) => void }[] = [];
let unpatch: (() => void) | undefined;

function patch(): () => void {
  const methods = console as unknown as Methods;
  let formatter: Methods | undefined;
  let printed = '';
  let delivering = false;

  // A console of Node's own does the formatting, so that tables, groups and %o read as usual.
  const format = (method: Method, values: unknown[]): string => {
    formatter ??= new Console(
      new Writable({
        decodeStrings: false,
        write(chunk: string, _encoding, done): void {
          printed += chunk;
          done();
        },
      }),
    ) as unknown as Methods;
    formatter[method](...values);
    const text = printed;
    printed = '';
    return text;
  };

  const undos = (Object.keys(LEVELS) as Method[]).map((method) => {
    const original = methods[method];
    const replacement = (...values: unknown[]): void => {
      const capture = captures.at(-1);
      // Others may keep this function after the capture, and a capture may print what it is given.
      if (!capture || delivering) return original.apply(console, values);
      const text = format(method, values);
      if (text === '') return;
      delivering = true;
      try {
        capture.onLine({ level: LEVELS[method], text: text.replace(/\n$/, '') });
      } finally {
        delivering = false;
      }
    };
    methods[method] = replacement;
    return (): void => {
      if (methods[method] === replacement) methods[method] = original;
    };
  });
  return () => undos.forEach((undo) => undo());
}

/** Sends what `console` would print to `onLine` instead. Returns the undo; captures may be undone in any order. */
export function captureConsole(onLine: (entry: ConsoleEntry) => void): () => void {
  const capture = { onLine };
  if (captures.push(capture) === 1) unpatch = patch();
  return () => {
    const index = captures.indexOf(capture);
    if (index < 0) return;
    captures.splice(index, 1);
    if (captures.length === 0) unpatch?.();
  };
}
