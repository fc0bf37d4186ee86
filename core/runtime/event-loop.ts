import type { ColorDepth } from '../color/depth.js';
import type { Point, Rect, Size } from '../geometry/rect.js';
import { type KeyEvent, type TerminalEvent, releases } from '../input/events.js';
import { KeyMap } from '../input/key-map.js';
import type { Language } from '../language/language.js';
import { loadLanguage } from '../language/load.js';
import { loadFlexEngine } from '../layout/flex-engine.js';
import { Emitter } from '../reactive/emitter.js';
import type { CellBuffer } from '../screen/cells/cell-buffer.js';
import type { Backend } from '../terminal/backend.js';
import { surfaceOf } from '../screen/cells/cell-buffer.js';
import { needsReordering } from '../terminal/reordering.js';
import { StreamBackend } from '../terminal/stream-backend.js';
import type { Clock } from '../tree/model/clock.js';
import { bubble } from '../tree/model/handlers.js';
import type { StageHost, Work } from '../tree/model/stage.js';
import { ScreenStack } from '../tree/screen-stack.js';
import type { Runner } from '../tree/widget/runner.js';
import { type RunnerConfig, environmentOf } from './config.js';
import { ConsoleLog } from './console-log.js';
import { FrameScheduler } from './frame-scheduler.js';
import { InputQueue } from './input-queue.js';
import { WaitingNotice } from './notices.js';
import { Presenter } from './presenter.js';
import { systemClock } from './system-clock.js';
import { TextSelection } from './selection/text-selection.js';
import { Tooltips } from './tooltips.js';

/** What one frame cost. */
export interface FrameInfo extends Readonly<Work> {
  readonly milliseconds: number;
  /** The bytes that were written to the terminal. */
  readonly written: number;
  readonly repainted: readonly Rect[];
}

/** How a run ended. */
export type Outcome = { readonly result: unknown } | { readonly error: unknown };

/** Cells, and where the cursor shows among them. */
export interface Picture {
  readonly buffer: CellBuffer;
  readonly cursor: Point | undefined;
}

/** Something that shares the terminal with the app, as the inspector does. */
export interface Companion {
  /** Whether it has a frame to come. */
  readonly isBusy: boolean;
  /** Takes its part of the terminal, and returns the size that is left at the top left. */
  share(size: Size): Size;
  /** The whole terminal's picture, given the app's. */
  compose(app: Picture): Picture;
}

/** The event loop of one run: it takes a terminal over, turns its input into frames, and gives it back. */
export class EventLoop implements StageHost {
  readonly backend: Backend;
  readonly clock: Clock;
  readonly inline: boolean;
  readonly language: Language;
  readonly stage: ScreenStack;
  readonly presenter: Presenter;
  readonly console = new ConsoleLog();
  readonly events = new Emitter<[TerminalEvent]>();
  readonly releases = new Emitter<[KeyEvent]>();
  readonly frames = new Emitter<[FrameInfo]>();
  readonly traces = new Emitter<[action: unknown, state: unknown]>();
  readonly scheduler = new FrameScheduler(this.#draw.bind(this));
  readonly requestFrame: () => void = this.scheduler.request.bind(this.scheduler);
  /** Set while a frame waits for Yoga. */
  loading: Promise<void> | undefined;
  /** Settles when the code that widgets have asked for is imported. */
  imports: Promise<unknown> | undefined;
  outcome: Outcome | undefined;
  companion: Companion | undefined;
  /** The last frame. */
  shown: Picture;
  readonly #ownsConsole: boolean;
  readonly #hearsReleases: boolean;
  readonly #selection: TextSelection | undefined;
  readonly #tooltips: Tooltips;
  readonly #input: InputQueue;
  #started = false;

  constructor(
    config: RunnerConfig,
    readonly runner: Runner,
    readonly ended: () => void,
  ) {
    this.language = loadLanguage(config, environmentOf(config));
    this.backend = config.backend ?? new StreamBackend(config);
    this.clock = config.clock ?? systemClock;
    this.inline = config.inline ?? false;
    this.#hearsReleases = config.keyReleases === true;
    const { keyboard, pointer } = (this.stage = new ScreenStack(this));
    keyboard.setKeyMap(KeyMap.from(config.keyMap ?? 'standard').with(config.keys ?? {}));
    pointer.wheelRows = config.wheelRows ?? pointer.wheelRows;
    surfaceOf(this.stage.buffer).reorders =
      config.bidi ?? (this.backend.interactive && needsReordering(environmentOf(config)));
    this.presenter = new Presenter(this.backend, this.inline);
    this.#selection = config.textSelection === false ? undefined : new TextSelection(this.stage, runner);
    this.#tooltips = new Tooltips(this.stage, runner);
    this.#input = new InputQueue({
      stage: this.stage,
      scheduler: this.scheduler,
      take: (event, next) => this.#reporting(() => this.#take(event, next)),
      paused: () => this.#reporting(() => this.stage.burst.end()),
      showWaiting: () => this.#showWaiting(),
    });
    this.#ownsConsole = !config.backend && (config.output ?? process.stdout) === process.stdout;
    this.shown = { buffer: this.stage.buffer, cursor: undefined };
    this.stage.resize(this.backend.size);
  }

  get depth(): ColorDepth {
    return this.backend.output.depth;
  }

  get started(): boolean {
    return this.#started;
  }

  fail(error: unknown): void {
    this.runner.reportError(error);
  }

  /** Takes the terminal over. */
  start(): void {
    const { backend, stage, scheduler } = this;
    const redraw = (): void => this.#redraw();
    backend.start({
      input: (events) => this.receive(events),
      // A resize comes in bursts, so it waits for the next frame.
      resize: redraw,
      redraw: () => this.#guarded(redraw),
      drain: () => scheduler.request(),
      end: () => {
        this.#input.flush();
        this.end({ result: undefined });
      },
      failure: (error) => this.end({ error }),
    });
    this.#started = true;
    this.captureConsole();
    stage.resize(backend.size);
  }

  /** Takes the events of one read. */
  receive(events: readonly TerminalEvent[]): void {
    this.#input.add(this.#hearsReleases ? events : events.filter((event) => !releases.has(event)));
  }

  /** Has `imports` wait for a module too. */
  noteImport(module: Promise<unknown>): void {
    this.imports = Promise.allSettled([this.imports, module]);
  }

  setCompanion(companion: Companion | undefined): void {
    this.companion = companion;
    this.#redraw();
  }

  captureConsole(): void {
    if (!this.#ownsConsole || !this.backend.interactive || this.outcome) return;
    this.console.capture(this.inline ? (text) => this.presenter.print(text) : undefined);
  }

  /** Gives the terminal back. Only the first call counts. */
  end(outcome: Outcome): void {
    if (this.outcome) {
      // An error on the way out, as in `unmounted()`, is not lost.
      if ('error' in outcome && !('error' in this.outcome)) this.outcome = outcome;
      return;
    }
    this.outcome = outcome;
    const { stage } = this;
    this.#input.clear();
    this.#selection?.clear();
    // What stays on the screen is the state that the app ended in.
    if (this.#started && !('error' in outcome) && (this.inline || !this.backend.interactive)) this.#draw();
    this.scheduler.stop();
    for (const tree of stage.trees.toReversed()) stage.close(tree);
    if (this.#started) this.presenter.finish(stage.buffer);
    this.console.release();
    this.ended();
  }

  #redraw(): void {
    const { size } = this.backend;
    this.presenter.invalidate();
    this.#selection?.clear();
    this.#tooltips.hide();
    this.stage.resize(this.companion?.share(size) ?? size);
  }

  #guarded(work: () => void): void {
    this.scheduler.drawAfter(() => this.#reporting(work));
  }

  #reporting(work: () => void): void {
    try {
      work();
    } catch (error) {
      this.fail(error);
    }
  }

  #take(event: TerminalEvent, next: TerminalEvent | undefined): void {
    if (event.type === 'key' && releases.has(event)) return this.#release(event);
    const { burst } = this.stage;
    const textFollows =
      next?.type === 'key' && !releases.has(next) && (next.text !== undefined || next.key === 'enter');
    if (textFollows) burst.begin();
    this.#dispatch(event);
    if (this.outcome) return;
    if (!textFollows) burst.end();
    this.#selection?.handle(event);
    this.#tooltips.handle(event);
  }

  #release(event: KeyEvent): void {
    event.keyMap = this.stage.keyboard.keyMap.value;
    for (const listener of this.releases.listeners) listener(event);
  }

  #showWaiting(): () => void {
    const notice = new WaitingNotice();
    this.runner.overlay.add(notice);
    return () => void notice.remove();
  }

  #dispatch(event: TerminalEvent): void {
    const { stage } = this;
    // Each event of a burst sees what the one before it did, such as hiding the focused widget.
    if (event.type === 'mouse') stage.sync();
    else stage.restyle();
    if (this.outcome) return;
    if (event.type === 'key') event.keyMap = stage.keyboard.keyMap.value;
    for (const listener of this.events.listeners) if (!event.handled) listener(event);
    if (event.type === 'key' && !event.handled) this.#selection?.handleKey(event);
    const tree = stage.front;
    if (event.handled || !tree) return;
    if (event.type === 'mouse') stage.pointer.dispatch(event);
    else if (event.type === 'paste') bubble(tree.focus.current ?? tree.root, 'paste', event);
    else if (event.type === 'key') {
      stage.keyboard.dispatch(event, tree);
      if (event.handled) return;
      if (event.key === 'ctrl+z') this.#stopProcess();
      // Under a dialog, a key that types or cancels must not end the app.
      else if (event.isQuit() && !(tree.isModal && event.text)) this.runner.quit();
    }
  }

  #stopProcess(): void {
    this.presenter.pause();
    this.backend.stopProcess();
    this.stage.damageAll();
  }

  #draw(): void {
    const { backend, stage } = this;
    // The last frame is never skipped, since no other will make up for it.
    if (!this.#started || this.loading || backend.suspended || (backend.blocked && !this.outcome)) return;
    const { listeners } = this.frames;
    const start = listeners.length > 0 ? systemClock.now() : 0;
    try {
      stage.sync();
      if (stage.layout.flex.missed) return this.#awaitFlexEngine();
      this.scheduler.caughtUp();
      if (stage.trees.length === 0) return;
      const repainted = stage.paint();
      if (stage.trees.length === 0) return;
      const own = { buffer: stage.buffer, cursor: stage.cursor() };
      const { buffer, cursor } = (this.shown = this.companion?.compose(own) ?? own);
      const written = this.presenter.show(buffer, cursor);
      for (const listener of listeners)
        listener({ ...stage.work, milliseconds: systemClock.now() - start, written, repainted });
      stage.work.styled = stage.work.laidOut = stage.work.painted = 0;
    } catch (error) {
      this.end({ error });
    }
  }

  #awaitFlexEngine(): void {
    this.loading = loadFlexEngine().then(
      () => {
        this.loading = undefined;
        this.stage.layout.flex.missed = false;
        this.#guarded(() => this.stage.layout.invalidateAll());
      },
      (error: unknown) => this.end({ error }),
    );
  }
}
