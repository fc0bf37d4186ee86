import { say } from '../../../core/authoring.js';
import type { JsonSchema, StandardSchema } from '../../../widgets/forms/schema/json-schema.js';
import type { SchemaOptions } from '../../../widgets/forms/schema/read-schema.js';
import type { SelectOption } from '../../../widgets/inputs/choices/option.js';
import type { NamedRow, ResourceSource } from '../../sources/resource-source.js';
import type { ResourceOptions } from './options.js';

/** A foreign key between two resources. */
export interface Link {
  readonly from: Resource;
  readonly columns: readonly string[];
  readonly to: Resource;
  readonly references: readonly string[];
  readonly onDelete: 'restrict' | 'cascade' | 'set-null' | 'set-default';
  /** Rows of `to` by name. The value of an option is what `columns` must hold: a value, or an array for several. */
  search(text: string, signal: AbortSignal): Promise<readonly SelectOption<unknown>[]>;
  /** The row that such a value points to. Those that are asked for together are read in one query. */
  rowOf(value: unknown, signal: AbortSignal): Promise<NamedRow | undefined>;
}

/** A table or a source, with its options and their defaults. */
export interface Resource {
  readonly name: string;
  readonly title: string;
  readonly options: ResourceOptions;
  /** It is `false` for one that only serves as lines or as names, which `Office.show()` refuses. */
  readonly isListed?: boolean;
  /** For reading. Every write goes through the office's `Writes`. */
  readonly source: ResourceSource;
  readonly schema: StandardSchema<unknown, unknown> | JsonSchema | undefined;
  /** Labels, and a reference for each foreign key of one column, under the options' own. */
  readonly fields: NonNullable<SchemaOptions['fields']>;
  /** Its foreign keys. */
  readonly links: readonly Link[];
  /** The foreign keys that point to it. */
  readonly referrers: readonly Link[];
  /** A row's name, which holds no secret and no hidden field. */
  describe(row: NamedRow): string;
}

/** A row's name as part of a sentence. A key such as #7 needs no quotation marks. */
export function quotedName(resource: Resource, row: NamedRow, speaker: object): string {
  const name = resource.describe(row);
  return /^#\d+$/.test(name) ? name : say(speaker, '“{name}”', { name });
}
