import { computed, signal } from '@preact/signals-core';
import { type Live, LiveValue, languageOf, say } from '../../../core/authoring.js';
import { Color } from '../../../core/color/color.js';
import { Rect } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { Line } from '../../../core/text/line.js';
import { Style } from '../../../core/text/style/style.js';
import type { Sample } from '../extent.js';
import { formatValue } from '../number-format.js';
import { Plot, type PlotReadout, painterOf } from '../plot.js';
import { type Bar, readBars } from './bar-data.js';
import { PATTERNS } from './bar-strip.js';
import { squarify } from './squarify.js';

/** Items with a label and a value, `[label, value]` pairs, or an object of values. */
export type TreemapData =
  readonly (Bar | readonly [label: string, value: Sample])[] | Readonly<Record<string, Sample>>;

/**
 * Shares of a whole as tiles, the largest first. Values of 0 or less have no tile.
 *
 *     treemap({ Images: 40, Video: 25, Documents: 20 }).format((size) => `${size} GB`)
 */
export class Treemap extends Plot {
  static override cssType: string = 'Treemap';

  readonly #painter = painterOf(this);
  readonly #data: LiveValue<TreemapData>;
  readonly #format = signal((value: number): string => formatValue(value, languageOf(this)));
  // An item keeps the colour of its place in the data, however the sizes change.
  readonly #items = computed(() =>
    readBars(this.#data.value)
      .categories.flatMap(({ label, pieces }, series) => pieces.map((piece) => ({ ...piece, label, series })))
      .filter(({ value }) => value > 0)
      .sort((a, b) => b.value - a.value),
  );

  constructor(data: Live<TreemapData> = []) {
    super({ isEmpty: () => this.#isEmpty(), draw: (area, buffer) => this.#draw(area, buffer) });
    this.#data = new LiveValue(data);
  }

  /** Replaces the items. */
  data(data: Live<TreemapData>): this {
    this.#data.set(data);
    return this;
  }

  /** How values are written. */
  format(write: (value: number) => string): this {
    this.#format.value = write;
    return this;
  }

  #isEmpty(): boolean {
    return this.#items.value.length === 0;
  }

  #draw(area: Rect, buffer: CellBuffer): PlotReadout {
    const items = this.#items.value;
    const tiles = squarify(
      items.map(({ value }) => value),
      area,
    );
    const textOf = ({ text, value }: (typeof items)[number]): string => text ?? this.#format.value(value);
    tiles.forEach((tile, index) => {
      if (Rect.isEmpty(tile)) return;
      const item = items[index]!;
      const style = this.#painter.seriesStyle(item.series, item.color);
      // Tiles are parted by a column and by half a row, which look equally wide.
      const width = tile.width - Number(tile.width > 1 && tile.x + tile.width < area.x + area.width);
      const height = tile.height - Number(tile.height > 1 && tile.y + tile.height < area.y + area.height);
      const pattern = this.#painter.usesPatterns ? PATTERNS[index % 4]! : '█';
      buffer.fill({ ...tile, width }, style, this.#painter.usesPatterns ? ' ' : '▀');
      buffer.fill({ ...tile, width, height }, style, pattern);
      this.#drawCaption(buffer, { ...tile, width, height }, item.label, textOf(item), style.foreground!);
    });
    return ({ x, y }) => {
      const item = items[tiles.findIndex((tile) => Rect.contains(tile, x, y))];
      if (!item) return undefined;
      const share = item.value / items.reduce((sum, { value }) => sum + value, 0);
      return [
        Line.from(item.label && `${item.label} `)
          .append(textOf(item), 'bold')
          .append(` (${say(this, '{percent}%', { percent: formatValue(share * 100, languageOf(this)) })})`),
      ];
    };
  }

  #drawCaption(buffer: CellBuffer, tile: Rect, label: string, value: string, color: Color): void {
    const style = this.#painter.usesPatterns
      ? this.partStyle('value')
      : Style.EMPTY.fg(Color.auto()).bg(color);
    const room = tile.width - (tile.width > 5 ? 2 : 0);
    if (room < Math.min(3, stringWidth(label))) return;
    const lines = [Line.from(label).truncate(room).styled('bold')];
    if (tile.height > 1 && stringWidth(value) <= room) lines.push(Line.from(value));
    lines.forEach((line, row) => {
      const padded = line.pad(Number(line.width > 0 && line.width + 2 <= tile.width));
      const y = tile.y + ((tile.height - lines.length) >> 1) + row;
      buffer.writeLine(tile.x + ((tile.width - padded.width) >> 1), y, padded, style);
    });
  }
}
