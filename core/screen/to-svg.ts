import type { CellBuffer } from './cell-buffer.js';
import {
  type ExportColors,
  type Run,
  decorationLines,
  defaultColors,
  escapeXml,
  runsOf,
  safeLink,
} from './export-runs.js';
import { CELL_HEIGHT, CELL_WIDTH, shapeOf } from './svg-shapes.js';

/** How a picture of a screen looks. */
export interface SvgOptions extends ExportColors {
  /** The picture's name, for screen readers and tooltips. */
  readonly title?: string;
}

const FONTS = "ui-monospace,'DejaVu Sans Mono',Menlo,Consolas,monospace";
const BASELINE = 15;

/** A buffer as a picture that needs no other file. */
export function toSvg(buffer: CellBuffer, options: SvgOptions = {}): string {
  const [width, height] = [buffer.width * CELL_WIDTH, buffer.height * CELL_HEIGHT];
  const rows = Array.from({ length: buffer.height }, (_, y) => runsOf(buffer, y, options));
  const ground = rows[0]?.[0]?.background ?? defaultColors(options).background;
  const each = (draw: (run: Run, top: number) => string): string[] =>
    rows.map((runs, y) => runs.map((run) => draw(run, y * CELL_HEIGHT)).join('')).filter(Boolean);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
      ` font-family="${FONTS}" font-size="15" xml:space="preserve">`,
    ...(options.title ? [`<title>${escapeXml(options.title)}</title>`] : []),
    `<g shape-rendering="crispEdges"><rect width="${width}" height="${height}" fill="${ground}"/>`,
    ...each(({ x, width: cells, background }, top) =>
      background === ground
        ? ''
        : `<rect x="${x * CELL_WIDTH}" y="${top}" width="${cells * CELL_WIDTH}" height="${CELL_HEIGHT}" fill="${background}"/>`,
    ),
    '</g>',
    ...each(drawRun),
    '</svg>\n',
  ].join('\n');
}

function drawRun({ x, cell, color, glyphs }: Run, top: number): string {
  const lines = decorationLines(cell);
  let path = '';
  // Each piece starts at its own cell, so that the width of a font's characters cannot add up to a drift.
  const pieces: { left: number; text: string; end: number }[] = [];
  let left = x * CELL_WIDTH;
  for (const { char, width } of glyphs) {
    const shape = shapeOf(char, left, top);
    const last = pieces.at(-1);
    const plain = char.length === 1 && char < '\x7f';
    if (shape !== undefined) path += shape;
    else if (plain && last?.end === left)
      Object.assign(last, { text: last.text + char, end: left + CELL_WIDTH });
    else if (char !== ' ' || lines) pieces.push({ left, text: char, end: plain ? left + CELL_WIDTH : -1 });
    left += width * CELL_WIDTH;
  }
  const look =
    ` y="${top + BASELINE}" fill="${color}"` +
    (cell.bold ? ' font-weight="bold"' : '') +
    (cell.italic ? ' font-style="italic"' : '') +
    (lines ? ` text-decoration="${lines}"` : '');
  const text = pieces.map((piece) => {
    const shown = lines ? piece.text : piece.text.trimEnd();
    const length = piece.end > 0 && shown.length > 1 ? ` textLength="${shown.length * CELL_WIDTH}"` : '';
    return `<text x="${piece.left}"${look}${length}>${escapeXml(shown)}</text>`;
  });
  const drawn = (path ? `<path d="${path}" fill="${color}"/>` : '') + text.join('');
  const link = safeLink(cell);
  return link && drawn ? `<a href="${link}">${drawn}</a>` : drawn;
}
