// Several lines or spreadsheet cells that are pasted into a field of one line.

const parsed = new WeakSet<object>();

/** Declares that a state reads its text as one value, such as a number or a date. */
export function readsOneValue(state: object): void {
  parsed.add(state);
}

/** How many lines or cells of a text have something in them. */
export const cellCount = (text: string): number => text.split(/[\n\t]/).filter((cell) => cell.trim()).length;

/**
 * The text on one line. Spaces would make one number of `100` and `200`, and one date of three cells, so a
 * semicolon stands between numbers, and between whatever goes into a field that reads one value.
 */
export function onOneLine(text: string, state: object): string {
  const cells = text.split(/[\n\t]/).filter((cell) => cell.trim());
  if (cells.length > 1 && (parsed.has(state) || !/\p{L}/u.test(text))) return cells.join('; ');
  return text.split(/\n+/).filter(Boolean).join(' ').replaceAll('\t', ' ');
}
