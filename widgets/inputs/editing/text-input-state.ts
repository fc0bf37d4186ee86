import { EditorState } from './editor-state.js';

/**
 * The text of a `TextInput`, with its caret, its selection and its history.
 *
 *     const name = new TextInputState('Sample');
 *     name.insert(' User');
 *     name.text(); // 'Sample User'
 */
export class TextInputState extends EditorState {
  constructor(text = '') {
    super(text, false);
  }

  /** Where the caret is, as an offset into `text()`. */
  cursorPosition(): number {
    return this.cursor().column;
  }
}
