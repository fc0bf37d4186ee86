import type { Widget } from '../../core/authoring.js';
import { RowView } from '../../widgets/data/rows/row-view.js';
import { Paragraph } from '../../widgets/display/text/paragraph.js';
import type { LineSession } from './session.js';
import { settledRows } from './spoken-rows.js';
import { spokenText } from './spoken-text.js';

const LONGEST = 1500;
const STEP = 25;
/** What loads beside such a text, such as the name of a reference, may come a little after it. */
const GRACE = 100;

/** A line cannot be rewritten, so work that is about to end gets the time to do so before a screen is read out. */
export class Patience {
  /** Texts that have had their time. An ellipsis may also be there to stay. */
  readonly #waitedFor = new WeakSet<Widget>();

  constructor(readonly session: LineSession) {}

  /** Waits for the rows of the screen in front, and a moment for texts such as "Counting…". */
  async wait(): Promise<void> {
    const { runner, signal, settled } = this.session;
    for (let waited = 0, until = 0; ; waited += STEP) {
      await Promise.all(runner.screens.at(-1)?.queryAll(RowView).map(settledRows) ?? []);
      await settled();
      const screen = runner.screens.at(-1);
      if (signal.aborted || !screen) return;
      const unfinished = [screen, runner.overlay]
        .flatMap((root) => root.queryAll(Paragraph))
        .filter((text) => !this.#waitedFor.has(text) && spokenText(text).includes('…'));
      if (unfinished.length > 0) until = waited + GRACE;
      if (waited >= Math.min(until, LONGEST)) return unfinished.forEach((text) => this.#waitedFor.add(text));
      await new Promise((resolve) => setTimeout(resolve, STEP));
    }
  }
}
