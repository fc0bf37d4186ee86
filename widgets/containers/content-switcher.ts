import {
  type Child,
  type Live,
  LiveValue,
  Screen,
  Widget,
  focusInside,
  isWithin,
} from '../../core/authoring.js';
import { didYouMean } from '../../core/base/suggest.js';

/**
 * Shows one of several named panes. The others stay mounted, and keep their state and the place of the focus.
 *
 *     contentSwitcher(page, { inbox, settings: () => buildSettings() })      // a function waits until it is shown
 */
export class ContentSwitcher<Name extends string = string> extends Widget {
  static override cssType: string = 'ContentSwitcher';
  static override parts: readonly string[] = ['pane'];
  static override defaultCss: string = `
    ContentSwitcher { flex-grow: 1; min-height: 0; }
    ContentSwitcher-pane { flex-grow: 1; min-height: 0; }
  `;

  readonly #current: LiveValue<Name | undefined>;
  readonly #panes = new Map<string, { pane: Widget; build?: () => Child; focused?: Widget }>();
  #shown: string | undefined;

  /** With `undefined` for `current`, no pane shows. */
  constructor(
    current: Live<NoInfer<Name> | undefined>,
    panes: Readonly<Record<Name, Child | (() => Child)>>,
  ) {
    super();
    this.#current = new LiveValue(current);
    for (const [name, content] of Object.entries<Child | (() => Child)>(panes)) {
      const pane = this.asPart('pane', new Widget()).attr('name', name).visible(false);
      const isLazy = typeof content === 'function';
      this.add(pane.add(!isLazy && content));
      this.#panes.set(name, { pane, build: isLazy ? content : undefined });
    }
    this.watch(
      () => this.#current.value,
      (name) => this.#switchTo(name),
    );
  }

  /** The name of the pane that shows. */
  get current(): Name | undefined {
    return this.#current.value;
  }

  /** Shows another pane. */
  show(name: Live<Name | undefined>): this {
    this.#current.set(name);
    return this;
  }

  #switchTo(name: string | undefined): void {
    const [old, next] = [this.#shown, name].map((each) =>
      each === undefined ? undefined : this.#panes.get(each),
    );
    if (name !== undefined && !next)
      throw new RangeError(`There is no pane "${name}".${didYouMean(name, this.#panes.keys())}`);
    if (old === next) return;
    this.#shown = name;
    const focused = this.ancestor(Screen)?.focused;
    const hadFocus = old !== undefined && isWithin(focused, old.pane);
    if (hadFocus) old.focused = focused;
    old?.pane.visible(false);
    if (!next) return;
    const { build } = next;
    next.build = undefined;
    next.pane.visible(true).add(build?.());
    if (hadFocus && next.focused?.isMounted) next.focused.focus();
    else if (hadFocus) focusInside(next.pane);
  }
}
