import { computed, signal, untracked } from '@preact/signals-core';
import {
  Phrase,
  type Runner,
  Screen,
  isPrintable,
  languageOf,
  phrase,
  say,
  translated,
} from '../../../core/authoring.js';
import type { Rect } from '../../../core/geometry/rect.js';
import { formatKey } from '../../../core/input/keys.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { type RowContent, RowPanel, rowContent } from '../../data/rows/row-panel.js';
import { Dialog } from '../../overlays/dialog.js';
import { type OverlayHost, runnerOf } from '../../overlays/host.js';
import { inWords, isGeneral } from './command.js';

/** A row with no keys is a heading, or a gap. */
interface HelpRow {
  readonly keys?: string;
  readonly text: string;
}

/** What the runner does with a key that no binding takes. */
const GENERAL = {
  '@focusNext': phrase('Focus the next widget'),
  '@focusPrevious': phrase('Focus the previous widget'),
  '@quit': phrase('Quit'),
};
const MOST_KEY_COLUMNS = 24;

/** `npm run messages` makes a message of each built-in widget's type. An app's own type has none, and keeps its name. */
const headingFor = (type: string): Phrase => new Phrase(`widget|${inWords(type)}`);

function helpRows(runner: Runner, screen: Screen<unknown>): HelpRow[] {
  const language = languageOf(runner);
  const general = language.say('General');
  /** Keys by what they do, by heading. */
  const groups = new Map<string, Map<string, string[]>>();
  const add = (group: string, keys: readonly string[], text: string): void => {
    if (keys.length === 0) return;
    const rows = groups.get(group) ?? new Map<string, string[]>();
    groups.set(group, rows.set(text, [...(rows.get(text) ?? []), ...keys.map(formatKey)]));
  };
  const bindings = runner.activeBindings(screen);
  for (const { group, owner, keys, label, description, action } of bindings) {
    const heading =
      group ?? (/^(TuiRunner|Screen|Widget)$/.test(owner) ? general : language.word(headingFor(owner)));
    add(isGeneral(heading, runner) ? general : heading, keys, description ?? label ?? inWords(action));
  }
  const typing = screen.focused?.acceptsText();
  const isFree = (key: string): boolean =>
    !(typing && isPrintable(key)) && !bindings.some(({ keys }) => keys.includes(key));
  for (const [intent, text] of Object.entries(GENERAL))
    add(general, runner.keyMap.keysOf(intent).filter(isFree), language.word(text));
  return [...groups]
    .sort(([a], [b]) => Number(a === general) - Number(b === general))
    .flatMap(([text, rows]) => [
      { text: '' },
      { text },
      ...Array.from(rows, ([text, keys]) => ({ text, keys: keys.join('  ') })),
    ])
    .slice(1);
}

/** Every key that works now, with what it does, under the name of the widget that has it. It follows the focus. */
export class KeyHelp extends RowPanel {
  static override cssType: string = 'KeyHelp';
  static override parts: readonly string[] = ['group', 'key', 'description'];
  static override defaultCss: string = `
    KeyHelp-group { color: $text-muted; text-style: bold; }
    KeyHelp-key { color: $text-primary; }
  `;

  /** @internal */
  protected override readonly [rowContent]: RowContent = {
    count: () => this.#rows.value.length,
    width: () => this.#width(),
    renderRow: (index, area, buffer) => this.#renderRow(index, area, buffer),
  };
  /** The rows of the screen that it was made for, while that was in front. */
  readonly #inFront: HelpRow[] | undefined;
  readonly #screen = signal<Screen<unknown> | undefined>(undefined);
  readonly #rows = computed((): HelpRow[] => {
    const screen = this.#screen.value;
    if (!screen?.runner) return [];
    // On a covered screen nothing has the focus, so keys that depend on it would be missing.
    if (this.#inFront && screen.runner.screens.at(-1) !== screen) return this.#inFront;
    return helpRows(screen.runner, screen);
  });
  readonly #keyColumns = computed(() =>
    Math.min(MOST_KEY_COLUMNS, Math.max(0, ...this.#rows.value.map(({ keys = '' }) => stringWidth(keys)))),
  );

  /** It lists the keys of `screen`, or else of the screen that it is on. */
  constructor(screen?: Screen<unknown>) {
    super();
    if (screen?.runner?.screens.at(-1) === screen && screen?.runner)
      this.#inFront = untracked(() => helpRows(screen.runner!, screen));
    this.whileMounted(() => {
      this.#screen.value = screen ?? this.ancestor(Screen);
      return () => (this.#screen.value = undefined);
    });
  }

  #width(): number {
    return this.#keyColumns.value + 5 + Math.max(0, ...this.#rows.value.map(({ text }) => stringWidth(text)));
  }

  #renderRow(index: number, area: Rect, buffer: CellBuffer): void {
    const { keys, text } = this.#rows.value[index]!;
    if (keys === undefined)
      return void buffer.writeLine(area.x, area.y, text, this.partStyle('group'), area.width);
    const columns = Math.min(this.#keyColumns.value, Math.floor(area.width * 0.45));
    buffer.writeLine(area.x + 2, area.y, keys, this.partStyle('key'), columns);
    buffer.writeLine(
      area.x + columns + 4,
      area.y,
      text,
      this.partStyle('description'),
      area.width - columns - 4,
    );
  }
}

class KeyHelpDialog extends Dialog {
  static override cssType: string = 'KeyHelpDialog';
  static override defaultCss: string = 'KeyHelpDialog { width: auto; min-width: 40; max-width: 76; }';
}

/** Shows the keys of the screen in front, in a dialog. */
export function showKeyHelp(host: OverlayHost): Promise<void> {
  const runner = runnerOf(host, 'the key help');
  const dialog = new KeyHelpDialog(say(runner, 'Keys'), new KeyHelp(runner.screens.at(-1)).focusable());
  return dialog
    .dismissOnBackdrop()
    .borderSubtitle(
      say(runner, '{key} to close', { key: formatKey(runner.keyMap.keysOf('@cancel')[0] ?? 'enter') }),
    )
    .bind(
      ['@help', '@confirm', 'q'],
      () => dialog.close(),
      translated({ action: 'closeKeyHelp', description: 'Close key help' }),
    )
    .show(runner);
}
