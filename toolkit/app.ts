import { lastRunnerOf, translatedKeys } from '../core/authoring.js';
import type { Bindings } from '../core/input/bindings.js';
import { Language } from '../core/language/language.js';
import { LANGUAGE, languageOf } from '../core/language/speakers.js';
import { Lifetime } from '../core/reactive/lifetime.js';
import type { Live } from '../core/reactive/live.js';
import { watchLive } from '../core/reactive/watch.js';
import { checkStylesheets } from '../core/runtime/check-config.js';
import type { RunnerConfig, Theme } from '../core/runtime/config.js';
import type { TextLike } from '../core/text/text.js';
import type { Context } from '../core/tree/widget/context.js';
import { Screen } from '../core/tree/widget/screen.js';
import type { Child, Widget, WidgetType } from '../core/tree/widget/widget.js';
import { showCommandPalette } from '../widgets/navigation/commands/command-palette.js';
import { type Command, bindingOf } from '../widgets/navigation/commands/command.js';
import { showKeyHelp } from '../widgets/navigation/commands/key-help.js';
import { showThemePicker } from '../widgets/navigation/commands/theme-picker.js';
import { type PromptOptions, showPrompt } from '../widgets/overlays/prompt.js';
import {
  type AlertOptions,
  type ConfirmOptions,
  showAlert,
  showConfirm,
} from '../widgets/overlays/questions.js';
import { notify } from '../widgets/overlays/toast-stack.js';
import type { Toast, ToastOptions } from '../widgets/overlays/toast.js';
import { TuiRunner } from './runner/tui-runner.js';
import type { Audience } from '../core/tree/model/handlers.js';
import type { AppIdentity } from '../core/css/selectors/translate.js';
import { ClassInfo } from '../core/tree/model/class-info.js';

/** @internal Starts a run of an app, and does not wait for its end. */
export let launch: <Result>(app: App<Result>, config: RunnerConfig) => Promise<TuiRunner>;

/** @internal What hears the messages that reach an app. */
export let listenersOf: (app: App<unknown>) => Audience;

let setClass: (app: App<unknown>, name: string, on: boolean) => void;

const apps = new WeakMap<object, App<unknown>>();

/**
 * The base of a class-based app. `Result` is what it can end with.
 *
 *     class Hello extends App {
 *       static override bindings: Bindings = { quit: { keys: ['q'], label: 'Quit' } };
 *       compose() { return [text('Hello'), footer()]; }
 *     }
 *     await new Hello().run();
 */
export abstract class App<Result = void> {
  /** @internal */
  static readonly cssType: string = 'App';
  /**
   * Keys by the name of the method that they call. They get what no widget took. A subclass adds to these, and
   * turns one off with `null`.
   */
  static bindings: Bindings = translatedKeys({
    openCommandPalette: {
      keys: ['@commands'],
      label: 'Commands',
      footer: 'end',
      group: 'General',
      yields: true,
    },
    openKeyHelp: { keys: ['@help'], label: 'Show the keys', footer: false, group: 'General', yields: true },
    openThemePicker: { keys: [], label: 'Change the theme', footer: false, group: 'General', yields: true },
    quit: { keys: [], label: 'Quit', footer: false, group: 'General', yields: true },
  });

  /** Its stylesheets, weakest first: URLs, or paths from the working directory. */
  stylesheets: readonly (string | URL)[] = [];

  readonly #lifetime = new Lifetime();
  readonly #provided = new Map<object, unknown>();
  readonly #audience: Audience = { messages: [] };
  readonly #classes = new Set<string>();
  #runner: TuiRunner | undefined;
  #home: Screen<unknown> | undefined;

  static {
    launch = (app, config) => app.#launch(config);
    listenersOf = (app) => app.#audience;
    setClass = (app, name, on) => {
      if (on === app.#classes.has(name)) return;
      if (on) app.#classes.add(name);
      else app.#classes.delete(name);
      if (app.#runner && !app.#runner.ended) app.#runner.styles.setRoot(app.#identity());
    };
  }

  /** Makes its widgets, or its first screen. Called once. */
  abstract compose(): Child;

  /** Called when its widgets are mounted, before the first frame. */
  mounted(): unknown {
    return undefined;
  }

  /** Called when it ends. */
  unmounted(): void {}

  /** Whether one of its bindings applies now. One that does not is also left out of the footer. */
  canRun(_action: string): boolean {
    return true;
  }

  /** Runs it in the terminal. Resolves with what `exit()` was given, or with `undefined` after `quit()`. */
  async run(config: RunnerConfig = {}): Promise<Result | undefined> {
    return (await this.#launch(config)).finished<Result>();
  }

  #identity(): AppIdentity {
    return { types: ClassInfo.of(this.constructor).types, classes: new Set(this.#classes) };
  }

  async #launch(config: RunnerConfig): Promise<TuiRunner> {
    if (this.#runner && !this.#runner.loop.outcome) throw new Error('This app is already running.');
    checkStylesheets(this.stylesheets);
    checkStylesheets(config.stylesheets);
    const stylesheets = [...this.stylesheets, ...(config.stylesheets ?? [])];
    const runner = (this.#runner = TuiRunner.create({ ...config, stylesheets }));
    runner.addBindingOwner(this);
    runner.loop.stage.audience = this.#audience;
    apps.set(runner, this as App<unknown>);
    for (const [context, value] of this.#provided) runner.loop.stage.provided.set(context, value);
    const home = (): Screen<unknown> => {
      if (this.#home) return this.#home;
      const content = this.compose();
      // The screen is then blank, so the warning is read after the run.
      if (content === undefined)
        console.warn(
          `${this.constructor.name}.compose() returned nothing. Return its widgets, or [] for none.`,
        );
      return (this.#home = content instanceof Screen ? content : new Screen(content));
    };
    await runner.start(
      home,
      () => {
        runner.whileRunning(() => () => {
          this.#lifetime.stop((cleanup) => runner.guard(cleanup));
          this.unmounted();
        });
        this.#lifetime.start();
        return this.mounted();
      },
      this.#identity(),
    );
    return runner;
  }

  /** What runs it: timers, the clipboard, `suspend()`, the key map and more. It throws before `run()`. */
  get runner(): TuiRunner {
    if (!this.#runner) throw new Error('The app is not running yet. Do this in compose() or mounted().');
    return this.#runner;
  }

  /** @internal */
  [LANGUAGE](): Language {
    return this.#runner ? languageOf(this.#runner) : Language.DEFAULT;
  }

  /** The screen in front. */
  get screen(): Screen<unknown> {
    const screen = this.runner.screens.at(-1) ?? this.#home;
    if (!screen) throw new Error('The app has no screen until compose() returns. Do this in mounted().');
    return screen;
  }

  /** Runs `setup` while the app runs, and what it returns when the app ends. Returns what ends it sooner. */
  whileMounted(setup: () => (() => void) | void): () => void {
    return this.#lifetime.own(setup);
  }

  /** Calls back with a live value when the app starts, and with each new one. Returns the cancel. */
  watch<T>(source: Live<T>, callback: (value: T) => unknown): () => void {
    return this.whileMounted(() => watchLive(source, callback, (run) => this.runner.guard(run)));
  }

  /** Calls back once, unless the app ends first. Returns the cancel. */
  setTimeout(callback: () => unknown, milliseconds: number): () => void {
    return this.whileMounted(() => this.runner.setTimeout(callback, milliseconds));
  }

  /** Calls back again and again until the app ends. Returns the cancel. */
  setInterval(callback: () => unknown, milliseconds: number): () => void {
    return this.whileMounted(() => this.runner.setInterval(callback, milliseconds));
  }

  /** Gives a value to every widget on every screen, for `inject()`. */
  provide<T>(context: Context<T>, value: T): this {
    this.#provided.set(context, value);
    this.#runner?.loop.stage.provided.set(context, value);
    return this;
  }

  /** Ends the app with a result. */
  exit(result: Result): void {
    this.runner.exit(result);
  }

  /** Ends the app with no result. */
  quit(): void {
    this.runner.quit();
  }

  /** Changes to a built-in theme, a `.tcss` file or `'auto'`. Throws if it has errors. */
  setTheme(theme: Theme): void {
    this.runner.setTheme(theme);
  }

  /** Shows a screen in front. Resolves with what it is closed with. */
  pushScreen<T>(screen: Screen<T>): Promise<T | undefined> {
    return this.runner.pushScreen(screen);
  }

  /** Shows a screen in place of the frontmost that is not modal. Resolves with what it is closed with. */
  switchScreen<T>(screen: Screen<T>): Promise<T | undefined> {
    const old = this.runner.screens.findLast(({ isModal }) => !isModal);
    const closed = this.pushScreen(screen);
    old?.close();
    return closed;
  }

  /** Closes the screen in front, unless it is the only one. */
  popScreen(): void {
    if (this.runner.screens.length > 1) this.screen.close();
  }

  /** Asks a question in a dialog. Resolves with `true` for yes, and with `false` for no or Escape. */
  confirm(message: TextLike, options?: ConfirmOptions): Promise<boolean> {
    return showConfirm(this, message, options);
  }

  /** Shows a message in a dialog. Resolves when it is closed. */
  alert(message: TextLike, options?: AlertOptions): Promise<void> {
    return showAlert(this, message, options);
  }

  /** Asks for a line of text in a dialog. Resolves with it, or with `undefined` if the user cancels. */
  prompt(message: TextLike, options?: PromptOptions): Promise<string | undefined> {
    return showPrompt(this, message, options);
  }

  /** Gives it commands that work on every screen that is not modal. Returns what removes them. */
  addCommands(...commands: Command[]): () => void {
    const bindings = commands.map(bindingOf);
    return this.whileMounted(() => {
      const removers = bindings
        .toReversed()
        .map(({ keys, run, ...options }) => this.runner.bind(keys, run, options));
      return () => removers.forEach((remove) => remove());
    });
  }

  /** Shows a palette of the commands and labelled bindings that apply now. */
  openCommandPalette(): Promise<unknown> {
    return showCommandPalette(this);
  }

  /** Shows the keys that work now. */
  openKeyHelp(): Promise<void> {
    return showKeyHelp(this);
  }

  /** Lets the user choose among themes, by default the built-in ones. Resolves with the one chosen. */
  openThemePicker(themes?: readonly Theme[]): Promise<string | undefined> {
    return showThemePicker(this, themes);
  }

  /** Shows a toast. */
  notify(message: Live<TextLike>, options?: ToastOptions): Toast {
    return notify(this, message, options);
  }

  /** Gives the terminal to `work`, such as an editor, and takes it back afterwards. */
  suspend<T>(work: () => T | Promise<T>): Promise<T> {
    return this.runner.suspend(work);
  }

  /** The first widget that matches a selector, on the frontmost screen that has one. */
  query<T extends Widget = Widget>(selector: string | WidgetType<T>, type?: WidgetType<T>): T | undefined {
    return this.queryAll(selector, type)[0];
  }

  /** All the widgets that match, from the front screen to the back. */
  queryAll<T extends Widget = Widget>(selector: string | WidgetType<T>, type?: WidgetType<T>): T[] {
    return this.runner.screens.toReversed().flatMap((screen) => screen.queryAll(selector, type));
  }
}

/** The app of a widget, from `compose()` on and after its removal too. With a class, the result is typed and checked. */
export function appOf<T extends App<unknown> = App<unknown>>(
  widget: Widget,
  type?: abstract new (...args: never[]) => T,
): T {
  const runner = lastRunnerOf(widget);
  const name = widget.constructor.name;
  if (!runner) throw new Error(`This ${name} is not in an app yet. Call appOf() in compose() or later.`);
  const app = apps.get(runner);
  if (!app) throw new Error(`This ${name} runs without an App. Its runner is widget.runner.`);
  if (type && !(app instanceof type))
    throw new TypeError(`This ${name} runs in a ${(app as object).constructor.name}, not in a ${type.name}.`);
  return app as T;
}

/** Gives an app a class or takes it away, for selectors that begin with the app: `Mail.compact #sidebar`. */
export function setAppClass(app: App<unknown>, name: string, on = true): void {
  setClass(app, name, on);
}
