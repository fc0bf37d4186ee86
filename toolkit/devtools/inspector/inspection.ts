import { batch, signal } from '@preact/signals-core';
import { Inline } from '../../../core/css/cascade/inline.js';
import { StyleError } from '../../../core/css/syntax/diagnostics.js';
import type { Rect } from '../../../core/geometry/rect.js';
import type { FrameInfo } from '../../../core/runtime/event-loop.js';
import { Text } from '../../../core/text/text.js';
import type { Node } from '../../../core/tree/model/node.js';
import type { Tree } from '../../../core/tree/model/tree.js';
import { locate } from '../../../core/tree/placement/location.js';
import { widgetOf } from '../../../core/tree/widget/widget.js';
import { LogState } from '../../../widgets/data/log/log-state.js';
import type { TuiRunner } from '../../runner/tui-runner.js';
import { describeEvent, describeValue } from './describe.js';

const FRAMES_KEPT = 120;
const CONSOLE_STYLES = { log: '', info: '', debug: 'dim', warn: 'yellow', error: 'bright-red' };

/** What the inspector knows of an app, and what it can do to it. It records from the start, open or not. */
export class Inspection {
  readonly selected = signal<Node | undefined>(undefined);
  /** Whether the next click in the app selects a widget. */
  readonly picking = signal(false);
  readonly showsRepaints = signal(false);
  /** Whether the box of the selected widget is marked in the app. */
  readonly showsBox = signal(true);
  readonly frames = signal<readonly FrameInfo[]>([]);
  /** Changes with each frame that styled or laid out anything, or moved the selected widget. */
  readonly revision = signal(0);
  readonly console = new LogState({ maxLines: 2000 });
  readonly events = new LogState({ maxLines: 2000 });
  readonly #forced = new Set<Node>();
  #region: Rect | undefined;

  constructor(readonly app: TuiRunner) {
    const { loop } = app;
    loop.console.added.add(({ level, text }) => this.console.writeLine(text, CONSOLE_STYLES[level]));
    loop.traces.add((action, state) => {
      const after = state === undefined ? '' : ` → ${describeValue(state)}`;
      this.events.writeLine(Text.assemble(['action ', 'bold'], describeValue(action), [after, 'dim']));
    });
    app.onFrame((frame) => {
      // A frame that painted nothing was drawn for the inspector itself.
      if (frame.repainted.length + frame.styled + frame.laidOut === 0) return;
      batch(() => {
        this.frames.value = [...this.frames.value.slice(1 - FRAMES_KEPT), frame];
        // Scrolling moves a widget with no layout.
        const before = this.#region;
        this.#region = this.selected.value?.tree && locate(this.selected.value)?.region;
        const moved = before?.x !== this.#region?.x || before?.y !== this.#region?.y;
        if (moved || frame.styled + frame.laidOut > 0) this.revision.value++;
        if (!this.selected.value?.tree) this.selected.value = undefined;
      });
    });
  }

  get trees(): readonly Tree[] {
    return this.app.loop.stage.trees;
  }

  /** Logs an event that is going to the app. What is typed into a text field may be a password, and is left out. */
  logEvent(event: Parameters<typeof describeEvent>[0]): void {
    if (event.type === 'mouse' && event.kind === 'move') return;
    const typed = event.type === 'key' && event.text && this.app.screens.at(-1)?.focused?.acceptsText();
    this.events.writeLine(typed ? 'key (typed into a field)' : describeEvent(event));
  }

  /** Makes the selected widget match a pseudo-class whatever its state, or stops that. */
  toggleForced(state: 'hover' | 'focus' | 'active'): void {
    const node = this.selected.value;
    if (!node) return;
    this.#forced.add(node);
    node.force(state, !node.isForced(state));
    this.revision.value++;
  }

  releaseForced(): void {
    for (const node of this.#forced)
      for (const state of ['hover', 'focus', 'active']) node.force(state, false);
    this.#forced.clear();
  }

  /** Applies `name: value; …` to the selected widget, and returns what is wrong with it. No value removes one. */
  declare(text: string): string | undefined {
    const node = this.selected.value;
    if (!node?.tree) return 'Select a widget first.';
    const declarations = text.split(/;(?=(?:[^"]*"[^"]*")*[^"]*$)/).filter((each) => each.trim());
    const pairs = declarations.map((each) =>
      /^\s*([\w-]+)\s*:(.*)$/s
        .exec(each)
        ?.slice(1)
        .map((half) => half.trim()),
    );
    try {
      for (const pair of pairs) {
        if (!pair) return 'Write a declaration, such as "padding: 1".';
        if (pair[1]) node.tree.cascade.compileInline(Inline.of(pair[0]!, pair[1]));
      }
    } catch (error) {
      if (!(error instanceof StyleError)) throw error;
      const { message, suggestion } = error.diagnostics[0]!;
      return message + (suggestion ? ` Did you mean "${suggestion}"?` : '');
    }
    for (const pair of pairs) widgetOf(node).style(pair![0]!, pair![1] || undefined);
    return undefined;
  }
}
