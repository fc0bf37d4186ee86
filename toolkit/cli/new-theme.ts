import { didYouMean } from '../../core/base/suggest.js';
import { THEME_TOKENS } from '../../core/css/variables/theme-tokens.js';
import { loadTheme, themeNames } from '../../core/runtime/theme-loader.js';
import { UsageError } from './command.js';
import { quoted, writeNewFiles } from './new-files.js';

/** A built-in theme with each variable explained, and the derived ones ready to be set. */
function themeText(from: string): string {
  const stated = new Map(loadTheme(from, true).variables.map(({ name, value }) => [name, value]));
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
    `/* A theme for Casement, begun from "${from}". */`,
    [...stated].map(([name, value]) => line(name, value)).join('\n'),
    '/* A theme can hold rules too. An app’s own stylesheets override them. */\n/* Panel { border-style: rounded; } */',
    '/* The rest are derived as shown. To set one, take the comment marks off it. */',
    ...derived.map(({ name, derivation }) => line(name, derivation)),
  ];
  return `${sections.join('\n\n')}\n`;
}

export function writeTheme(file: string, from: string): number {
  if (!(themeNames as readonly string[]).includes(from))
    throw new UsageError(
      `There is no built-in theme "${from}".${didYouMean(from, themeNames) || ` They are ${themeNames.join(', ')}.`}`,
    );
  // With no extension, `--theme` would take the file for the name of a built-in theme.
  const path = /\.\w+$/.test(file) ? file : `${file}.tcss`;
  writeNewFiles({ [path]: themeText(from) });
  console.log(`Wrote ${path}. See it as you edit it:\n  casement gallery --theme ${quoted(path)}`);
  return 0;
}
