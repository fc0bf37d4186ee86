import { type Widget, languageOf } from '../../core/authoring.js';
import { localText } from '../../widgets/data/table/editing/local-text.js';
import { type TableColumn, textOf, valueOf } from '../../widgets/data/table/model/column.js';
import { FieldNode } from '../../widgets/forms/state/field-node.js';
import type { FormNode } from '../../widgets/forms/state/form-node.js';
import { DateFieldState, dateInWords } from '../../widgets/inputs/choices/dates/date-field-state.js';
import { NumberInputState } from '../../widgets/inputs/numbers/number-input-state.js';
import { formatNumber } from '../../widgets/inputs/numbers/number-text.js';
import { parseDateText } from '../../widgets/records/dates.js';
import { plainText } from '../../widgets/records/value-text.js';
import { cellText } from './exact-columns.js';

type Columns<Row> = readonly TableColumn<Row>[];
/** Gives nothing for a value that it has no way of its own to write. */
type Speller = (value: unknown) => string | undefined;

/** Has columns with no `format` show numbers and dates as a form does in the app's locale. Their values stay. */
export class LocalColumns<Row> {
  readonly #form: FormNode | undefined;
  readonly #screen: Widget;
  readonly #made = new WeakMap<Columns<Row>, { locale: string; columns: Columns<Row> }>();

  constructor(form: FormNode | undefined, screen: Widget) {
    this.#screen = screen;
    this.#form = form;
  }

  /** The same columns give the same array, by which a source knows its last query. */
  of(given: Columns<Row>): Columns<Row> {
    const { locale } = languageOf(this.#screen);
    if (locale === undefined) return given;
    const made = this.#made.get(given);
    if (made?.locale === locale) return made.columns;
    const columns = given.map((column) => {
      const spell = column.format ? undefined : spellerFor(this.#form?.find(column.key), locale);
      if (!spell) return column;
      return { ...column, format: (row: Row) => spell(valueOf(column, row)) ?? textOf(column, row) };
    });
    this.#made.set(given, { locale, columns });
    return columns;
  }
}

function spellerFor(node: FormNode | undefined, locale: string): Speller | undefined {
  const control = node instanceof FieldNode ? node.control : undefined;
  const state = control?.state;
  if (state instanceof DateFieldState) return (value) => dateIn(state, value);
  if (state instanceof NumberInputState) {
    const { locale: own = locale, decimals } = state.options();
    return (value) => (Number.isFinite(value) ? formatNumber(value as number, own, decimals) : undefined);
  }
  if (node instanceof FieldNode && control?.textOf) return (value) => cellText(node, value);
  if (control && control.type !== 'slider') return undefined;
  return (value) => (typeof value === 'number' ? localText(value, locale) : undefined);
}

/** A time of day stays in view, although the field shows only the day. */
function dateIn(state: DateFieldState, value: unknown): string | undefined {
  const [day = '', ...time] = plainText(value).split('T');
  const isDay = /^(?!0000)[\d-]{10}$/.test(day) && parseDateText(day) !== undefined;
  if (!isDay) return undefined;
  const spelled = dateInWords(state, day);
  return spelled === day ? undefined : [spelled, ...time].join(' ');
}
