import { Cascade } from '../../core/css/cascade/cascade.js';
import { type Diagnostic, formatDiagnostic, shortened } from '../../core/css/syntax/diagnostics.js';
import { loadSheet } from '../../core/css/sheets/load.js';
import { loadTheme, resolveTheme } from '../../core/runtime/theme-loader.js';
import { counted } from '../../core/text/words.js';
import { builtInWidgets } from '../devtools/built-in-widgets.js';
import type { Invocation } from './command.js';
import { contrastWarnings } from './contrast-warnings.js';
import { partWarnings } from './part-warnings.js';
import { textualWarnings } from './textual-warnings.js';
import type { Sheet } from '../../core/css/sheets/sheet.js';

/** The cascade of some sheets that an app would load together. */
export const cascadeOf = (app: readonly Sheet[], theme: string): Cascade =>
  new Cascade({ theme: loadTheme(theme, true), app, dark: true });

/** All that is wrong in some files that an app would load together, in the order of the text. */
export function checkSheets(files: readonly string[], theme = 'dark'): Diagnostic[] {
  return faultsOf(
    cascadeOf(
      files.map((file) => loadSheet(file, resolveTheme)),
      theme,
    ),
  );
}

/** The errors and warnings of a cascade, in the order of the text. */
export function faultsOf(cascade: Cascade): Diagnostic[] {
  const { app } = cascade.sheets;
  const widgets = builtInWidgets();
  const all = [
    ...cascade.diagnostics,
    ...partWarnings(app, widgets),
    ...textualWarnings(app, widgets),
    ...contrastWarnings(cascade),
  ];
  return all.sort(
    (a, b) => (a.file < b.file ? -1 : Number(a.file > b.file)) || a.line - b.line || a.column - b.column,
  );
}

/** Prints the diagnostics of files, and returns the exit code. */
export function runCheck(
  files: readonly string[],
  theme: string,
  { json, together }: Invocation['options'],
): number {
  const groups = together ? [files] : files.map((file) => [file]);
  const found = groups.flatMap((group) => checkSheets(group, theme)).map(shortened);
  // A file that several of them import is reported once.
  const diagnostics = [...new Map(found.map((each) => [JSON.stringify(each), each])).values()];
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const summary = `${counted(errors, 'error')} and ${counted(diagnostics.length - errors, 'warning')} in ${counted(files.length, 'file')}.`;
  console.log(
    json
      ? JSON.stringify(diagnostics, undefined, 2)
      : [...diagnostics.map(formatDiagnostic), summary].join('\n\n'),
  );
  return errors > 0 ? 1 : 0;
}
