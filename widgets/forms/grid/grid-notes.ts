import { type Signal, computed } from '@preact/signals-core';
import { Widget, readLive, say } from '../../../core/authoring.js';
import { Note, storedNote, withMark } from '../field-notes.js';
import type { RowsNode } from '../state/branch-nodes.js';
import type { FieldNode } from '../state/field-node.js';
import type { FormNode } from '../state/form-node.js';
import type { FieldStatus } from '../validation/validation-result.js';
import { type GridColumn, fieldAt } from './columns.js';

/** More messages would push the rows out of sight. */
const MOST_SHOWN = 3;

/** What the notes of a grid are about. */
interface NotesSource {
  readonly list: RowsNode;
  readonly columns: readonly GridColumn[];
  /** What the last paste left out. */
  readonly leftOut: Signal<readonly string[]>;
  showsErrors(): boolean;
  /** The field that has the focus. Tracked. */
  focused(): FieldNode | undefined;
}

interface Message {
  readonly status: FieldStatus | undefined;
  readonly text: string;
}

/** The messages of a grid's cells. They stand under it and name their cell, so that each row keeps to its line. */
export class GridNotes extends Widget {
  static override cssType: string = 'FormGridNotes';
  static override defaultCss: string = `
    FormGridNotes { height: auto; flex-shrink: 0; padding-left: 4; color: $text-muted; }
    FormGridNotes > [status=error] { color: $text-error; }
    FormGridNotes > [status=warning] { color: $text-warning; }
    FormGridNotes > [status=success] { color: $text-success; }
  `;

  constructor(readonly source: NotesSource) {
    super();
    const messages = computed(() => this.#messages());
    const more = (): string | undefined => {
      const count = messages.value.length - MOST_SHOWN;
      return count > 0
        ? say(this, { one: '{count} more message', other: '{count} more messages' }, { count })
        : undefined;
    };
    const pasted = (): string => source.leftOut.value.map((text) => withMark('warning', text)).join('\n');
    this.add(new Note(pasted).attr('status', 'warning'));
    for (let index = 0; index < MOST_SHOWN; index++)
      this.add(
        new Note(() => messages.value[index]?.text).attr('status', () => messages.value[index]?.status),
      );
    this.add(new Note(more));
  }

  /** That of the cell with the focus comes first, then errors, then warnings. */
  #messages(): Message[] {
    const { list, columns } = this.source;
    const focused = this.source.focused();
    const [own, errors, warnings]: [Message[], Message[], Message[]] = [[], [], []];
    const note = (node: FormNode | undefined, row: string, column?: string): void => {
      const status = node?.status;
      if (!status || (status === 'success' && node !== focused)) return;
      const message = node.statusMessage ?? '';
      const text =
        column === undefined
          ? say(this, 'Row {row}: {message}', { row, message })
          : say(this, 'Row {row}, {column}: {message}', { row, column, message });
      (node === focused ? own : status === 'error' ? errors : warnings).push({
        status,
        text: withMark(status, text),
      });
    };
    for (const [index, row] of list.children.entries()) {
      for (const column of columns) note(fieldAt(row, column), String(index + 1), column.label);
      if (row.blueprint.kind === 'group') note(row, String(index + 1));
    }
    const help = focused && (storedNote(this, focused.storedAs) ?? readLive(focused.options.help));
    const all = this.source.showsErrors() ? [...own, ...errors, ...warnings] : [];
    return help && all.length === 0 ? [{ status: undefined, text: help }] : all;
  }
}
