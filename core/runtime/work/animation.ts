import { type ReadonlySignal, signal, untracked } from '@preact/signals-core';
import { didYouMean } from '../../base/suggest.js';
import { Easing, type EasingName } from '../../css/values/easing.js';
import { type Live, readLive } from '../../reactive/live.js';
import type { Owner } from './owner.js';

/** How an animation takes its time. Times are in milliseconds. */
export interface Timing {
  /** Default: 200. */
  readonly duration?: number;
  readonly delay?: number;
  /** Default: `'out-cubic'`. */
  readonly easing?: EasingName | Easing;
}

/** How a value moves to each new target. */
export interface TweenOptions extends Timing {
  /** Where it starts. By default it starts at its target, and moves only when that changes. */
  readonly from?: number;
}

/** The feel of a spring. */
export interface SpringOptions {
  /** Where it starts. By default, at its target. */
  readonly from?: number;
  /** Higher is faster. Default: 170. */
  readonly stiffness?: number;
  /** Lower bounces more. Default: 26, which just does not bounce. */
  readonly damping?: number;
}

/** The longest step of a spring, in milliseconds. A longer one would make a stiff spring unstable. */
const SPRING_STEP = 2;

function easingOf(easing: Timing['easing'] = 'out-cubic'): Easing {
  if (typeof easing === 'function') return easing;
  if (Object.hasOwn(Easing, easing)) return Easing[easing];
  throw new RangeError(`There is no easing "${easing}".${didYouMean(easing, Object.keys(Easing))}`);
}

/** Calls `step` with the time since its start before each frame, until that returns true. Returns the cancel. */
function run(
  owner: Owner,
  step: (elapsed: number) => boolean,
  ended?: (finished: boolean) => void,
): () => void {
  let finished = false;
  const cancel = owner.whileMounted(() => {
    const { runner } = owner;
    const start = runner?.clock.now() ?? 0;
    // With no runner there are no frames, as when a widget is printed, so it shows its end.
    if (!runner) finished = step(Infinity);
    const stop = runner?.everyFrame((now) => {
      if ((finished = step(now - start))) cancel();
    });
    return () => {
      stop?.();
      ended?.(finished);
    };
  });
  return cancel;
}

function progress({ duration = 200, delay = 0 }: Timing, elapsed: number): number {
  return elapsed >= delay + duration ? 1 : Math.max(0, (elapsed - delay) / duration);
}

/** Calls back with the eased progress from 0 to 1. Resolves to whether it got there before its owner was removed. */
export function animate(
  owner: Owner,
  draw: (progress: number) => void,
  timing: Timing = {},
): Promise<boolean> {
  const ease = easingOf(timing.easing);
  return new Promise((resolve) => {
    const step = (elapsed: number): boolean => {
      const share = progress(timing, elapsed);
      draw(share === 1 ? 1 : ease(share));
      return share === 1;
    };
    run(owner, step, resolve);
  });
}

/** Follows a live target: `move` starts towards each new one, and returns its cancel. */
function following(
  owner: Owner,
  target: Live<number>,
  from: number | undefined,
  move: (value: { value: number }, goal: number) => () => void,
): ReadonlySignal<number> {
  const value = signal(from ?? untracked(() => readLive(target)));
  let cancel: (() => void) | undefined;
  let started = from !== undefined;
  owner.watch(target, (goal) => {
    cancel?.();
    if (!started || !Number.isFinite(goal + value.value)) value.value = goal;
    else cancel = move(value, goal);
    started = true;
  });
  return value;
}

/**
 * A number that glides to a live target. A new target is approached from wherever it is by then.
 *
 *     readonly width = tween(this, () => (this.open.value ? 30 : 0), { duration: 150 });
 */
export function tween(
  owner: Owner,
  target: Live<number>,
  options: TweenOptions = {},
): ReadonlySignal<number> {
  const ease = easingOf(options.easing);
  return following(owner, target, options.from, (value, goal) => {
    const start = value.value;
    return run(owner, (elapsed) => {
      const share = start === goal ? 1 : progress(options, elapsed);
      value.value = share === 1 ? goal : start + (goal - start) * ease(share);
      return share === 1;
    });
  });
}

/** A number that is pulled to a live target by a spring. It keeps its speed when the target changes. */
export function spring(
  owner: Owner,
  target: Live<number>,
  options: SpringOptions = {},
): ReadonlySignal<number> {
  const { from, stiffness = 170, damping = 26 } = options;
  if (!(stiffness > 0 && stiffness <= 10_000 && damping > 0 && damping <= 500))
    throw new RangeError(`A spring needs a stiffness up to 10000 and a damping up to 500, both above 0.`);
  let speed = 0;
  return following(owner, target, from, (value, goal) => {
    let position = value.value;
    let time = 0;
    const near = Math.max(1e-6, Math.abs(goal - position) / 1000);
    const rests = (): boolean => Math.abs(goal - position) < near && Math.abs(speed) < 10 * near;
    return run(owner, (elapsed) => {
      for (; time < elapsed && !rests(); time += SPRING_STEP) {
        speed += ((stiffness * (goal - position) - damping * speed) * SPRING_STEP) / 1000;
        position += (speed * SPRING_STEP) / 1000;
      }
      const done = rests();
      if (done) speed = 0;
      value.value = done ? goal : position;
      return done;
    });
  });
}

/** Numbers that each go from 0 to 1, one `gap` milliseconds after another, as for rows that fade in. */
export function stagger(
  owner: Owner,
  count: number,
  { gap = 50, delay = 0, ...timing }: Timing & { readonly gap?: number } = {},
): ReadonlySignal<number>[] {
  return Array.from({ length: count }, (_, index) =>
    tween(owner, 1, { ...timing, from: 0, delay: delay + index * gap }),
  );
}
