import { untracked } from '@preact/signals-core';
import { lookupIn } from '../../css/variables/variable-colors.js';
import { clamp } from '../../geometry/numbers.js';
import { type Point, Rect } from '../../geometry/rect.js';
import { CellBuffer, surfaceOf } from '../../screen/cells/cell-buffer.js';
import { type Placed, directionOf, hasRightToLeft, visualRow } from '../../text/characters/bidi.js';
import { graphemes } from '../../text/characters/graphemes.js';
import { graphemeWidth, stringWidth } from '../../text/characters/width.js';
import type { Node } from '../../tree/model/node.js';
import { areaOf, locate, viewportOf } from '../../tree/placement/location.js';
import { SELECTABLE, type Selectable, type SelectableText } from '../../tree/widget/selectable.js';

/** The characters from `start` up to `end` in one line of a widget's text. */
export interface Spot {
  readonly line: number;
  readonly start: number;
  readonly end: number;
}

/** The text of one widget, as the selection sees it. */
export class Passage {
  /** For a widget that does not know its text: the rows that it has drawn. */
  readonly #drawn = new Map<number, string>();

  constructor(readonly node: Node) {}

  get knowsText(): boolean {
    return SELECTABLE in this.node.widget;
  }

  /** The area that it renders, the part of that in its own viewport, and the part that shows. */
  get place(): { area: Rect; viewport: Rect; shown: Rect } {
    const { node } = this;
    const location = locate(node);
    if (!location) return { area: Rect.EMPTY, viewport: Rect.EMPTY, shown: Rect.EMPTY };
    const viewport = viewportOf(node, location.region);
    const whole = areaOf(node, viewport);
    const area = node.shift ? Rect.translate(node.shift, whole.x, whole.y) : whole;
    return { area, viewport, shown: Rect.intersection(viewport, location.clip) };
  }

  /** Learns what a widget that does not know its text has in its viewport. It must not be called during a frame. */
  look(): void {
    const { node } = this;
    const { area, viewport } = this.place;
    if (this.knowsText || Rect.isEmpty(viewport)) return;
    const buffer = new CellBuffer(viewport.width, viewport.height);
    surfaceOf(buffer).lookUpVariables(lookupIn(() => node.tree!.cascade.variables));
    // It is drawn at the buffer's corner. One that fails to draw has reported that in its own frame.
    try {
      untracked(() => node.widget.render(Rect.translate(area, -viewport.x, -viewport.y), buffer));
    } catch {
      return;
    } finally {
      node.tree?.stage.repaint(node);
    }
    const indent = ' '.repeat(Math.max(0, viewport.x - area.x));
    buffer.lines().forEach((line, y) => this.#drawn.set(y + viewport.y - area.y, line && indent + line));
  }

  /** The character at a cell, or the nearest. */
  spotAt(point: Point): Spot | undefined {
    const { area } = this.place;
    const text = this.#text(area);
    const y = clamp(point.y - area.y, 0, text.height - 1);
    const row = text.rowAt(y);
    if (!row) return undefined;
    const column = point.y - area.y === y ? point.x - area.x - row.x : (point.y - area.y - y) * Infinity;
    const placed = this.#reordered(text, row)?.find(({ x, width }) => x <= column && column < x + width);
    if (placed) return { line: row.line, start: row.start + placed.start, end: row.start + placed.end };
    let [offset, cells] = [row.start, 0];
    if (column >= 0)
      for (const grapheme of graphemes(row.text)) {
        if (column < (cells += graphemeWidth(grapheme)))
          return { line: row.line, start: offset, end: offset + grapheme.length };
        offset += grapheme.length;
      }
    return { line: row.line, start: offset, end: offset };
  }

  /** The word or the whole line around a spot. */
  widened(spot: Spot, unit: 'word' | 'line'): Spot {
    const text = this.#text(this.place.area).lineText(spot.line) ?? '';
    if (unit === 'line') return { line: spot.line, start: 0, end: text.length };
    let { start, end } = spot;
    if (!/\S/.test(text.slice(start, end))) return { ...spot, end: start };
    while (/\S/.test(text[start - 1] ?? '')) start--;
    while (/\S/.test(text[end] ?? '')) end++;
    return { line: spot.line, start, end };
  }

  /** The text from one spot to another. With none, it goes from the start or to the end. */
  between(from: Spot | undefined, to: Spot | undefined): string {
    const text = this.#text(this.place.area);
    const first = Math.max(from?.line ?? 0, text.rowAt(0)?.line ?? 0);
    const last = to?.line ?? text.rowAt(text.height - 1)?.line ?? -1;
    const lines: string[] = [];
    for (let line = first; line <= last; line++) {
      const whole = text.lineText(line);
      const part = whole?.slice(line === from?.line ? from.start : 0, line === to?.line ? to.end : Infinity);
      if (part !== undefined) lines.push((part === whole ? text.sourceOf?.(line) : undefined) ?? part);
    }
    return lines.join('\n');
  }

  /** The cells of that text which show. */
  cellsBetween(from: Spot | undefined, to: Spot | undefined): Rect[] {
    const { area, shown } = this.place;
    if (Rect.isEmpty(shown)) return [];
    const text = this.#text(area);
    const cells: Rect[] = [];
    for (let y = Math.max(shown.y, area.y); y < Math.min(shown.y + shown.height, area.y + text.height); y++) {
      const row = text.rowAt(y - area.y);
      if (!row || row.line < (from?.line ?? 0) || row.line > (to?.line ?? Infinity)) continue;
      const reordered = this.#reordered(text, row);
      if (reordered) {
        const first = row.line === from?.line ? from.start - row.start : 0;
        const last = row.line === to?.line ? to.end - row.start : Infinity;
        for (const { start, x, width } of reordered)
          if (start >= first && start < last)
            cells.push(Rect.intersection(Rect.of(area.x + row.x + x, y, width, 1), shown));
        continue;
      }
      const columnOf = (offset: number): number =>
        stringWidth(row.text.slice(0, Math.max(0, offset - row.start)));
      const left = row.line === from?.line ? columnOf(from.start) : 0;
      const right = columnOf(row.line === to?.line ? to.end : Infinity);
      cells.push(Rect.intersection(Rect.of(area.x + row.x + left, y, right - left, 1), shown));
    }
    return cells;
  }

  /** Where the characters of a row are drawn, if that is not from left to right. */
  #reordered(text: SelectableText, row: { line: number; text: string }): Placed[] | undefined {
    const stage = this.node.tree?.stage;
    if (!this.knowsText || !stage || !surfaceOf(stage.buffer).reorders || !hasRightToLeft(row.text))
      return undefined;
    const whole = text.lineText(row.line) ?? row.text;
    return visualRow(row.text, whole === row.text ? undefined : directionOf(whole));
  }

  #text(area: Rect): SelectableText {
    if (this.knowsText) return (this.node.widget as unknown as Selectable)[SELECTABLE](area);
    const drawn = this.#drawn;
    const rows = [...drawn].filter(([, text]) => text !== '').map(([y]) => y);
    const height = rows.reduce((most, y) => Math.max(most, y + 1), 0);
    return {
      height,
      rowAt: (line) => ({ line, start: 0, x: 0, text: drawn.get(line) ?? '' }),
      lineText: (line) => drawn.get(line),
    };
  }
}
