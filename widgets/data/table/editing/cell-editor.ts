import { translatedKeys } from '../../../../core/authoring.js';
import type { Bindings } from '../../../../core/input/bindings.js';
import type { KeyEvent } from '../../../../core/input/events.js';
import { TextArea } from '../../../inputs/text-area.js';
import { TextInput } from '../../../inputs/text-input.js';
import { CellEdit, type EditorHost } from './cell-edit.js';

const KEYS: Bindings = translatedKeys({
  save: { keys: ['@confirm'], label: 'Save' },
  cancel: { keys: ['@cancel'], label: 'Cancel' },
  saveAndNext: { keys: ['@focusNext'], description: 'Save, and edit the next cell' },
  saveAndPrevious: { keys: ['@focusPrevious'], description: 'Save, and edit the previous cell' },
});

const CSS = `
    CellEditor, CellEditor:focus { background: $primary-muted; }
    CellEditor:invalid, CellEditor:invalid:focus { background: $error-muted; }
    CellEditor-error { width: auto; max-width: 60; padding: 0 1; color: $on-error; background: $error; }
    CellEditor-note { width: auto; max-width: 60; padding: 0 1; color: $text; background: $panel; }
    CellEditor-error:nocolor, CellEditor-note:nocolor { text-style: reverse; }
`;

/** A field of one line over a cell. */
export class CellEditor extends TextInput {
  static override cssType: string = 'CellEditor';
  static override bindings: Bindings = KEYS;
  static override parts: readonly string[] = ['error', 'note'];
  static override defaultCss: string = CSS;

  readonly #edit: CellEdit;

  constructor(host: EditorHost, text: string) {
    super(text);
    this.#edit = new CellEdit(this, host, (part, widget) => this.asPart(part, widget));
  }

  save(step?: 1 | -1): Promise<void> {
    return this.#edit.save(step);
  }

  saveAndNext(): Promise<void> {
    return this.save(1);
  }

  saveAndPrevious(): Promise<void> {
    return this.save(-1);
  }

  cancel(): void {
    this.#edit.cancel();
  }
}

/** A field of several lines over a cell. As in a spreadsheet, Enter stores and Alt+Enter starts a line. */
export class CellTextArea extends TextArea {
  static override cssType: string = 'CellEditor';
  static override bindings: Bindings = {
    ...KEYS,
    ...translatedKeys({
      insertLineBreak: { keys: ['alt+enter', 'shift+enter', 'ctrl+j'], label: 'Start a new line' },
    }),
  };
  static override parts: readonly string[] = ['error', 'note'];
  static override defaultCss: string = `${CSS} CellEditor { max-height: 10; }`;

  readonly #edit: CellEdit;

  constructor(host: EditorHost, text: string) {
    super(text);
    this.#edit = new CellEdit(this, host, (part, widget) => this.asPart(part, widget));
  }

  override handleKey(event: KeyEvent): void {
    // Most terminals send Ctrl+J as a line feed, which also counts as Enter and would store the text.
    if (!event.matches('ctrl+j')) return super.handleKey(event);
    event.stop();
    if (!this.isReadOnly) this.insertLineBreak();
  }

  save(step?: 1 | -1): Promise<void> {
    return this.#edit.save(step);
  }

  saveAndNext(): Promise<void> {
    return this.save(1);
  }

  saveAndPrevious(): Promise<void> {
    return this.save(-1);
  }

  cancel(): void {
    this.#edit.cancel();
  }
}
