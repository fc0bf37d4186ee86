import type { Color } from '../../color/color.js';
import { Rect } from '../../geometry/rect.js';
import { Attribute } from '../../text/style/attributes.js';
import type { Line } from '../../text/line.js';
import { Style } from '../../text/style/style.js';
import { graphemes } from '../../text/characters/graphemes.js';
import { alignOffset } from '../../text/characters/truncate.js';
import { BORDER_GLYPHS, Place } from './border-glyphs.js';
import type { BorderKind } from './border-kinds.js';
import { armsOf, junction } from './box-drawing.js';
import { type CellBuffer, surfaceOf } from '../cells/cell-buffer.js';
import { Flags } from '../cells/cell-layout.js';
import { GUARDS } from '../../color/guards.js';

export interface BorderSide {
  readonly kind: BorderKind;
  /** The text colour when undefined. */
  readonly color: Color | undefined;
  /** Drawn instead of the kind's own character. Several repeat along the side. */
  readonly char?: string | undefined;
}

export interface BorderLabel {
  readonly text: Line;
  readonly align: 'left' | 'center' | 'right';
  readonly style: Style;
}

export interface Border {
  readonly top: BorderSide;
  readonly right: BorderSide;
  readonly bottom: BorderSide;
  readonly left: BorderSide;
  /** Characters for the top left, top right, bottom left and bottom right corners. */
  readonly corners?: readonly (string | undefined)[] | undefined;
  /** The background outside the box, for kinds that show it. */
  readonly outer?: Color | undefined;
  readonly title?: BorderLabel | undefined;
  readonly subtitle?: BorderLabel | undefined;
}

/** One character of a border: that of `side` at `place`, unless `char` says otherwise. */
interface Piece {
  readonly side: BorderSide;
  readonly place: Place;
  readonly char?: string | undefined;
}

const CORNERS = [Place.TopLeft, Place.TopRight, Place.BottomLeft, Place.BottomRight];
/** From this length on, an edge keeps a stroke on each side of a label that has to be cut. */
const ROOMY_EDGE = 10;

/** A style for lines, which are never bold or underlined along with their widget's text. */
export function lineStyle(foreground: Color | undefined, background?: Color, set = 0): Style {
  return Style.of({ foreground, background, set, unset: Flags.AttributeMask & ~set });
}

/** Draws a border just inside `rect`, whose background is already painted. With room for one side only, top and left win. */
export function drawBorder(buffer: CellBuffer, rect: Rect, border: Border): void {
  const x = Math.floor(rect.x);
  const y = Math.floor(rect.y);
  const width = Math.floor(rect.x + rect.width) - x;
  const height = Math.floor(rect.y + rect.height) - y;
  if (!(width > 0 && height > 0)) return;
  const top = border.top.kind === 'none' ? 0 : 1;
  const left = border.left.kind === 'none' ? 0 : 1;
  const bottom = border.bottom.kind === 'none' || height === top ? 0 : 1;
  const right = border.right.kind === 'none' || width === left ? 0 : 1;
  const inside = Rect.inset({ x, y, width, height }, { top, right, bottom, left });
  // Most repaints are of something inside the box.
  if (Rect.equals(Rect.intersection(inside, surfaceOf(buffer).writable), surfaceOf(buffer).writable)) return;

  const draw = (piece: Piece, area: Rect): void => {
    const invisible = piece.side.color?.alpha === 0;
    fillWith(buffer, area, styleOf(piece, border.outer, !invisible), invisible ? ' ' : charOf(piece));
  };
  const columns = [
    left ? { piece: edge(border.left, Place.Left), x } : undefined,
    right ? { piece: edge(border.right, Place.Right), x: x + width - 1 } : undefined,
  ];
  const rows = [
    top ? { piece: edge(border.top, Place.Top), y, label: border.title } : undefined,
    bottom
      ? { piece: edge(border.bottom, Place.Bottom), y: y + height - 1, label: border.subtitle }
      : undefined,
  ];
  for (const column of columns) if (column) draw(column.piece, Rect.of(column.x, inside.y, 1, inside.height));
  rows.forEach((row, rowIndex) => {
    if (!row) return;
    const area = Rect.of(inside.x, row.y, inside.width, 1);
    draw(row.piece, area);
    if (row.label) drawLabel(buffer, area, row.label, labelStyle(row.piece, row.label.style, border.outer));
    columns.forEach((column, columnIndex) => {
      if (!column) return;
      const index = rowIndex * 2 + columnIndex;
      const piece = corner(row.piece, column.piece, CORNERS[index]!);
      draw({ ...piece, char: border.corners?.[index] ?? piece.char }, Rect.of(column.x, row.y, 1, 1));
    });
  });
}

/** Repeats characters along a row or a column, from its start. */
function fillWith(buffer: CellBuffer, area: Rect, style: Style, pattern: string): void {
  if (pattern.length === 1) return void buffer.fill(area, style, pattern);
  const chars = [...graphemes(pattern)];
  const { x, y, width, height } = Rect.intersection(area, buffer.clip);
  for (let row = y; row < y + height; row++)
    for (let column = x; column < x + width; column++)
      buffer.fill(Rect.of(column, row, 1, 1), style, chars[(column - area.x + row - area.y) % chars.length]);
}

function edge(side: BorderSide, place: Place): Piece {
  return { side, place, char: side.char };
}

function charOf({ side, place, char }: Piece): string {
  return char ?? BORDER_GLYPHS[side.kind].chars[place]!;
}

function styleOf({ side, place, char }: Piece, outer: Color | undefined, mayReverse: boolean): Style {
  const backgroundCode = BORDER_GLYPHS[side.kind].backgrounds?.[place] ?? 'i';
  const reversed = mayReverse && char === undefined && (backgroundCode === 'I' || backgroundCode === 'O');
  const background = backgroundCode === 'o' || backgroundCode === 'O' ? outer : undefined;
  return lineStyle(side.color, background, reversed ? Attribute.REVERSE : 0);
}

/** Where two kinds meet, lines are joined; otherwise one side runs on through the corner, a bar before a line. */
function corner(row: Piece, column: Piece, place: Place): Piece {
  const own: Piece = { side: row.side, place };
  if (row.side.kind === column.side.kind) return own;
  const across = charOf({ ...row, char: undefined });
  const down = charOf({ ...column, char: undefined });
  if (down === ' ') return row;
  if (across === ' ') return column;
  if (row.side.kind === 'ascii' || column.side.kind === 'ascii') return { ...own, char: '+' };
  const horizontal = armsOf(across)?.[1];
  const vertical = armsOf(down)?.[0];
  if (vertical === undefined) return column;
  if (horizontal === undefined) return row;
  if (horizontal === vertical) return own;
  const isTop = row.place === Place.Top;
  const isLeft = column.place === Place.Left;
  const char = junction([
    isTop ? 0 : vertical,
    isLeft ? horizontal : 0,
    isTop ? vertical : 0,
    isLeft ? 0 : horizontal,
  ]);
  return { ...own, char };
}

function labelStyle(piece: Piece, own: Style, outer: Color | undefined): Style {
  const { color, kind } = piece.side;
  const line = styleOf(piece, outer, false);
  // A quiet border is too faint to lend its colour to words.
  const plain = (line.foreground ? line.fg(line.foreground.guarded(GUARDS.widget)) : line).patch(own);
  const { band } = BORDER_GLYPHS[kind];
  const banded = band === 'both' || (band === 'top' && piece.place === Place.Top);
  if (!banded || own.background) return plain;
  const hasOwnColor = color && own.foreground && !own.foreground.equals(color);
  return hasOwnColor ? plain.bg(color) : plain.reversed();
}

function drawLabel(buffer: CellBuffer, area: Rect, { text, align }: BorderLabel, style: Style): void {
  const margin = area.width >= Math.min(text.width + 4, ROOMY_EDGE) ? 1 : 0;
  const room = area.width - 2 * margin - 2;
  if (text.width === 0 || room < 1) return;
  const shown = text.truncate(room);
  const x = area.x + margin + alignOffset(shown.width, room, align);
  // The padding shares the label's colours, but an underline stops with the text.
  const padding = style.underline(false).strike(false);
  buffer.write(x, area.y, ' ', padding);
  buffer.writeLine(x + 1, area.y, shown, style);
  buffer.write(x + 1 + shown.width, area.y, ' ', padding);
}
