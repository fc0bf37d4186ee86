import { type Widget, shareLanguage } from '../../../core/authoring.js';
import type { Style } from '../../../core/text/style/style.js';
import { type TableColumn, textOf, toColumns, valueOf } from '../../../widgets/data/table/model/column.js';
import { FieldNode } from '../../../widgets/forms/state/field-node.js';
import { rootOf } from '../../../widgets/forms/state/form-state.js';
import { SelectFieldState } from '../../../widgets/inputs/choices/select-field-state.js';
import { schemaState } from '../../admin/record-gate.js';
import { schemaColumns } from '../../admin/schema-columns.js';
import type { AdminOptions } from '../../admin/options.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { OfficeResource } from '../model/office-resource.js';
import type { ResourceLink } from '../model/resource-link.js';
import { withoutHidden } from '../model/row-names.js';
import { accessTo } from '../writes/permissions.js';
import { LinkNames } from './link-names.js';

type Column = TableColumn<NamedRow>;

/** The parts that colour the choices of a column, in turn. */
export const CHOICE_PARTS: readonly string[] = ['choice-1', 'choice-2', 'choice-3', 'choice-4', 'choice-5'];

/** The link whose name a column shows. A key of several columns shows in the last, since the first are often shared. */
export function linkAt({ links }: OfficeResource, column: string | undefined): ResourceLink | undefined {
  const ending = links.filter(({ columns }) => columns.at(-1) === column);
  return ending.find(({ columns }) => columns.length === 1) ?? ending[0];
}

/** The columns of a resource's list, and how their cells look. */
export class ListColumns {
  /** They are what a source searches. None shows or reads a hidden field. */
  readonly declared: readonly Column[];
  readonly #resource: OfficeResource;
  readonly #root;
  readonly #names = new Map<string, LinkNames>();
  /** The keys of the columns whose text is the app's own. */
  readonly #formatted = new Set<string>();
  readonly #dressed = new WeakMap<readonly Column[], readonly Column[]>();
  readonly #done = new WeakSet<Column>();
  #screen: { widget: Widget; styleOf(part: string): Style } | undefined;

  constructor(resource: OfficeResource, canUpdate: boolean) {
    const { schema, fields, options } = (this.#resource = resource);
    this.#root = schema && rootOf(schemaState({ schema, fields } as AdminOptions<unknown, unknown>));
    const plain = new Map(
      (this.#root ? schemaColumns<NamedRow>(this.#root) : []).map((each) => [each.key, each]),
    );
    const given = options.columns && toColumns(options.columns);
    this.declared = (given?.map((own) => this.#merged(plain.get(own.key), own)) ?? [...plain.values()])
      .filter(({ key }) => ![key, key.split('.')[0]!].some((name) => accessTo(resource, name) === 'hidden'))
      .map((column) => ({ ...this.#declare(column), ...(!canUpdate && { editable: false }) }));
  }

  /** Gives it the widget whose language and parts it uses. */
  attach(widget: Widget, styleOf: (part: string) => Style): void {
    this.#screen = { widget, styleOf };
    if (this.#root) shareLanguage(widget, this.#root);
  }

  refreshNames(): void {
    for (const names of this.#names.values()) names.refresh();
  }

  /** Adds names, marks and colours. The same columns give the same array, by which a source knows its last query. */
  dress(columns: readonly Column[]): readonly Column[] {
    if (!this.#dressed.has(columns)) {
      const dressed = columns.map((column) => (this.#done.has(column) ? column : this.#dress(column)));
      for (const column of dressed) this.#done.add(column);
      this.#dressed.set(columns, dressed);
    }
    return this.#dressed.get(columns)!;
  }

  #merged(plain: Column | undefined, own: Column): Column {
    const { value, format, style, compare } = own;
    const safe = (row: NamedRow): NamedRow => withoutHidden(this.#resource, row);
    if (value ?? format) this.#formatted.add(own.key);
    return {
      ...(!value && plain),
      ...own,
      ...(value && { value: (row) => value.call(own, safe(row)) }),
      ...(format && { format: (row) => format.call(own, safe(row)) }),
      ...(compare && { compare: (a, b) => compare.call(own, safe(a), safe(b)) }),
      ...(typeof style === 'function' && { style: (row: NamedRow) => style(safe(row)) }),
      editable: own.editable ?? (!value && plain !== undefined),
    };
  }

  #declare(column: Column): Column {
    const resource = this.#resource;
    const { key } = column;
    const own = resource.options.fields?.[key];
    const link = this.#formatted.has(key) || own?.labelOf ? undefined : linkAt(resource, key);
    const hasNames = link?.to.names.exist && link.columns.every((name) => resource.names.shows(name));
    if (hasNames) this.#names.set(key, new LinkNames(link));
    return {
      editable: this.#root?.find(key) instanceof FieldNode,
      ...(resource.source.sorts?.includes(key) === false && { sortable: false }),
      // A search finds what the cells show, and the source does not have the names.
      ...(hasNames && { align: 'left', searchable: false }),
      ...column,
      // A format keeps the admin's own labels off a reference. Those of a link are added last.
      ...(link && { format: (row: NamedRow) => textOf({ ...column, format: undefined }, row) }),
    };
  }

  #dress(column: Column): Column {
    const { key } = column;
    if (this.#formatted.has(key)) return column;
    const { table, source } = this.#resource;
    const names = this.#names.get(key);
    const node = this.#root?.find(key);
    const state = node instanceof FieldNode ? node.control.state : undefined;
    const choices =
      state instanceof SelectFieldState ? state.choices().map(({ value }) => value as unknown) : [];
    const partOf = (value: unknown): string | undefined => {
      if (value === null) return 'null';
      if (linkAt(this.#resource, key)) return 'reference';
      if (source.primaryKey?.includes(key)) return 'key';
      return CHOICE_PARTS[choices.indexOf(value) % CHOICE_PARTS.length];
    };
    return {
      ...column,
      format: (row) => {
        const [value, widget] = [valueOf(column, row), this.#screen?.widget];
        if (value === null && table) return 'NULL';
        return widget && names ? names.textOf(row, key, widget) : textOf(column, row);
      },
      style:
        column.style ??
        ((row: NamedRow) => {
          const part = partOf(valueOf(column, row));
          return part === undefined ? undefined : this.#screen?.styleOf(part);
        }),
    };
  }
}
