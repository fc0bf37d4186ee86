import { batch, signal } from '@preact/signals-core';
import {
  type Live,
  LiveValue,
  PostedEvent,
  Widget,
  type WidgetMessage,
  languageOf,
  mapLive,
  widgetMessage,
} from '../../../core/authoring.js';
import { checkWord } from '../../../core/base/arguments.js';
import type { Rect, Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../../core/text/characters/truncate.js';
import { formatDuration } from './duration.js';

const DECIMALS = { seconds: 0, tenths: 1, hundredths: 2 };
const HOUR = 3_600_000;
const FASTEST_REPAINT = 50;

/**
 * A span of time as `MM:SS.CC`, with hours once there are any. Given no time, it is a stopwatch that starts when
 * it is mounted.
 *
 *     timerDisplay().countdown(30_000).precision('seconds').onFinish(() => signOut())
 */
export class TimerDisplay extends Widget {
  /** Posted with what `onFinish()` hears. */
  static readonly Finished: WidgetMessage<TimerDisplay> = widgetMessage();
  static override cssType: string = 'TimerDisplay';
  static override defaultCss: string = `
    TimerDisplay { width: auto; height: auto; flex-shrink: 0; }
    TimerDisplay:disabled { color: $text-disabled; }
  `;

  readonly #given: LiveValue<number | undefined>;
  readonly #precision = new LiveValue<keyof typeof DECIMALS>('hundredths');
  readonly #limit = signal<number | undefined>(undefined);
  readonly #running = signal(true);
  /** The time counted before `#since`, which is on the app's clock and is set only while it runs there. */
  readonly #banked = signal(0);
  readonly #since = signal<number | undefined>(undefined);
  #cancelAlarm: (() => void) | undefined;
  readonly #finished = new PostedEvent('Finished');

  constructor(milliseconds?: Live<number>) {
    super();
    this.#given = new LiveValue(milliseconds);
    if (milliseconds !== undefined) return;
    this.whileMounted(() => {
      const { clock } = this.runner!;
      this.#resume();
      return () => this.#pause(clock.now());
    });
  }

  /** The smallest unit that it shows. */
  precision(unit: Live<'seconds' | 'tenths' | 'hundredths'>): this {
    this.#precision.set(mapLive(unit, (word) => checkWord('A precision', word, Object.keys(DECIMALS))));
    return this;
  }

  /** Shows what is left of this many milliseconds, and stops at 0. */
  countdown(milliseconds: number): this {
    if (!(milliseconds >= 0 && milliseconds < Infinity))
      throw new RangeError(`A countdown must be 0 milliseconds or more, not ${String(milliseconds)}.`);
    return this.#change(() => (this.#limit.value = milliseconds));
  }

  /** Hears when the stopwatch's countdown reaches 0, whether it shows or not. */
  onFinish(handler: () => unknown): this {
    this.#finished.add(handler);
    return this;
  }

  /** Lets the stopwatch go on. */
  start(): this {
    return this.#change(() => (this.#running.value = true));
  }

  /** Holds the stopwatch. */
  stop(): this {
    return this.#change(() => (this.#running.value = false));
  }

  /** Sets the time that has passed back to 0. */
  reset(): this {
    return this.#change(() => (this.#banked.value = 0));
  }

  /** Whether the stopwatch runs. */
  get isRunning(): boolean {
    return this.#running.value && this.#given.value === undefined;
  }

  /** The milliseconds that have passed. */
  get elapsed(): number {
    return this.#given.value ?? this.#banked.value + this.now - (this.#since.value ?? this.now);
  }

  override measure(): Size {
    return { width: this.#text().length, height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const text = this.#text();
    buffer.write(area.x + alignOffset(text.length, area.width, this.computedStyle.textAlign), area.y, text);
    if (!this.isRunning) return;
    const beat = Math.max(FASTEST_REPAINT, this.#unit);
    const limit = this.#limit.value;
    this.repaintAfter(
      limit === undefined ? beat - (this.elapsed % beat) : (limit - this.elapsed) % beat || beat,
    );
  }

  get #unit(): number {
    return 1000 / 10 ** DECIMALS[this.#precision.value];
  }

  #text(): string {
    const limit = this.#limit.value;
    // A countdown rounds up, so that it reads 0 only when it is over.
    const shown =
      limit === undefined
        ? this.elapsed
        : Math.ceil(Math.max(0, limit - this.elapsed) / this.#unit) * this.#unit;
    return languageOf(this).decimal(formatDuration(shown, DECIMALS[this.#precision.value]));
  }

  #change(apply: () => unknown): this {
    batch(() => {
      this.#pause(this.now);
      apply();
      if (this.isMounted) this.#resume();
    });
    return this;
  }

  #pause(now: number): void {
    this.#cancelAlarm?.();
    const since = this.#since.peek();
    this.#since.value = undefined;
    if (since !== undefined) this.#banked.value = this.#banked.peek() + now - since;
  }

  /** One alarm serves the end of a countdown and each full hour, when the text grows and must be measured again. */
  #resume(): void {
    if (!this.isRunning) return;
    this.#since.value = this.now;
    const banked = this.#banked.peek();
    const left = (this.#limit.peek() ?? Infinity) - banked;
    const wait = Math.max(0, Math.min(left, HOUR - (banked % HOUR)));
    this.#cancelAlarm = this.runner!.clock.after(wait, () => {
      this.#change(() => (this.#running.value = wait < left));
      if (wait >= left) this.emit(this.#finished);
    });
  }
}
