import type { Rect } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import type { Style } from '../../../core/text/style/style.js';
import { type SelectOption, labelOf } from './option.js';

/** How many options are measured. Past that, a longer label is cut short. */
const SAMPLED = 300;
const GAP = 2;

export const labelWidth = (option: SelectOption<unknown>): number => Line.from(labelOf(option)).width;

const descriptionWidth = ({ description }: SelectOption<unknown>): number =>
  description ? GAP + Line.from(description).width : 0;

/** The width of an option's label and description. */
export const optionWidth = (option: SelectOption<unknown>): number =>
  labelWidth(option) + descriptionWidth(option);

/** The width of the labels that descriptions line up after. */
export const describedWidth = (options: readonly SelectOption<unknown>[]): number =>
  widest(options, (option) => (option.description ? labelWidth(option) : 0));

/** The width of options that lie under each other. */
export const columnWidth = (options: readonly SelectOption<unknown>[]): number =>
  Math.max(widest(options, labelWidth), describedWidth(options) + widest(options, descriptionWidth));

/** The greatest width among the first options and the last, where numbered labels are longest. */
export function widest<T>(
  options: readonly SelectOption<T>[],
  widthOf: (option: SelectOption<T>) => number,
): number {
  return Math.max(0, ...[...options.slice(0, SAMPLED), ...options.slice(-1)].map(widthOf));
}

/** Draws a description in what is left of a row after a label of some width. */
export function drawDescription(
  buffer: CellBuffer,
  row: Rect,
  used: number,
  { description }: SelectOption<unknown>,
  style: Style,
): void {
  const room = row.width - used - GAP;
  if (description && room > 1) buffer.writeLine(row.x + used + GAP, row.y, description, style, room);
}
