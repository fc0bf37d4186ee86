import catppuccin from './catppuccin.tcss?raw';
import dark from './dark.tcss?raw';
import dracula from './dracula.tcss?raw';
import gruvboxDark from './gruvbox-dark.tcss?raw';
import highContrast from './high-contrast.tcss?raw';
import light from './light.tcss?raw';
import nord from './nord.tcss?raw';
import oneDark from './one-dark.tcss?raw';
import solarizedDark from './solarized-dark.tcss?raw';
import solarizedLight from './solarized-light.tcss?raw';
import terminal from './terminal.tcss?raw';
import tokyoNight from './tokyo-night.tcss?raw';

/** The name of a built-in theme. */
export type ThemeName =
  | 'dark'
  | 'light'
  | 'dracula'
  | 'catppuccin'
  | 'nord'
  | 'solarized-dark'
  | 'solarized-light'
  | 'tokyo-night'
  | 'gruvbox-dark'
  | 'one-dark'
  | 'high-contrast'
  | 'terminal';

/** The TCSS text of each built-in theme. */
export const THEMES: Readonly<Record<ThemeName, string>> = {
  dark,
  light,
  dracula,
  catppuccin,
  nord,
  'solarized-dark': solarizedDark,
  'solarized-light': solarizedLight,
  'tokyo-night': tokyoNight,
  'gruvbox-dark': gruvboxDark,
  'one-dark': oneDark,
  'high-contrast': highContrast,
  terminal,
};
