import { type Signal, signal } from '@preact/signals-core';
import { LiveValue, type Widget } from '../../../../core/authoring.js';
import { Text, type TextLike } from '../../../../core/text/text.js';
import { plainText } from '../../../records/value-text.js';
import { type TableColumn, textOf, valueOf } from '../model/column.js';
import type { TableRules } from './table-rules.js';

const KEPT_CELLS = 512;

/** What a table has been asked for beyond one line to a row: wrapping, rules, sections, a caption and a word for null. */
export class TableShape<Row> {
  readonly wrapping: LiveValue<boolean | undefined> = new LiveValue<boolean | undefined>(undefined);
  readonly caption: LiveValue<TextLike> = new LiveValue<TextLike>('');
  readonly nullText: LiveValue<string | undefined> = new LiveValue<string | undefined>(undefined);
  readonly rules: Signal<TableRules | undefined> = signal(undefined);
  readonly sectionOf: Signal<((row: Row) => TextLike) | undefined> = signal(undefined);
  readonly #printed = signal(false);
  /** A row is wrapped to be measured and again to be drawn, for each key. */
  readonly #wrapped = new Map<string, { width: number; lines: readonly TextLike[] }>();

  constructor(table: Widget) {
    table.whileMounted(() => {
      this.#printed.value = table.runner === undefined;
      return () => void (this.#printed.value = false);
    });
  }

  /** Whether it is drawn once, where nothing scrolls. */
  get isPrinted(): boolean {
    return this.#printed.value;
  }

  get wraps(): boolean {
    return this.wrapping.value ?? this.isPrinted;
  }

  /** Whether a row can take more than one line. */
  get isUneven(): boolean {
    return this.wraps || this.rules.value !== undefined || this.sectionOf.value !== undefined;
  }

  showsNull(column: TableColumn<Row>, row: Row): boolean {
    return this.nullText.value !== undefined && valueOf(column, row) === null;
  }

  textOf(column: TableColumn<Row>, row: Row): TextLike {
    return this.showsNull(column, row) ? this.nullText.value! : textOf(column, row);
  }

  /** The lines of some text in a width. Without wrapping it is one line, which is cut where it is drawn. */
  linesOf(text: TextLike, width: number): readonly TextLike[] {
    if (!this.wraps) return [text];
    const known = typeof text === 'string' ? this.#wrapped.get(text) : undefined;
    if (known?.width === width) return known.lines;
    const { lines } = Text.from(text).wrap(Math.max(1, width));
    if (this.#wrapped.size >= KEPT_CELLS) this.#wrapped.clear();
    if (typeof text === 'string') this.#wrapped.set(text, { width, lines });
    return lines;
  }

  /** The title of the section that begins with a row, if one does. */
  sectionAt(row: Row | undefined, before: Row | undefined, isFirst: boolean): TextLike | undefined {
    const sectionOf = this.sectionOf.value;
    if (!sectionOf || row === undefined) return undefined;
    const title = sectionOf(row);
    if (isFirst) return plainText(title) === '' ? undefined : title;
    return before !== undefined && plainText(sectionOf(before)) !== plainText(title) ? title : undefined;
  }
}
