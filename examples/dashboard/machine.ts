import { arch, cpus, freemem, hostname, release, totalmem, type, uptime } from 'node:os';

/** The state of a machine at one moment. */
export interface Reading {
  /** How busy each core was since the last reading, from 0 to 1. */
  readonly cores: readonly number[];
  readonly usedBytes: number;
  readonly totalBytes: number;
  readonly uptimeSeconds: number;
}

export interface Machine {
  readonly name: string;
  readonly facts: Readonly<Record<string, string>>;
  read(): Reading;
}

/** The machine that this runs on. Its first reading is the average since it started. */
export function thisMachine(): Machine {
  let before: { idle: number; total: number }[] = [];
  return {
    name: hostname(),
    facts: { System: `${type()} ${release()}`, Processor: cpus()[0]?.model ?? arch(), Node: process.version },
    read() {
      const now = cpus().map(({ times }) => ({
        idle: times.idle,
        total: Object.values(times).reduce((sum, time) => sum + time),
      }));
      const cores = now.map(({ idle, total }, core) => {
        const passed = total - (before[core]?.total ?? 0);
        return passed > 0 ? 1 - (idle - (before[core]?.idle ?? 0)) / passed : 0;
      });
      before = now;
      return { cores, usedBytes: totalmem() - freemem(), totalBytes: totalmem(), uptimeSeconds: uptime() };
    },
  };
}
