import type { Condition, NamedRow, ResourceSource } from '../../sources/resource-source.js';
import type { TableSort } from '../../../widgets/data/table/model/data-source.js';
import type { Widget } from '../../../core/authoring.js';
import type { OfficeResource } from '../model/office-resource.js';
import type { Office } from '../model/office.js';
import type { ViewContext } from '../model/options.js';
import { guardedSource } from '../writes/guarded-source.js';

/** What a list needs of the back office, besides what its actions do. */
export interface ListOffice extends Office {
  /** Shows a resource with the cursor on a row, for a source that cannot filter. */
  showRow(resource: OfficeResource, row: NamedRow): void;
  /** Looks for a migration. It never rejects. */
  reload(): Promise<void>;
}

/** Where the user is in a list. It outlives the list when a migration replaces that. */
export interface Position {
  readonly where: readonly Condition[];
  readonly search?: string;
  readonly order?: readonly TableSort[];
  readonly hidden?: ReadonlySet<string>;
  readonly row?: NamedRow | undefined;
}

/** What the navigation needs of a list. */
export interface PlacedList {
  position(): Position;
  focus(): void;
  refresh(): void;
  isEditing(): boolean;
}

/** A resource as it shows in the navigation, or at the end of a followed reference. */
export class Place implements ViewContext {
  readonly name: string;
  readonly title: string;
  readonly source: ResourceSource;
  readonly where: readonly Condition[];
  /** It is made when the place first shows, and kept. */
  view: Widget | undefined;
  /** The list in its view, if that has one. */
  list: PlacedList | undefined;

  constructor(
    readonly office: ListOffice,
    readonly resource: OfficeResource,
    readonly start: Position = { where: [] },
  ) {
    this.name = resource.name;
    this.title = resource.title;
    this.source = guardedSource(office, resource);
    this.where = start.where;
  }

  /** The same place after a migration, without the filters and the sorts of columns that have gone. */
  movedTo(resource: OfficeResource): Place {
    const { where, order, row, ...rest } = this.list?.position() ?? this.start;
    const { filters = {}, sorts, primaryKey } = resource.source;
    const hasSameKey =
      JSON.stringify(primaryKey) === JSON.stringify(this.resource.source.primaryKey) &&
      primaryKey?.length !== 0;
    return new Place(this.office, resource, {
      ...rest,
      where: where.filter(
        ({ column, operator }) => Object.hasOwn(filters, column) && filters[column]!.includes(operator),
      ),
      order: order?.filter(({ column }) => sorts?.includes(column) ?? true),
      row: hasSameKey ? row : undefined,
    });
  }
}
