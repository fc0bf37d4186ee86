/** Waits until input has been read and a frame has had its chance. */
export const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));
