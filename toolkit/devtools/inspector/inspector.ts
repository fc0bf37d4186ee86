import { effect, signal } from '@preact/signals-core';
import { type Point, Rect, type Size } from '../../../core/geometry/rect.js';
import { MouseEvent, type TerminalEvent } from '../../../core/input/events.js';
import type { Companion, Picture } from '../../../core/runtime/event-loop.js';
import { MemoryBackend } from '../../../core/terminal/memory-backend.js';
import { TuiRunner } from '../../runner/tui-runner.js';
import { blit } from '../../../core/screen/cells/blit.js';
import { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { highlightBox, highlightRepaints } from './highlight.js';
import { Inspection } from './inspection.js';
import { InspectorPanel } from './panel.js';

/** From this width on, the inspector lies beside the app, and not below it. */
const WIDE = 130;
const SIDE_WIDTH = 54;

/** The inspector of one app: a second app, which shares the terminal with it while it is open. */
export class Inspector implements Companion {
  readonly #inspection: Inspection;
  readonly #canvas = new CellBuffer(0, 0);
  /** Whether the keys go to the inspector. */
  readonly #active = signal(false);
  #open: { runner: TuiRunner; backend: MemoryBackend } | undefined;
  #area = Rect.EMPTY;
  #dragging = false;

  constructor(readonly app: TuiRunner) {
    const inspection = (this.#inspection = new Inspection(app));
    app.onEvent((event) => this.#route(event));
    app.whileRunning(() => () => this.#open?.runner.quit());
    app.whileRunning(() =>
      effect(() => {
        for (const each of [inspection.selected, inspection.showsBox, inspection.showsRepaints, this.#active])
          void each.value;
        app.loop.requestFrame();
      }),
    );
  }

  get isBusy(): boolean {
    const loop = this.#open?.runner.loop;
    return loop !== undefined && (loop.scheduler.wanted || loop.loading !== undefined);
  }

  share({ width, height }: Size): Size {
    const rows = Math.min(height, Math.max(10, Math.round(height / 2)));
    this.#area =
      width >= WIDE
        ? Rect.of(width - SIDE_WIDTH, 0, SIDE_WIDTH, height)
        : Rect.of(0, height - rows, width, rows);
    this.#open?.backend.resize(this.#area);
    return width >= WIDE ? { width: width - SIDE_WIDTH, height } : { width, height: height - rows };
  }

  compose({ buffer, cursor }: Picture): Picture {
    const { selected, showsBox, showsRepaints, frames } = this.#inspection;
    const { runner } = this.#open!;
    const { loop } = runner;
    const { x, y, width, height } = this.#area;
    const canvas = this.#canvas;
    loop.scheduler.flush();
    if (canvas.width !== x + width || canvas.height !== y + height) canvas.resize(x + width, y + height);
    blit(buffer, canvas, 0, 0);
    canvas.clipped(this.app.loop.stage.bounds, () => {
      if (showsRepaints.value) highlightRepaints(canvas, frames.value.at(-1)?.repainted ?? [], runner);
      if (selected.value && showsBox.value && this.#active.value)
        highlightBox(canvas, selected.value, runner, this.app.loop.depth === 'none');
    });
    const own = loop.stage.buffer;
    if (own.width === width && own.height === height) blit(own, canvas, x, y);
    const caret: Point | undefined = loop.stage.cursor();
    return {
      buffer: canvas,
      cursor: this.#active.value ? caret && { x: x + caret.x, y: y + caret.y } : cursor,
    };
  }

  #route(event: TerminalEvent): void {
    const { picking, selected } = this.#inspection;
    const backend = this.#open?.backend;
    if (event.type === 'key' && event.key === 'f12') this.#toggle();
    else if (!backend || event.type === 'focus') return this.#inspection.logEvent(event);
    else if (event.type !== 'mouse') {
      const forApp = !this.#active.value || (event.type === 'key' && event.matches('ctrl+c', 'ctrl+z'));
      if (forApp) return this.#inspection.logEvent(event);
      backend.deliver([event]);
    } else if (this.#dragging || Rect.contains(this.#area, event.x, event.y)) {
      if (event.kind === 'down') this.#active.value = true;
      if (event.kind === 'down' || event.kind === 'up') this.#dragging = event.kind === 'down';
      backend.deliver([new MouseEvent({ ...event, x: event.x - this.#area.x, y: event.y - this.#area.y })]);
    } else if (picking.value && event.kind !== 'wheel') {
      selected.value = this.app.loop.stage.hitTest(event.x, event.y) ?? selected.value;
      if (event.kind === 'up') picking.value = false;
    } else {
      if (event.kind === 'down') this.#active.value = false;
      return this.#inspection.logEvent(event);
    }
    event.stop();
  }

  /** Opens it, gives it the keys if the app has them, or else closes it. */
  #toggle(): void {
    const { app } = this;
    const open = this.#open;
    const closes = open !== undefined && this.#active.value;
    this.#active.value = !closes;
    if (closes) {
      this.#open = undefined;
      this.#inspection.picking.value = false;
      this.#inspection.releaseForced();
      open.runner.quit();
      app.loop.setCompanion(undefined);
    } else if (!open) this.#start();
  }

  #start(): void {
    const { app } = this;
    const { selected } = this.#inspection;
    const backend = new MemoryBackend(this.#area, app.loop.depth);
    const runner = TuiRunner.create({
      backend,
      // Not the app's theme, which may be the very thing that is wrong.
      theme: app.styles.cascade.peek().variables.dark ? 'dark' : 'light',
      clock: app.clock,
      watch: false,
      devtools: false,
      textSelection: false,
    });
    this.#open = { runner, backend };
    app.loop.setCompanion(this);
    selected.value ??= app.loop.stage.front?.focus.current ?? app.loop.stage.front?.root;
    runner.onFrame(() => {
      backend.written = '';
      app.loop.requestFrame();
    });
    const panel = new InspectorPanel(this.#inspection, () => (this.#active.value = false)).toggleClass(
      'active',
      this.#active,
    );
    runner.run(panel).catch((error: unknown) => app.reportError(error));
  }
}
