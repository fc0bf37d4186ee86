import { untracked } from '@preact/signals-core';
import {
  type Live,
  Screen,
  type Widget,
  followSetting,
  readLive,
  say,
  setBusy,
  viewOf,
} from '../../../core/authoring.js';
import { Rect } from '../../../core/geometry/rect.js';
import { Spinner } from './spinner.js';

/** What shows in the middle of a widget that is loading. */
class LoadingIndicator extends Spinner {
  static override cssType: string = 'LoadingIndicator';
  static override defaultCss: string = `
    LoadingIndicator { width: auto; padding: 0 1; color: $text; background: $panel; }
    .-loading { opacity: 45%; }
    .-loading:nocolor, .-loading:ansi { dim: true; }
  `;

  constructor(widget: Widget) {
    super(() => say(this, 'Loading…'));
    this.clickThrough().floating({ align: 'center', anchor: () => middleOf(widget) });
  }
}

/** The line above the middle of what shows of a widget. */
function middleOf(widget: Widget): Rect | undefined {
  const view = viewOf(widget);
  const shown = view && Rect.intersection(view.viewport, view.clip);
  if (!shown || shown.width === 0) return undefined;
  const isOutOfView = shown.height === 0 && view.viewport.height > 0;
  return isOutOfView ? undefined : { ...shown, y: shown.y + Math.max(0, (shown.height - 1) >> 1), height: 0 };
}

const shown = new WeakMap<Widget, () => void>();

/**
 * While the flag is on, a widget is dimmed under a spinner, matches `:loading`, and takes no keys or clicks. It keeps
 * its place, its state and the focus.
 *
 *     showLoading(results, () => isWorking(this));
 */
export function showLoading<T extends Widget>(widget: T, flag: Live<boolean> = true): T {
  const apply = (on: boolean): void => {
    if (on && shown.has(widget)) return;
    if (!on) return shown.get(widget)?.();
    const stop = widget.whileMounted(() => {
      // It is no child of the widget, whose `setChildren()` would take it away.
      const indicator = new LoadingIndicator(widget);
      (widget.ancestor(Screen) ?? widget).add(indicator);
      setBusy(widget.addClass('-loading'), true);
      return () => {
        shown.delete(widget);
        indicator.remove();
        setBusy(widget.removeClass('-loading'), false);
      };
    });
    shown.set(widget, stop);
  };
  // A live setting is applied anew at each mount.
  followSetting(
    widget,
    'loading',
    () => Boolean(readLive(flag)),
    (on) => untracked(() => apply(on)),
  );
  return widget;
}
