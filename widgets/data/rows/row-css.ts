/** The default look of the rows of a `RowView`, for a part's selector such as `List-item`. */
export function rowCss(row: string): string {
  return `
    ${row}:hover { background: $hover-background; }
    ${row}:selected { background: $selection-background-blurred; }
    ${row}:selected:focus { color: $selection-text; background: $selection-background; }
    ${row}:disabled { color: $text-disabled; }
    ${row}:selected:disabled { background: transparent; }
    ${row}:selected:nocolor, ${row}:selected:ansi { text-style: bold underline; }
    ${row}:selected:focus:nocolor { text-style: reverse; }
    ${row}:selected:focus:ansi { text-style: none; }
    ${row}:selected:disabled:ansi { text-style: none; }
    ${row}:disabled:nocolor { text-style: dim; }
  `;
}
