import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { messageOf } from '../../core/base/error-message.js';
import { didYouMean } from '../../core/base/suggest.js';
import { THEME_TOKENS } from '../../core/css/variables/theme-tokens.js';
import { loadTheme, themeNames } from '../../core/runtime/theme-loader.js';
import { UsageError } from './command.js';
import { quoted, writeNewFiles } from './new-files.js';
import { readBase16 } from './foreign-themes/base16.js';
import { readText, readableValues } from './foreign-themes/palette.js';
import { readVsCode } from './foreign-themes/vs-code.js';

/** The variables of a built-in theme, or those that another program's theme comes to. */
function valuesOf(from: string): Map<string, string> {
  if ((themeNames as readonly string[]).includes(from))
    return new Map(loadTheme(from, true).variables.map(({ name, value }) => [name, value]));
  if (!/[./\\]/.test(from) && !existsSync(from))
    throw new UsageError(
      `There is no built-in theme "${from}".${didYouMean(from, themeNames) || ` They are ${themeNames.join(', ')}.`}`,
    );
  try {
    return readableValues(readBase16(readText(from)) ?? readVsCode(from));
  } catch (error) {
    throw new Error(`Cannot make a theme from ${from}: ${messageOf(error)}.`, { cause: error });
  }
}

/** A theme with each variable explained, and the derived ones ready to be set. */
function themeText(from: string): string {
  const stated = valuesOf(from);
  const line = (name: string, value: string): string => {
    const description = THEME_TOKENS.get(name)?.description;
    const declaration = `$${name}: ${value};`;
    if (!stated.has(name)) return `/* ${description} */\n/* ${declaration} */`;
    return description ? `${declaration.padEnd(28)} /* ${description} */` : declaration;
  };
  const derived = [...THEME_TOKENS.values()].filter(
    ({ name, description }) => !stated.has(name) && !description.startsWith('Another'),
  );
  const sections = [
    `/* A theme for Casement, begun from "${basename(from)}". */`,
    [...stated].map(([name, value]) => line(name, value)).join('\n'),
    '/* A theme can hold rules too. An app’s own stylesheets override them. */\n/* Panel { border-style: rounded; } */',
    '/* The rest are derived as shown. To set one, take the comment marks off it. */',
    ...derived.map(({ name, derivation }) => line(name, derivation)),
  ];
  return `${sections.join('\n\n')}\n`;
}

export function writeTheme(file: string, from: string): number {
  // With no extension, `--theme` would take the file for the name of a built-in theme.
  const path = /\.\w+$/.test(file) ? file : `${file}.tcss`;
  writeNewFiles({ [path]: themeText(from) });
  console.log(`Wrote ${path}. See it as you edit it:\n  casement gallery --theme ${quoted(path)}`);
  return 0;
}
