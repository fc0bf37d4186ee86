import { phrase } from '../../../core/authoring.js';
import { checkLimit } from '../content-error.js';

const MAX_COLUMNS = 1_000;
const MAX_CELLS = 10_000_000;
/** Empty fields around a table are no columns of it, but each takes memory while its line is read. */
const MAX_FIELDS = 1_000_000;

/**
 * @internal Refuses a table that is too large. It counts without keeping anything, since the cells take many times
 * the memory of their text. `header` is the line that names the columns, or 0.
 */
export function checkSize(text: string, delimiter: string, header: number): void {
  let [rows, start, end] = [0, Infinity, 0];
  let [line, firstLine, field, isFilled, rowIsFilled] = [1, 1, 0, false, false];
  const fill = (): void => {
    isFilled = true;
    if (firstLine < header) return;
    rowIsFilled ||= firstLine > header;
    start = Math.min(start, field);
    end = Math.max(end, field + 1);
  };
  for (let at = 0; at <= text.length; at++) {
    const char = text[at] ?? '\n';
    if (char === '\n') {
      if (rowIsFilled) rows++;
      if (field > MAX_FIELDS) checkColumns(field + 1);
      firstLine = ++line;
      field = 0;
      isFilled = rowIsFilled = false;
    } else if (char === delimiter[0] && text.startsWith(delimiter, at)) {
      at += delimiter.length - 1;
      field++;
      isFilled = false;
    } else if (char === '"' && !isFilled) {
      for (at++; at < text.length && (text[at] !== '"' || text[at + 1] === '"'); at++) {
        if (text[at] === '\n') line++;
        else if (!isFilled && text[at]!.trim()) fill();
        if (text[at] === '"') at++;
      }
    } else if (!isFilled && char.trim()) fill();
  }
  const columns = Math.max(0, end - start);
  checkColumns(columns);
  checkLimit(columns * rows, MAX_CELLS, (values) =>
    phrase('This CSV has {count} cells. The limit is {limit}.', values),
  );
}

function checkColumns(count: number): void {
  checkLimit(count, MAX_COLUMNS, (values) =>
    phrase('This CSV has {count} columns. The limit is {limit}.', values),
  );
}
