import { type Live, LiveValue, phrase } from '../../../core/authoring.js';
import { checkWord } from '../../../core/base/arguments.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { ContentError, attempt, checkLimit } from '../content-error.js';
import { DocumentView, TYPESET, documentRows } from '../document/document-view.js';
import { type Run, blank, run, under } from '../document/runs.js';
import { type Row, Sheet, type Typeset } from '../document/sheet.js';
import { cleanText } from '../files/read-text.js';
import { Memo, byWidth } from '../memo.js';
import { SourceLines, linesOf } from './source-lines.js';

/** What a mark in the gutter says about its line. Each is also a part, as `Code-mark-error`. */
export type MarkKind = 'error' | 'warning' | 'info' | 'added' | 'removed' | 'modified';

/** A mark in the gutter: a kind, with that kind's symbol or with one of its own. */
export type GutterMark = MarkKind | { readonly kind: MarkKind; readonly symbol: string };

/** @internal The most characters in a text of code. */
export const MAX_CODE_LENGTH = 20_000_000;

/** @internal The key of the method that `Json` overrides to format its text. */
export const SOURCE_TEXT: unique symbol = Symbol('sourceText');

const MARKS: Readonly<Record<MarkKind, readonly [symbol: string, role: string]>> = {
  error: ['✗', 'error'],
  warning: ['!', 'warning'],
  info: ['›', 'info'],
  added: ['+', 'success'],
  removed: ['-', 'error'],
  modified: ['~', 'warning'],
};

function markRun(mark: GutterMark): Run {
  const { kind, symbol } = typeof mark === 'string' ? { kind: mark, symbol: undefined } : mark;
  checkWord('A gutter mark', kind, Object.keys(MARKS));
  return run(symbol ?? MARKS[kind][0], `mark-${kind}`);
}

/**
 * Source code, highlighted in the theme's colours.
 *
 *     code(source, 'ts').showLineNumbers().marks({ 12: 'error' })
 */
export class Code extends DocumentView {
  static override cssType: string = 'Code';
  static override parts: readonly string[] = [
    ...['line-number', 'highlighted', 'highlighted-number'],
    ...Object.keys(MARKS).map((kind) => `mark-${kind}`),
  ];
  static override defaultCss: string = `
    Code[wrap=none] { overflow-x: auto; }
    Code-line-number { color: $text-muted; }
    Code-highlighted { background: $primary-muted; }
    Code-highlighted-number { color: $text; font-weight: bold; }
    Code-highlighted:ansi { background: transparent; font-weight: bold; }
    Code-highlighted-number:ansi { font-weight: bold; reverse: true; }
    ${Object.entries(MARKS)
      .map(([kind, [, role]]) => `Code-mark-${kind} { color: $text-${role}; font-weight: bold; }`)
      .join('\n')}
  `;

  readonly #source: LiveValue<string>;
  readonly #language: LiveValue<string | undefined>;
  readonly #numbered = new LiveValue(false);
  readonly #firstLine = new LiveValue(1);
  readonly #marks = new LiveValue<Readonly<Record<number, GutterMark>> | undefined>(undefined);
  readonly #highlighted = new LiveValue<readonly number[]>([]);
  readonly #lines = new Memo<SourceLines | ContentError>();
  readonly #typeset = new Memo<Typeset>();

  constructor(source: Live<string> = '', language?: Live<string | undefined>) {
    super();
    this.#source = new LiveValue(source);
    this.#language = new LiveValue(language);
  }

  /** Replaces the code. */
  content(source: Live<string>): this {
    this.#source.set(source);
    return this;
  }

  /** The language, by name or by file name. Code in an unknown one is shown plain. */
  language(language: Live<string | undefined>): this {
    this.#language.set(language);
    return this;
  }

  /** Numbers the lines. */
  showLineNumbers(flag: Live<boolean> = true): this {
    this.#numbered.set(flag);
    return this;
  }

  /** The number of the first line, for an excerpt. Marks and highlights go by these numbers. */
  startLine(number: Live<number>): this {
    this.#firstLine.set(number);
    return this;
  }

  /** Marks in the gutter, by line number. */
  marks(marks: Live<Readonly<Record<number, GutterMark>> | undefined>): this {
    this.#marks.set(marks);
    return this;
  }

  /** The numbers of the lines that stand out. */
  highlightLines(numbers: Live<readonly number[]>): this {
    this.#highlighted.set(numbers);
    return this;
  }

  /** Where long lines break. With `'none'` they scroll sideways. */
  wrap(where: Live<'word' | 'character' | 'none'>): this {
    return this.style('text-wrap', where).attr('wrap', where);
  }

  /** Scrolls a line to the top. */
  scrollToLine(number: number): this {
    const rows = documentRows(this);
    rows.revealAtTop(() => rows.sheetAt().topOf(Math.max(0, number - this.#firstLine.value)));
    return this;
  }

  /** @internal The text to show. It may throw a `ContentError`. */
  protected [SOURCE_TEXT](): string {
    return this.#source.value ?? '';
  }

  /** @internal */
  protected override [TYPESET](): Typeset | ContentError {
    const { tabSize, textWrap } = this.computedStyle;
    const [text, language] = [attempt(() => this[SOURCE_TEXT]()), this.#language.value];
    if (text instanceof ContentError) return text;
    const source = this.#lines.get([text, language, tabSize], () =>
      attempt(() => {
        checkLimit(text.length, MAX_CODE_LENGTH, (values) =>
          phrase('This code has {count} characters. The limit is {limit}.', values),
        );
        return new SourceLines(linesOf(cleanText(text)), language, tabSize);
      }),
    );
    if (source instanceof ContentError) return source;
    const [numbered, first] = [this.#numbered.value, this.#firstLine.value];
    const [marks, highlighted] = [this.#marks.value, this.#highlighted.value];

    return this.#typeset.get([source, textWrap, numbered, first, marks, highlighted], () => {
      const count = source.lines.length;
      const standsOut = new Set(highlighted);
      const symbols = new Map(Object.entries(marks ?? {}).map(([line, mark]) => [+line, markRun(mark)]));
      let markWidth = marks ? 2 : 0;
      for (const { text } of symbols.values()) markWidth = Math.max(markWidth, stringWidth(text) + 1);
      const digits = String(first + count - 1).length;
      const gutterWidth = markWidth + (numbered ? digits + 2 : 0);

      const gutterOf = (number: number): Run[] => {
        const mark = symbols.get(number) ?? run('');
        const part = standsOut.has(number) ? 'highlighted-number' : 'line-number';
        const label = numbered ? `${String(number).padStart(digits)}  ` : '';
        return [mark, blank(markWidth - stringWidth(mark.text)), run(label, part)];
      };
      const rowsOf = (index: number, room: number): Row[] => {
        const parts = source.partsOf(index, room, textWrap);
        return source.rowsOf(index, room, textWrap).map((runs, row) => {
          const gutter = row === 0 ? gutterOf(first + index) : [blank(gutterWidth)];
          if (!standsOut.has(first + index)) return { gutter, runs, of: parts[row] };
          return { gutter, runs: under('highlighted', runs), fill: run(' ', 'highlighted'), of: parts[row] };
        });
      };
      return {
        width: gutterWidth + source.width,
        sheet: byWidth(
          (width) =>
            new Sheet(
              count,
              (index) => source.heightOf(index, width - gutterWidth, textWrap),
              (index) => rowsOf(index, width - gutterWidth),
            ),
        ),
      };
    });
  }
}
