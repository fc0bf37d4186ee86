import { Color } from '../../color/color.js';
import type { CellBuffer } from '../cells/cell-buffer.js';
import type { Cell } from '../cells/cell.js';

/** The colours that stand in for the terminal's own in an export. */
export interface ExportColors {
  readonly foreground?: string;
  readonly background?: string;
}

/** Neighbouring cells of one row that look alike, with their colours as they show. */
export interface Run {
  readonly x: number;
  readonly cell: Cell;
  readonly color: string;
  readonly background: string;
  /** Each grapheme with the cells that it takes. */
  readonly glyphs: { readonly char: string; width: number }[];
  width: number;
}

export const defaultColors = (colors: ExportColors): { foreground: string; background: string } => ({
  foreground: hex(colors.foreground, '#dde1e8'),
  background: hex(colors.background, '#14161b'),
});

function hex(color: string | undefined, fallback: string): string {
  const rgb = color === undefined ? undefined : Color.parse(color).toRgb();
  return rgb ? `#${rgb.map((channel) => channel.toString(16).padStart(2, '0')).join('')}` : fallback;
}

/** A colour, moved some of the way to a background. */
export function faded(color: string, background: string, amount: number): string {
  return hex(Color.parse(color).blend(background, amount).toString(), color);
}

const LOOKS = [
  'fg',
  'bg',
  'bold',
  'dim',
  'italic',
  'reverse',
  'hidden',
  'strike',
  'overline',
  'underlineKind',
  'link',
] as const;

/** One row of a buffer, in runs. */
export function runsOf(buffer: CellBuffer, y: number, colors: ExportColors): Run[] {
  const defaults = defaultColors(colors);
  const runs: Run[] = [];
  for (let x = 0; x < buffer.width; x++) {
    const cell = buffer.cell(x, y);
    let run = runs.at(-1);
    if (!run || LOOKS.some((key) => run!.cell[key] !== cell[key])) {
      const pair = [hex(cell.fg, defaults.foreground), hex(cell.bg, defaults.background)];
      const [foreground, background] = (cell.reverse ? pair.reverse() : pair) as [string, string];
      const color = cell.dim ? faded(foreground, background, 0.4) : foreground;
      runs.push((run = { x, cell, color, background, glyphs: [], width: 0 }));
    }
    if (cell.char === '') run.glyphs.at(-1)!.width++;
    else run.glyphs.push({ char: cell.char, width: 1 });
    run.width++;
  }
  for (const { cell, glyphs } of runs)
    if (cell.hidden)
      glyphs.forEach(({ width }, index) => (glyphs[index] = { char: ' '.repeat(width), width }));
  return runs;
}

/** Makes text safe in XML and HTML, between tags or in a quoted attribute. */
export function escapeXml(text: string): string {
  return text
    .replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`)
    .replace(/[\x00-\x08\x0b-\x1f\ufffe\uffff]|\p{Surrogate}/gu, '\ufffd');
}

/** A link that is safe to follow from a document. Any other, such as `javascript:`, is left out. */
export function safeLink({ link }: Cell): string | undefined {
  return link && /^(https?|mailto|ftp|file):/i.test(link) ? escapeXml(link) : undefined;
}

/** The value of CSS `text-decoration` for a cell. */
export function decorationLines({ underline, overline, strike }: Cell): string {
  return [underline && 'underline', overline && 'overline', strike && 'line-through']
    .filter(Boolean)
    .join(' ');
}
