import { type ComputedStyle, sameValue } from '../../css/cascade/computed-style.js';
import { propertyByKey } from '../../css/properties/registry.js';
import type { Transition } from '../../css/values/style-values.js';
import type { FrameClock } from '../model/clock.js';

interface Running {
  readonly from: unknown;
  readonly to: unknown;
  readonly start: number;
  readonly transition: Transition;
}

/** The properties of one widget that are on their way to a new value. */
export class Transitions {
  readonly #running = new Map<string, Running>();
  #cancel: (() => void) | undefined;

  constructor(
    readonly frames: FrameClock,
    /** Asks for the widget to be styled again. */
    readonly tick: () => void,
  ) {}

  /** The style to show now, on the way from the one that is shown to the target. */
  step(shown: ComputedStyle, target: ComputedStyle): ComputedStyle {
    const now = this.frames.clock.now();
    const covered = new Map(
      target.values.transition.flatMap((each) => each.keys.map((key) => [key, each] as const)),
    );
    for (const key of this.#running.keys()) if (!covered.has(key)) this.#running.delete(key);

    const overrides: Record<string, unknown> = {};
    for (const [key, transition] of covered) {
      const property = propertyByKey(key);
      const to = target.get(property);
      let running = this.#running.get(key);
      if (!sameValue(running ? running.to : shown.get(property), to)) {
        running = { from: shown.get(property), to, start: now + transition.delay, transition };
        this.#running.set(key, running);
      }
      if (!running) continue;
      const { duration, easing } = running.transition;
      if (now >= running.start + duration) this.#running.delete(key);
      else if (now <= running.start) overrides[key] = running.from;
      else overrides[key] = property.interpolate!(running.from, to, easing((now - running.start) / duration));
    }
    if (this.#running.size === 0) {
      this.stop();
      return target;
    }
    this.#cancel ??= this.frames.add(() => this.tick());
    return target.with(overrides);
  }

  stop(): void {
    this.#cancel?.();
    this.#cancel = undefined;
  }
}
