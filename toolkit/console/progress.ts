import { batch, signal } from '@preact/signals-core';
import { languageOf, Language } from '../../core/authoring.js';
import { systemClock } from '../../core/runtime/system-clock.js';
import type { TextLike } from '../../core/text/text.js';
import { Widget } from '../../core/tree/widget/widget.js';
import { formatDuration } from '../../widgets/display/progress/duration.js';
import { Paragraph } from '../../widgets/display/text/paragraph.js';
import { ProgressBar } from '../../widgets/display/progress/progress-bar.js';

/** What a job counts. */
export interface JobOptions {
  /** Without one, its bar only shows that it is running. */
  readonly total?: number;
  /** `'bytes'` are shown as kB, MB and so on. */
  readonly unit?: 'items' | 'bytes';
}

/** A column of a progress display. A function gives text, which follows the job, or a widget, which is made once. */
export type ProgressColumn =
  'label' | 'bar' | 'count' | 'rate' | 'time' | ((job: ProgressJob) => TextLike | Widget);

const FIGURES = ['count', 'rate', 'time'] as const;
const COLUMNS: readonly ProgressColumn[] = ['label', 'bar', ...FIGURES];

/** The rate is that of the last so many milliseconds. */
const RATE_WINDOW = 10_000;
const SAMPLE_INTERVAL = 100;

function formatAmount(amount: number, unit: JobOptions['unit'], language: Language): string {
  if (unit !== 'bytes')
    return language.decimal(String(amount >= 100 ? Math.round(amount) : Math.round(amount * 10) / 10));
  const power = Math.max(0, Math.min(4, Math.floor(Math.log10(amount || 1) / 3)));
  return `${language.decimal((amount / 1000 ** power).toFixed(power && 1))} ${['B', 'kB', 'MB', 'GB', 'TB'][power]}`;
}

function checked(name: string, amount: number): number {
  if (amount >= 0 && amount < Infinity) return amount;
  throw new RangeError(`A job's ${name} must be a number of 0 or more, not ${amount}.`);
}

/** What a job's row shows: the label, the share that is done, and three figures. */
interface JobRow {
  readonly label: TextLike;
  readonly ratio: number | undefined;
  readonly figures: string[];
}

/** @internal */
export let rowOf: (job: ProgressJob, language?: Language) => JobRow;

/** One row of a `Progress`. */
export class ProgressJob {
  readonly #label;
  readonly #total;
  readonly #completed = signal(0);
  readonly #samples: { at: number; completed: number }[];
  readonly #unit: JobOptions['unit'];
  readonly #changed: () => void;
  readonly #now: () => number;
  readonly #started: number;
  #updated: number;

  static {
    rowOf = (job, language = Language.DEFAULT): JobRow => job.#row(language);
  }

  /** @internal */
  constructor(label: TextLike, { total, unit }: JobOptions, changed: () => void, now = systemClock.now) {
    this.#label = signal(label);
    this.#total = signal(total === undefined ? undefined : checked('total', total));
    this.#unit = unit;
    this.#changed = changed;
    this.#now = now;
    this.#started = this.#updated = now();
    this.#samples = [{ at: this.#started, completed: 0 }];
  }

  /** How much is done. */
  get completed(): number {
    return this.#completed.value;
  }

  /** Whether it has reached its total. */
  get finished(): boolean {
    return this.#completed.value >= (this.#total.value ?? Infinity);
  }

  /** How much is done in a second, of late. `undefined` until that can be told. */
  get rate(): number | undefined {
    const [first] = this.#samples;
    const elapsed = this.#updated - first!.at;
    const done = this.#completed.value - first!.completed;
    return elapsed > 0 && done > 0 ? (done * 1000) / elapsed : undefined;
  }

  /** The milliseconds left at that rate. */
  get remaining(): number | undefined {
    const { rate } = this;
    const total = this.#total.value;
    return rate && total !== undefined
      ? (Math.max(0, total - this.#completed.value) * 1000) / rate
      : undefined;
  }

  /** Counts more as done. */
  advance(amount = 1): void {
    this.update({ completed: this.#completed.peek() + amount });
  }

  /** Changes its label, its total or how much is done. */
  update({ label, total, completed }: { label?: TextLike; total?: number; completed?: number }): void {
    const samples = this.#samples;
    const at = (this.#updated = this.#now());
    batch(() => {
      if (label !== undefined) this.#label.value = label;
      if (total !== undefined) this.#total.value = checked('total', total);
      if (completed !== undefined) this.#completed.value = checked('count', completed);
    });
    if (at - samples.at(-1)!.at >= SAMPLE_INTERVAL) samples.push({ at, completed: this.#completed.peek() });
    while (samples.length > 2 && at - samples[1]!.at >= RATE_WINDOW) samples.shift();
    this.#changed();
  }

  /** Marks it as done. A job with no total takes what it has counted as that. */
  finish(): void {
    const total = this.#total.peek() ?? this.#completed.peek();
    this.update({ total, completed: total });
  }

  #row(language: Language): JobRow {
    const { completed, rate, remaining } = this;
    const total = this.#total.value;
    const amounts = [completed, ...(total === undefined ? [] : [total])].map((each) =>
      formatAmount(each, this.#unit, language),
    );
    const time = this.finished
      ? language.say('took|in {time}', { time: formatDuration(this.#updated - this.#started, 0) })
      : remaining &&
        language.say('{time} left', { time: formatDuration(Math.ceil(remaining / 1000) * 1000, 0) });
    return {
      label: this.#label.value,
      ratio: total === undefined ? undefined : Math.min(1, total ? completed / total : 1),
      figures: [
        amounts.join('/'),
        rate && !this.finished
          ? language.say('{amount}/s', { amount: formatAmount(rate, this.#unit, language) })
          : '',
        time || '',
      ],
    };
  }
}

/** The rows of some jobs, in columns. */
export class JobTable extends Widget {
  static override cssType: string = 'Progress';
  static override parts: readonly string[] = ['label', 'figure'];
  static override defaultCss: string = `
    Progress { layout: grid; grid-template-columns: auto 1fr auto auto auto; grid-rows: 1; column-gap: 2; }
    Progress-label { max-width: 40vw; text-wrap: none; text-overflow: ellipsis; }
    Progress-figure { color: $text-muted; text-align: right; text-wrap: none; }
  `;

  readonly #columns: readonly ProgressColumn[];

  constructor(columns: readonly ProgressColumn[] = COLUMNS) {
    super();
    if (columns.length === 0) throw new RangeError('A progress display needs at least one column.');
    for (const column of columns) {
      if (typeof column !== 'function' && !COLUMNS.includes(column))
        throw new RangeError(
          `A progress column is a function or one of ${COLUMNS.join(', ')}, not "${column}".`,
        );
    }
    this.#columns = [...columns];
    if (columns !== COLUMNS)
      this.style('grid-template-columns', columns.map((each) => (each === 'bar' ? '1fr' : 'auto')).join(' '));
  }

  addJob(job: ProgressJob): void {
    this.add(this.#columns.map((column) => this.#cell(column, job)));
  }

  #cell(column: ProgressColumn, job: ProgressJob): Widget {
    if (column === 'label') return this.asPart('label', new Paragraph(() => rowOf(job).label));
    if (column === 'bar') return new ProgressBar(() => rowOf(job).ratio);
    const figure = (text: () => TextLike | undefined): Widget => this.asPart('figure', new Paragraph(text));
    if (typeof column === 'string')
      return figure(() => rowOf(job, languageOf(this)).figures[FIGURES.indexOf(column)]);
    const first = column(job);
    return first instanceof Widget ? first : figure(() => column(job) as TextLike);
  }
}
