import type { ColorDepth } from '../color/depth.js';
import type { Cascade } from '../css/cascade/cascade.js';
import { Language } from '../language/language.js';
import { type CellBuffer, surfaceOf } from '../screen/cells/cell-buffer.js';
import { ScreenStack } from '../tree/screen-stack.js';
import { Screen } from '../tree/widget/screen.js';
import { type Child, nodeOf } from '../tree/widget/widget.js';
import { systemClock } from './system-clock.js';

/** What widgets are drawn for, where there is no terminal to ask. */
export interface Page {
  readonly cascade: Cascade;
  readonly depth: ColorDepth;
  readonly language?: Language;
  readonly width: number;
  /** What `vh` and `@media` take for the height. The result is as tall as its content. */
  readonly height: number;
  /** Whether widgets keep their natural width, where by default they stretch. */
  readonly fit?: boolean;
  /** Whether right-to-left text is put in visual order. */
  readonly reorders?: boolean;
}

/** Mounts widgets for one frame, with no focus and no timers, and returns the cells. Yoga must be loaded. */
export function drawOffscreen(content: Child, page: Page): CellBuffer {
  const { cascade, depth, language = Language.DEFAULT, width, height, fit } = page;
  const errors: unknown[] = [];
  const stage = new ScreenStack({
    depth,
    language,
    inline: true,
    unbounded: true,
    runner: undefined,
    clock: { now: systemClock.now, after: () => () => {} },
    requestFrame: () => {},
    fail: (error) => errors.push(error),
  });
  const screen = new Screen(content).style('overflow', 'hidden').alignItems(fit ? 'start' : 'stretch');
  surfaceOf(stage.buffer).reorders = page.reorders ?? false;
  stage.resize({ width, height });
  const tree = stage.open(nodeOf(screen), cascade, 'screen');
  try {
    tree.focus.setActive(false);
    stage.sync();
    stage.paint();
  } finally {
    stage.close(tree);
    screen.setChildren();
  }
  if (errors.length > 0) throw errors[0];
  return stage.buffer;
}
