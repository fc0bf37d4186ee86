import type { Clock } from '../tree/model/clock.js';

/** The longest delay that Node's timers take. A longer one would fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => process.uptime() * 1000,
  after(milliseconds, callback) {
    const timer = setTimeout(callback, Math.min(Math.max(0, milliseconds), LONGEST_DELAY));
    return () => clearTimeout(timer);
  },
};
