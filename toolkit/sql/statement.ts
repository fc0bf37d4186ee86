/** The kinds of database. MariaDB is `'mysql'`. */
export type Engine = 'sqlite' | 'postgres' | 'mysql';

/** A value as it goes to a driver or comes from one. A server's values all come as text or bytes, so none is rounded. */
export type Raw = null | number | bigint | string | Uint8Array;

type Piece = string | { readonly name: string } | { readonly value: Raw };

/** A part of a statement. Values and names stay apart from its text until it is compiled, so neither can become SQL. */
export class Sql {
  constructor(readonly pieces: readonly Piece[]) {}

  compile(engine: Engine): { text: string; values: Raw[] } {
    const quote = engine === 'mysql' ? '`' : '"';
    const values: Raw[] = [];
    let text = '';
    for (const piece of this.pieces) {
      if (typeof piece === 'string') text += piece;
      else if ('name' in piece) text += quote + piece.name.replaceAll(quote, () => quote + quote) + quote;
      else text += (values.push(piece.value), engine === 'postgres' ? `$${values.length}` : '?');
    }
    return { text, values };
  }
}

/** SQL in which each `${}` is another part, or a value to bind. */
export function sql(strings: TemplateStringsArray, ...parts: readonly (Sql | Raw)[]): Sql {
  const pieces: Piece[] = [strings[0]!];
  for (const [index, part] of parts.entries()) {
    if (part instanceof Sql) for (const piece of part.pieces) pieces.push(piece);
    else pieces.push({ value: part });
    pieces.push(strings[index + 1]!);
  }
  return new Sql(pieces);
}

/** Parts with a separator between them. */
export const joined = (parts: readonly Sql[], separator = ', '): Sql =>
  new Sql(parts.flatMap(({ pieces }, index) => (index === 0 ? pieces : [separator, ...pieces])));

/** A quoted name, such as a schema and a table. */
export const named = (...path: readonly string[]): Sql =>
  joined(
    path.map((name) => new Sql([{ name }])),
    '.',
  );

/** Text that is SQL already. It must come from this code, or be quoted by the database itself. */
export const trusted = (text: string): Sql => new Sql([text]);

export type Comparison = '=' | '<=>' | '<' | '<=' | '>' | '>=';

/** A value whose expression serves to store it, but which takes a test of its own to be compared exactly. */
export class Comparand extends Sql {
  constructor(
    stored: Sql,
    readonly test: (column: Sql, operator: Comparison) => Sql,
  ) {
    super(stored.pieces);
  }
}

/** Compares a column with a value that its type has bound. */
export const compared = (column: Sql, operator: Comparison, value: Sql): Sql =>
  value instanceof Comparand ? value.test(column, operator) : sql`${column} ${trusted(operator)} ${value}`;

/** Whether a column has one of some values that its type has bound. There must be at least one. */
export function among(column: Sql, values: readonly Sql[]): Sql {
  if (!values.some((value) => value instanceof Comparand)) return sql`${column} IN (${joined(values)})`;
  const tests = values.map((value) => compared(column, '=', value));
  return sql`(${joined(tests, ' OR ')})`;
}
