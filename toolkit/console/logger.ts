import { captureConsole } from '../../core/terminal/console-capture.js';
import { Text } from '../../core/text/text.js';
import { Widget } from '../../core/tree/widget/widget.js';
import { Column } from '../../widgets/containers/boxes.js';
import { Paragraph } from '../../widgets/display/text/paragraph.js';
import { blocksOf } from './printable.js';

const LEVELS = ['debug', 'info', 'warn', 'error'] as const;

/** How serious a log record is. */
export type LogLevel = (typeof LEVELS)[number];

/** One thing to log, as another logging library would hand it over. */
export interface LogRecord {
  readonly level: LogLevel;
  /** Text, widgets, errors or any other values. */
  readonly values: readonly unknown[];
  /** Default: now. */
  readonly time?: Date;
}

/** What a logger prints. */
export interface LoggerOptions {
  /** The least serious level that is printed. Default: `'info'`. */
  readonly level?: LogLevel;
  /** Whether each record starts with the time of day. Default: true. */
  readonly time?: boolean;
}

/** One record: its time, its level and its message, which wraps in a column of its own. */
class LogLine extends Widget {
  static override cssType: string = 'LogLine';
  static override parts: readonly string[] = ['time', 'level'];
  static override defaultCss: string = `
    LogLine { flex-direction: row; column-gap: 1; }
    LogLine-time { width: 8; color: $text-muted; }
    LogLine-level { width: 5; color: $text-info; }
    LogLine[level=debug] LogLine-level { color: $text-muted; }
    LogLine[level=warn] LogLine-level { color: $text-warning; }
    LogLine[level=error] LogLine-level { color: $text-error; text-style: bold; }
  `;

  constructor(level: LogLevel, time: string | undefined, blocks: readonly (Text | Widget)[]) {
    super();
    this.attr('level', level).add(
      time !== undefined && this.asPart('time', new Paragraph(time)),
      this.asPart('level', new Paragraph(level.toUpperCase())),
      new Column(blocks.map((block) => (block instanceof Text ? new Paragraph(block) : block))).fill(),
    );
  }
}

/** Prints records with their time and level. */
export class Logger {
  /** The least serious level that is printed. */
  level: LogLevel;
  readonly #print: (line: Widget, unwrappedWidth: number) => void;
  readonly #time: boolean;

  /** @internal */
  constructor(
    print: (line: Widget, unwrappedWidth: number) => void,
    { level = 'info', time = true }: LoggerOptions,
  ) {
    this.#print = print;
    this.level = checked(level);
    this.#time = time;
  }

  debug(...values: unknown[]): void {
    this.handle({ level: 'debug', values });
  }

  info(...values: unknown[]): void {
    this.handle({ level: 'info', values });
  }

  warn(...values: unknown[]): void {
    this.handle({ level: 'warn', values });
  }

  error(...values: unknown[]): void {
    this.handle({ level: 'error', values });
  }

  /** Prints a record, if it is serious enough. Another library's transport can call it. */
  handle({ level, values, time = new Date() }: LogRecord): void {
    if (LEVELS.indexOf(checked(level)) < LEVELS.indexOf(this.level)) return;
    const blocks = blocksOf(values);
    const widest = Math.max(...blocks.map((block) => (block instanceof Text ? block.expandTabs().width : 0)));
    this.#print(
      new LogLine(level, this.#time ? time.toTimeString().slice(0, 8) : undefined, blocks),
      widest + 15,
    );
  }

  /** Logs what `console` would print, until the function that it returns is called. */
  captureConsole(): () => void {
    return captureConsole(({ level, text }) =>
      this.handle({ level: level === 'log' ? 'info' : level, values: [text] }),
    );
  }
}

function checked(level: LogLevel): LogLevel {
  if (LEVELS.includes(level)) return level;
  throw new RangeError(`There is no log level "${level}". The levels are ${LEVELS.join(', ')}.`);
}
