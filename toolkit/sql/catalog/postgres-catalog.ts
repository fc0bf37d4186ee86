import type { Connection } from '../connection/connection.js';
import { type Sql, named, sql } from '../statement.js';
import { rawText } from '../types/codec.js';
import { type PostgresType, postgresType } from '../types/postgres-types.js';
import { type Check, columnsIn, readCheck } from './checks.js';
import { type ColumnDefinition, type Index, type TableDefinition, groupedBy } from './definition.js';
import { is, literalIn, tokensOf } from './tokens.js';

/** An oid, which JSON has as a string. */
type Id = string;

interface Relation {
  id: Id;
  schema: string;
  name: string;
  kind: string;
  comment: string | null;
  rows: number;
  is_default: boolean;
  is_parent: boolean;
  money_scale: number;
}

interface Attribute {
  owner: Id;
  number: number;
  name: string;
  type: Id;
  modifier: number;
  declared: string;
  not_null: boolean;
  identity: string;
  generated: string;
  initial: string | null;
  comment: string | null;
  may_write: boolean;
}

interface Type {
  id: Id;
  name: string;
  sql: string;
  kind: string;
  base: Id;
  item: Id | null;
  modifier: number;
  not_null: boolean;
  initial: string | null;
  labels: string[] | null;
}

interface Constraint {
  owner: Id;
  name: string;
  kind: string;
  own: number[] | null;
  parent: Id;
  theirs: number[] | null;
  on_delete: string;
  expression: string | null;
}

interface Indexed {
  owner: Id;
  name: string;
  own: number[];
  is_unique: boolean;
  is_primary: boolean;
  is_whole: boolean;
  expression: string | null;
}

// Partitions are left out, since their parent shows their rows.
const RELATIONS = sql`SELECT c.oid AS id, n.nspname AS schema, c.relname AS name, c.relkind AS kind,
    obj_description(c.oid, 'pg_class') AS comment, n.nspname = current_schema() AS is_default,
    c.relkind = 'r' AND c.relhassubclass AS is_parent, scale(0::money::numeric) AS money_scale,
    CASE WHEN c.relkind = 'p' THEN (SELECT sum(greatest(p.reltuples, 0)) FROM pg_partition_tree(c.oid) t
      JOIN pg_class p ON p.oid = t.relid WHERE t.isleaf) ELSE c.reltuples END AS rows
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT c.relispartition AND n.nspname !~ '^pg_|^information_schema$'
    AND has_schema_privilege(n.oid, 'USAGE') AND has_any_column_privilege(c.oid, 'SELECT')`;
const LISTED = sql`(SELECT id FROM (${RELATIONS}) listed)`;
const ATTRIBUTES = sql`SELECT attrelid AS owner, attnum AS number, attname AS name, atttypid AS type, atttypmod AS modifier,
    format_type(atttypid, atttypmod) AS declared, attnotnull AS not_null, attidentity AS identity, attgenerated AS generated,
    pg_get_expr(adbin, adrelid) AS initial, col_description(attrelid, attnum) AS comment,
    has_column_privilege(attrelid, attnum, 'INSERT, UPDATE') AS may_write
  FROM pg_attribute LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
  WHERE attrelid IN ${LISTED} AND attnum > 0 AND NOT attisdropped AND has_column_privilege(attrelid, attnum, 'SELECT')
  ORDER BY attrelid, attnum`;
const TYPES = sql`WITH RECURSIVE used(id) AS (SELECT atttypid FROM pg_attribute WHERE attrelid IN ${LISTED}
    UNION SELECT unnest(ARRAY[typbasetype, typelem]) FROM pg_type JOIN used ON id = oid)
  SELECT t.oid AS id, typname AS name, format_type(t.oid, -1) AS sql, typtype AS kind, typbasetype AS base,
    (SELECT e.oid FROM pg_type e WHERE e.oid = t.typelem AND e.typarray = t.oid AND e.typdelim = ',') AS item,
    typtypmod AS modifier, typnotnull AS not_null, pg_get_expr(typdefaultbin, 0) AS initial,
    (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = t.oid) AS labels
  FROM pg_type t JOIN used ON used.id = t.oid`;
const CONSTRAINTS = sql`SELECT greatest(conrelid, contypid) AS owner, conname AS name, contype AS kind, conkey AS own,
    confrelid AS parent, confkey AS theirs, confdeltype AS on_delete, pg_get_expr(conbin, conrelid) AS expression
  FROM pg_constraint WHERE contype IN ('c', 'f') AND (conrelid IN ${LISTED} OR contypid != 0) ORDER BY conkey, conname`;
const INDEXES = sql`SELECT indrelid AS owner, relname AS name, (indkey::int2[])[0:indnkeyatts - 1] AS own,
    indisunique AS is_unique, indisprimary AS is_primary, indpred IS NULL AND indisvalid AS is_whole,
    pg_get_expr(indexprs, indrelid) AS expression
  FROM pg_index JOIN pg_class ON oid = indexrelid WHERE indrelid IN ${LISTED} ORDER BY relname`;

const ON_DELETE = { c: 'cascade', n: 'set-null', d: 'set-default' } as const;

export async function readPostgres(connection: Connection, signal?: AbortSignal): Promise<TableDefinition[]> {
  const list = (query: Sql): Sql => sql`(SELECT coalesce(json_agg(found), '[]') FROM (${query}) found)::text`;
  // One statement sees the catalog at one moment.
  const { rows } = await connection.query(
    sql`SELECT ${list(RELATIONS)}, ${list(ATTRIBUTES)}, ${list(TYPES)}, ${list(CONSTRAINTS)}, ${list(INDEXES)}`,
    signal,
  );
  const lists = rows[0]!.map((text): unknown => JSON.parse(rawText(text)));
  return new Catalog(...(lists as ConstructorParameters<typeof Catalog>)).tables();
}

class Catalog {
  readonly #relations: Map<Id, Relation>;
  readonly #attributes: Map<Id, Attribute[]>;
  readonly #types: Map<Id, Type>;
  readonly #constraints: Map<Id, Constraint[]>;
  readonly #indexes: Map<Id, Indexed[]>;
  readonly #bareNames: Set<string>;

  constructor(
    relations: Relation[],
    attributes: Attribute[],
    types: Type[],
    constraints: Constraint[],
    indexes: Indexed[],
  ) {
    this.#relations = new Map(relations.map((each) => [each.id, each]));
    this.#types = new Map(types.map((each) => [each.id, each]));
    this.#attributes = groupedBy(attributes, ({ owner }) => owner);
    this.#constraints = groupedBy(constraints, ({ owner }) => owner);
    this.#indexes = groupedBy(indexes, ({ owner }) => owner);
    this.#bareNames = new Set(relations.filter((each) => each.is_default).map(({ name }) => name));
  }

  tables(): TableDefinition[] {
    return [...this.#relations.values()].map((relation) => {
      const { id, kind } = relation;
      const attributes = this.#attributes.get(id) ?? [];
      const constraints = this.#constraints.get(id) ?? [];
      const indexes = this.#indexes.get(id) ?? [];
      const find = (name: string): string | undefined => attributes.find((each) => each.name === name)?.name;
      const oid = { name: 'oid', sql: 'oid', modifier: -1, isRange: false };
      const origin = {
        name: 'tableoid',
        declared: 'oid',
        type: postgresType(oid, 0),
        isNullable: false,
        isHidden: true,
      };
      return {
        name: this.#nameOf(relation),
        path: [relation.schema, relation.name],
        kind: kind === 'v' || kind === 'm' ? 'view' : 'table',
        comment: relation.comment ?? undefined,
        estimatedRows: relation.rows > 0 ? Math.round(relation.rows) : undefined,
        columns: attributes.map((attribute) => this.#column(attribute, relation)),
        primaryKey: this.#names(id, indexes.find((index) => index.is_primary)?.own) ?? [],
        origin: relation.is_parent ? origin : undefined,
        indexes: indexes.map((index): Index => {
          const columns = this.#names(id, index.own.filter(Boolean)) ?? [];
          const mentions = [...columns, ...columnsIn(tokensOf(index.expression ?? '', 'postgres'), find)];
          const isPlain = index.is_whole && columns.length === index.own.length;
          return { name: index.name, columns, mentions, isUnique: index.is_unique, isPlain };
        }),
        foreignKeys: constraints.flatMap(({ name, own, parent, theirs, on_delete }) => {
          const [target, columns, references] = [
            this.#relations.get(parent),
            this.#names(id, own),
            this.#names(parent, theirs),
          ];
          const onDelete = ON_DELETE[on_delete as keyof typeof ON_DELETE] ?? 'restrict';
          return target && columns && references
            ? [{ name, columns, table: this.#nameOf(target), references, onDelete }]
            : [];
        }),
        checks: [
          ...this.#checks(id, find),
          ...attributes.flatMap(({ name, type }) =>
            this.#domains(type).flatMap((domain) =>
              this.#checks(domain.id, (word) => (word === 'VALUE' ? name : undefined)),
            ),
          ),
        ],
      };
    });
  }

  /** A table of the default schema may have a dot in its name, and so look like one of another schema. */
  #nameOf({ schema, name, is_default }: Relation): string {
    if (is_default) return name;
    const isAmbiguous = this.#bareNames.has(`${schema}.${name}`) || schema.includes('.');
    return isAmbiguous ? named(schema, name).compile('postgres').text : `${schema}.${name}`;
  }

  /** The names of some columns, unless the user may not read one of them. */
  #names(owner: Id, numbers: readonly number[] | null | undefined): string[] | undefined {
    const attributes = this.#attributes.get(owner) ?? [];
    const names = numbers?.flatMap((number) => attributes.find((each) => each.number === number)?.name ?? []);
    return names?.length === numbers?.length ? names : undefined;
  }

  #checks(owner: Id, find: (name: string) => string | undefined): Check[] {
    return (this.#constraints.get(owner) ?? []).flatMap(({ name, expression }) =>
      expression === null ? [] : [readCheck(name, expression, tokensOf(expression, 'postgres'), find)],
    );
  }

  /** A type if it is a domain, and the domains that it is made of. */
  #domains(id: Id): Type[] {
    const type = this.#types.get(id)!;
    return type.kind === 'd' ? [type, ...this.#domains(type.base)] : [];
  }

  #baseType(id: Id, modifier: number): PostgresType {
    const type = this.#types.get(id)!;
    if (type.kind === 'd') return this.#baseType(type.base, Math.max(modifier, type.modifier));
    const item = type.item === null ? undefined : this.#baseType(type.item, modifier);
    return {
      name: type.name,
      sql: type.sql,
      modifier,
      labels: type.labels ?? undefined,
      item,
      isRange: 'rm'.includes(type.kind),
    };
  }

  #column(attribute: Attribute, { money_scale }: Relation): ColumnDefinition {
    const domains = this.#domains(attribute.type);
    const initial =
      attribute.initial ?? domains.find((domain) => domain.initial !== null)?.initial ?? undefined;
    const isIdentity = attribute.identity !== '' || initial?.startsWith('nextval(');
    const isNull = initial === undefined || is(tokensOf(initial, 'postgres')[0], 'null');
    return {
      name: attribute.name,
      declared: attribute.declared,
      type: postgresType(this.#baseType(attribute.type, attribute.modifier), money_scale),
      isNullable: !attribute.not_null && !domains.some((domain) => domain.not_null),
      generated: attribute.generated ? 'computed' : isIdentity ? 'identity' : undefined,
      default: isNull ? undefined : { sql: initial, literal: literalIn(initial, 'postgres') },
      comment: attribute.comment ?? undefined,
      isLocked: !attribute.may_write || attribute.identity === 'a',
    };
  }
}
