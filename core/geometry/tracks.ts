import { clamp, floorEdge } from './numbers.js';

/** One row or column to be sized: a fixed `size`, or a `weight` in what the fixed ones leave. */
export interface Track {
  readonly size?: number;
  readonly weight?: number;
  readonly min?: number;
  readonly max?: number;
}

/** Where a track lies along its axis, in whole cells. */
export interface Slot {
  readonly start: number;
  readonly size: number;
}

const bounded = (size: number, { min = 0, max = Infinity }: Track): number =>
  clamp(size, Math.min(min, max), max);

/** The cells that one unit of weight is worth. A track that hits its bounds is frozen and the rest share again. */
export function weightUnit(tracks: readonly Track[], space: number): number {
  let open = tracks.filter((track) => track.weight);
  let unit = 0;
  while (open.length > 0) {
    const share = (unit = Math.max(0, space) / open.reduce((sum, track) => sum + track.weight!, 0));
    const excess = (track: Track): number => bounded(share * track.weight!, track) - share * track.weight!;
    const total = open.reduce((sum, track) => sum + excess(track), 0);
    if (Math.abs(total) < 1e-9) break;
    // Only the side that the total leans to is certain to stay at its bound.
    const frozen = (track: Track): boolean => excess(track) * total > 0;
    for (const track of open) if (frozen(track)) space -= bounded(share * track.weight!, track);
    open = open.filter((track) => !frozen(track));
  }
  return unit;
}

/** Sizes the tracks in `space` cells. Edges are floored, so the slots tile with no gap and no overlap. */
export function solveTracks(tracks: readonly Track[], space: number, gap = 0): Slot[] {
  let free = space - gap * (tracks.length - 1);
  for (const track of tracks) if (!track.weight) free -= bounded(track.size ?? 0, track);
  const unit = weightUnit(tracks, free);
  let edge = 0;
  return tracks.map((track) => {
    const start = floorEdge(edge);
    const end = edge + bounded(track.weight ? track.weight * unit : (track.size ?? 0), track);
    edge = end + gap;
    return { start, size: floorEdge(end) - start };
  });
}
