import { fileURLToPath, pathToFileURL } from 'node:url';
import { resolve } from 'node:path';
import { type Diagnostic, DiagnosticSeverity, type Location, type Range } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Cascade } from '../../core/css/cascade/cascade.js';
import { loadDraft, loadSheet } from '../../core/css/sheets/load.js';
import type { Sheet } from '../../core/css/sheets/sheet.js';
import { blankComments } from '../../core/css/syntax/comments.js';
import type { Position } from '../../core/css/syntax/source.js';
import { resolveTheme } from '../../core/runtime/theme-loader.js';
import { cascadeOf, faultsOf } from '../cli/check.js';

/** What every open stylesheet is read with. */
export interface Project {
  readonly theme: string;
  /** Files that share their variables with it. */
  readonly files: readonly string[];
}

/** A name in the text, with its `$`, `.`, `#` or `:` where it has one. */
export interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const isNameCharacter = (character = ''): boolean => /[\w\u0080-\uffff-]/.test(character);

/** One version of an open stylesheet, read as an app would read it. */
export class Draft {
  readonly path: string;
  readonly sheet: Sheet;
  readonly cascade: Cascade;
  /** The text with its comments turned into spaces. */
  readonly code: string;

  constructor(
    readonly document: TextDocument,
    { theme, files }: Project,
  ) {
    const { uri } = document;
    this.path = uri.startsWith('file:') ? fileURLToPath(uri) : resolve('untitled.tcss');
    this.code = blankComments(document.getText(), () => {}).text;
    this.sheet = loadDraft(this.path, document.getText(), resolveTheme);
    const paths = [...new Set([...files.map((file) => resolve(file)), this.path])];
    const sheets = paths.map((path) => (path === this.path ? this.sheet : loadSheet(path, resolveTheme)));
    // A theme that is being edited is checked as it is in the editor, not as it was saved.
    this.cascade = cascadeOf(sheets, resolve(theme) === this.path ? 'dark' : theme);
  }

  range(start: number, end: number): Range {
    return { start: this.document.positionAt(start), end: this.document.positionAt(end) };
  }

  wordAt(offset: number): Word {
    const { code } = this;
    let [start, end] = [offset, offset + Number(code[offset] === '$')];
    while (code[offset] !== '$' && isNameCharacter(code[start - 1])) start--;
    while (isNameCharacter(code[end])) end++;
    if (code[offset] !== '$' && /[$.#]/.test(code[start - 1] ?? '')) start--;
    return { text: code.slice(start, end), start, end };
  }

  /** Where a place in any sheet is. A built-in theme has no file. */
  locate({ source, offset }: Position, length: number): Location | undefined {
    if (source.name.startsWith('casement/themes/')) return undefined;
    const uri = source.name === this.path ? this.document.uri : pathToFileURL(source.name).href;
    const text = TextDocument.create(uri, 'tcss', 0, source.text);
    return { uri, range: { start: text.positionAt(offset), end: text.positionAt(offset + length) } };
  }

  /** What `casement check` says. An error in an imported file shows on the first import. */
  diagnostics(): Diagnostic[] {
    return faultsOf(this.cascade).flatMap(({ file, line, column, severity, message, suggestion }) => {
      const isOwn = file === this.path;
      if (!isOwn && (severity !== 'error' || !this.sheet.files.includes(file))) return [];
      const start = isOwn
        ? this.document.offsetAt({ line: line - 1, character: column - 1 })
        : Math.max(0, this.code.search(/@import/i));
      const hint =
        suggestion === undefined ? '' : `${message.endsWith('.') ? '' : '.'} Did you mean "${suggestion}"?`;
      return {
        range: this.range(start, this.wordAt(start + 1).end),
        severity: severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        source: 'casement',
        message: (isOwn ? '' : `${file}:${line}:${column}: `) + message + hint,
      };
    });
  }
}
