import { Rect } from '../../geometry/rect.js';
import type { CellBuffer } from '../cells/cell-buffer.js';
import {
  type ExportColors,
  type Run,
  decorationLines,
  defaultColors,
  escapeXml,
  faded,
  runsOf,
  safeLink,
} from './export-runs.js';
import { SvgPaths } from './svg-paths.js';
import { CELL_HEIGHT, CELL_WIDTH, addShape } from './svg-shapes.js';

/** How a picture of a screen looks. */
export interface SvgOptions extends ExportColors {
  /** The picture's name, for screen readers and tooltips. */
  readonly title?: string;
}

const FONTS = "ui-monospace,'DejaVu Sans Mono',Menlo,Consolas,monospace";
const BASELINE = 15;
/** How much of the background shows through each shade. */
const SHADES: Readonly<Record<string, number>> = { '░': 0.75, '▒': 0.5, '▓': 0.25 };

/** A buffer as a picture that needs no other file. */
export function toSvg(buffer: CellBuffer, options: SvgOptions = {}): string {
  const [width, height] = [buffer.width * CELL_WIDTH, buffer.height * CELL_HEIGHT];
  const rows = Array.from({ length: buffer.height }, (_, y) => runsOf(buffer, y, options));
  const baseBackground = rows[0]?.[0]?.background ?? defaultColors(options).background;
  const [backgrounds, blocks, thin] = [new SvgPaths(), new SvgPaths(), new SvgPaths()];
  const texts = rows.map((runs, y) => {
    const top = y * CELL_HEIGHT;
    for (const { x, width, background } of runs.filter((run) => run.background !== baseBackground))
      backgrounds.in(background).boxes.push(Rect.of(x * CELL_WIDTH, top, width * CELL_WIDTH, CELL_HEIGHT));
    return runs.map((run) => drawRun(run, top, blocks, thin)).join('');
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
      ` font-family="${FONTS}" font-size="15" xml:space="preserve">`,
    ...(options.title ? [`<title>${escapeXml(options.title)}</title>`] : []),
    `<g shape-rendering="crispEdges"><rect width="${width}" height="${height}" fill="${baseBackground}"/>`,
    ...backgrounds.elements(),
    // Blocks snap to pixels as backgrounds do, or a scaled picture would show seams between the two.
    ...blocks.elements(),
    '</g>',
    ...thin.elements(),
    ...texts.filter(Boolean),
    '</svg>\n',
  ].join('\n');
}

/** The text of a run. What of it is drawn as shapes goes to the two layers. */
function drawRun(
  { x, cell, color, background, glyphs }: Run,
  top: number,
  blocks: SvgPaths,
  thin: SvgPaths,
): string {
  const lines = decorationLines(cell);
  // Each piece starts at its own cell, so that the width of a font's characters cannot add up to a drift.
  const pieces: { left: number; text: string; end: number }[] = [];
  let left = x * CELL_WIDTH;
  for (const { char, width } of glyphs) {
    const shapes = char >= '▀' && char <= '▟' ? blocks : thin;
    const last = pieces.at(-1);
    const plain = char.length === 1 && char < '\x7f';
    if (char.length === 1 && char in SHADES)
      addShape(shapes.in(faded(color, background, SHADES[char]!)), '█', left, top);
    else if (plain && last?.end === left)
      Object.assign(last, { text: last.text + char, end: left + CELL_WIDTH });
    else if ((char !== ' ' || lines) && !addShape(shapes.in(color), char, left, top))
      pieces.push({ left, text: char, end: plain ? left + CELL_WIDTH : -1 });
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
  const drawn = text.join('');
  const link = safeLink(cell);
  return link && drawn ? `<a href="${link}">${drawn}</a>` : drawn;
}
