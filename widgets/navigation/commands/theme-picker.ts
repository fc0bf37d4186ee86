import { type Theme, say, themeNames } from '../../../core/authoring.js';
import { type OverlayHost, runnerOf } from '../../overlays/host.js';
import { notify } from '../../overlays/toast-stack.js';
import { CommandPalette } from './command-palette.js';
import type { Command } from './command.js';

const nameOf = (theme: string): string => /([^/\\]+?)(\.tcss)?$/.exec(theme)?.[1] ?? theme;

/**
 * Lets the user go through themes, each of which is applied as the cursor reaches it. Resolves with the one that is
 * chosen, or with `undefined` after Escape has brought the old one back.
 */
export async function showThemePicker(
  host: OverlayHost,
  themes: readonly Theme[] = themeNames,
): Promise<string | undefined> {
  const runner = runnerOf(host, 'the theme picker');
  const original = runner.theme;
  const listed = themes.map(String);
  const commands = (listed.includes(original) ? listed : [original, ...listed]).map((theme): Command => ({
    id: theme,
    label: nameOf(theme),
    checked: theme === original,
    run() {},
  }));
  const apply = (theme: string): void => {
    try {
      if (theme !== runner.theme && !runner.ended) runner.setTheme(theme);
    } catch (error) {
      // A theme with errors, or one that lacks a variable of the app's, must not end the app.
      notify(runner, (error as Error).message, {
        title: say(runner, 'Cannot use {theme}', { theme: nameOf(theme) }),
        variant: 'error',
      });
    }
  };
  const chosen = await new CommandPalette(commands)
    .title(say(runner, 'Theme'))
    .select(commands.find(({ checked }) => checked)!)
    .onSelect((command) => apply(command?.id ?? original))
    .show(runner);
  if (chosen?.id === runner.theme) return chosen.id;
  apply(original);
  return undefined;
}
