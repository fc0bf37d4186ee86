import type { Child, Live } from '../../core/authoring.js';
import type { ColorLike } from '../../core/color/color.js';
import type { Rect } from '../../core/geometry/rect.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import type { TextLike } from '../../core/text/text.js';
import {
  Alert,
  Badge,
  BigText,
  type BulletItem,
  BulletList,
  Clear,
  DefinitionList,
  type Definitions,
  Drawing,
  EmptyState,
  Gauge,
  GradientText,
  KeyHint,
  LineGauge,
  Logo,
  type LogoSize,
  type MessageVariant,
  NumberedList,
  Paragraph,
  ProgressBar,
  Rule,
  Spinner,
  type SpinnerStyle,
  Stat,
  TimerDisplay,
  WaveText,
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
export function alert(message: Live<TextLike>, variant?: Live<MessageVariant>): Alert {
  return new Alert(message, variant);
}

/** Says that there is nothing to show. */
export function emptyState(title: Live<TextLike>, description?: Live<TextLike>): EmptyState {
  return new EmptyState(title, description);
}

/** One line of text with a shadow that moves through it. */
export function waveText(text: Live<TextLike>): WaveText {
  return new WaveText(text);
}

/** A span of time. Given none, it is a stopwatch. */
export function timerDisplay(milliseconds?: Live<number>): TimerDisplay {
  return new TimerDisplay(milliseconds);
}

/** A figure under its label. */
export function stat(label: Live<TextLike>, value?: Live<TextLike | null | undefined>): Stat {
  return new Stat(label, value);
}

/** A key cap, and what the key does. */
export function keyHint(key: Live<TextLike>, label?: Live<TextLike>): KeyHint {
  return new KeyHint(key, label);
}

/** Terms beside their descriptions. */
export function definitionList(items: Live<Definitions>): DefinitionList {
  return new DefinitionList(items);
}

/** Items with bullets. An array among them is nested under the item before it. */
export function bulletList(items: Live<readonly BulletItem[]>): BulletList {
  return new BulletList(items);
}

/** Items with numbers. An array among them is nested under the item before it. */
export function numberedList(items: Live<readonly BulletItem[]>): NumberedList {
  return new NumberedList(items);
}

/** Capitals and digits three rows tall. */
export function bigText(content: Live<string | number>): BigText {
  return new BigText(content);
}

/** Text that runs through these colours, or else through the theme's. */
export function gradientText(content: Live<TextLike>, ...colors: ColorLike[]): GradientText {
  const text = new GradientText(content);
  return colors.length > 0 ? text.gradient(...colors) : text;
}

/** Casement's window and name. */
export function logo(size?: Live<LogoSize>): Logo {
  return new Logo(size);
}

/** Blanks what lies under it. */
export function clear(...children: Child[]): Clear {
  return new Clear(children);
}
