import { signal } from '@preact/signals-core';
import { type Words, languageOf, wordsOf } from '../../../core/authoring.js';
import { type Notation, isNumeric, separatorIn, unguarded } from './cells.js';
import { detectEncoding } from './encoding.js';
import { type Field, matchFields } from './fields.js';
import { type Layout, layoutOf } from './layout.js';
import { LineError } from './records.js';
import { type Plan, RowReader, type Target } from './rows.js';
import { type Tally, emptyTally, outcomeOf } from './write-rows.js';

/** The check stops at this many. */
export const MOST_PROBLEMS = 200;

export interface Problem {
  readonly line: number | undefined;
  readonly words: Words;
}

/** What the check of a file has found so far. */
export interface Findings {
  readonly tally: Tally;
  readonly problems: readonly Problem[];
  readonly isDone: boolean;
  readonly totalLine?: number | undefined;
}

/** What the user has said about the file. The rest is detected. */
type Choices = Pick<Layout, 'encoding'> &
  Partial<Pick<Layout, 'delimiter' | 'header'> & Pick<Notation, 'decimal' | 'dates'> & Pick<Plan, 'updates'>>;

const problemOf = (error: unknown): Problem => ({
  line: error instanceof LineError ? error.line : undefined,
  words: wordsOf(error),
});

/** An import that is being set up: its plan, and a check of the whole file that starts anew with each change. */
export class ImportDraft {
  readonly plan = signal<Plan>(undefined as never);
  readonly findings = signal<Findings>({ tally: emptyTally(), problems: [], isDone: false });
  /** The fields that a column may go to. */
  readonly offered: readonly Field[];
  readonly #base: Target & Pick<Plan, 'path' | 'owner'>;
  #choices: Choices;
  #check: AbortController | undefined;
  #changes: Promise<void> = Promise.resolve();

  private constructor(base: Target & Pick<Plan, 'path' | 'owner'>, encoding: string) {
    const { office, resource, fields, key } = (this.#base = base);
    this.#choices = { encoding };
    this.offered = fields.filter(({ name, keys, isReadOnly }) => {
      const access = office.writes.access(resource, keys[0]!);
      return key.includes(name) ? access !== 'hidden' : access === 'editable' && !isReadOnly;
    });
  }

  static async open(target: Target, path: string, owner: object, abort: AbortSignal): Promise<ImportDraft> {
    const draft = new ImportDraft({ ...target, path, owner }, await detectEncoding(path, abort));
    await draft.#lay();
    return draft;
  }

  /** Resolves when the plan has every choice that was made so far. */
  get settled(): Promise<void> {
    return this.#changes;
  }

  choose(choices: Partial<Choices>): Promise<void> {
    return this.#change(() => {
      this.#choices = { ...this.#choices, ...choices };
      return this.#lay();
    });
  }

  /** Sends a column to a field, which no other column then goes to. */
  assign(index: number, field: Field | undefined): Promise<void> {
    return this.#change(() => {
      const { layout, columns } = this.plan.peek();
      this.#plan(
        layout,
        columns.map((old, at) => (at === index ? field : old === field ? undefined : old)),
      );
    });
  }

  /** Starts the check, which goes on until it is done or stopped. `known` is why an import has just failed. */
  check(known?: unknown): void {
    this.stop();
    void this.#run(
      (this.#check = new AbortController()).signal,
      known === undefined ? undefined : problemOf(known),
    );
  }

  stop(): void {
    this.#check?.abort();
  }

  #change(change: () => unknown): Promise<void> {
    this.stop();
    return (this.#changes = this.#changes.then(change).then(
      () => this.check(),
      (error: unknown) => this.check(error),
    ));
  }

  async #lay(): Promise<void> {
    const layout = await layoutOf(this.#base.path, this.#choices, this.offered);
    const old = this.plan.peek() as Plan | undefined;
    const isSame = JSON.stringify(old?.layout.headings) === JSON.stringify(layout.headings);
    this.#plan(layout, isSame ? old!.columns : matchFields(layout.headings, this.offered));
  }

  #plan(layout: Layout, columns: Plan['columns']): void {
    const { decimal = decimalOf(layout, columns), dates, updates = false } = this.#choices;
    const notation = { decimal, dates, language: languageOf(this.#base.owner) };
    this.plan.value = { ...this.#base, layout, columns, notation, updates };
  }

  async #run(abort: AbortSignal, known: Problem | undefined): Promise<void> {
    const plan = this.plan.peek();
    const reader = new RowReader(plan, plan.resource.source, abort);
    const tally = emptyTally();
    const problems: Problem[] = [];
    const show = (isDone: boolean): void => {
      const missed = known && !problems.some(({ line }) => line === known.line) ? [known] : [];
      const sorted = [...missed, ...problems]
        .slice(0, MOST_PROBLEMS)
        .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
      if (!abort.aborted)
        this.findings.value = { tally: { ...tally }, problems: sorted, isDone, totalLine: reader.totalLine };
    };
    show(false);
    try {
      // With no columns at all, the first line cannot be read, and the reader says why.
      if (plan.columns.length === 0 || plan.columns.some(Boolean))
        for await (const results of reader.batches()) {
          for (const result of results)
            if (result instanceof LineError) problems.push(problemOf(result));
            else tally[outcomeOf(result)]++;
          if (problems.length >= MOST_PROBLEMS) break;
          show(false);
        }
    } catch (error) {
      problems.push(problemOf(error));
    }
    show(true);
  }
}

/** The decimal separator that the first numbers agree on. */
function decimalOf({ sample, start, delimiter }: Layout, columns: Plan['columns']): Notation['decimal'] {
  const found = new Set<Notation['decimal']>();
  const indices = columns.flatMap((field, index) => (field && isNumeric(field.kind) ? index : []));
  for (const { line, cells } of sample.slice(0, 500))
    if (line > start)
      for (const index of indices)
        if (/[.,]/.test(cells[index] ?? '')) found.add(separatorIn(unguarded(cells[index]!)));
  found.delete(undefined);
  if (found.size > 0) return found.size === 1 ? [...found][0] : undefined;
  // Where a comma is the decimal separator, spreadsheets part cells by semicolons.
  return delimiter === ',' ? 'plain' : undefined;
}
