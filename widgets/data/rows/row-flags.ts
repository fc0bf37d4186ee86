/** What sets one row apart from the others, as bits, so that rows which look the same can share their styles. */
export const enum RowFlag {
  Selected = 1,
  Checked = 2,
  Hovered = 4,
  Unselectable = 8,
  Odd = 16,
}
