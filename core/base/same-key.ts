/** Equality as a `Set` sees it. */
export const sameKey = (a: unknown, b: unknown): boolean => a === b || Object.is(a, b);
