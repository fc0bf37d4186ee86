import { sanitize } from '../../text/characters/sanitize.js';
import { stringWidth } from '../../text/characters/width.js';
import { locate, type Position } from './source.js';

/** Something wrong in a stylesheet. Lines and columns count from 1. */
export interface Diagnostic {
  severity: 'error' | 'warning';
  message: string;
  file: string;
  line: number;
  column: number;
  sourceLine: string;
  /** What the author probably meant to write, such as `color` for `colr`. */
  suggestion?: string;
}

const EXCERPT_LENGTH = 100;
const MESSAGE_LENGTH = 500;

/** Describes a problem at a position. It is an error unless the options say otherwise. */
export function diagnose(
  at: Position,
  message: string,
  { severity = 'error', suggestion }: { severity?: Diagnostic['severity']; suggestion?: string } = {},
): Diagnostic {
  return { severity, message, ...locate(at), ...(suggestion === undefined ? {} : { suggestion }) };
}

/** The same diagnostic with a shorter name for its file, if that is below the working directory. */
export function shortened(diagnostic: Diagnostic): Diagnostic {
  const here = process.cwd() + (process.platform === 'win32' ? '\\' : '/');
  const { file } = diagnostic;
  return file.startsWith(here) ? { ...diagnostic, file: file.slice(here.length) } : diagnostic;
}

/** Cuts `text` to a range, with an ellipsis where something is left out, and never inside a surrogate pair. */
function cut(text: string, start: number, end: number): string {
  const kept = text.slice(start, end).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, '');
  return (start > 0 ? '…' : '') + sanitize(kept) + (end < text.length ? '…' : '');
}

/** The diagnostic as plain text: `file:line:column: error: message`, the source line and a caret. */
export function formatDiagnostic(diagnostic: Diagnostic): string {
  const { severity, message, file, line, column, sourceLine, suggestion } = diagnostic;
  const lines = [`${sanitize(file)}:${line}:${column}: ${severity}: ${cut(message, 0, MESSAGE_LENGTH)}`];
  if (sourceLine !== '') {
    const index = column - 1;
    const start = Math.max(0, Math.min(index - EXCERPT_LENGTH / 2, sourceLine.length - EXCERPT_LENGTH));
    const indent = stringWidth(cut(sourceLine.slice(0, index), start, index));
    lines.push(`  ${cut(sourceLine, start, start + EXCERPT_LENGTH)}`, `  ${' '.repeat(indent)}^`);
  }
  if (suggestion !== undefined) lines.push(`  did you mean "${sanitize(suggestion)}"?`);
  return lines.join('\n');
}

/** Thrown for styles that cannot be used. Its message lists every diagnostic. */
export class StyleError extends Error {
  override readonly name = 'StyleError';
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join('\n\n'));
    this.diagnostics = diagnostics;
  }
}
