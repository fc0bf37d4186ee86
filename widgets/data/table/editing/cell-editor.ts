import { signal } from '@preact/signals-core';
import { holdInput, languageOf, say, translatedKeys, wordsOf } from '../../../../core/authoring.js';
import type { Rect } from '../../../../core/geometry/rect.js';
import type { Bindings } from '../../../../core/input/bindings.js';
import { Paragraph } from '../../../display/text/paragraph.js';
import { TextInput } from '../../../inputs/text-input.js';
import { notify } from '../../../overlays/toast-stack.js';

/** What a table needs to do for its editor. */
interface EditorHost {
  /** The cell on the screen. */
  cell(): Rect | undefined;
  /** Whether the row is no longer among those that match, so that the editor lies on another. It is tracked. */
  isRowHidden(): boolean;
  /** Stores text, or rejects with why it cannot. */
  store(text: string): Promise<unknown>;
  /** Removes the editor. `step` is where to edit next: the column to the left or to the right. */
  close(step?: 1 | -1): void;
}

/** A field over one cell. It stays open, with what was typed, until that is valid and stored or is given up. */
export class CellEditor extends TextInput {
  static override cssType: string = 'CellEditor';
  static override bindings: Bindings = translatedKeys({
    save: { keys: ['@confirm'], label: 'Save' },
    cancel: { keys: ['@cancel'], label: 'Cancel' },
    saveAndNext: { keys: ['@focusNext'], description: 'Save, and edit the next cell' },
    saveAndPrevious: { keys: ['@focusPrevious'], description: 'Save, and edit the previous cell' },
  });
  static override parts: readonly string[] = ['error', 'note'];
  static override defaultCss: string = `
    CellEditor, CellEditor:focus { background: $primary-muted; }
    CellEditor:invalid, CellEditor:invalid:focus { background: $error-muted; }
    CellEditor-error { width: auto; max-width: 60; padding: 0 1; color: $on-error; background: $error; }
    CellEditor-note { width: auto; max-width: 60; padding: 0 1; color: $text; background: $panel; }
    CellEditor-error:nocolor, CellEditor-note:nocolor { text-style: reverse; }
  `;

  readonly #problem = signal('');
  readonly #saving = signal(false);
  readonly #initial: string;
  readonly #host: EditorHost;

  constructor(host: EditorHost, text: string) {
    super(text);
    this.#host = host;
    this.#initial = this.state().text();
    this.state().selectAll();
    const message = new Paragraph(this.#problem).floating().visible(() => this.#problem.value !== '');
    const note = new Paragraph(() => say(this, 'The row that you are editing is no longer shown'))
      .floating()
      .visible(() => this.#problem.value === '' && host.isRowHidden());
    this.add(this.asPart('error', message), this.asPart('note', note))
      .invalid(() => this.#problem.value !== '')
      .readOnly(this.#saving)
      .onChange(() => (this.#problem.value = ''))
      .floating({
        // With no height, so that the field lies on the cell and not under it.
        anchor: () => {
          const cell = host.cell();
          return cell && { ...cell, height: 0 };
        },
        matchWidth: true,
        onPressOutside: () => this.save(),
      });
  }

  async save(step?: 1 | -1): Promise<void> {
    if (this.#saving.value) return;
    const text = this.state().text();
    if (text === this.#initial) return this.#host.close(step);
    await holdInput(this, this.#store(text, step));
  }

  saveAndNext(): Promise<void> {
    return this.save(1);
  }

  saveAndPrevious(): Promise<void> {
    return this.save(-1);
  }

  cancel(): void {
    this.#host.close();
  }

  async #store(text: string, step: 1 | -1 | undefined): Promise<void> {
    const { runner } = this;
    const language = languageOf(this);
    this.#saving.value = true;
    try {
      await this.#host.store(text);
      if (this.isMounted) this.#host.close(step);
    } catch (error) {
      this.#problem.value = language.word(wordsOf(error));
      if (this.isMounted) this.focus();
      else if (runner?.screens.length)
        notify(runner, this.#problem.value, {
          title: language.say('“{text}” was not saved', { text }),
          variant: 'error',
        });
    } finally {
      this.#saving.value = false;
    }
  }
}
