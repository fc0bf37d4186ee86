import { signal, untracked } from '@preact/signals-core';
import type { Bindings } from '../../../core/input/bindings.js';
import { storesOf } from '../../../core/runtime/work/store.js';
import { Text } from '../../../core/text/text.js';
import type { Node } from '../../../core/tree/model/node.js';
import { Screen } from '../../../core/tree/widget/screen.js';
import type { Child, Widget } from '../../../core/tree/widget/widget.js';
import { TreeNode } from '../../../widgets/data/tree/tree-node.js';
import { TreeState } from '../../../widgets/data/tree/tree-state.js';
import { TabsState } from '../../../widgets/navigation/tabs-state.js';
import { Tabs } from '../../../widgets/navigation/tabs.js';
import { sparkline } from '../../dsl/charts.js';
import { column, scrollView } from '../../dsl/containers.js';
import { log, tree } from '../../dsl/data.js';
import { text } from '../../dsl/display.js';
import { textInput } from '../../dsl/inputs.js';
import { footer } from '../../dsl/navigation.js';
import { describeNode } from './describe.js';
import type { Inspection } from './inspection.js';
import { stateNode } from './state-tree.js';
import { unusedSelectors } from './style-report.js';
import { styleView } from './style-view.js';

const [WIDGETS, UNUSED, , , FRAMES, STATE] = [0, 1, 2, 3, 4, 5];

/** The inspector's own screen. It runs apart from the app, so the app's styles and keys do not reach it. */
export class InspectorPanel extends Screen {
  static override cssType: string = 'Inspector';
  static override bindings: Bindings = {
    pick: { keys: ['p'], label: 'Pick' },
    forceHover: { keys: ['h'], label: ':hover' },
    forceFocus: { keys: ['f'], label: ':focus' },
    forceActive: { keys: ['a'], description: 'Force :active' },
    edit: { keys: ['e'], label: 'Edit' },
    toggleRepaints: { keys: ['r'], label: 'Show repaints' },
    leave: { keys: ['@cancel'], label: 'App' },
  };
  static override defaultCss: string = `
    Inspector { background: $surface; overflow: hidden; border-left: solid $border; }
    Inspector.active { border-color: $border-focus; }
    #tree { flex-basis: 2fr; }
    #styles { flex-basis: 3fr; border-top: solid $border; }
    #rules { overflow-x: hidden; }
    .padded { padding: 0 1; }
    #fault { color: $text-error; }
    Sparkline { height: 4; margin: 1; }
    @media (min-width: 70) {
      Inspector { border-left: none; border-top: solid $border; }
      #widgets { flex-direction: row; }
      #styles { border-top: none; border-left: solid $border; }
    }
  `;

  readonly #tabs = new TabsState();
  readonly #outline = new TreeState<Node>();
  readonly #input = textInput().id('declaration');
  readonly #fault = signal<string | undefined>(undefined);
  readonly #rows = new WeakMap<Node, TreeNode<Node>>();

  constructor(
    readonly inspection: Inspection,
    /** Gives the keys back to the app. */
    readonly leave: () => void,
  ) {
    super();
    const { revision, selected, showsBox } = inspection;
    this.watch(revision, () => this.#updateOutline());
    this.watch(selected, (node) => node && this.#outline.selectNode(this.#rows.get(node)));
    this.watch(
      () => this.#tabs.selected() === WIDGETS,
      (shown) => (showsBox.value = shown),
    );
  }

  override compose(): Child {
    const { inspection } = this;
    const tabs = new Tabs(this.#tabs)
      .divider('')
      .tab('Widgets', this.#widgetsPane())
      .tab(
        'Unused',
        scrollView(text(() => this.#unused()))
          .addClass('padded')
          .fill(),
      )
      .tab('Console', log(inspection.console).wrap().fill())
      .tab('Events', log(inspection.events).wrap().fill())
      .tab('Frames', this.#framesPane())
      .tab('State', this.#statePane());
    for (const index of [0, 1, 2, 3, 4, 5]) this.bind(String(index + 1), () => void tabs.select(index));
    return [tabs.fill(), footer()];
  }

  override canRun(action: string): boolean {
    return action === 'leave' || this.#tabs.selected() === (action === 'toggleRepaints' ? FRAMES : WIDGETS);
  }

  pick(): void {
    this.inspection.picking.value = !this.inspection.picking.value;
  }

  forceHover(): void {
    this.inspection.toggleForced('hover');
  }

  forceFocus(): void {
    this.inspection.toggleForced('focus');
  }

  forceActive(): void {
    this.inspection.toggleForced('active');
  }

  edit(): void {
    this.#input.focus();
  }

  toggleRepaints(): void {
    this.inspection.showsRepaints.value = !this.inspection.showsRepaints.value;
  }

  #widgetsPane(): Widget {
    const { inspection } = this;
    const { selected, revision, picking } = inspection;
    const outline = tree(this.#outline)
      .id('tree')
      .onSelect((row) => (selected.value = row.data()))
      .focus();
    const view = (): Text => {
      void revision.value;
      const node = selected.value;
      return untracked(() => styleView(node, this.runner!));
    };
    this.#input
      .placeholder('property: value')
      .onChange(() => (this.#fault.value = undefined))
      .onSubmit((declaration) => {
        const fault = inspection.declare(declaration);
        if (!fault) this.#input.state().clear();
        this.#fault.value = fault;
      })
      .bind('@cancel', () => void outline.focus(), { label: 'Tree' });
    const styles = column(
      text('Click a widget in the app.').fg('$text-warning').addClass('padded').visible(picking),
      scrollView(text(view)).id('rules').addClass('padded').fill(),
      text(this.#fault)
        .id('fault')
        .addClass('padded')
        .visible(() => this.#fault.value !== undefined),
      this.#input,
    );
    return column(outline, styles.id('styles')).id('widgets').fill();
  }

  #framesPane(): Widget {
    const { frames } = this.inspection;
    const summary = (): string => {
      const times = frames.value.map(({ milliseconds }) => milliseconds).sort((a, b) => a - b);
      const [median = 0, most = 0] = [times[times.length >> 1], times.at(-1)];
      return `Last ${times.length} frames: median ${median.toFixed(1)} ms, most ${most.toFixed(1)} ms`;
    };
    const row = (...cells: unknown[]): string => cells.map((cell) => String(cell).padStart(7)).join(' ');
    const rows = (): string =>
      frames.value
        .toReversed()
        .map(({ milliseconds, styled, laidOut, painted, repainted, written }) => {
          const cells = repainted.reduce((sum, { width, height }) => sum + width * height, 0);
          return row(milliseconds.toFixed(1), styled, laidOut, painted, cells, written);
        })
        .join('\n');
    return column(
      text(summary).addClass('padded'),
      sparkline(() => frames.value.map(({ milliseconds }) => milliseconds)),
      text(row('ms', 'styled', 'layout', 'painted', 'cells', 'written'))
        .bold()
        .wrap('none'),
      scrollView(text(rows).wrap('none')).fill(),
    ).fill();
  }

  #statePane(): Widget {
    const stores = storesOf(this.inspection.app);
    const outline = new TreeState();
    this.watch(
      () => (this.#tabs.selected() === STATE ? stores.value.map(({ state }) => state.value) : undefined),
      (states) => {
        const known = outline.roots().length;
        const roots = states?.map((state, index) => stateNode(`Store ${index + 1}`, state));
        // A store starts open. After that it stays as the user left it.
        for (const root of roots?.slice(known) ?? []) root.expanded();
        if (roots) outline.setRoots(roots);
      },
    );
    return column(
      text('No store is running. A store shows here once it is ownedBy() a widget or the app.')
        .addClass('padded')
        .visible(() => stores.value.length === 0),
      tree(outline)
        .fill()
        .visible(() => stores.value.length > 0),
    ).fill();
  }

  #unused(): Text {
    void this.inspection.revision.value;
    if (this.#tabs.selected() !== UNUSED) return new Text();
    const unused = untracked(() => unusedSelectors(this.inspection.trees));
    const heading =
      unused.length > 0 ? 'These match nothing that is open, in any state:' : 'Every rule matches something.';
    return Text.join(
      [
        heading,
        ...unused.map(({ selector, place }) => Text.assemble([selector, 'bold'], [`  ${place}`, 'dim'])),
      ],
      '\n',
    );
  }

  #updateOutline(): void {
    const same = (a: readonly unknown[], b: readonly unknown[]): boolean =>
      a.length === b.length && a.every((each, index) => each === b[index]);
    const rowOf = (node: Node): TreeNode<Node> => {
      const label = describeNode(node);
      const row = this.#rows.get(node) ?? new TreeNode(label, node).key(node).expanded();
      this.#rows.set(node, row);
      if (Text.from(row.label()).toAnsi() !== label.toAnsi()) row.label(label);
      const children = node.children.map(rowOf);
      return same(children, row.children()) ? row : row.setChildren(children);
    };
    const roots = this.inspection.trees.map(({ root }) => rowOf(root));
    if (!same(roots, this.#outline.roots())) this.#outline.setRoots(roots);
  }
}
