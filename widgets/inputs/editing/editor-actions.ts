import type { Runner } from '../../../core/authoring.js';
import type { Bindings } from '../../../core/input/bindings.js';
import { InputField } from '../input-field.js';
import { EDITOR_BINDINGS } from './editor-bindings.js';
import type { EditorState } from './editor-state.js';

/** What each app last copied. A terminal takes text for its clipboard, but seldom gives any back. */
const clipboards = new WeakMap<Runner, string>();

/** What the keys of a text field do. Each method is an action that a key map can give other keys. */
export abstract class EditorActions<State extends EditorState> extends InputField {
  static override bindings: Bindings = EDITOR_BINDINGS;

  readonly #state: State;
  #killed = '';
  /** The caret as the last deletion of words left it: another from there adds to what that one took. */
  #killedAt: object | undefined;

  constructor(state: State) {
    super();
    this.#state = state;
  }

  /** Its text, caret, selection and history. */
  state(): State {
    return this.#state;
  }

  /** @internal Does something to the state on the user's behalf, within the field's limits, and announces a change. */
  protected abstract perform(action: (state: State) => unknown): void;

  /** @internal Whether the text is hidden. */
  protected get isSecret(): boolean {
    return false;
  }

  override canRun(action: string): boolean {
    if (action === 'copy' || action === 'cut') return this.#state.selection() !== undefined;
    // In a field with no history Ctrl+Z suspends the app, but one undo too many does not.
    if (action === 'undo') return this.#state.canUndo() || this.#state.canRedo();
    if (action === 'redo') return this.#state.canRedo();
    if (action === 'yank') return this.#killed !== '';
    if (action === 'paste') return this.runner !== undefined && clipboards.has(this.runner);
    return true;
  }

  /** Deletes the selection, or the character before the caret. */
  deleteBackward(): void {
    this.perform((state) => state.deleteBackward());
  }

  /** Deletes the selection, or the character after the caret. */
  deleteForward(): void {
    this.perform((state) => state.deleteForward());
  }

  /** Deletes back to the start of a word. */
  deleteWordBackward(): void {
    this.#kill('back', (state) => state.deleteWordBackward());
  }

  /** Deletes on to the end of a word. */
  deleteWordForward(): void {
    this.#kill('on', (state) => state.deleteWordForward());
  }

  /** Deletes back to the start of the line. */
  deleteToLineStart(): void {
    this.#kill('back', (state) => state.deleteToLineStart());
  }

  /** Deletes on to the end of the line. */
  deleteToLineEnd(): void {
    this.#kill('on', (state) => state.deleteToLineEnd());
  }

  /** Moves the caret back one character. */
  cursorLeft(): void {
    this.perform((state) => state.moveCursorLeft());
  }

  /** Moves the caret on one character. */
  cursorRight(): void {
    this.perform((state) => state.moveCursorRight());
  }

  /** Moves the caret to the start of a word. */
  cursorWordLeft(): void {
    this.perform((state) => state.moveCursorWordLeft());
  }

  /** Moves the caret to the end of a word. */
  cursorWordRight(): void {
    this.perform((state) => state.moveCursorWordRight());
  }

  /** Moves the caret to the start of the line. */
  cursorLineStart(): void {
    this.perform((state) => state.moveCursorToLineStart());
  }

  /** Moves the caret to the end of the line. */
  cursorLineEnd(): void {
    this.perform((state) => state.moveCursorToLineEnd());
  }

  /** Moves the caret to the start of the text. */
  cursorStart(): void {
    this.perform((state) => state.moveCursorToStart());
  }

  /** Moves the caret to the end of the text. */
  cursorEnd(): void {
    this.perform((state) => state.moveCursorToEnd());
  }

  /** Selects back one character. */
  selectLeft(): void {
    this.perform((state) => state.moveCursorLeft(true));
  }

  /** Selects on one character. */
  selectRight(): void {
    this.perform((state) => state.moveCursorRight(true));
  }

  /** Selects to the start of a word. */
  selectWordLeft(): void {
    this.perform((state) => state.moveCursorWordLeft(true));
  }

  /** Selects to the end of a word. */
  selectWordRight(): void {
    this.perform((state) => state.moveCursorWordRight(true));
  }

  /** Selects to the start of the line. */
  selectToLineStart(): void {
    this.perform((state) => state.moveCursorToLineStart(true));
  }

  /** Selects to the end of the line. */
  selectToLineEnd(): void {
    this.perform((state) => state.moveCursorToLineEnd(true));
  }

  /** Selects to the start of the text. */
  selectToStart(): void {
    this.perform((state) => state.moveCursorToStart(true));
  }

  /** Selects to the end of the text. */
  selectToEnd(): void {
    this.perform((state) => state.moveCursorToEnd(true));
  }

  /** Selects the whole text. */
  selectAll(): void {
    this.perform((state) => state.selectAll());
  }

  /** Puts the selection on the clipboard, unless the text is hidden. */
  copy(): void {
    const { runner } = this;
    const text = this.#state.selectedText();
    if (!runner || text === '') return;
    if (this.isSecret) return runner.bell();
    clipboards.set(runner, text);
    runner.copy(text);
  }

  /** Moves the selection to the clipboard, unless the text is hidden. */
  cut(): void {
    this.copy();
    if (!this.isSecret) this.perform((state) => state.deleteSelection());
  }

  /** Inserts what was last copied or cut in a field of this app. */
  paste(): void {
    this.perform((state) => state.insert((this.runner && clipboards.get(this.runner)) ?? ''));
  }

  /** Inserts the words or the line that were last deleted here. */
  yank(): void {
    this.perform((state) => state.insert(this.#killed));
  }

  /** Takes back the last edit. */
  undo(): void {
    // Ctrl+Y means both yank and redo. After an undo it is redo.
    this.#killed = '';
    if (!this.isReadOnly) this.perform((state) => state.undo());
  }

  /** Makes again what was last undone. */
  redo(): void {
    if (!this.isReadOnly) this.perform((state) => state.redo());
  }

  #kill(way: 'back' | 'on', remove: (state: State) => string): void {
    this.perform((state) => {
      const earlier = this.#killedAt === state.caret ? this.#killed : '';
      const removed = remove(state);
      if (removed === '' || this.isSecret) return;
      this.#killed = way === 'back' ? removed + earlier : earlier + removed;
      this.#killedAt = state.caret;
    });
  }
}
