import { THEMES, type ThemeName } from '../../themes/index.js';
import { didYouMean } from '../base/suggest.js';
import { type ImportResolver, loadSheet, loadSource } from '../css/sheets/load.js';
import type { Sheet } from '../css/sheets/sheet.js';

const isBuiltIn = (name: string): name is ThemeName => Object.hasOwn(THEMES, name);

/** The names of the built-in themes. */
export const themeNames = Object.keys(THEMES) as readonly ThemeName[];

/** Lets any sheet `@import "casement/themes/nord.tcss"`, also in a bundle that has no such file. */
export const resolveTheme: ImportResolver = (specifier) => {
  const name = /^casement\/themes\/([\w-]+)\.tcss$/.exec(specifier)?.[1];
  return name && isBuiltIn(name) ? { name: specifier, text: THEMES[name] } : undefined;
};

/** Reads a built-in theme or a file. `dark` decides what `'auto'` is. Throws for an unknown name. */
export function loadTheme(theme: string | URL, dark: boolean): Sheet {
  const name = theme === 'auto' ? (dark ? 'dark' : 'light') : theme;
  if (typeof name !== 'string' || /[./\\]/.test(name)) return loadSheet(name, resolveTheme);
  if (isBuiltIn(name))
    return loadSource({ name: `casement/themes/${name}.tcss`, text: THEMES[name] }, resolveTheme);
  const hint =
    didYouMean(name, themeNames) || ` The themes are ${themeNames.join(', ')} and auto, or give a file.`;
  throw new RangeError(`There is no theme "${name}".${hint}`);
}
