/** Keeps `value` within the bounds. Where they conflict, `min` wins. */
export function clamp(value: number, min: number, max: number): number {
  return Math.max(min, Math.min(max, value));
}

export const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

/** Floors an edge that may lie a rounding error below the whole number it stands for. */
export function floorEdge(value: number): number {
  return Math.floor(value + 1e-3);
}
