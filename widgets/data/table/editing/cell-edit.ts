import { signal } from '@preact/signals-core';
import { type Widget, holdInput, languageOf, say, translated, wordsOf } from '../../../../core/authoring.js';
import type { Rect } from '../../../../core/geometry/rect.js';
import { Paragraph } from '../../../display/text/paragraph.js';
import type { TextArea } from '../../../inputs/text-area.js';
import type { TextInput } from '../../../inputs/text-input.js';
import { notify } from '../../../overlays/toast-stack.js';

/** What a table needs to do for its editor. */
export interface EditorHost {
  /** Whether a key can set the cell to `null`. */
  readonly offersNull: boolean;
  /** The cell on the screen. */
  cell(): Rect | undefined;
  /** Whether the row is no longer among those that match, so that the editor lies on another. It is tracked. */
  isRowHidden(): boolean;
  /** Stores text, or rejects with why it cannot. */
  store(text: string | null): Promise<unknown>;
  /** Removes the editor. `step` is where to edit next: the column to the left or to the right. */
  close(step?: 1 | -1): void;
}

/** One edit in a field over a cell. The field stays open, with what was typed, until that is stored or given up. */
export class CellEdit {
  readonly #field: TextInput | TextArea;
  readonly #host: EditorHost;
  readonly #problem = signal('');
  readonly #saving = signal(false);
  readonly #initial: string;

  constructor(
    field: TextInput | TextArea,
    host: EditorHost,
    asPart: (part: string, widget: Widget) => Widget,
  ) {
    this.#field = field;
    this.#host = host;
    this.#initial = field.state().text();
    field.state().selectAll();
    const message = new Paragraph(this.#problem).floating().visible(() => this.#problem.value !== '');
    const note = new Paragraph(() => say(field, 'The row that you are editing is no longer shown'))
      .floating()
      .visible(() => this.#problem.value === '' && host.isRowHidden());
    field
      .add(asPart('error', message), asPart('note', note))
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
    if (host.offersNull)
      field.bind('ctrl+n', () => this.#hold(null), translated({ action: 'setNull', label: 'Set to null' }));
  }

  async save(step?: 1 | -1): Promise<void> {
    if (this.#saving.value) return;
    const text = this.#field.state().text();
    if (text === this.#initial) return this.#host.close(step);
    await this.#hold(text, step);
  }

  cancel(): void {
    this.#host.close();
  }

  async #hold(text: string | null, step?: 1 | -1): Promise<void> {
    if (!this.#saving.value) await holdInput(this.#field, this.#store(text, step));
  }

  async #store(text: string | null, step: 1 | -1 | undefined): Promise<void> {
    const field = this.#field;
    const { runner } = field;
    const language = languageOf(field);
    this.#saving.value = true;
    try {
      await this.#host.store(text);
      if (field.isMounted) this.#host.close(step);
    } catch (error) {
      this.#problem.value = language.word(wordsOf(error));
      if (field.isMounted) field.focus();
      else if (runner?.screens.length)
        notify(runner, this.#problem.value, {
          title: language.say('“{text}” was not saved', { text: text ?? 'null' }),
          variant: 'error',
        });
    } finally {
      this.#saving.value = false;
    }
  }
}
