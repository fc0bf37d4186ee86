import { translatedKeys } from '../../../core/authoring.js';
import type { Binding } from '../../../core/input/bindings.js';

/** What the keys of a text editor do. A key map gives an action other keys by this name. */
export type EditorAction =
  | 'deleteBackward'
  | 'deleteForward'
  | 'deleteWordBackward'
  | 'deleteWordForward'
  | 'deleteToLineStart'
  | 'deleteToLineEnd'
  | 'cursorLeft'
  | 'cursorRight'
  | 'cursorWordLeft'
  | 'cursorWordRight'
  | 'cursorLineStart'
  | 'cursorLineEnd'
  | 'cursorStart'
  | 'cursorEnd'
  | 'selectLeft'
  | 'selectRight'
  | 'selectWordLeft'
  | 'selectWordRight'
  | 'selectToLineStart'
  | 'selectToLineEnd'
  | 'selectToStart'
  | 'selectToEnd'
  | 'selectAll'
  | 'copy'
  | 'cut'
  | 'paste'
  | 'yank'
  | 'undo'
  | 'redo';

/** The keys of every text field: those of a desktop, and those of readline. */
export const EDITOR_BINDINGS: Readonly<Record<EditorAction, Pick<Binding, 'keys' | 'description'>>> =
  translatedKeys({
    // First, so that a key map which gives it Ctrl+A need not take that key from cursorLineStart.
    selectAll: { keys: ['alt+a', 'ctrl+shift+a'], description: 'Select all' },
    deleteBackward: { keys: ['backspace', 'shift+backspace'], description: 'Delete the character before' },
    deleteForward: { keys: ['delete', 'ctrl+d'], description: 'Delete the character after' },
    deleteWordBackward: {
      keys: ['ctrl+w', 'alt+backspace', 'ctrl+backspace'],
      description: 'Delete the word before',
    },
    deleteWordForward: { keys: ['alt+d', 'ctrl+delete', 'alt+delete'], description: 'Delete the word after' },
    deleteToLineStart: { keys: ['ctrl+u'], description: 'Delete to the start of the line' },
    deleteToLineEnd: { keys: ['ctrl+k'], description: 'Delete to the end of the line' },
    cursorLeft: { keys: ['@left', 'ctrl+b'], description: 'Move left' },
    cursorRight: { keys: ['@right', 'ctrl+f'], description: 'Move right' },
    cursorWordLeft: { keys: ['ctrl+left', 'alt+left', 'alt+b'], description: 'Move a word left' },
    cursorWordRight: { keys: ['ctrl+right', 'alt+right', 'alt+f'], description: 'Move a word right' },
    cursorStart: { keys: ['ctrl+home', 'alt+<'], description: 'Move to the start of the text' },
    cursorEnd: { keys: ['ctrl+end', 'alt+>'], description: 'Move to the end of the text' },
    cursorLineStart: { keys: ['@home', 'ctrl+a'], description: 'Move to the start of the line' },
    cursorLineEnd: { keys: ['@end', 'ctrl+e'], description: 'Move to the end of the line' },
    selectLeft: { keys: ['shift+left'], description: 'Select left' },
    selectRight: { keys: ['shift+right'], description: 'Select right' },
    selectWordLeft: { keys: ['ctrl+shift+left', 'alt+shift+left'], description: 'Select a word left' },
    selectWordRight: { keys: ['ctrl+shift+right', 'alt+shift+right'], description: 'Select a word right' },
    selectToLineStart: { keys: ['shift+home'], description: 'Select to the start of the line' },
    selectToLineEnd: { keys: ['shift+end'], description: 'Select to the end of the line' },
    selectToStart: { keys: ['ctrl+shift+home'], description: 'Select to the start of the text' },
    selectToEnd: { keys: ['ctrl+shift+end'], description: 'Select to the end of the text' },
    copy: { keys: ['ctrl+c', 'alt+w'], description: 'Copy the selection' },
    cut: { keys: ['ctrl+x', 'shift+delete'], description: 'Cut the selection' },
    paste: { keys: ['ctrl+v'], description: 'Paste what was copied in this app' },
    yank: { keys: ['ctrl+y'], description: 'Put back the words or the line just deleted' },
    undo: { keys: ['ctrl+z', 'ctrl+_'], description: 'Undo' },
    redo: { keys: ['ctrl+y', 'ctrl+shift+z'], description: 'Redo' },
  });
