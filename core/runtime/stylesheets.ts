import { signal } from '@preact/signals-core';
import { Cascade, type Sheets } from '../css/cascade/cascade.js';
import type { Inline } from '../css/cascade/inline.js';
import { loadSheet, loadSource } from '../css/sheets/load.js';
import type { RawVariable, Sheet } from '../css/sheets/sheet.js';
import { type FileWatch, watchFiles } from '../css/sheets/watch.js';
import { type Diagnostic, StyleError, diagnose } from '../css/syntax/diagnostics.js';
import type { Tree } from '../tree/model/tree.js';
import type { ScreenStack } from '../tree/screen-stack.js';
import type { Screen } from '../tree/widget/screen.js';
import { loadTheme, resolveTheme } from './theme-loader.js';
import type { AppIdentity } from '../css/selectors/translate.js';

/** What the styles of an app are made from. */
interface StyleSources {
  readonly theme: string | URL;
  readonly files: readonly (string | URL)[];
  readonly css: string | undefined;
  /** Whether the terminal's background is dark. */
  readonly dark: boolean;
  readonly root?: AppIdentity;
}

const errorsOf = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  diagnostics.filter(({ severity }) => severity === 'error');

const filesOf = ({ theme, app }: Sheets): string[] => [theme, ...app].flatMap(({ files }) => files);

/** Loads an app's stylesheets, and replaces them as a whole or not at all. */
export class Stylesheets {
  /** The faults of the last reload, while the styles from before it are still in use. */
  readonly errors = signal<readonly Diagnostic[]>([]);
  readonly sources;
  readonly cascade;
  #watch: FileWatch | undefined;
  #stopped = false;
  /** Whether the styles may differ from those that the app started with. */
  #changed = false;
  /** While new sheets are tried, a variable that they lack is a fault. */
  #trying = false;
  /** Each variable as it was last defined. */
  readonly #past = new Map<string, RawVariable>();

  /** Throws `StyleError`. */
  constructor(
    readonly stage: ScreenStack,
    sources: StyleSources,
  ) {
    this.sources = signal(sources);
    this.cascade = signal(loadStyles(sources));
  }

  /** Shows a fault that a change of theme or a saved file may have caused, and tells whether it is one. */
  excuses(error: unknown): boolean {
    if (!(error instanceof StyleError) || !(this.#changed || this.#watch)) return false;
    const { diagnostics } = error;
    // A selector in the app's code is wrong under any theme.
    if (diagnostics.some(({ file }) => file === 'selector')) return false;
    this.#show(diagnostics);
    return true;
  }

  /** Gives the app other classes. The files are not read again. */
  setRoot(root: AppIdentity): void {
    this.sources.value = { ...this.sources.peek(), root };
    const main = new Cascade({ ...this.cascade.peek().sheets, root });
    for (const tree of this.stage.trees) {
      const isMain = tree.cascade === this.cascade.peek();
      tree.setCascade(isMain ? main : new Cascade({ ...tree.cascade.sheets, root }));
    }
    this.stage.updateMedia();
    this.cascade.value = main;
  }

  /** The cascade for a screen that is about to be shown. Throws `StyleError`, unless that is excused. */
  cascadeFor(screen: Screen<unknown>): Cascade {
    // A dialog has the sheets of the screen under it, and must open even while one of them is saved with an error.
    const twin = this.stage.screens
      .peek()
      .find(({ root }) => (root.widget as Screen).stylesheets === screen.stylesheets);
    if (twin) return twin.cascade;
    const cascade = extend(this.cascade.peek(), screen);
    try {
      checked(cascade);
    } catch (error) {
      if (!this.excuses(error)) throw error;
    }
    if (this.#watch && screen.stylesheets.length > 0)
      this.#watch.update([...this.#files(), ...filesOf(cascade.sheets)]);
    return cascade;
  }

  /** Changes some of the sources. Throws `StyleError`, and then changes nothing. */
  change(changes: Partial<StyleSources>): void {
    const sources = { ...this.sources.peek(), ...changes };
    const errors = this.#apply(sources);
    if (errors.length > 0) throw new StyleError(errors);
    this.sources.value = sources;
    this.errors.value = [];
  }

  /** Reads the files again. If they have errors, the styles stay as they are. */
  reload(): void {
    if (!this.#stopped) this.errors.value = this.#apply(this.sources.peek());
  }

  async watch(): Promise<void> {
    const watch = await watchFiles(this.#files(), () => this.reload());
    if (this.#stopped) await watch.close();
    else this.#watch = watch;
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    await this.#watch?.close();
  }

  #files(): string[] {
    return [this.cascade.peek(), ...this.stage.trees.map(({ cascade }) => cascade)].flatMap(({ sheets }) =>
      filesOf(sheets),
    );
  }

  #show(diagnostics: readonly Diagnostic[]): void {
    // This may be called while the tree is styled or painted, when nothing can be added to it.
    queueMicrotask(() => {
      const shown = this.errors.peek();
      const fresh = diagnostics.filter((each) => !shown.some(({ message }) => message === each.message));
      if (fresh.length > 0 && !this.#stopped) this.errors.value = [...shown, ...fresh];
    });
  }

  readonly #lastValueOf = (name: string): string | undefined => {
    const variable = this.#trying ? undefined : this.#past.get(name);
    if (!variable) return undefined;
    const advice = `Give it a default in the app's stylesheet: $${name}: ${variable.value} !default;`;
    this.#show([diagnose(variable.at, `$${name} is no longer defined, so it keeps this value. ${advice}`)]);
    return variable.value;
  };

  #apply(sources: StyleSources): Diagnostic[] {
    const { theme, app } = this.cascade.peek().sheets;
    for (const variable of [theme, ...app].flatMap(({ variables }) => variables))
      this.#past.set(variable.name, variable);
    this.#changed = this.#trying = true;
    try {
      return this.#replace(load(sources, this.#lastValueOf));
    } finally {
      this.#trying = false;
    }
  }

  #replace(main: Cascade): Diagnostic[] {
    const next = new Map(
      this.stage.trees.map((tree) => [tree, extend(main, tree.root.widget as Screen<unknown>)]),
    );
    const cascades = [...new Set([main, ...next.values()])];
    // A broken sheet may import a file that is not watched yet, and that file is where it will be mended.
    this.#watch?.update([...this.#files(), ...cascades.flatMap(({ sheets }) => filesOf(sheets))]);
    let errors = errorsOf(main.diagnostics);
    if (errors.length === 0) errors = errorsOf(cascades.flatMap(({ diagnostics }) => diagnostics));
    if (errors.length === 0) errors = errorsOf([...next].flatMap(([tree, cascade]) => tryOn(tree, cascade)));
    if (errors.length > 0) return errors;
    for (const [tree, cascade] of next) tree.setCascade(cascade);
    this.stage.updateMedia();
    this.cascade.value = main;
    return [];
  }
}

/** Reads all the sources into one cascade. Throws `StyleError`. */
export const loadStyles = (sources: StyleSources): Cascade => checked(load(sources));

function load({ theme, files, css, dark, root }: StyleSources, lastValueOf?: Sheets['lastValueOf']): Cascade {
  const app: Sheet[] = files.map((file) => loadSheet(file, resolveTheme));
  if (css) app.push(loadSource({ name: 'css', text: css }, resolveTheme));
  return new Cascade({ theme: loadTheme(theme, dark), app, dark, root, lastValueOf });
}

function extend(cascade: Cascade, { stylesheets }: Screen<unknown>): Cascade {
  if (stylesheets.length === 0) return cascade;
  const own = stylesheets.map((file) => loadSheet(file, resolveTheme));
  return new Cascade({ ...cascade.sheets, app: [...cascade.sheets.app, ...own] });
}

function checked(cascade: Cascade): Cascade {
  const errors = errorsOf(cascade.diagnostics);
  if (errors.length > 0) throw new StyleError(errors);
  return cascade;
}

/** The faults that new sheets would cause in default CSS and inline styles, which may use their variables. */
function tryOn(tree: Tree, cascade: Cascade): Diagnostic[] {
  const faults: Diagnostic[] = [];
  for (const info of tree.classes)
    if (info.sheet && !cascade.hasDefaults(info.sheet)) faults.push(...cascade.addDefaults(info.sheet, info));
  const inline = new Set<Inline>();
  tree.root.walk((node) => node.inline?.forEach((each) => each.value.includes('$') && inline.add(each)));
  for (const each of inline) {
    try {
      cascade.compileInline(each);
    } catch (error) {
      faults.push(...(error as StyleError).diagnostics);
    }
  }
  return faults;
}
