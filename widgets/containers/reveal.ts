// Content that is out of sight but that the user can get to: another tab, a closed accordion, a collapsed pane.
import { type Widget, hasPseudoClass } from '../../core/authoring.js';

/** How a container shows one of its panes. */
interface Fold {
  /** Whether the user could open it. A disabled or hidden tab cannot be opened. Default: true. */
  canOpen?(): boolean;
  /** Makes content that waits until it is first shown. */
  build?(): void;
  /** Shows it, unless it shows already. */
  open(): void;
}

const folds = new WeakMap<Widget, Fold>();

/** Declares that a pane may be folded away, and how it opens. */
export function foldable(pane: Widget, fold: Fold): void {
  folds.set(pane, fold);
}

/** Whether a widget is a pane that the user can open. */
export function canUnfold(widget: Widget): boolean {
  const fold = folds.get(widget);
  return fold !== undefined && (fold.canOpen?.() ?? true);
}

/** Makes the content of every pane in a widget that the user could open, without showing it. */
export function buildFolded(widget: Widget): void {
  if (canUnfold(widget)) folds.get(widget)!.build?.();
  else if (folds.has(widget) || hasPseudoClass(widget, 'disabled')) return;
  for (const child of widget.children) buildFolded(child);
}

/** Opens every pane around a widget, outermost first. */
export function reveal(widget: Widget): void {
  if (widget.parent) reveal(widget.parent);
  if (canUnfold(widget)) folds.get(widget)!.open();
}
