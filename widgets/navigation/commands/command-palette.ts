import { computed, signal } from '@preact/signals-core';
import type { Fuzzysort } from 'fuzzysort';
import {
  type Live,
  PostedEvent,
  type Runner,
  type WidgetMessage,
  holdInput,
  readLive,
  say,
  translatedKeys,
  widgetMessage,
  unposted,
} from '../../../core/authoring.js';
import type { Rect } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import type { Style } from '../../../core/text/style/style.js';
import type { TextLike } from '../../../core/text/text.js';
import { ListState } from '../../data/list/list-state.js';
import { rowCss } from '../../data/rows/row-css.js';
import { rowContent } from '../../data/rows/row-panel.js';
import { type CursorContent, RowView, plainRows, rowCursor } from '../../data/rows/row-view.js';
import { TextInput } from '../../inputs/text-input.js';
import { Dialog } from '../../overlays/dialog.js';
import { type OverlayHost, runnerOf } from '../../overlays/host.js';
import { type CommandMatch, detailOf, findCommands } from './command-matches.js';
import { drawRow, quietCss, shortcutOf } from './command-rows.js';
import { type Command, commandOf, isEnabled, isGeneral } from './command.js';
import { type CommandProvider, ProvidedCommands, providersOf } from './command-providers.js';

const marked = (text: string, offsets: readonly number[], style: Style): Line =>
  offsets.reduce((line, offset) => line.stylize(style, offset, offset + 1), Line.from(text));

class CommandList extends RowView<CommandMatch> {
  static override cssType: string = 'CommandList';
  static override parts: readonly string[] = ['item', 'match', 'detail', 'shortcut'];
  static override defaultCss: string = `
    CommandList { max-height: 12; }
    ${rowCss('CommandList-item')}
    ${quietCss('CommandList-detail')}
    ${quietCss('CommandList-shortcut')}
    CommandList-detail { italic: true; }
    CommandList-match { color: $text-primary; bold: true; underline: true; }
    CommandList-match:selected { color: $selection-text; }
  `;

  protected override readonly [rowContent]: CursorContent<CommandMatch>;

  constructor(readonly state: ListState<CommandMatch>) {
    super();
    this[rowContent] = plainRows(state, this[rowCursor], {
      width: () => 0,
      renderRow: (index, area, buffer) => this.#renderRow(index, area, buffer),
    });
    this.focusable(false)
      .active()
      .wrapAround()
      .activateOnClick()
      .emptyText(() => say(this, 'No matches'));
  }

  #renderRow(index: number, area: Rect, buffer: CellBuffer): void {
    const { command, inLabel, inDetail } = this.state.itemAt(index)!;
    const state = this[rowCursor].rowState(index);
    const match = this.partStyle('match', state);
    const detail = marked(detailOf(command), inDetail, match).stylizeUnder(this.partStyle('detail', state));
    const label = marked(command.label, inLabel, match).append(readLive(command.checked) ? ' ✓  ' : '  ');
    drawRow(
      buffer,
      area,
      [label.append(detail), this[rowCursor].rowStyle('item', state)],
      [shortcutOf(command, this.runner!), this.partStyle('shortcut', state)],
    );
  }
}

/**
 * A dialog that finds a command by a few of its letters, and runs it.
 *
 *     await commandPalette(files.map((file) => ({ label: file, run: () => open(file) }))).show(this);
 */
export class CommandPalette extends Dialog<Command> {
  /** Posted with what `onSelect()` hears. */
  static readonly Selected: WidgetMessage<CommandPalette, { command: Command | undefined }> =
    widgetMessage('command');
  static override cssType: string = 'CommandPalette';
  static override bindings: Bindings = translatedKeys({
    accept: { keys: ['@confirm'], description: 'Run the command' },
    selectPrevious: { keys: ['@up', 'ctrl+p', '@focusPrevious'], description: 'Previous command' },
    selectNext: { keys: ['@down', 'ctrl+n', '@focusNext'], description: 'Next command' },
    pageUp: { keys: ['@pageUp'], description: 'A page up' },
    pageDown: { keys: ['@pageDown'], description: 'A page down' },
  });
  static override parts: readonly string[] = ['input'];
  static override defaultCss: string = `
    CommandPalette { width: 72; padding: 0; }
    @media (min-height: 20) { Backdrop > CommandPalette { margin-top: 2; } }
    CommandPalette-input, CommandPalette-input:focus {
      flex-shrink: 0; background: transparent; border-bottom: solid $border;
    }
  `;

  readonly #input = this.asPart('input', unposted(new TextInput())).placeholder(() =>
    say(this, 'Type to search'),
  );
  readonly #search = signal<Fuzzysort | undefined>(undefined);
  readonly #highlighted = new PostedEvent<[command: Command | undefined]>('Selected');
  readonly #list: CommandList;
  readonly #provided: ProvidedCommands;
  #loading: Promise<void> | undefined;

  /** What `providers` find is listed after the commands that match. */
  constructor(commands: Live<readonly Command[]>, providers: readonly CommandProvider[] = []) {
    super(() => say(this, 'Commands'));
    const provided = (this.#provided = new ProvidedCommands(providers));
    const usable = computed(() => readLive(commands).filter(isEnabled));
    const matches = computed(() => [
      ...findCommands(this.#search.value, this.#input.state().text(), usable.value),
      ...findCommands(undefined, '', provided.commands.value.filter(isEnabled)),
    ]);
    const state = new ListState(matches, { key: ({ command }) => command });
    this.#list = new CommandList(state).onActivate(({ command }) => this.close(command));
    this.#list.loading(() => provided.pending.value !== undefined).error(provided.error);
    this.watch(
      () => this.#input.state().text(),
      (query) => provided.ask(query),
    );
    this.whileMounted(() => () => provided.stop());
    this.position('top').dismissOnBackdrop().add(this.#input, this.#list);
    this.#input.onChange(() => {
      state.selectFirst();
      return this.#load();
    });
    this.watch(
      () => state.selectedItem()?.command,
      (command) => this.emit(this.#highlighted, command),
    );
  }

  /** The hint in the empty search field. */
  placeholder(text: Live<TextLike>): this {
    this.#input.placeholder(text);
    return this;
  }

  /** Hears which command the cursor is on, as for a preview. */
  onSelect(handler: (command: Command | undefined) => unknown): this {
    this.#highlighted.add(handler);
    return this;
  }

  /** Puts the cursor on a command. */
  select(command: Command): this {
    this.#list.state.selectKey(command);
    return this;
  }

  /** Shows it, and runs the chosen command once the focus is back. Resolves with that command when it is done. */
  override show(host: OverlayHost): Promise<Command | undefined> {
    if (this.isMounted) return super.show(host);
    this.#input.state().clear();
    return super.show(host).then(async (command) => {
      await command?.run();
      return command;
    });
  }

  /** Chooses the command under the cursor. */
  override accept(): unknown {
    return this.#whenSearched(
      () => this.#list.activate(),
      () => this.#list.state.count() === 0,
    );
  }

  /** Moves the cursor down. */
  selectNext(): void {
    void this.#whenSearched(() => this.#list.selectNext());
  }

  /** Moves the cursor up. */
  selectPrevious(): void {
    void this.#whenSearched(() => this.#list.selectPrevious());
  }

  /** Moves the cursor a page down. */
  pageDown(): void {
    void this.#whenSearched(() => this.#list.pageDown());
  }

  /** Moves the cursor a page up. */
  pageUp(): void {
    void this.#whenSearched(() => this.#list.pageUp());
  }

  override canRun(action: string): boolean {
    return action === 'accept' || super.canRun(action);
  }

  /** Keys that come faster than the matcher loads, or than providers answer, must not act on a list that lacks them. */
  #whenSearched(action: () => unknown, needsProviders: () => boolean = () => true): Promise<void> | void {
    const matcher = this.#search.peek() ? undefined : this.#loading;
    const awaited = matcher ?? (needsProviders() ? this.#provided.pending.peek() : undefined);
    if (!awaited) return void action();
    return holdInput(
      this,
      awaited.then(() => (this.isMounted ? this.#whenSearched(action, needsProviders) : undefined)),
    );
  }

  #load(): Promise<void> {
    return (this.#loading ??= this.runner!.importing(
      import('fuzzysort').then(({ default: search }) => {
        this.#search.value = search;
        this.#list.state.selectFirst();
      }),
    ));
  }
}

/** The bindings that have a label and apply on the screen in front. */
function commandsInScope(runner: Runner): Command[] {
  const active = runner.activeBindings();
  const commands: Command[] = [];
  const groups = new Map<string, (string | undefined)[]>();
  for (const binding of runner.allBindings()) {
    const { action, label, group } = binding;
    if (!label || action === 'openCommandPalette' || !binding.enabled()) continue;
    // A command of the app's that is in a menu too is listed once. Two menus may each have their own "New".
    const name = `${action} ${label}`;
    const known = groups.get(name) ?? [];
    if (known.length > 0 && (!group || known.includes(group))) continue;
    groups.set(name, [...known, group]);
    const keys = active.find((each) => each.action === action && each.group === group)?.keys ?? [];
    // Under the palette nothing has the focus, so whether it applies is asked again only once that has closed.
    const run = (): unknown => binding.enabled() && binding.run();
    commands.push({
      ...commandOf(binding),
      enabled: true,
      run,
      keys,
      group: isGeneral(group, runner) ? undefined : group,
    });
  }
  return commands;
}

/** Shows a palette of every command and labelled binding that applies now. */
export function showCommandPalette(host: OverlayHost): Promise<Command | undefined> {
  const runner = runnerOf(host, 'the command palette');
  return new CommandPalette(commandsInScope(runner), providersOf(runner)).show(runner);
}
