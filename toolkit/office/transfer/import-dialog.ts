import { basename } from 'node:path';
import { Widget, holdInput, languageOf, say, translated } from '../../../core/authoring.js';
import { Constraint } from '../../../core/geometry/constraint.js';
import { DELIMITERS } from '../../../widgets/content/data/csv.js';
import { List } from '../../../widgets/data/list/list.js';
import { Table } from '../../../widgets/data/table/table.js';
import { Paragraph } from '../../../widgets/display/text/paragraph.js';
import { Button } from '../../../widgets/inputs/button.js';
import { Checkbox } from '../../../widgets/inputs/checkbox.js';
import type { SelectOption } from '../../../widgets/inputs/choices/option.js';
import { Select } from '../../../widgets/inputs/choices/select.js';
import { Dialog } from '../../../widgets/overlays/dialog.js';
import { showAlert } from '../../../widgets/overlays/questions.js';
import { plainText } from '../../../widgets/records/value-text.js';
import { ChoiceDialog } from '../bulk/choice-dialog.js';
import { valueIn } from './cells.js';
import { type ImportDraft, MOST_PROBLEMS, type Problem } from './draft.js';
import { ENCODINGS } from './encoding.js';
import type { Field } from './fields.js';
import { HEADER_CANDIDATES } from './layout.js';
import { type Plan, hasKey } from './rows.js';
import { type Tally, totalOf } from './write-rows.js';

const EXAMPLES = 6;
const LONGEST_EXAMPLE = 60;

/** One column of the file. */
interface ColumnRow {
  readonly index: number;
  readonly heading: string;
  readonly field: Field | undefined;
  readonly examples: string;
}

/** How many rows are new, changed and unchanged. */
export function tallyText(owner: Widget, { created, updated, unchanged }: Tally): string {
  return say(owner, 'New: {created} · Changed: {updated} · Unchanged: {unchanged}', {
    created,
    updated,
    unchanged,
  });
}

/** Shows how a file is read and what is wrong with it. It closes with `true` to import it. */
export class ImportDialog extends Dialog<boolean> {
  static override cssType: string = 'ImportDialog';
  static override parts: readonly string[] = [
    'settings',
    'setting',
    'label',
    'select',
    'update',
    'columns',
    'skipped',
    'warning',
    'status',
    'problems',
  ];
  static override defaultCss: string = `
    ImportDialog { width: 100; padding: 0 1; row-gap: 0; }
    ImportDialog-settings { height: auto; flex-direction: row; flex-wrap: wrap; column-gap: 1; flex-shrink: 0; }
    ImportDialog-setting { width: 14; height: auto; flex-grow: 1; }
    ImportDialog-setting:first-child { width: 16; }
    ImportDialog-label { color: $text-muted; text-wrap: none; text-overflow: ellipsis; }
    ImportDialog-select { width: 100%; }
    ImportDialog-update { margin-top: 1; flex-shrink: 0; }
    ImportDialog-columns { height: auto; min-height: 3; max-height: 16; flex-shrink: 100; margin: 1 0; background: transparent; }
    ImportDialog-skipped, ImportDialog-warning { color: $text-warning; flex-shrink: 0; max-height: 2; }
    ImportDialog-status { flex-shrink: 0; text-style: bold; }
    ImportDialog-problems { height: auto; min-height: 1; max-height: 6; color: $text-error; background: transparent; }
  `;

  readonly #draft: ImportDraft;

  constructor(draft: ImportDraft) {
    super();
    this.#draft = draft;
    const plan = (): Plan => draft.plan.value;
    const { path, office, resource } = draft.plan.peek();
    const problems = (): readonly Problem[] => draft.findings.value.problems;
    const update = new Checkbox(() => say(this, 'Update rows whose key exists'));
    update.state().setValue(draft.plan.peek().updates);
    const accept = (): unknown =>
      holdInput(
        this,
        draft.settled.then(() => plan().columns.some(Boolean) && this.close(true)),
      );
    const confirm = new Button(() => say(this, 'verb|Import')).id('confirm').primary().onPress(accept);
    this.title(() => say(this, 'Import {file} into {title}', { file: basename(path), title: resource.title }))
      .add(
        this.asPart('settings', new Widget()).add(this.#settings()),
        this.asPart('update', update)
          .onChange((updates) => holdInput(this, draft.choose({ updates })))
          .visible(() => hasKey(plan()) && office.writes.refusal(resource, 'update') === undefined),
        this.asPart('columns', this.#columns()),
        this.asPart('skipped', new Paragraph(() => this.#skipped())).visible(() => this.#skipped() !== ''),
        this.asPart(
          'warning',
          new Paragraph(() =>
            say(this, 'Line {line} looks like a total, but will be imported as a row.', {
              line: String(draft.findings.value.totalLine),
            }),
          ),
        ).visible(() => draft.findings.value.totalLine !== undefined),
        this.asPart('status', new Paragraph(() => this.#status())),
        this.asPart('problems', new List<Problem>())
          .items(problems)
          .format((problem) => this.#textOf(problem))
          // A line of the list may be cut short.
          .onActivate((problem) => showAlert(this, this.#textOf(problem)))
          .visible(() => problems().length > 0),
      )
      .buttons(
        new Button(() => say(this, 'Cancel')).id('cancel').onPress(() => this.cancel()),
        confirm,
      )
      .bind('ctrl+s', accept, translated({ action: 'import', description: 'Import the rows' }));
    this.whileMounted(() => void confirm.focus());
  }

  #textOf({ line, words }: Problem): string {
    const reason = languageOf(this).word(words);
    return line === undefined ? reason : say(this, 'Line {line}: {reason}', { line: String(line), reason });
  }

  #settings(): Widget[] {
    const draft = this.#draft;
    const unknown = (): SelectOption<string> => ({ value: '', label: say(this, 'Not stated') });
    const names = (): Record<string, string> => ({
      ',': say(this, 'Comma'),
      ';': say(this, 'Semicolon'),
      '\t': say(this, 'separator|Tab'),
    });
    return [
      this.#setting(
        () => say(this, 'Encoding'),
        () => ENCODINGS.map((value) => ({ value, label: value })),
        ({ layout }) => layout.encoding,
        (encoding) => draft.choose({ encoding }),
      ),
      this.#setting(
        () => say(this, 'Separator'),
        ({ layout }) =>
          [...new Set([...DELIMITERS, layout.delimiter])].map((value) => ({
            value,
            label: names()[value] ?? value,
          })),
        ({ layout }) => layout.delimiter,
        (delimiter) => draft.choose({ delimiter, header: undefined }),
      ),
      this.#setting(
        () => say(this, 'Header'),
        ({ layout }) => [
          { value: 0, label: say(this, 'header|None') },
          ...layout.sample
            .filter(({ line }, index) => index < HEADER_CANDIDATES || line === layout.header)
            .map(({ line }) => ({ value: line, label: say(this, 'Line {line}', { line: String(line) }) })),
        ],
        ({ layout }) => layout.header,
        (header) => draft.choose({ header }),
      ),
      this.#setting(
        () => say(this, 'Numbers'),
        () => [unknown(), { value: 'point', label: '1,234.5' }, { value: 'comma', label: '1.234,5' }],
        ({ notation: { decimal } }) => (decimal === 'plain' ? '' : (decimal ?? '')),
        (decimal) => draft.choose({ decimal: (decimal || undefined) as 'point' | 'comma' | undefined }),
      ),
      this.#setting(
        () => say(this, 'Dates'),
        () => [
          unknown(),
          { value: 'day-first', label: '31/12/2026' },
          { value: 'month-first', label: '12/31/2026' },
        ],
        ({ notation }) => notation.dates ?? '',
        (dates) => draft.choose({ dates: (dates || undefined) as Plan['notation']['dates'] }),
      ),
    ];
  }

  #setting<T>(
    label: () => string,
    options: (plan: Plan) => SelectOption<T>[],
    value: (plan: Plan) => T,
    choose: (value: T) => Promise<void>,
  ): Widget {
    const select = new Select<T>().dropdown().onChange((chosen) => holdInput(this, choose(chosen)));
    const { plan } = this.#draft;
    const follow = (): void => {
      select.state().setOptions(options(plan.peek()));
      select.state().setValue(value(plan.peek()));
    };
    this.whileMounted(follow);
    this.watch(() => plan.value, follow);
    return this.asPart('setting', new Widget()).add(
      this.asPart('label', new Paragraph(label)),
      this.asPart('select', select),
    );
  }

  #columns(): Table<ColumnRow> {
    const table = new Table<ColumnRow>().items(() => this.#rows());
    const columns = (): void =>
      void table.columns(
        { key: 'heading', title: say(this, 'Column'), maxWidth: 20, sortable: false },
        {
          key: 'field',
          title: say(this, 'Field (Enter changes)'),
          maxWidth: 24,
          sortable: false,
          format: ({ field }) => (field ? `→ ${field.label}` : say(this, '(skipped)')),
        },
        { key: 'examples', title: say(this, 'Values'), width: Constraint.fill(), sortable: false },
      );
    this.whileMounted(columns);
    return table.onActivate((row) => this.#askForField(row));
  }

  #rows(): ColumnRow[] {
    const { layout, columns, notation } = this.#draft.plan.value;
    const records = layout.sample.filter(({ line }) => line > layout.start);
    return columns.map((field, index) => {
      const cells = records.flatMap(({ cells }) => cells[index] || []);
      // An accent shows whether the encoding is right.
      const accented = cells.find((cell) => /[^\0-\x7f]/.test(cell));
      const shown = [...new Set([accented ?? [], cells.slice(0, EXAMPLES)].flat())].map((cell) => {
        try {
          return field ? plainText(valueIn(cell, field, notation)) : cell;
        } catch {
          return cell;
        }
      });
      return {
        index,
        field,
        heading: layout.headings[index] || say(this, 'Column {number}', { number: String(index + 1) }),
        examples: field?.isMasked
          ? '********'
          : shown.map((text) => text.slice(0, LONGEST_EXAMPLE).replace(/\s+/g, ' ')).join(' · '),
      };
    });
  }

  async #askForField({ index, heading }: ColumnRow): Promise<void> {
    const choices = [undefined, ...this.#draft.offered].map((field) => ({
      label: () => field?.label ?? say(this, 'Skip this column'),
      value: { field },
    }));
    const ask = async (): Promise<void> => {
      const chosen = await new ChoiceDialog(heading, say(this, 'Which field?'), choices).show(this);
      if (chosen) await this.#draft.assign(index, chosen.field);
    };
    await holdInput(this, ask());
  }

  #skipped(): string {
    const { layout } = this.#draft.plan.value;
    const rows = this.#rows().filter(
      ({ field, index, examples }) => !field && (layout.headings[index] || examples),
    );
    const above = layout.sample.filter(({ line }) => line < layout.header).length;
    return [
      rows.length > 0 &&
        say(this, 'Not imported: {columns}', { columns: rows.map(({ heading }) => heading).join(', ') }),
      above > 0 &&
        say(
          this,
          {
            one: '{count} line above the header is skipped.',
            other: '{count} lines above the header are skipped.',
          },
          { count: above },
        ),
    ]
      .filter(Boolean)
      .join('\n');
  }

  #status(): string {
    const { tally, problems, isDone } = this.#draft.findings.value;
    const count = problems.length;
    if (count >= MOST_PROBLEMS)
      return say(this, 'Nothing is imported. These are the first {count} problems.', { count });
    if (count > 0)
      return say(
        this,
        { one: '{count} problem. Nothing is imported.', other: '{count} problems. Nothing is imported.' },
        { count },
      );
    if (this.#draft.plan.value.columns.length === 0) return say(this, 'The file has no rows.');
    if (!this.#draft.plan.value.columns.some(Boolean))
      return say(this, 'Choose a field for at least one column.');
    const rows = { count: totalOf(tally) };
    if (!isDone) return say(this, { one: 'Checking… {count} row', other: 'Checking… {count} rows' }, rows);
    return tally.created === rows.count
      ? say(this, { one: '{count} row is ready.', other: '{count} rows are ready.' }, rows)
      : tallyText(this, tally);
  }
}
