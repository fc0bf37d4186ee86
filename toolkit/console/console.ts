import { signal } from '@preact/signals-core';
import { type Language } from '../../core/authoring.js';
import type { Cascade } from '../../core/css/cascade/cascade.js';
import { loadLanguage } from '../../core/language/load.js';
import type { RunnerConfig } from '../../core/runtime/config.js';
import { drawOffscreen } from '../../core/runtime/offscreen.js';
import { loadStyles } from '../../core/runtime/stylesheets.js';
import { TuiRunner } from '../runner/tui-runner.js';
import { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { toAnsi } from '../../core/screen/export/to-ansi.js';
import { type HtmlOptions, toHtml } from '../../core/screen/export/to-html.js';
import { type SvgOptions, toSvg } from '../../core/screen/export/to-svg.js';
import { Text, type TextLike } from '../../core/text/text.js';
import type { Widget } from '../../core/tree/widget/widget.js';
import { Paragraph } from '../../widgets/display/text/paragraph.js';
import { Rule } from '../../widgets/display/rule.js';
import { Spinner } from '../../widgets/display/progress/spinner.js';
import type { OptionLike } from '../../widgets/inputs/choices/option.js';
import { Destination } from './destination.js';
import { LiveRegion } from './live-region.js';
import { Logger, type LoggerOptions } from './logger.js';
import { Pager } from './pager.js';
import { blocksOf } from './printable.js';
import { type JobOptions, JobTable, type ProgressColumn, ProgressJob } from './progress.js';
import { type AskOptions, type Question, choiceQuestion, pose, textQuestion } from './prompts.js';

/** Where and how a console prints. The theme is `'terminal'` by default. */
export interface ConsoleOptions extends Pick<
  RunnerConfig,
  'input' | 'output' | 'env' | 'colorDepth' | 'theme' | 'stylesheets' | 'css' | 'locale' | 'messages'
> {
  /** Default: the terminal's, or else `COLUMNS`, or else 80. */
  readonly width?: number;
  /** Whether to keep what is printed, for the `export…()` methods. */
  readonly record?: boolean;
}

/** How a live display ends. */
export interface LiveOptions {
  /** Whether it goes away when it stops. By default its last state is printed. */
  readonly transient?: boolean;
}

/** What a progress display shows, and how it ends. */
export interface ProgressOptions extends LiveOptions {
  /** The default is `['label', 'bar', 'count', 'rate', 'time']`. */
  readonly columns?: readonly ProgressColumn[];
}

/** Something that shows below the printed lines, and changes in place until it is stopped. */
export interface LiveDisplay {
  /** Draws what changed. Only a loop that never awaits needs it. */
  refresh(): void;
  stop(): void;
}

/** A spinner with a message. */
export interface Status extends LiveDisplay {
  update(message: TextLike): void;
}

/** A bar for each of some jobs, with its count, its rate and the time left. */
export interface Progress extends LiveDisplay {
  add(label: TextLike, options?: JobOptions): ProgressJob;
}

const EVERYTHING = {
  depth: 'truecolor',
  synchronized: false,
  hyperlinks: true,
  styledUnderlines: true,
} as const;
/** The most cells that one line in a file takes before it wraps after all. */
const LONGEST_LINE = 100_000;

/**
 * Prints text and widgets to an ordinary stream, with the layout and the themes of an app.
 *
 *     new Console({ output: process.stderr }).print(panel('Warning', text('The disk is nearly full.')));
 */
export class Console {
  readonly #options: ConsoleOptions;
  readonly #destination: Destination;
  readonly #region: LiveRegion;
  readonly #cascade: Cascade;
  readonly #language: Language;
  readonly #recorded: string[] = [];
  #captured: string[] | undefined;

  constructor(options: ConsoleOptions = {}) {
    const { theme = 'terminal', stylesheets = [], css, messages } = options;
    this.#language = loadLanguage(options, options.env ?? process.env);
    const { locale } = this.#language;
    this.#options = { ...options, theme, locale };
    this.#destination = new Destination(options.output ?? process.stdout, options);
    this.#region = new LiveRegion(this.#destination, { theme, stylesheets, css, locale, messages });
    this.#cascade = loadStyles({ theme, files: stylesheets, css, dark: this.#destination.dark });
  }

  /** The columns that it prints in. */
  get width(): number {
    return this.#destination.size.width;
  }

  /** Prints text, widgets, errors and other values. Strings are literal. In a pipe, text is not wrapped. */
  print(...values: unknown[]): void {
    for (const block of blocksOf(values)) {
      if (block instanceof Text) this.#printWidget(new Paragraph(block), block.expandTabs().width);
      else this.#printWidget(block);
    }
  }

  /** Prints a line across the width, with a title if one is given. */
  rule(title?: TextLike): void {
    this.print(new Rule(title));
  }

  /** What `print()` would write, with no line break at the end. A widget is as wide as it needs, unless a width is given. */
  renderToString(content: unknown, { width }: { width?: number } = {}): string {
    const buffer = this.#draw(widgetsOf([content]), width ?? this.width, width === undefined);
    return this.#destination.format(buffer);
  }

  /** Returns what is printed while `work` runs, which is not written. */
  capture(work: () => void): string {
    const outer = this.#captured;
    const lines: string[] = (this.#captured = []);
    try {
      work();
    } finally {
      this.#captured = outer;
    }
    return lines.map((line) => `${line}\n`).join('');
  }

  /** All that was printed, as plain text. It needs `record: true`, as do the other exports. */
  exportText(): string {
    return `${this.#recording().text()}\n`;
  }

  /** All that was printed, as a web page. */
  exportHtml(options?: HtmlOptions): string {
    return toHtml(this.#recording(), options);
  }

  /** All that was printed, as a picture. */
  exportSvg(options?: SvgOptions): string {
    return toSvg(this.#recording(), options);
  }

  /** A logger that prints here. */
  logger(options: LoggerOptions = {}): Logger {
    return new Logger((line, width) => this.#printWidget(line, width), options);
  }

  /** Shows a widget that follows its signals. What is printed meanwhile goes above it. A pipe gets its last state alone. */
  live(widget: Widget, { transient = false }: LiveOptions = {}): LiveDisplay {
    let stopped = false;
    this.#region.add(widget);
    return {
      refresh: () => this.#region.refresh(),
      stop: () => {
        if (stopped) return;
        stopped = true;
        this.#region.remove(widget);
        if (!transient) this.print(widget);
      },
    };
  }

  /** Shows a spinner until it is stopped, or while some work runs. A pipe gets nothing. */
  status(message: TextLike): Status;
  status<T>(message: TextLike, work: (status: Status) => T | Promise<T>): Promise<T>;
  status<T>(message: TextLike, work?: (status: Status) => T | Promise<T>): Status | Promise<T> {
    const label = signal(message);
    const display = this.live(new Spinner(label), { transient: true });
    const update = (next: TextLike): void => {
      label.value = next;
      display.refresh();
    };
    const status = { ...display, update };
    return work ? (async () => work(status))().finally(display.stop) : status;
  }

  /** Shows the progress of some jobs until it is stopped. */
  progress(options?: ProgressOptions): Progress {
    const table = new JobTable(options?.columns);
    const display = this.live(table, options);
    const add = (label: TextLike, jobOptions: JobOptions = {}): ProgressJob => {
      const job = new ProgressJob(label, jobOptions, display.refresh);
      table.addJob(job);
      display.refresh();
      return job;
    };
    return { ...display, add };
  }

  /** Gives the items one by one, and shows the progress of the loop over them. */
  track<T>(items: Iterable<T>, label?: TextLike, options?: JobOptions & ProgressOptions): Iterable<T>;
  track<T>(
    items: AsyncIterable<T>,
    label?: TextLike,
    options?: JobOptions & ProgressOptions,
  ): AsyncIterable<T>;
  track<T>(
    items: Iterable<T> | AsyncIterable<T>,
    label: TextLike = this.#language.say('Working'),
    options: JobOptions & ProgressOptions = {},
  ): Iterable<T> | AsyncIterable<T> {
    const begin = (): { job: ProgressJob; stop: () => void } => {
      const { length, size } = items as { length?: number; size?: number };
      const progress = this.progress(options);
      return { job: progress.add(label, { total: length ?? size, ...options }), stop: progress.stop };
    };
    return Symbol.iterator in Object(items)
      ? trackSync(items as Iterable<T>, begin)
      : trackAsync(items as AsyncIterable<T>, begin);
  }

  /** Shows content on a screen that scrolls until the user closes it. What fits, or goes to a pipe, is just printed. */
  async pager(...values: unknown[]): Promise<void> {
    const { interactive, size } = this.#destination;
    if (!interactive || this.#draw(widgetsOf(values), size.width).height < size.height)
      return this.print(...values);
    await this.#region.without(() =>
      TuiRunner.create({ ...this.#options, keyMap: 'vim' }).run(new Pager(widgetsOf(values))),
    );
  }

  /** Asks for a line of text. Resolves to `undefined` if the user gives up, or the input ends. */
  ask(question: string, options: AskOptions = {}): Promise<string | undefined> {
    return this.#pose(textQuestion(question, options));
  }

  /** Asks for one of some options. Resolves to `undefined` if the user gives up, or the input ends. */
  choose<const T>(question: string, options: readonly OptionLike<T>[]): Promise<T | undefined> {
    return this.#pose(choiceQuestion(question, options));
  }

  /** Asks for yes or no. Giving up is no. */
  async confirm(question: string, initial = false): Promise<boolean> {
    const options = [
      { label: this.#language.say('Yes'), value: true },
      { label: this.#language.say('No'), value: false },
    ];
    return (await this.#pose(choiceQuestion(question, options, initial ? 0 : 1))) ?? false;
  }

  #pose<T>(question: Question<T>): Promise<T | undefined> {
    return this.#region.without(async () => {
      const { answer, summary } = await pose(question, this.#options, this.#destination.interactive);
      if (summary) this.print(summary);
      return answer;
    });
  }

  #draw(widgets: Widget[], width: number, fit = false): CellBuffer {
    const { size, options } = this.#destination;
    const depth = this.#options.record ? (this.#options.colorDepth ?? 'truecolor') : options.depth;
    return drawOffscreen(widgets, {
      cascade: this.#cascade,
      language: this.#language,
      depth,
      width,
      height: size.height,
      fit,
      // What is recorded or captured is read again as text.
      reorders: this.#destination.reorders && !this.#options.record && !this.#captured,
    });
  }

  #printWidget(widget: Widget, unwrappedWidth = 0): void {
    const wraps = this.#destination.interactive || this.#options.width !== undefined;
    const buffer = this.#draw(
      [widget],
      wraps ? this.width : Math.max(this.width, Math.min(unwrappedWidth, LONGEST_LINE)),
    );
    if (buffer.height === 0) return;
    const lines = this.#destination.format(buffer);
    if (this.#captured) return void this.#captured.push(lines);
    if (this.#options.record) this.#recorded.push(toAnsi(buffer, EVERYTHING));
    this.#region.print(lines);
  }

  #recording(): CellBuffer {
    if (!this.#options.record)
      throw new Error('Only a console made with { record: true } can export what it printed.');
    const { lines, width } = Text.fromAnsi(this.#recorded.join('\n'));
    const buffer = new CellBuffer(Math.max(width, this.width), lines.length);
    lines.forEach((line, y) => buffer.writeLine(0, y, line));
    return buffer;
  }
}

function widgetsOf(values: readonly unknown[]): Widget[] {
  return blocksOf(values).map((block) => (block instanceof Text ? new Paragraph(block) : block));
}

type Begin = () => { job: ProgressJob; stop: () => void };

function* trackSync<T>(items: Iterable<T>, begin: Begin): Iterable<T> {
  const { job, stop } = begin();
  try {
    for (const item of items) {
      yield item;
      job.advance();
    }
    job.finish();
  } finally {
    stop();
  }
}

async function* trackAsync<T>(items: AsyncIterable<T>, begin: Begin): AsyncIterable<T> {
  const { job, stop } = begin();
  try {
    for await (const item of items) {
      yield item;
      job.advance();
    }
    job.finish();
  } finally {
    stop();
  }
}
