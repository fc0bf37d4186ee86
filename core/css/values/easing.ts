/** Maps the share of the time that has passed, from 0 to 1, to the share of the way that is done. */
export type Easing = (progress: number) => number;

/** The curve that CSS calls `cubic-bezier(x1, y1, x2, y2)`. */
export function cubicBezier(x1: number, y1: number, x2: number, y2: number): Easing {
  const along = (a: number, b: number, s: number): number => 3 * (1 - s) * s * (a * (1 - s) + b * s) + s ** 3;
  return pinned((progress) => {
    let low = 0;
    let high = 1;
    while (high - low > 1e-6) {
      const middle = (low + high) / 2;
      if (along(x1, x2, middle) < progress) low = middle;
      else high = middle;
    }
    return along(y1, y2, low);
  });
}

/** Moves in equal jumps, each at the start or the end of its share of the time. */
export function steps(count: number, jump: 'start' | 'end'): Easing {
  const round = jump === 'start' ? Math.ceil : Math.floor;
  return pinned((progress) => round(progress * count) / count);
}

/** Makes the ends exact, whatever the formula's rounding. */
function pinned(curve: Easing): Easing {
  return (progress) => (progress <= 0 ? 0 : progress >= 1 ? 1 : curve(progress));
}

function family<Name extends string>(
  name: Name,
  easeIn: Easing,
): Record<`${'in' | 'out' | 'in-out'}-${Name}`, Easing> {
  return {
    [`in-${name}`]: pinned(easeIn),
    [`out-${name}`]: pinned((t) => 1 - easeIn(1 - t)),
    [`in-out-${name}`]: pinned((t) => (t < 0.5 ? easeIn(2 * t) / 2 : 1 - easeIn(2 - 2 * t) / 2)),
  } as Record<`${'in' | 'out' | 'in-out'}-${Name}`, Easing>;
}

function bounce(t: number): number {
  const x = 2.75 * (1 - t);
  const [centre, height] = x < 1 ? [0, 1] : x < 2 ? [1.5, 1 / 4] : x < 2.5 ? [2.25, 1 / 16] : [2.625, 1 / 64];
  return height - (x - centre) ** 2;
}

/** The named curves for transitions and animations, such as `Easing['out-cubic']`. */
export const Easing = {
  linear: pinned((t) => t),
  /** No motion: the end at once. */
  none: pinned(() => 1),
  /** One jump, half way through. */
  round: pinned(Math.round),
  ease: cubicBezier(0.25, 0.1, 0.25, 1),
  'ease-in': cubicBezier(0.42, 0, 1, 1),
  'ease-out': cubicBezier(0, 0, 0.58, 1),
  'ease-in-out': cubicBezier(0.42, 0, 0.58, 1),
  'step-start': steps(1, 'start'),
  'step-end': steps(1, 'end'),
  ...family('sine', (t) => 1 - Math.cos((t * Math.PI) / 2)),
  ...family('quad', (t) => t ** 2),
  ...family('cubic', (t) => t ** 3),
  ...family('quart', (t) => t ** 4),
  ...family('quint', (t) => t ** 5),
  ...family('expo', (t) => 2 ** (10 * t - 10)),
  ...family('circ', (t) => 1 - Math.sqrt(1 - t ** 2)),
  ...family('back', (t) => t ** 2 * (2.70158 * t - 1.70158)),
  ...family('elastic', (t) => -(2 ** (10 * t - 10)) * Math.sin(((10 * t - 10.75) * 2 * Math.PI) / 3)),
  ...family('bounce', bounce),
} as const;

/** The name of a built-in easing curve. */
export type EasingName = keyof typeof Easing;
