import type { ColorDepth } from '../../core/color/depth.js';
import { type Point, Rect } from '../../core/geometry/rect.js';
import { encodeKey, encodeMouse } from '../../core/input/encode.js';
import type { MouseButton } from '../../core/input/events.js';
import { loadFlexEngine } from '../../core/layout/flex-engine.js';
import type { RunnerConfig } from '../../core/runtime/config.js';
import { atDepth } from '../../core/screen/cells/blit.js';
import type { Cell } from '../../core/screen/cells/cell.js';
import { type SvgOptions, toSvg } from '../../core/screen/export/to-svg.js';
import { MemoryBackend } from '../../core/terminal/memory-backend.js';
import { hasRightToLeft, visualRow } from '../../core/text/characters/bidi.js';
import { stringWidth } from '../../core/text/characters/width.js';
import type { Work } from '../../core/tree/model/stage.js';
import { locate } from '../../core/tree/placement/location.js';
import { type Child, Widget, type WidgetType, nodeOf, widgetOf } from '../../core/tree/widget/widget.js';
import { App, launch } from '../app.js';
import { TuiRunner } from '../runner/tui-runner.js';
import { ManualClock } from './manual-clock.js';

/** The terminal that a test runs in, and how the app runs there. */
export interface MountOptions extends Omit<
  RunnerConfig,
  'backend' | 'clock' | 'input' | 'output' | 'env' | 'size'
> {
  /** Default: 80. */
  readonly width?: number;
  /** Default: 24. */
  readonly height?: number;
  /** Default: `'truecolor'`. `'none'` is what NO_COLOR gives. */
  readonly colorDepth?: ColorDepth;
}

/** A selector, a widget or a screen cell. */
export type Target = string | Widget | Point;

/** How to click. */
export interface ClickOptions {
  readonly button?: MouseButton;
  /** 2 is a double click. */
  readonly times?: number;
  /** From the corner of the widget. By default, the middle of what shows of it. */
  readonly offset?: Point;
  readonly ctrl?: boolean;
  readonly alt?: boolean;
  readonly shift?: boolean;
}

// Taken now, since a test runner's fake timers may replace it later.
const { setImmediate, setTimeout } = globalThis;
const now = performance.now.bind(performance);
const nextTurn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));
const MOST_ROUNDS = 100;
/** How many milliseconds `waitFor()` pauses between two looks. */
const PAUSE = 5;

/**
 * Runs an app or some widgets in a terminal in memory.
 *
 *     const pilot = await mount(new SignUp(), { width: 60, height: 20 });
 *     await pilot.type('ada@example.com');
 */
export async function mount<Result = unknown>(
  root: App<Result> | Child,
  options: MountOptions = {},
): Promise<Pilot<Result>> {
  const { width = 80, height = 24, colorDepth = 'truecolor' } = options;
  const backend = new MemoryBackend({ width, height }, colorDepth);
  const clock = new ManualClock();
  const config = { watch: false, devtools: false, wheelRows: 1, ...options, backend, clock };
  const runner = root instanceof App ? await launch(root, config) : TuiRunner.create(config);
  if (!(root instanceof App)) await runner.start(() => root);
  const pilot = new Pilot<Result>(runner, backend, clock);
  await pilot.settle();
  return pilot;
}

/** Drives an app as a user would. Each action resolves when its effects are on the screen, or rejects with what a handler threw. */
export class Pilot<Result = unknown> {
  /** @internal */
  readonly backend: MemoryBackend;
  /** @internal */
  readonly clock: ManualClock;
  /** What runs the app. */
  readonly runner: TuiRunner;
  #work: Work = { styled: 0, laidOut: 0, painted: 0 };
  #reported = false;

  /** @internal */
  constructor(runner: TuiRunner, backend: MemoryBackend, clock: ManualClock) {
    this.runner = runner;
    this.backend = backend;
    this.clock = clock;
    runner.onFrame((frame) => {
      for (const key of ['styled', 'laidOut', 'painted'] as const) this.#work[key] += frame[key];
    });
  }

  /** Presses keys in turn: `press('tab', 'ctrl+s')`. */
  async press(...keys: string[]): Promise<void> {
    for (const key of keys) await this.#feed(encodeKey(key));
  }

  /** Types text, a character at a time. A line break is Enter. */
  async type(text: string): Promise<void> {
    for (const char of text.replace(/\r?\n/g, '\r')) await this.#feed(char);
  }

  /** Pastes text, as a terminal does. */
  paste(text: string): Promise<void> {
    return this.#feed(`\x1b[200~${text}\x1b[201~`);
  }

  /** Sends raw bytes as one read. A sequence may go on in the next call, but an Esc at the end is the Escape key. */
  send(bytes: string | Uint8Array): Promise<void> {
    const last = bytes.at(-1);
    return this.#feed(bytes, last === '\x1b' || last === 0x1b);
  }

  /** Presses and releases a mouse button. Two calls are never a double click: for that, use `times`. */
  async click(target: Target, { times = 1, offset, ...keys }: ClickOptions = {}): Promise<void> {
    const point = this.#pointOf(target, offset);
    this.runner.loop.stage.pointer.forgetPress();
    for (let count = 0; count < times; count++) {
      await this.#feed(encodeMouse({ ...keys, ...point, kind: 'down' }));
      await this.#feed(encodeMouse({ ...keys, ...point, kind: 'up' }));
    }
  }

  /** Moves the pointer. */
  async hover(target: Target): Promise<void> {
    await this.#feed(encodeMouse({ ...this.#pointOf(target), kind: 'move' }));
  }

  /** Presses the left button at one place, and releases it at another. */
  async drag(from: Target, to: Target): Promise<void> {
    const [start, end] = [this.#pointOf(from), this.#pointOf(to)];
    this.runner.loop.stage.pointer.forgetPress();
    await this.#feed(encodeMouse({ ...start, kind: 'down' }));
    await this.#feed(encodeMouse({ ...end, kind: 'drag' }));
    await this.#feed(encodeMouse({ ...end, kind: 'up' }));
  }

  /** Turns the wheel by so many rows. A negative number goes up. */
  async wheel(target: Target, rowsDown: number): Promise<void> {
    await this.#feed(encodeMouse({ ...this.#pointOf(target), kind: 'wheel', deltaY: rowsDown }));
  }

  /** Changes the terminal's size. */
  resize(width: number, height: number): Promise<void> {
    this.backend.resize({ width, height });
    return this.settle();
  }

  /** Moves the clock of timers and animations, which otherwise stands still. */
  async advance(milliseconds: number): Promise<void> {
    const end = this.clock.now() + milliseconds;
    await this.settle();
    while (this.clock.step(end)) await this.settle();
  }

  /** Lets promises that are ready run, and draws what changed. Use it after changing state from a test. */
  async settle(): Promise<void> {
    const { loop } = this.runner;
    for (let round = 0; ; round++) {
      if (loop.companion?.isBusy) loop.requestFrame();
      loop.scheduler.flush();
      await (loop.loading ?? (loop.companion?.isBusy && loadFlexEngine()));
      await loop.imports;
      const before = this.backend.written.length;
      await nextTurn();
      if (
        loop.outcome ||
        !(
          loop.scheduler.wanted ||
          loop.loading ||
          loop.companion?.isBusy ||
          this.backend.written.length !== before
        )
      )
        break;
      if (round === MOST_ROUNDS) throw new Error('The app never settles: each frame asks for another.');
    }
    if (!loop.outcome || this.#reported) return;
    this.#reported = true;
    await this.runner.finished();
  }

  /**
   * Waits in real time until the screen has some text or a match, or until a function gives a truthy value. Meanwhile
   * the app's clock runs. After `timeout` milliseconds, by default 4,000, or if the app ends, it rejects with the screen.
   */
  async waitFor(
    expected: string | RegExp | ((screen: string) => unknown),
    { timeout = 4000 }: { readonly timeout?: number } = {},
  ): Promise<void> {
    const holds = (screen: string): unknown => {
      if (typeof expected === 'function') return expected(screen);
      return typeof expected === 'string'
        ? screen.includes(expected) || screen.includes(inVisualOrder(expected))
        : screen.search(expected) >= 0;
    };
    const end = now() + timeout;
    await this.settle();
    while (!(await holds(this.text()))) {
      if (this.exited || now() >= end) {
        const what = typeof expected === 'string' ? `"${expected}"` : String(expected);
        const why = this.exited ? 'the app has ended' : `${timeout} ms have passed`;
        throw new Error(`Waited for ${what}, but ${why}. The screen:\n${this.text()}`);
      }
      await new Promise((resolve) => setTimeout(resolve, PAUSE));
      await this.advance(PAUSE);
    }
  }

  /** The screen: its rows, without the spaces at their ends, joined by `\n`. */
  text(): string {
    return this.runner.loop.shown.buffer.text();
  }

  /** The rows of the screen. */
  lines(): string[] {
    return this.runner.loop.shown.buffer.lines();
  }

  /** What one cell shows. */
  cell(x: number, y: number): Cell {
    return this.runner.loop.shown.buffer.cell(x, y);
  }

  /** The cell where some text starts on the screen. Throws if it is not there. */
  find(text: string): Point {
    const lines = this.lines();
    const shown = this.text().includes(text) ? text : inVisualOrder(text);
    const y = lines.findIndex((line) => line.includes(shown));
    if (y < 0) throw new Error(`"${text}" is not on the screen:\n${this.text()}`);
    return { x: stringWidth(lines[y]!.slice(0, lines[y]!.indexOf(shown))), y };
  }

  /** The screen as a picture. */
  svg(options?: SvgOptions): string {
    return toSvg(atDepth(this.runner.loop.shown.buffer, this.backend.output.depth), options);
  }

  /** The first widget that matches, on the frontmost screen that has one. */
  query<T extends Widget = Widget>(selector: string | WidgetType<T>, type?: WidgetType<T>): T | undefined {
    return this.queryAll(selector, type)[0];
  }

  /** All the widgets that match, from the front screen to the back, and then those on the overlay. */
  queryAll<T extends Widget = Widget>(selector: string | WidgetType<T>, type?: WidgetType<T>): T[] {
    const { screens, overlay } = this.runner.loop.stage;
    const trees = [...screens.peek().toReversed(), ...(overlay ? [overlay] : [])];
    return trees.flatMap(({ root }) => widgetOf(root).queryAll(selector, type));
  }

  /** The widget that has the focus. */
  get focused(): Widget | undefined {
    return this.runner.screens.at(-1)?.focused;
  }

  /** Where the terminal's cursor shows, if it does. */
  get cursor(): Point | undefined {
    return this.runner.loop.shown.cursor;
  }

  /** What the app last copied. */
  get clipboard(): string | undefined {
    return this.backend.clipboard;
  }

  /** Whether the app has ended. */
  get exited(): boolean {
    return this.runner.loop.outcome !== undefined;
  }

  /** What the app ended with. */
  get result(): Result | undefined {
    const { outcome } = this.runner.loop;
    return outcome && 'result' in outcome ? (outcome.result as Result) : undefined;
  }

  /** Does something, and counts the widgets that were styled, laid out and painted for it, and what was written. */
  async count(action: () => unknown): Promise<Work & { written: number }> {
    await this.settle();
    this.#work = { styled: 0, laidOut: 0, painted: 0 };
    const before = this.backend.written.length;
    await action();
    await this.settle();
    return { ...this.#work, written: this.backend.written.length - before };
  }

  /** Ends the app. */
  close(): Promise<void> {
    this.runner.quit();
    return this.settle();
  }

  #feed(bytes: string | Uint8Array, silence = true): Promise<void> {
    this.backend.feed(bytes, silence);
    return this.settle();
  }

  #pointOf(target: Target, offset?: Point): Point {
    if (typeof target !== 'string' && !(target instanceof Widget)) return { x: target.x, y: target.y };
    const widget = typeof target === 'string' ? this.query(target) : target;
    if (!widget) throw new Error(`No widget matches "${String(target)}".`);
    const node = nodeOf(widget);
    const shown = (): Rect => {
      const location = widget.region && locate(node);
      return location ? Rect.intersection(location.region, location.clip) : Rect.EMPTY;
    };
    // A user would scroll to it first.
    if (Rect.isEmpty(shown())) widget.scrollIntoView();
    const { x, y, width, height } = shown();
    if (width === 0 || height === 0)
      throw new Error(
        `${typeof target === 'string' ? `"${target}"` : node.info.name} does not show on the screen.`,
      );
    if (offset) return { x: widget.region!.x + offset.x, y: widget.region!.y + offset.y };
    return { x: x + Math.floor((width - 1) / 2), y: y + Math.floor((height - 1) / 2) };
  }
}

/** Text as the screen shows it, so that a test can name Hebrew or Arabic as it is written. */
function inVisualOrder(text: string): string {
  if (!hasRightToLeft(text)) return text;
  const row = visualRow(text).filter(({ width }) => width > 0);
  return row
    .sort((a, b) => a.x - b.x)
    .map(({ glyph }) => glyph)
    .join('');
}
