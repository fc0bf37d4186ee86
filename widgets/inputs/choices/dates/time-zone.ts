import { memoize } from '../../../../core/base/memoize.js';

export const MINUTES_IN_DAY = 1440;

const formatFor = memoize(
  16,
  (timeZone: string) => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
);

/** A time zone. Instants and clock readings are both counted in minutes from the start of 1970. */
export class TimeZone {
  #name: string | undefined;

  /** With no name, the system's. */
  constructor(name: string | undefined) {
    this.#name = name;
    try {
      if (name !== undefined) formatFor(name);
    } catch (cause) {
      throw new RangeError(`"${name}" is not a time zone. Use a name such as "Europe/Berlin" or "UTC".`, {
        cause,
      });
    }
  }

  get name(): string {
    if (this.#name !== undefined) return this.#name;
    // A system whose zone is not set, or not known, keeps UTC.
    const system: string | undefined = new Intl.DateTimeFormat('en-US').resolvedOptions().timeZone;
    return (this.#name = system && system !== 'Etc/Unknown' ? system : 'UTC');
  }

  /** Minutes that its clocks are ahead of UTC. Before standard time, that was no whole number. */
  offsetAt(instant: number): number {
    const text = formatFor(this.name).format(instant * 60_000);
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+−-])(\d\d):(\d\d)(?::(\d\d))?/.exec(text) ?? [];
    const size = Math.round(Number(hours) * 60 + Number(minutes) + Number(seconds) / 60);
    return sign === '+' ? size : 0 - size;
  }

  /** The offsets at which its clocks show a reading: none in a gap, and two in an overlap, the earlier first. */
  offsetsFor(reading: number): number[] {
    const near = [-MINUTES_IN_DAY, 0, MINUTES_IN_DAY].map((shift) => this.offsetAt(reading + shift));
    return [...new Set(near)].filter((offset) => this.offsetAt(reading - offset) === offset);
  }
}
