/** Whether two cells have the same fields. Screens have too many cells to give each one to `expect()`. */
export function isSameCell(one, other) {
  for (const field in one) if (one[field] !== other[field]) return false;
  for (const field in other) if (!(field in one)) return false;
  return true;
}
