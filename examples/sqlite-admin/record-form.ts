import { isDeepStrictEqual } from 'node:util';
import { FormState, type FormStateBuilder, type RecordForm, form, signal } from 'casement';
import { blobSummary, isBoolean, textOf } from './columns.js';
import type { Column, Relation } from './database/catalog.js';
import { type Choice, foreignKeyOf } from './database/relations.js';
import type { Row, Values } from './database/table-source.js';
import { Bytes, type Value, isMalformed, parse } from './database/values.js';

/** How one column is edited. `old` is `undefined` for a new row, and so is a value that is left to the default. */
interface Field {
  declare(builder: FormStateBuilder): unknown;
  /** The value for what the form holds. Until that is changed, it is the very value that was read. */
  read(entered: unknown): Value | undefined;
  /** Goes on to the next meaning that an empty field can have. */
  cycleBlank?(): void;
}

/** What an empty field stands for. */
interface Blank {
  readonly label: string;
  readonly value: Value | undefined;
}

const NULL: Blank = { label: 'NULL', value: null };
const EMPTY: Blank = { label: 'empty text', value: '' };
const REQUIRED: Blank = { label: 'required', value: undefined };
const YES_OR_NO: readonly Choice[] = [
  { value: 1, label: 'yes' },
  { value: 0, label: 'no' },
];
/** What a text field would drop or replace. */
const UNEDITABLE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029]/;
const PROSE = /(^|_)(notes?|description|comments?|body|bio)$/i;

/** The form for a row, or for a new one. `parents` has what each foreign key can point to. */
export function recordForm(
  relation: Relation,
  row: Row | undefined,
  parents: ReadonlyMap<Column, readonly Choice[]>,
): RecordForm<Values> {
  const columns = relation.columns.filter(({ isGenerated }) => row || !isGenerated);
  const focused = signal<Column | undefined>(undefined);
  const fields = columns.map((column) => {
    const parent = foreignKeyOf(relation, column)?.parent;
    const facts = [column.type.toLowerCase(), column.isKey && 'key', parent && `→ ${parent}`];
    const help = (note?: string) => () =>
      focused.value === column ? [...facts, note].filter(Boolean).join(' · ') : '';
    const raw = row?.raw[relation.columns.indexOf(column)];
    return fieldFor(
      { column, help, old: row?.values[column.key] },
      isMalformed(raw, relation.encoding),
      parents.get(column),
    );
  });
  // The columns are known only now, so the builder cannot work out a type for their values.
  const builder = fields.reduce(
    (last, field) => field.declare(last) as FormStateBuilder,
    FormState.builder(),
  );
  const state = builder.build() as unknown as FormState;
  const widget = form(state);
  columns.forEach(({ key, isRowid }, index) => {
    const view = widget.formField(key).onFocus(() => (focused.value = columns[index]));
    // The number that SQLite gives is seldom what the user came to change.
    if (index === 1 && columns[0]!.isRowid && !isRowid) view.focus();
    const { cycleBlank } = fields[index]!;
    if (!cycleBlank) return;
    const clear = (): void => (state.getValue(key) ? state.setValue(key, '') : cycleBlank());
    view.bind('ctrl+n', clear, { description: 'Empty the field, then switch between NULL and empty text' });
  });

  const values = (): Values => {
    const all = columns.map(({ key }, index) => [key, fields[index]!.read(state.getValue(key))] as const);
    return Object.fromEntries(
      all.filter(([key, value]) => value !== undefined && value !== row?.values[key]),
    ) as Values;
  };
  // Switching an empty field between NULL and empty text changes no text.
  const isDirty = (): boolean =>
    state.isDirty() || (row !== undefined && state.isValid() && Object.keys(values()).length > 0);
  return { form: widget, values, isDirty };
}

interface Subject {
  readonly column: Column;
  /** The column's type and role, with a note. It shows only while the field has the focus, which keeps the form calm. */
  help(note?: string): () => string;
  readonly old: Value | undefined;
}

function fieldFor(subject: Subject, malformed: boolean, parents: readonly Choice[] | undefined): Field {
  const { column, old } = subject;
  if (column.isGenerated) return fixedField(subject, 'generated');
  if (old instanceof Bytes && !old.isWhole) return fixedField(subject, 'too long to edit here');
  if (malformed || (typeof old === 'string' && UNEDITABLE.test(withLineFeeds(old))))
    return fixedField(subject, 'has bytes that cannot be edited here');
  const isYesOrNo =
    old === 0 || old === 1 || (old === undefined && /^([01]|true|false)$/i.test(column.default ?? '0'));
  if (isBoolean(column) && column.notNull && isYesOrNo) return toggleField(subject);
  const choices = isBoolean(column)
    ? YES_OR_NO
    : (parents ?? column.choices?.map((value) => ({ value, label: value })));
  return choices ? selectField(subject, choices) : typedField(subject);
}

/** The first is the one that the field starts with. */
function blanksOf({ column, old }: Subject): Blank[] {
  const initial = column.isRowid ? 'automatic' : column.default && `default: ${column.default}`;
  const blanks: Blank[] = old === undefined && initial ? [{ label: initial, value: undefined }] : [];
  if (old === null || !(column.notNull || column.isKey)) blanks.push(NULL);
  if (blanks.length === 0) blanks.push(REQUIRED);
  if (old === '') return [EMPTY, ...blanks];
  return column.affinity === 'text' || column.affinity === 'any' ? [...blanks, EMPTY] : blanks;
}

/** Text whose line breaks are all CRLF is edited with plain ones, and gets its own back. */
const withLineFeeds = (text: string): string =>
  /(?<!\r)\n/.test(text) ? text : text.replaceAll('\r\n', '\n');

function fixedField({ column, old }: Subject, reason: string): Field {
  const shown = old instanceof Bytes ? blobSummary(old) : String(old ?? 'NULL').slice(0, 200);
  const options = { label: column.name, help: reason, readOnly: true };
  return { declare: (builder) => builder.textField(column.key, shown, options), read: () => old };
}

function toggleField({ column, help, old }: Subject): Field {
  const isOn = old === undefined ? /^(1|true)$/i.test(column.default ?? '') : old === 1;
  return {
    declare: (builder) =>
      builder.booleanField(column.key, isOn, 'toggle', { label: column.name, help: help() }),
    read: (entered) => Number(entered),
  };
}

function selectField(subject: Subject, choices: readonly Choice[]): Field {
  const { column, help, old } = subject;
  const all: Blank[] = [
    ...blanksOf(subject).filter((blank) => blank !== REQUIRED && blank !== EMPTY),
    // A blob is an object, so the one that is stored must be the very one on offer.
    ...choices.map((choice) => (isDeepStrictEqual(choice.value, old) ? { ...choice, value: old } : choice)),
  ];
  // What is stored stays on offer, even if it breaks the rule.
  if (old !== undefined && !all.some(({ value }) => value === old))
    all.unshift({ label: String(old), value: old });
  const index =
    old === undefined ? (all.length > choices.length ? 0 : -1) : all.findIndex(({ value }) => value === old);
  const options = all.map(({ label }, value) => ({ value, label }));
  const required = (chosen: unknown): string | undefined => (chosen === undefined ? 'Choose one' : undefined);
  return {
    declare: (builder) =>
      builder.selectField(column.key, options, index, required, { label: column.name, help: help() }),
    read: (entered) => all[entered as number]?.value,
  };
}

function typedField(subject: Subject): Field {
  const { column, help, old } = subject;
  const stored = old === undefined || old === null ? '' : textOf(old, column);
  const initial = withLineFeeds(stored);
  const blanks = blanksOf(subject);
  const turn = signal(0);
  const blank = (): Blank => blanks[turn.value % blanks.length]!;
  const read = (entered: unknown): Value | undefined => {
    const text = entered as string;
    if (text === '' && blank() === REQUIRED) throw new Error('A value is required');
    if (text === '') return blank().value;
    return text === initial
      ? old
      : parse(initial === stored ? text : text.replaceAll('\n', '\r\n'), column, old);
  };
  const validate = (text: string): string | undefined => {
    try {
      return void read(text);
    } catch (error) {
      return (error as Error).message;
    }
  };
  const isLong =
    /[\n\t]/.test(initial) || initial.length > 120 || (column.affinity === 'text' && PROSE.test(column.name));
  return {
    read,
    cycleBlank: () => turn.value++,
    declare: (builder) =>
      builder.textField(column.key, initial, validate, isLong ? 'text-area' : 'text', {
        label: column.name,
        help: help(
          blanks.length > 1 ? `Ctrl+N: ${blanks.map(({ label }) => label.split(':')[0]).join(' or ')}` : '',
        ),
        trim: false,
        placeholder: () => blank().label,
      }),
  };
}
