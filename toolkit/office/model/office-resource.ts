import { FieldNode } from '../../../widgets/forms/state/field-node.js';
import type { NamedRow, ResourceSource, TableInfo } from '../../sources/resource-source.js';
import { allows } from '../writes/permissions.js';
import type { ResourceOptions } from './options.js';
import type { ResourceLink } from './resource-link.js';
import type { Resource } from './resource.js';
import { RowNames } from './row-names.js';

/** A resource. Its schema is read when it is first needed, so that a database of many tables opens at once. */
export class OfficeResource implements Resource {
  readonly title: string;
  readonly schema: Resource['schema'];
  readonly isListed: boolean;
  readonly links: ResourceLink[] = [];
  readonly referrers: ResourceLink[] = [];
  #names: RowNames | undefined;
  #fields: Resource['fields'] | undefined;

  constructor(
    readonly name: string,
    readonly source: ResourceSource,
    readonly options: ResourceOptions,
    /** What the database says of it, if it is one of its tables. */
    readonly table: TableInfo | undefined,
    isWanted: boolean,
  ) {
    this.title = options.title ?? name;
    this.schema = options.schema ?? source.schema;
    this.isListed = isWanted && allows(options.permissions?.view);
  }

  get names(): RowNames {
    return (this.#names ??= new RowNames(this));
  }

  get fields(): Resource['fields'] {
    return (this.#fields ??= { ...this.options.fields, ...Object.fromEntries(this.#references()) });
  }

  describe(row: NamedRow): string {
    return this.names.of(row);
  }

  *#references(): Iterable<[string, object]> {
    for (const link of this.links.toReversed()) {
      const [column, ...others] = link.columns;
      const node = this.names.fields.find(({ name }) => name === column);
      if (others.length > 0 || !(node instanceof FieldNode) || !allows(link.to.options.permissions?.view))
        continue;
      const own = this.options.fields?.[node.name];
      if (node.options.masked || (own?.type ?? 'reference') !== 'reference' || own?.compute) continue;
      const labelOf = async (key: unknown, signal: AbortSignal): Promise<string | undefined> => {
        const row = await link.rowOf(key, signal);
        return row && link.to.describe(row);
      };
      const search = (text: string, signal: AbortSignal): unknown => link.search(text, signal);
      // The schema's example of a key would read as a link that is set.
      yield [
        node.name,
        { type: 'reference', label: this.#labelOf(node), placeholder: '', search, labelOf, ...own },
      ];
    }
  }

  /** A field that shows a customer's name is "Customer", not "Customer id". */
  #labelOf({ label }: FieldNode): string {
    const short = label.replace(/(?<=\S) id$/i, '');
    return this.names.fields.some((other) => other.label === short) ? label : short;
  }
}
