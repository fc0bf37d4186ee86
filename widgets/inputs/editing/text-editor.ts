import {
  type Widget,
  type Words,
  bindKeys,
  copiedIn,
  copyIn,
  guard,
  languageOf,
  phrase,
} from '../../../core/authoring.js';
import type { KeyEvent, MouseEvent, PasteEvent } from '../../../core/input/events.js';
import { MAX_PASTE_BYTES } from '../../../core/input/paste-reader.js';
import { nextBoundary } from '../../../core/text/characters/graphemes.js';
import { notify } from '../../overlays/toast-stack.js';
import { wordAround } from './boundaries.js';
import { type TextPosition, type TextRange, compare } from './document.js';
import { EDITOR_BINDINGS, type EditorAction } from './editor-bindings.js';
import {
  type TextEdit,
  type EditorState,
  caretOf,
  documentOf,
  warningOf,
  withPolicy,
} from './editor-state.js';

/** What a `TextEditor` asks of its widget, and tells it. */
export interface TextEditorOptions<State extends EditorState> {
  /** The place in the text that a mouse event points to. */
  positionAt(event: MouseEvent): TextPosition;
  /** Whether the user may only move, select and copy. */
  isReadOnly?(): boolean;
  /** Whether the text is hidden. It then cannot be copied, and has no words to move by. */
  isSecret?(): boolean;
  /** Returns the edit to make, which may be a changed one. `undefined` refuses it and rings the bell. */
  review?(edit: TextEdit): TextEdit | undefined;
  /** Hears each change that the user makes. */
  onChange?(): unknown;
  /** Wraps each action of the user's but the mouse's. Call `perform(action)` to let it happen. */
  around?(action: (state: State) => unknown, perform: (action: (state: State) => unknown) => void): void;
}

/** The actions that need nothing but the state. */
const STATE_ACTIONS = {
  deleteBackward: (state) => state.deleteBackward(),
  deleteForward: (state) => state.deleteForward(),
  cursorLeft: (state) => state.moveCursorLeft(),
  cursorRight: (state) => state.moveCursorRight(),
  cursorWordLeft: (state) => state.moveCursorWordLeft(),
  cursorWordRight: (state) => state.moveCursorWordRight(),
  cursorLineStart: (state) => state.moveCursorToLineStart(),
  cursorLineEnd: (state) => state.moveCursorToLineEnd(),
  cursorStart: (state) => state.moveCursorToStart(),
  cursorEnd: (state) => state.moveCursorToEnd(),
  selectLeft: (state) => state.moveCursorLeft(true),
  selectRight: (state) => state.moveCursorRight(true),
  selectWordLeft: (state) => state.moveCursorWordLeft(true),
  selectWordRight: (state) => state.moveCursorWordRight(true),
  selectToLineStart: (state) => state.moveCursorToLineStart(true),
  selectToLineEnd: (state) => state.moveCursorToLineEnd(true),
  selectToStart: (state) => state.moveCursorToStart(true),
  selectToEnd: (state) => state.moveCursorToEnd(true),
  selectAll: (state) => state.selectAll(),
} satisfies Partial<Record<EditorAction, (state: EditorState) => unknown>>;

/** One refused key only rings the bell. A paste gets a message, since the user cannot see at a glance what went in. */
function warningFor(wanted: TextEdit, made: TextEdit | undefined): Words | undefined {
  if (made)
    return (
      warningOf(made) ?? (made.isJoined ? phrase('Several lines or cells were put on one line.') : undefined)
    );
  if (wanted.text === '' || nextBoundary(wanted.text, 0) === wanted.text.length) return undefined;
  return phrase('The text does not fit this field, so none of it was entered.');
}

/**
 * Turns a widget's keys, pastes and mouse events into edits of a `TextInputState` or a `TextAreaState`. It draws
 * nothing: the widget does, from the state.
 *
 *     readonly #editor = new TextEditor(this, this.#state, { positionAt: (event) => this.#placeOf(event) });
 */
export class TextEditor<State extends EditorState = EditorState> {
  readonly #widget: Widget;
  readonly #state: State;
  readonly #options: TextEditorOptions<State>;
  /** The words or the line that were last deleted, which `yank` puts back. */
  #killed = '';
  /** The caret as that deletion left it. Another deletion from there adds to the same text. */
  #killedAt: object | undefined;
  /** What the press that began a drag selected, and whether it was a single, a double or a triple one. */
  #press: (TextRange & { clicks: number }) | undefined;

  constructor(widget: Widget, state: State, options: TextEditorOptions<State>) {
    this.#widget = widget;
    this.#state = state;
    this.#options = options;
  }

  /** Gives the widget the keys of a text field. A binding that it adds later comes before these. */
  bindKeys(): void {
    // The latest binding is tried first.
    for (const action of (Object.keys(EDITOR_BINDINGS) as EditorAction[]).toReversed()) {
      const { keys, ...texts } = EDITOR_BINDINGS[action];
      const enabled = (): boolean => this.canRun(action) && this.#widget.canRun(action);
      bindKeys(this.#widget, keys, () => this.run(action), { ...texts, action, enabled });
    }
  }

  /** Whether an action has anything to work on. If it has not, its key is free for the app. */
  canRun(action: string): boolean {
    const state = this.#state;
    const { runner } = this.#widget;
    if (action === 'copy' || action === 'cut') return state.selection() !== undefined;
    // In a field with no history Ctrl+Z suspends the app, but one undo too many does not.
    if (action === 'undo') return state.canUndo() || state.canRedo();
    if (action === 'redo') return state.canRedo();
    if (action === 'yank') return this.#killed !== '';
    if (action === 'paste') return copiedIn(runner) !== undefined;
    return true;
  }

  /** Does what an action's key does. */
  run(action: EditorAction): void {
    const { runner } = this.#widget;
    switch (action) {
      case 'deleteWordBackward':
      case 'deleteToLineStart':
        return this.#kill('backward', (state) => state[action]());
      case 'deleteWordForward':
      case 'deleteToLineEnd':
        return this.#kill('forward', (state) => state[action]());
      case 'copy':
        return this.#copy();
      case 'cut':
        this.#copy();
        if (!this.#isSecret) this.edit((state) => state.deleteSelection());
        return;
      case 'paste':
        return this.edit((state) => state.insert(copiedIn(runner) ?? ''));
      case 'yank':
        return this.edit((state) => state.insert(this.#killed));
      case 'undo':
      case 'redo':
        // Ctrl+Y means both yank and redo. After an undo it is redo.
        if (action === 'undo') this.#killed = '';
        if (!this.#isReadOnly) this.edit((state) => state[action]());
        return;
      default:
        if (!Object.hasOwn(STATE_ACTIONS, action))
          throw new RangeError(`A text editor has no action "${action}".`);
        return this.edit(STATE_ACTIONS[action]);
    }
  }

  /** Does something to the state on the user's behalf: its edits are reviewed, and a change is announced. */
  edit(action: (state: State) => unknown): void {
    if (this.#options.around) this.#options.around(action, (each) => this.#perform(each));
    else this.#perform(action);
  }

  /** Types a key's character, if it has one. */
  handleKey(event: KeyEvent): void {
    const { text } = event;
    if (!text || this.#isReadOnly) return;
    event.stop();
    this.edit((state) => state.insert(text));
  }

  /** Inserts a paste, as one step of the history. */
  handlePaste(event: PasteEvent): void {
    if (this.#isReadOnly) return;
    event.stop();
    this.edit((state) => state.insert(event.text));
    if (event.truncated)
      this.#warn(phrase('Only the first {size} MB were pasted.', { size: MAX_PASTE_BYTES / 2 ** 20 }));
  }

  /** Places the caret at a press, and selects at a drag, a double click or a triple click. */
  handleMouse(event: MouseEvent): void {
    if (event.kind === 'up') this.#press = undefined;
    if (event.button !== 'left' || !(event.kind === 'down' || (event.kind === 'drag' && this.#press))) return;
    event.stop();
    const state = this.#state;
    const clicks = event.kind === 'down' ? event.clicks : this.#press!.clicks;
    const unit = this.#unitAt(this.#options.positionAt(event), clicks);
    const { anchor } = caretOf(state);
    if (event.kind === 'down')
      this.#press = { ...(event.shift ? { start: anchor, end: anchor } : unit), clicks };
    const { start, end } = this.#press!;
    if (compare(unit.start, start) < 0) state.select(end, unit.start);
    else state.select(start, unit.end);
  }

  get #isReadOnly(): boolean {
    return this.#options.isReadOnly?.() ?? false;
  }

  get #isSecret(): boolean {
    return this.#options.isSecret?.() ?? false;
  }

  #perform(action: (state: State) => unknown): void {
    const options = this.#options;
    const state = this.#state;
    const { revision } = documentOf(state);
    let warning: Words | undefined;
    const review = (wanted: TextEdit): TextEdit | undefined => {
      if (this.#isReadOnly) return void this.#widget.runner?.bell();
      const edit = options.review ? options.review(wanted) : wanted;
      if (!edit) this.#widget.runner?.bell();
      warning = warningFor(wanted, edit);
      return edit;
    };
    withPolicy(state, { secret: this.#isSecret, review }, () => void action(state));
    if (warning) this.#warn(warning);
    if (documentOf(state).revision !== revision) guard(this.#widget, () => options.onChange?.());
  }

  #warn(message: Words): void {
    if (this.#widget.runner)
      notify(this.#widget, languageOf(this.#widget).word(message), { variant: 'warning' });
  }

  #copy(): void {
    const { runner } = this.#widget;
    const text = this.#state.selectedText();
    if (!runner || text === '') return;
    if (this.#isSecret) return runner.bell();
    copyIn(runner, text);
  }

  #kill(direction: 'backward' | 'forward', remove: (state: State) => string): void {
    this.edit((state) => {
      const earlier = this.#killedAt === caretOf(state) ? this.#killed : '';
      const removed = remove(state);
      if (removed === '' || this.#isSecret) return;
      this.#killed = direction === 'backward' ? removed + earlier : earlier + removed;
      this.#killedAt = caretOf(state);
    });
  }

  /** What a press selects: nothing, a word or a line. */
  #unitAt(position: TextPosition, clicks: number): TextRange {
    const document = documentOf(this.#state);
    const { row } = position;
    if (clicks < 2) return { start: position, end: position };
    if (clicks === 2 && !this.#isSecret) return wordAround(document, position);
    return { start: { row, column: 0 }, end: document.endOf(row) };
  }
}
