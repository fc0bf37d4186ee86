// Working the widgets that are no form's fields. It uses their own bindings and keys, so every rule of theirs holds.
import {
  type ActiveBinding,
  isFloating,
  type Widget,
  phrase,
  say,
  hasCssType,
  hasPseudoClass,
  isDisplayed,
} from '../../core/authoring.js';
import { KeyEvent, PasteEvent } from '../../core/input/events.js';
import { reasonFor } from '../../widgets/data/rows/reason.js';
import { rowContent } from '../../widgets/data/rows/row-panel.js';
import { RowView, rowCursor } from '../../widgets/data/rows/row-view.js';
import { titleOf } from '../../widgets/data/table/model/column.js';
import { Table } from '../../widgets/data/table/table.js';
import type { EditorState } from '../../widgets/inputs/editing/editor-state.js';
import { hintOf } from '../../widgets/inputs/input-field.js';
import { TextArea } from '../../widgets/inputs/text-area.js';
import { IS_SECRET, TextField } from '../../widgets/inputs/text-field.js';
import { inWords } from '../../widgets/navigation/commands/command.js';
import { Accordion } from '../../widgets/navigation/accordion.js';
import { labelBeside, lineOf } from './labelled-lines.js';
import type { Lines } from './lines.js';
import { type Action, choose } from './questions.js';
import { plain, rowsOf, settledRows, spokenRow } from './spoken-rows.js';
import { spokenText, spokenTitle } from './spoken-text.js';
import { sameValue } from '../../widgets/records/same-value.js';

const PAGE = 10;
/** How long cells that load on their own, such as the names of references, get to arrive. */
const CELL_PATIENCE = 120;
/** Keys that only move a cursor, or open what suits a screen alone. */
const UNOFFERED =
  /^(select(Next|Previous|First|Last)|page(Up|Down)|check(Next|Previous)|open(CommandPalette|KeyHelp|ThemePicker|MenuBar)|dismissToasts|(next|previous|first|last|narrow|widen|reset)Column)$/;

type Field = TextField<EditorState, unknown>;

/** The name that a menu gives a control. */
export function nameOf(widget: Widget): string {
  const own = spokenTitle(widget) || (widget instanceof TextField ? plain(hintOf(widget).text) : '');
  if (widget instanceof RowView) {
    const kind = say(
      widget,
      widget instanceof Table
        ? 'control|Table'
        : hasCssType(widget, 'Tree')
          ? 'control|Tree'
          : 'control|List',
    );
    const name = own || widget.id();
    return name ? say(widget, '{name}: {reason}', { name: kind, reason: name }) : kind;
  }
  const table = hasCssType(widget, 'CellEditor') && widget.ancestor(Table);
  if (table) return cursorColumn(table as Table<unknown>) || say(widget, 'control|Text field');
  if (widget instanceof TextField) return own || widget.id() || say(widget, 'control|Text field');
  // A screen reader skips such marks or spells them out, so what they show is put into words.
  const text =
    own || plain(spokenText(widget)).replace(/^(\[.\]|[▸▾]) | ▾$/g, '') || inWords(widget.constructor.name);
  const pair = (name: string, reason: string): string => say(widget, '{name}: {reason}', { name, reason });
  const section = sectionOf(widget);
  if (section) return `${text} (${section.isExpanded ? say(widget, 'expanded') : say(widget, 'collapsed')})`;
  if (hasCssType(widget, 'Checkbox'))
    return pair(text, hasPseudoClass(widget, 'checked') ? say(widget, 'Yes') : say(widget, 'No'));
  const label = labelBeside(widget);
  return label ? pair(label, text) : text;
}

export const actionOf = ({ label, description, group, checked, run }: ActiveBinding): Action => ({
  label: [group && group !== 'General' && `${group}:`, label ?? description, checked() && '✓']
    .filter(Boolean)
    .join(' '),
  run,
});

export const isOffered = (binding: ActiveBinding): boolean =>
  !UNOFFERED.test(binding.action) && binding.enabled();

/** Works one control until the user goes back. */
export class Controls {
  /** `afterwards` attends to the dialogs that an action has opened, and reads out what has changed. */
  constructor(
    readonly lines: Lines,
    readonly afterwards: (depth: number) => Promise<void>,
  ) {}

  async work(widget: Widget): Promise<void> {
    if (widget instanceof TextField) return this.#type(widget as Field);
    if (widget instanceof RowView) return this.#browse(widget);
    widget.focus();
    const section = sectionOf(widget);
    const actions = section ? [{ label: '', run: () => section.toggle() }] : this.#actions(widget, [widget]);
    const action = actions.length > 1 ? await choose(this.lines, actions) : actions[0];
    if (action) await this.act(action.run);
    await this.lines.session.settled();
    if (widget.isMounted) this.lines.writeLine(nameOf(widget));
  }

  /** Does something, and then whatever it asks for: a dialog, a list that drops down, or a field that gets the focus. */
  async act(run: () => unknown): Promise<void> {
    const { runner, settled } = this.lines.session;
    const screen = runner.screens.at(-1)!;
    const [depth, before] = [runner.screens.length, screen.focused];
    run();
    await settled();
    const { focused } = screen;
    const dropdown = viewsOn(screen).find(isFloating);
    if (runner.screens.at(-1) === screen && dropdown) {
      await this.#browse(dropdown as RowView<unknown>);
      if (dropdown.isMounted) this.lines.session.send(new KeyEvent('escape'));
    } else if (
      runner.screens.at(-1) === screen &&
      focused !== before &&
      focused instanceof TextField &&
      !hasForm(focused)
    )
      await this.#type(focused as Field);
    await this.afterwards(depth);
  }

  /** The bindings of some widgets that apply while one has the focus. */
  #actions(widget: Widget, around: readonly Widget[] = lineOf(widget)): Action[] {
    const { runner } = this.lines.session;
    // The app's own commands are in the screen's menu.
    const bindings = runner
      .allBindings()
      .filter(
        (each) =>
          (each.label ?? each.description) &&
          isOffered(each) &&
          around.some((one) => hasCssType(one, each.owner)),
      );
    // Those of the footer are what the app's author thought of as the usual ones.
    const sorted = bindings.toSorted((a, b) => Number(!a.label) - Number(!b.label));
    return sorted
      .filter(({ action }, index) => sorted.findIndex((each) => each.action === action) === index)
      .map(actionOf);
  }

  async #chooseColumn(table: Table<unknown>): Promise<void> {
    const state = table.state();
    const columns = state
      .columns()
      .map((column) => ({ label: plain(titleOf(column)), run: () => state.selectColumn(column.key) }));
    (await choose(this.lines, columns))?.run();
  }

  async #type(field: Field): Promise<void> {
    const { lines } = this;
    const { send, settled } = lines.session;
    const isSecret = field[IS_SECRET];
    const kept = isSecret
      ? ''
      : field
          .state()
          .text()
          .replace(/\s*\n\s*/g, ' ');
    field.focus();
    const hint = kept && ` (${say(field, '{key} to clear', { key: '-' })}) [${kept}]`;
    let answer = await lines.ask(nameOf(field) + hint, isSecret);
    if (field instanceof TextArea && answer !== '' && answer !== '-')
      for (let line; (line = await lines.ask(say(field, 'next line|More'))) !== '.';) answer += `\n${line}`;
    if (!field.isMounted) return;
    if (answer !== '') {
      field.selectAll();
      if (answer === '-' && kept) field.deleteBackward();
      else field.handlePaste(new PasteEvent(answer));
    }
    await settled();
    // In a dialog with a list, Enter would take the first match unheard.
    const hasList =
      field.runner?.screens.at(-1)?.isModal && field.parent?.children.some((each) => each instanceof RowView);
    if (field instanceof TextArea) field.submit();
    else if (field.isFocused && !hasList) send(new KeyEvent('enter'));
    await settled();
    if (!hasCssType(field, 'CellEditor') || !field.isMounted || !field.isFocused) return;
    // An editor that refused the text stays open, and says why below itself.
    for (const child of field.children) if (isDisplayed(child)) lines.writeError(spokenText(child));
    if (answer === '') send(new KeyEvent('escape'));
    else await this.#type(field);
  }

  async #browse(view: RowView<unknown>): Promise<void> {
    const { lines } = this;
    const { runner } = lines.session;
    const screen = runner.screens.at(-1)!;
    const isThere = (): boolean => view.isMounted && runner.screens.at(-1) === screen && isShown(view);
    let top = Math.floor((rowsOf(view).selected() ?? 0) / PAGE) * PAGE;
    for (let said = ''; isThere();) {
      view.focus();
      const page = await this.#page(view, top);
      const count = rowsOf(view).count();
      if (top >= count && top > 0) {
        top = Math.max(0, count - PAGE);
        continue;
      }
      if (page.text !== said) lines.writeLine((said = page.text));
      const answer = (
        await lines.askMenu(say(view, 'Row number, + or - for a page, ? for actions, nothing to go back'))
      ).trim();
      if (answer === '') return;
      const views = viewsOn(screen);
      if (answer === '+' || answer === '-') {
        top = answer === '-' ? Math.max(0, top - PAGE) : top + PAGE < count ? top + PAGE : top;
        said = '';
      } else if (answer === '?') {
        // Many actions apply to the cursor's row, which may not be the one that was last read out.
        const index = rowsOf(view).selected();
        if (index !== undefined) lines.writeLine(spokenRow(view, index));
        await this.#actOn(view);
      } else if (!/^\d+$/.test(answer) || +answer < 1 || +answer > count)
        lines.writeError(phrase('Choose from 1 to {last}', { last: count }));
      else if (await this.#pick(view, +answer - 1, page.keys)) {
        top = Math.floor((+answer - 1) / PAGE) * PAGE;
        // In a dialog or a dropdown, a list is there to be chosen from.
        if (
          (screen.isModal || isFloating(view)) &&
          !view[rowCursor].multiple.value &&
          view.canRun('activate')
        )
          await this.act(() => view.activate() || this.#actOn(view));
        // A list that has brought other rows to the screen is there to find one's way.
        else if (viewsOn(screen).some((each) => !views.includes(each))) return;
        else if (isThere()) await this.#actOn(view);
      }
    }
  }

  /** A number means the row that was read out under it, wherever a refresh has moved that since. */
  async #pick(view: RowView<unknown>, index: number, keys: ReadonlyMap<number, unknown>): Promise<boolean> {
    const rows = rowsOf(view);
    if (!keys.has(index) || sameValue(rows.keyAt(index), keys.get(index))) {
      // The cursor would go to a neighbour, and a dropdown would then take that.
      if (!rows.isSelectable(index)) {
        this.lines.writeError(
          phrase('"{answer}" is not one of the options', { answer: spokenRow(view, index) }),
        );
        return false;
      }
      rows.select(index);
    } else if (!rows.selectKey(keys.get(index))) {
      this.lines.writeError(phrase('This record no longer exists.'));
      return false;
    }
    await this.#load(view, rows.selected() ?? 0, 1);
    this.lines.writeLine(spokenRow(view, rows.selected() ?? 0));
    await this.afterwards(this.lines.session.runner.screens.length);
    return true;
  }

  async #actOn(view: RowView<unknown>): Promise<void> {
    view.focus();
    const rows = rowsOf(view);
    const key = rows.selectedKey();
    for (;;) {
      const column = view instanceof Table && {
        label: say(view, 'Choose a column (now {column})', { column: cursorColumn(view) }),
        run: () => this.#chooseColumn(view),
      };
      const action = await choose(this.lines, [...this.#actions(view), ...(column ? [column] : [])]);
      if (!action) return;
      if (action === column) {
        // The row's actions are offered again, since a column is chosen for the sake of one of them.
        await action.run();
        continue;
      }
      // If the row has gone while the user listened, the cursor is on another.
      await settledRows(view);
      if (key !== undefined && !sameValue(rows.selectedKey(), key) && !rows.selectKey(key))
        return this.lines.writeError(phrase('This record no longer exists.'));
      return this.act(action.run);
    }
  }

  async #page(view: RowView<unknown>, top: number): Promise<{ text: string; keys: Map<number, unknown> }> {
    await this.#load(view, top, PAGE);
    const rows = rowsOf(view);
    const [count, failure] = [rows.count(), view[rowContent].failure?.()];
    const indices = Array.from({ length: Math.max(0, Math.min(PAGE, count - top)) }, (_, at) => top + at);
    const heading =
      count === 0
        ? say(view, 'No items')
        : say(view, 'Rows {first} to {last} of {total}', {
            first: top + 1,
            last: top + indices.length,
            total: count,
          });
    const text = [
      failure ? say(view, 'Error: {error}', { error: reasonFor(view, failure) }) : heading,
      ...spokenSort(view),
      ...indices.map((index) => `  ${index + 1}. ${spokenRow(view, index)}`),
    ];
    return { text: text.join('\n'), keys: new Map(indices.map((index) => [index, rows.keyAt(index)])) };
  }

  /** Asks for some rows, and waits until they are there and their text has stopped changing. */
  async #load(view: RowView<unknown>, top: number, size: number): Promise<void> {
    const rows = rowsOf(view);
    const read = (): string =>
      Array.from({ length: Math.max(0, Math.min(size, rows.count() - top)) }, (_, at) =>
        spokenRow(view, top + at),
      ).join();
    await this.lines.session.settled();
    await settledRows(view);
    if (!(view instanceof Table)) return;
    for (let round = 0, last; round < 20 && last !== (last = read()); round++) {
      await settledRows(view);
      await new Promise((resolve) => setTimeout(resolve, CELL_PATIENCE));
    }
  }
}

const isShown = (widget: Widget): boolean => lineOf(widget).every(isDisplayed);
const hasForm = (widget: Widget): boolean => lineOf(widget).some((each) => hasCssType(each, 'FormItem'));
const viewsOn = (screen: Widget): Widget[] => screen.queryAll(RowView).filter(isShown);
const sectionOf = (widget: Widget): Accordion | undefined =>
  widget instanceof Accordion
    ? widget
    : hasCssType(widget, 'Accordion-title')
      ? widget.ancestor(Accordion)
      : undefined;

function cursorColumn(table: Table<unknown>): string {
  const column = table.state().columns()[table.state().selectedColumn()];
  return column ? plain(titleOf(column)) : '';
}

/** What the arrow in a table's header tells. */
function spokenSort(view: RowView<unknown>): string[] {
  if (!(view instanceof Table)) return [];
  const state = (view as Table<unknown>).state();
  const sort = state.sort();
  const sorted = state.columns().find(({ key }) => key === sort?.column);
  if (!sorted) return [];
  const column = plain(titleOf(sorted));
  return [
    sort!.direction === 'ascending'
      ? say(view, 'Sorted by {column}, ascending', { column })
      : say(view, 'Sorted by {column}, descending', { column }),
  ];
}
