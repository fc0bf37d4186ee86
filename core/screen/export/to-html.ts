import type { CellBuffer } from '../cells/cell-buffer.js';
import {
  type ExportColors,
  type Run,
  decorationLines,
  defaultColors,
  escapeXml,
  runsOf,
  safeLink,
} from './export-runs.js';

/** How a page of output looks. */
export interface HtmlOptions extends ExportColors {
  readonly title?: string;
}

/** A buffer as a page that needs no other file. */
export function toHtml(buffer: CellBuffer, options: HtmlOptions = {}): string {
  const { foreground, background } = defaultColors(options);
  const drawRun = ({ cell, glyphs, ...run }: Run): string => {
    const lines = decorationLines(cell);
    const style = [
      run.color !== foreground && `color:${run.color}`,
      run.background !== background && `background:${run.background}`,
      cell.bold && 'font-weight:bold',
      cell.italic && 'font-style:italic',
      lines && `text-decoration:${lines}`,
    ].filter(Boolean);
    const text = escapeXml(glyphs.map(({ char }) => char).join(''));
    const styled = style.length > 0 ? `<span style="${style.join(';')}">${text}</span>` : text;
    const link = safeLink(cell);
    return link ? `<a href="${link}" style="color:inherit">${styled}</a>` : styled;
  };
  const rows = Array.from({ length: buffer.height }, (_, y) =>
    runsOf(buffer, y, options).map(drawRun).join('').trimEnd(),
  );
  return (
    `<!doctype html>\n<meta charset="utf-8">\n<title>${escapeXml(options.title ?? 'Terminal output')}</title>\n` +
    `<body style="color:${foreground};background:${background}">\n` +
    `<pre style="font-family:ui-monospace,monospace;line-height:1.2">\n${rows.join('\n')}</pre>\n`
  );
}
