import type { Rect } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cell-buffer.js';
import type { TextLike } from '../../core/text/text.js';
import type { Live } from '../../core/tree/live.js';
import {
  Alert,
  type AlertLevel,
  Badge,
  Drawing,
  EmptyState,
  Gauge,
  LineGauge,
  Paragraph,
  ProgressBar,
  Rule,
  Spinner,
  type SpinnerStyle,
} from '../../widgets/display/index.js';

/** Text that wraps. Strings are literal, and a function or a signal is live. */
export function text(content?: Live<TextLike | null | undefined>): Paragraph {
  return new Paragraph(content);
}

/** An area that a function draws in. */
export function drawing(draw: (area: Rect, buffer: CellBuffer) => void): Drawing {
  return new Drawing(draw);
}

/** A solid bar, filled to a ratio from 0 to 1. */
export function gauge(ratio?: Live<number | undefined>): Gauge {
  return new Gauge(ratio);
}

/** A thin bar, filled to a ratio from 0 to 1. */
export function lineGauge(ratio?: Live<number | undefined>): LineGauge {
  return new LineGauge(ratio);
}

/** How far some work has come, from 0 to 1. With no ratio it sweeps. */
export function progressBar(ratio?: Live<number | undefined>): ProgressBar {
  return new ProgressBar(ratio);
}

/** Shows that something is going on. With two arguments, the first is its style. */
export function spinner(label?: Live<TextLike>): Spinner;
export function spinner(style: SpinnerStyle, label: Live<TextLike>): Spinner;
export function spinner(first?: Live<TextLike>, label?: Live<TextLike>): Spinner {
  return label === undefined ? new Spinner(first) : new Spinner(label).spinnerStyle(first as SpinnerStyle);
}

/** A line that divides, with an optional title. */
export function rule(title?: Live<TextLike>): Rule {
  return new Rule(title);
}

/** A short label on a coloured ground. */
export function badge(label: Live<TextLike>): Badge {
  return new Badge(label);
}

/** A message with an icon and the colour of its level. */
export function alert(message: Live<TextLike>, level?: Live<AlertLevel>): Alert {
  return new Alert(message, level);
}

/** Says that there is nothing to show. */
export function emptyState(title: Live<TextLike>, description?: Live<TextLike>): EmptyState {
  return new EmptyState(title, description);
}
