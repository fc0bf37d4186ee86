import { signal } from '@preact/signals-core';
import type { Bindings } from '../../../core/input/bindings.js';
import { themeNames } from '../../../core/runtime/theme-loader.js';
import type { Child } from '../../../core/tree/widget/widget.js';
import { ListState } from '../../../widgets/data/list/list-state.js';
import { App } from '../../app.js';
import { row, scrollView } from '../../dsl/containers.js';
import { list } from '../../dsl/data.js';
import { footer, header } from '../../dsl/navigation.js';
import { type PageState, PageView, STATES } from './page-view.js';
import { PAGES } from './pages.js';

/** Every widget in every state, a family to a page. */
export class Gallery extends App {
  static override bindings: Bindings = {
    nextTheme: { keys: ['t'], label: 'Next theme' },
    nextState: { keys: ['s'], label: 'Next state' },
    quit: { keys: ['q'], label: 'Quit' },
  };

  readonly #pages = new ListState(Object.values(PAGES));
  readonly #state = signal<PageState>(STATES[0]);
  readonly #themes: readonly string[];

  /** `theme` is the one that it starts with, which may be a file. */
  constructor(theme: string) {
    super();
    this.#themes = [...new Set([theme, ...themeNames])];
  }

  nextTheme(): void {
    const themes = this.#themes;
    try {
      this.setTheme(themes[(themes.indexOf(this.runner.theme) + 1) % themes.length]!);
    } catch (error) {
      // The file that is being written has a fault just now.
      this.notify((error as Error).message, { variant: 'error' });
    }
  }

  nextState(): void {
    this.#state.value = STATES[(STATES.indexOf(this.#state.value) + 1) % STATES.length]!;
  }

  compose(): Child {
    const view = scrollView().fill().style('overflow-x', 'hidden');
    const menu = list(this.#pages.select(0))
      .format(({ title }) => title)
      .length(18)
      .style('border-right', 'solid $border');
    menu.bind('pagedown', () => void view.scrollBy({ y: view.viewport?.height }), { label: 'Scroll' });
    menu.bind('pageup', () => void view.scrollBy({ y: -(view.viewport?.height ?? 0) }));
    view.watch(
      () => this.#pages.selectedItem(),
      (page) => view.setChildren(page && new PageView(page, this.#state.peek())).scrollTo({ y: 0 }),
    );
    view.watch(this.#state, (state) => {
      const page = this.#pages.selectedItem();
      view.setChildren(page && new PageView(page, state));
    });
    const subtitle = (): string =>
      this.#state.value === STATES[0] ? this.runner.theme : `${this.runner.theme}, :${this.#state.value}`;
    return [header('Casement gallery').subtitle(subtitle), row(menu, view).fill(), footer()];
  }
}
