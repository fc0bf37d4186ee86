import { effect, untracked } from '@preact/signals-core';
import type { Color } from '../../core/color/color.js';
import { lookupIn } from '../../core/css/variables/variable-colors.js';
import type { Size } from '../../core/geometry/rect.js';
import type { TerminalEvent } from '../../core/input/events.js';
import { KeyMap, type KeyMapName } from '../../core/input/key-map.js';
import type { Language } from '../../core/language/language.js';
import { LANGUAGE } from '../../core/language/speakers.js';
import { Lifetime, type Setup } from '../../core/reactive/lifetime.js';
import { checkConfig } from '../../core/runtime/check-config.js';
import type { RunnerConfig, Theme } from '../../core/runtime/config.js';
import { EventLoop, type FrameInfo, type Outcome } from '../../core/runtime/event-loop.js';
import { ErrorScreen, OverlayScreen, styleNotice } from '../../core/runtime/notices.js';
import { Stylesheets } from '../../core/runtime/stylesheets.js';
import type { Graphic } from '../../core/screen/cells/graphics.js';
import type { ImageSupport } from '../../core/terminal/backend.js';
import { writeAnsi } from '../../core/text/notation/ansi-writer.js';
import { Span } from '../../core/text/spans/span.js';
import { resolveStyle } from '../../core/text/style/style.js';
import { Text, type TextLike } from '../../core/text/text.js';
import type { ActiveBinding, BindingOwner } from '../../core/tree/events/key-bindings.js';
import { type BindOptions, ownBinding } from '../../core/tree/events/own-binding.js';
import { ClassInfo, type ClassStatics } from '../../core/tree/model/class-info.js';
import { type Clock, every } from '../../core/tree/model/clock.js';
import type { Tree } from '../../core/tree/model/tree.js';
import type { Runner } from '../../core/tree/widget/runner.js';
import { Screen, onClosed } from '../../core/tree/widget/screen.js';
import { type Child, type Widget, nodeOf, widgetOf } from '../../core/tree/widget/widget.js';
import { startLineMode, wantsLineMode } from '../line-mode/start.js';
import type { AppIdentity } from '../../core/css/selectors/translate.js';

/**
 * Runs widgets in a terminal. An `App` has one; without an `App`, make your own.
 *
 *     await TuiRunner.create({ theme: 'nord' }).run(panel('Hello', text('Ctrl+C quits.')));
 */
export class TuiRunner implements Runner {
  /** @internal */
  static readonly cssType: string = 'TuiRunner';
  /** @internal */
  readonly loop: EventLoop;
  readonly #config: RunnerConfig;
  readonly #lifetime = new Lifetime();
  readonly #owner: BindingOwner = this.#ownerOf(this);
  readonly #done: Promise<Outcome>;
  #styles: Stylesheets | undefined;
  #errorScreen: ErrorScreen | undefined;

  private constructor(config: RunnerConfig) {
    checkConfig(config);
    this.#config = config;
    let ended!: (outcome: Outcome) => void;
    this.#done = new Promise((resolve) => (ended = resolve));
    this.loop = new EventLoop(config, this, () => {
      this.#lifetime.stop((cleanup) => this.guard(cleanup));
      ended(this.loop.outcome!);
    });
    this.loop.stage.keyboard.addOwner(this.#owner);
  }

  /** Makes a runner for one run. It does not touch the terminal yet. */
  static create(config: RunnerConfig = {}): TuiRunner {
    return new TuiRunner(config);
  }

  /** Shows widgets until the app ends, and resolves with what `exit()` was given. */
  async run<Result = unknown>(root: Child): Promise<Result | undefined> {
    await this.start(() => root);
    return this.finished<Result>();
  }

  /** @internal Checks the styles, mounts the widgets and takes the terminal over. An error ends the run. */
  async start(compose: () => Child, mounted?: () => unknown, app?: AppIdentity): Promise<void> {
    if (this.#styles || this.loop.outcome)
      throw new Error('A runner runs once. Create another to run again.');
    const { loop } = this;
    const { theme = loop.inline ? 'terminal' : 'dark', stylesheets: files = [], css, watch } = this.#config;
    try {
      const styles = (this.#styles = new Stylesheets(loop.stage, {
        theme,
        files,
        css,
        dark: true,
        root: app,
      }));
      this.#lifetime.start();
      this.#lifetime.own(() => this.#showStyleErrors(styles));
      loop.stage.keyboard.checkOwners();
      const root = compose();
      void this.pushScreen(root instanceof Screen ? root : new Screen(root));
      loop.stage.restyle();
      if (wantsLineMode(this.#config, loop)) {
        if (mounted) void this.guard(mounted);
        if (!loop.outcome) this.#lifetime.own(() => startLineMode(this.#config, loop));
        return;
      }
      if ((this.#config.devtools ?? process.env.CASEMENT_DEVTOOLS === '1') && !loop.inline)
        await this.#attachInspector();
      if (watch ?? process.env.CASEMENT_WATCH === '1') await styles.watch();
      if (loop.outcome) return;
      loop.start();
      if (theme === 'auto') await this.#followBackground();
      else if (theme === 'terminal') void this.guard(() => this.#followBackground());
      if (mounted && !loop.outcome) void this.guard(mounted);
      loop.scheduler.request();
      loop.scheduler.flush();
    } catch (error) {
      loop.end({ error });
    }
  }

  /** @internal Resolves when the run has ended and all is closed. */
  async finished<Result>(): Promise<Result | undefined> {
    const outcome = await this.#done;
    await this.#styles?.stop();
    if ('error' in outcome) throw outcome.error;
    return outcome.result as Result | undefined;
  }

  /** @internal */
  get styles(): Stylesheets {
    if (!this.#styles) throw new Error('The app is not running yet. Do this in mounted(), or after run().');
    return this.#styles;
  }

  /** @internal Runs a setup now or at the start, and what it returns at the end. */
  whileRunning(setup: Setup): () => void {
    return this.#lifetime.own(setup);
  }

  /** @internal Lets an object's class bind keys, after the widgets and before the runner. */
  addBindingOwner(target: BindingOwner['target']): void {
    this.loop.stage.keyboard.addOwner(this.#ownerOf(target));
  }

  /** @internal */
  [LANGUAGE](): Language {
    return this.loop.language;
  }

  get clock(): Clock {
    return this.loop.clock;
  }

  get size(): Size {
    return this.loop.stage.liveSize.value;
  }

  get screens(): readonly Screen<unknown>[] {
    return this.loop.stage.screens.value.map(({ root }) => root.widget as Screen<unknown>);
  }

  get overlay(): Screen {
    const { stage } = this.loop;
    const tree =
      stage.overlay ?? stage.open(nodeOf(new OverlayScreen()), this.styles.cascade.peek(), 'overlay');
    return tree.root.widget as Screen;
  }

  get theme(): string {
    return String(this.styles.sources.value.theme);
  }

  get keyMap(): KeyMap {
    return this.loop.stage.keyboard.keyMap.value;
  }

  get ended(): boolean {
    return this.loop.outcome !== undefined;
  }

  /** Changes the key map. */
  setKeyMap(keyMap: KeyMapName | KeyMap): void {
    this.loop.stage.keyboard.setKeyMap(KeyMap.from(keyMap));
  }

  setTheme(theme: Theme): void {
    this.styles.change({ theme });
    if (theme === 'auto' || theme === 'terminal') void this.guard(() => this.#followBackground());
  }

  color(variable: string): Color | undefined {
    return this.styles.cascade.value.variables.color(variable);
  }

  pushScreen<Result>(screen: Screen<Result>): Promise<Result | undefined> {
    const { stage } = this.loop;
    if (this.loop.outcome) return Promise.resolve(undefined);
    if (screen.isMounted) throw new RangeError(`This ${nodeOf(screen).info.name} is already shown.`);
    const cascade = this.styles.cascadeFor(screen as Screen<unknown>);
    let resolve!: (result: Result | undefined) => void;
    const closed = new Promise<Result | undefined>((settle) => (resolve = settle));
    const release = this.#lifetime.own(() => {
      const stopListening = onClosed(screen, (result) => {
        resolve(result as Result);
        if (stage.screens.peek().length === 1) return this.exit(result);
        release();
        stage.close(nodeOf(screen).tree!);
      });
      return () => {
        stopListening();
        resolve(undefined);
      };
    });
    untracked(() => stage.open(nodeOf(screen), cascade, screen.isModal ? 'modal' : 'screen'));
    return closed;
  }

  activeBindings(screen?: Screen<unknown>): ActiveBinding[] {
    const tree = this.#treeOf(screen);
    return tree ? this.loop.stage.keyboard.active(tree) : [];
  }

  allBindings(screen?: Screen<unknown>): ActiveBinding[] {
    const tree = this.#treeOf(screen);
    return tree ? this.loop.stage.keyboard.inScope(tree) : [];
  }

  /** @internal */
  importing<T>(module: Promise<T>): Promise<T> {
    this.loop.noteImport(module);
    return module;
  }

  widgetAt(x: number, y: number): Widget | undefined {
    this.loop.stage.sync();
    const node = this.loop.stage.hitTest(x, y);
    return node && widgetOf(node);
  }

  bind(keys: string | readonly string[], run: () => unknown, options: BindOptions = {}): () => void {
    return this.loop.stage.keyboard.bind(this.#owner, ownBinding(keys, run, options));
  }

  onEvent(listener: (event: TerminalEvent) => unknown): () => void {
    return this.loop.events.add((event) => this.guard(() => listener(event)));
  }

  /** Hears what each frame cost. Returns what removes the listener. */
  onFrame(listener: (frame: FrameInfo) => void): () => void {
    return this.loop.frames.add(listener);
  }

  /** Calls back every `tickRate` milliseconds while the app runs. Returns the cancel. */
  onTick(listener: () => unknown): () => void {
    return this.setInterval(listener, this.#config.tickRate ?? 100);
  }

  /** Calls back once, unless the app ends first. Returns the cancel. */
  setTimeout(callback: () => unknown, milliseconds: number): () => void {
    const cancel = this.#lifetime.own(() =>
      this.clock.after(milliseconds, () => {
        cancel();
        this.guard(callback);
      }),
    );
    return cancel;
  }

  /** Calls back again and again until the app ends. Returns the cancel. */
  setInterval(callback: () => unknown, milliseconds: number): () => void {
    return this.#lifetime.own(() => every(this.clock, milliseconds, () => this.guard(callback)));
  }

  everyFrame(callback: (now: number) => unknown): () => void {
    return this.#lifetime.own(() => this.loop.stage.frames.add((now) => this.guard(() => callback(now))));
  }

  trace(action: unknown, state?: unknown): void {
    for (const listener of this.loop.traces.listeners) listener(action, state);
  }

  async suspend<T>(work: () => T | Promise<T>): Promise<T> {
    const { backend, presenter, console: log } = this.loop;
    presenter.pause();
    return backend.suspend(async () => {
      log.release();
      try {
        return await work();
      } finally {
        this.loop.captureConsole();
      }
    });
  }

  print(text: TextLike): void {
    const { interactive, output } = this.loop.backend;
    const lookup = lookupIn(() => this.styles.cascade.peek().variables);
    const spans = Text.from(text)
      .resolvedSpans()
      .map(({ content, style }) => new Span(content, resolveStyle(style, lookup)));
    this.loop.presenter.print(writeAnsi(spans, interactive ? output : { depth: 'none' }));
  }

  copy(text: string): void {
    this.loop.backend.copy(text);
  }

  bell(): void {
    this.loop.backend.bell();
  }

  /** Sets the title of the terminal's window until the app ends. */
  setTitle(text: string): void {
    this.loop.backend.setTitle(text);
  }

  async imageSupport(): Promise<ImageSupport> {
    // Widgets are mounted just before the terminal is taken over.
    await Promise.resolve();
    const { backend, started } = this.loop;
    return (started && (await backend.imageSupport?.())) || { graphics: undefined, cellSize: undefined };
  }

  /** @internal */
  addGraphic(graphic: Graphic): (() => void) | undefined {
    return this.loop.presenter.addGraphic(graphic);
  }

  /** Ends the app. `run()` resolves with the result. */
  exit(result?: unknown): void {
    untracked(() => this.loop.end({ result }));
  }

  quit(): void {
    this.exit();
  }

  reportError(error: unknown): void {
    const { onError = 'exit' } = this.#config;
    if (this.loop.started && this.#styles?.excuses(error)) return;
    if (onError === 'exit' || !this.loop.started || this.loop.outcome) this.loop.end({ error });
    else if (onError !== 'show') onError(error);
    // While one error shows, the widget that threw it is still painted and may throw again.
    else if (!this.#errorScreen?.isMounted)
      void this.pushScreen((this.#errorScreen = new ErrorScreen(error)));
  }

  /** @internal Runs app code, and reports what it throws or rejects with. */
  guard<T>(run: () => T): T | undefined {
    try {
      const result = run();
      if (result instanceof Promise) result.catch((error: unknown) => this.reportError(error));
      return result;
    } catch (error) {
      this.reportError(error);
      return undefined;
    }
  }

  /** The inspector is loaded only for an app that asks for it. */
  async #attachInspector(): Promise<void> {
    const { Inspector } = await import('../devtools/inspector/inspector.js');
    new Inspector(this);
  }

  #treeOf(screen: Screen<unknown> | undefined): Tree | undefined {
    return screen ? nodeOf(screen).tree : this.loop.stage.screens.value.at(-1);
  }

  #ownerOf(target: object): BindingOwner {
    return {
      target,
      own: [],
      info: ClassInfo.of(target.constructor as ClassStatics),
      guard: (run) => this.guard(run),
    };
  }

  async #followBackground(): Promise<void> {
    const color = await this.loop.backend.background();
    const dark = !color || color.contrast('#ffffff') >= color.contrast('#000000');
    if (!this.loop.outcome && dark !== this.styles.sources.peek().dark) this.styles.change({ dark });
  }

  #showStyleErrors({ errors }: Stylesheets): () => void {
    return effect(() => {
      if (errors.value.length === 0) return undefined;
      const notice = styleNotice(errors.value);
      untracked(() => this.overlay.add(notice));
      return () => void notice.remove();
    });
  }
}
