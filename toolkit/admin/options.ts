import type { Widget } from '../../core/authoring.js';
import type { TextLike } from '../../core/text/text.js';
import type { ColumnLike } from '../../widgets/data/table/model/column.js';
import type { DataSource, TableSort } from '../../widgets/data/table/model/data-source.js';
import type { Form } from '../../widgets/forms/form.js';
import type { JsonSchema, StandardSchema } from '../../widgets/forms/schema/json-schema.js';
import type { SchemaOptions } from '../../widgets/forms/schema/read-schema.js';

/** A `Form`, whatever its values. */
type AnyForm = Widget & Pick<Form, 'submit' | 'isSubmitting'>;

/** A form whose fields are not simply a row's properties. It comes filled in. */
export interface RecordForm<Values> {
  readonly form: AnyForm;
  /** What to write: all the values of a new row, or the changed ones of an old row. */
  values(): Partial<Values>;
  /** Default: whether the form's state is. */
  isDirty?(): boolean;
}

/** What an admin screen shows, and the parts of it that you replace. */
export interface AdminOptions<Row, Values = Partial<Row>> {
  readonly source: DataSource<Row, Values>;
  /** Gives the forms and the columns. With neither this nor `form`, rows cannot be created or edited. */
  readonly schema?: StandardSchema<unknown, NoInfer<Values>> | JsonSchema;
  /** Labels, help and types of input that the schema does not give. */
  readonly fields?: SchemaOptions['fields'];
  /** Default: `'Records'`. */
  readonly title?: string;
  /** What one row is called. Default: `'record'`. */
  readonly noun?: string;
  /** Default: the schema's fields, except secret ones. */
  readonly columns?: readonly ColumnLike<NoInfer<Row>>[];
  readonly sort?: TableSort;
  /** Allows no writes. Text is shown as the reason to whoever tries one. */
  readonly readOnly?: boolean | string;
  /** Puts its forms in fast entry, and gives that of a new row the button "Save and add another". */
  readonly fastEntry?: boolean;
  /** Whether it has a bar of keys. Default: true. */
  readonly footer?: boolean;
  /** A row's name in titles and messages. Default: its first cell that holds text. */
  describe?(row: Row): string;
  /** Makes the form for a row, or for a new one. A plain `Form` is then filled from the row. */
  form?(row: Row | undefined): AdminForm<NoInfer<Values>> | Promise<AdminForm<NoInfer<Values>>>;
  /** What else the user should know before these rows are deleted. */
  deleteWarning?(rows: readonly Row[]): TextLike | undefined | Promise<TextLike | undefined>;
  /** The folder that exports go to, by default the working one. `false` turns them off, as suits remote users. */
  readonly exportTo?: string | false;
}

/** What `form()` may give. */
export type AdminForm<Values> = AnyForm | RecordForm<Values>;
