import { computed, signal } from 'casement';
import type { Machine, Reading } from './machine.js';

export const SECONDS_KEPT = 60;
export const WARNING = 0.7;
export const CRITICAL = 0.9;
/** A resource must be critical for so many readings in a row, so that a short burst is no incident. */
const READINGS_TO_RAISE = 3;

export interface Incident {
  readonly id: number;
  readonly title: string;
  readonly time: Date;
  /** The load that led up to it, from 0 to 1. */
  readonly history: readonly number[];
  readonly acknowledged: boolean;
}

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/** The last minute of a machine's readings, and the incidents that they caused. */
export class Monitor {
  readonly readings = signal<readonly Reading[]>([]);
  /** The newest first. */
  readonly incidents = signal<readonly Incident[]>([]);
  readonly latest = computed(() => this.readings.value.at(-1)!);
  readonly cpu = computed(() => this.readings.value.map(({ cores }) => mean(cores)));
  readonly memory = computed(() =>
    this.readings.value.map(({ usedBytes, totalBytes }) => usedBytes / totalBytes),
  );
  readonly open = computed(() => this.incidents.value.filter(({ acknowledged }) => !acknowledged));

  constructor(readonly machine: Machine) {
    this.sample();
  }

  /** Takes a reading, and returns the incidents that it raised. */
  sample(): Incident[] {
    this.readings.value = [...this.readings.value, this.machine.read()].slice(-SECONDS_KEPT);
    return Object.entries({ 'CPU is saturated': this.cpu.value, 'Memory is nearly full': this.memory.value })
      .filter(([, history]) => criticalRun(history) === READINGS_TO_RAISE)
      .map(([title, history]) => this.raise(title, history));
  }

  raise(title: string, history: readonly number[]): Incident {
    const incident = {
      id: this.incidents.value.length + 1,
      title,
      time: new Date(),
      history,
      acknowledged: false,
    };
    this.incidents.value = [incident, ...this.incidents.value];
    return incident;
  }

  acknowledge(id: number): void {
    this.incidents.value = this.incidents.value.map((each) =>
      each.id === id ? { ...each, acknowledged: true } : each,
    );
  }
}

/** How many readings at the end are critical. */
function criticalRun(history: readonly number[]): number {
  return history.length - 1 - history.findLastIndex((load) => !(load >= CRITICAL));
}
