/** Markup that cannot be read. Line and column count from 1; an interpolated value counts as one column. */
export class MarkupError extends Error {
  override readonly name = 'MarkupError';
  readonly offset: number;
  readonly line: number;
  readonly column: number;

  constructor(reason: string, source: string, offset: number) {
    const lines = source.slice(0, offset).split('\n');
    const column = lines.at(-1)!.length + 1;
    super(`Bad markup at line ${lines.length}, column ${column}: ${reason}`);
    this.offset = offset;
    this.line = lines.length;
    this.column = column;
  }
}
