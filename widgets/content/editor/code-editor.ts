import { computed, signal } from '@preact/signals-core';
import {
  type Live,
  LiveValue,
  Screen,
  say,
  translated,
  translatedKeys,
  viewOf,
  unposted,
} from '../../../core/authoring.js';
import { Rect } from '../../../core/geometry/rect.js';
import type { Bindings } from '../../../core/input/bindings.js';
import { Style } from '../../../core/text/style/style.js';
import { type TextPosition, compare } from '../../inputs/editing/document.js';
import { documentOf, trackedDocument } from '../../inputs/editing/editor-state.js';
import type { TextAreaState } from '../../inputs/editing/text-area-state.js';
import { HIGHLIGHTS, type Highlight, TextArea } from '../../inputs/text-area.js';
import { EDITOR } from '../../inputs/text-field.js';
import { TextInput } from '../../inputs/text-input.js';
import { SYNTAX_PARTS, syntaxCss } from '../code/syntax-parts.js';
import { EditedSyntax } from './edited-syntax.js';
import { TextSearch, matchFrom } from './text-search.js';

const CLOSERS: Readonly<Record<string, string>> = { '{': '}', '[': ']', '(': ')', ':': '' };
/** How many lines are read to learn how a text is indented. */
const SAMPLED_LINES = 200;

/**
 * A `TextArea` for source code: highlighted, numbered, with indentation and find. Tab indents, so Escape leaves it.
 *
 *     codeEditor(source, 'ts').fill()
 */
export class CodeEditor extends TextArea {
  static override cssType: string = 'CodeEditor';
  static override bindings: Bindings = translatedKeys({
    outdent: { keys: ['shift+tab'], description: 'Indent less' },
    openFind: { keys: ['ctrl+f'], label: 'Find' },
    findNext: { keys: ['f3'], description: 'Next match' },
    findPrevious: { keys: ['shift+f3'], description: 'Previous match' },
    leave: { keys: ['@cancel'], description: 'Focus the next widget' },
  });
  static override parts: readonly string[] = [...SYNTAX_PARTS, 'match', 'find'];
  static override defaultCss: string = `
    CodeEditor, CodeEditor:focus, CodeEditor:focus-within, CodeEditor:hover { background: $surface; }
    CodeEditor-line-number:cursor { color: $text-primary; }
    CodeEditor-line-number:cursor:nocolor { text-style: reverse; }
    ${syntaxCss('CodeEditor')}
    CodeEditor:focus-within CodeEditor-selection { color: $selection-text; background: $selection-background; }
    CodeEditor-match { color: $text; background: $warning-muted; text-style: underline; }
    CodeEditor-find, CodeEditor-find:focus { width: 32; max-width: 100%; color: $text; background: $panel; }
  `;

  readonly #language: LiveValue<string | undefined>;
  readonly #syntax = new EditedSyntax(documentOf(this.state()));
  readonly #field = this.asPart('find', unposted(new TextInput()));
  readonly #isFinding = signal(false);
  readonly #search = computed(() => new TextSearch(this.#field.state().text()));
  readonly #matches = computed(() => this.#search.value.inAll(trackedDocument(this.state()).lines));
  #indentation: string | undefined;

  /** `language` is a name or a file name. Code in an unknown one is plain. */
  constructor(state: TextAreaState | string = '', language?: Live<string | undefined>) {
    super(state);
    if (typeof state === 'string') this.state().moveCursorToStart();
    this.#language = new LiveValue(language);
    this.showLineNumbers().softWrap(false);
    super.indentWith('  ');
    this.#setUpField();
  }

  /** The language, by name or by file name. */
  language(language: Live<string | undefined>): this {
    this.#language.set(language);
    return this;
  }

  /** What one level of indentation is. Default: what the text has, or else two spaces. */
  override indentWith(text: string): this {
    this.#indentation = text;
    return this;
  }

  /** Starts a new line with the same indentation, or with one level more after an opening bracket or a colon. */
  override insertLineBreak(): void {
    const { start, end } = this.#range();
    const before = this.state().getLine(start.row).slice(0, start.column);
    const indent = /^[ \t]*/.exec(before)![0];
    const closer = CLOSERS[before.trimEnd().at(-1) ?? ''];
    const inner = closer === undefined ? indent : indent + this.#level();
    const closes = closer && this.state().getLine(end.row)[end.column] === closer;
    this[EDITOR].edit((state) => {
      state.insert(`\n${inner}${closes ? `\n${indent}` : ''}`);
      if (closes) state.moveCursorTo({ row: start.row + 1, column: inner.length });
    });
  }

  override indent(): void {
    super.indentWith(this.#level());
    super.indent();
  }

  /** Takes one level of indentation from the caret's line, or from each selected line. */
  outdent(): void {
    const { start, end } = this.#range();
    const last = end.row - Number(end.column === 0 && end.row > start.row);
    const lines = documentOf(this.state()).lines.slice(start.row, last + 1);
    const level = new RegExp(`^(\t| {1,${this.#level().replace('\t', '    ').length || 1}})`);
    const shorter = lines.map((line) => line.replace(level, ''));
    const moved = ({ row, column }: TextPosition): TextPosition => {
      const cut = (lines[row - start.row]?.length ?? 0) - (shorter[row - start.row]?.length ?? 0);
      return { row, column: Math.max(0, column - cut) };
    };
    this[EDITOR].edit((state) => {
      state.select({ row: start.row, column: 0 }, { row: last, column: lines.at(-1)!.length });
      if (shorter.join('\n') === '') state.deleteSelection();
      else if (shorter.some((line, index) => line !== lines[index])) state.insert(shorter.join('\n'));
      state.select(moved(start), moved(end));
    });
  }

  /** Shows the field for finding, with the selected text in it if that is on one line. */
  openFind(): void {
    const selected = this.state().selectedText();
    if (selected && !selected.includes('\n')) this.#field.state().setText(selected);
    this.#isFinding.value = true;
    this.#field.focus().state().selectAll();
  }

  /** Selects the next match, or the first after the last. */
  findNext(): void {
    this.#selectMatch(this.#range().end, 1);
  }

  /** Selects the previous match. */
  findPrevious(): void {
    this.#selectMatch(this.#range().start, -1);
  }

  /** Moves the focus on, as Tab does elsewhere. With nowhere to go, the key goes on to the editor's ancestors. */
  leave(): boolean {
    const screen = this.ancestor(Screen);
    screen?.focusNext();
    return screen !== undefined && screen.focused !== this;
  }

  override canRun(action: string): boolean {
    if (action === 'findNext' || action === 'findPrevious') return !this.#field.state().isEmpty();
    // Keys that the field leaves unused must not edit the text.
    if (this.#isFinding.value) return action === 'openFind';
    return action === 'outdent' ? !this.isReadOnly : super.canRun(action);
  }

  /** @internal */
  protected override [HIGHLIGHTS](line: number, from: number, to: number): readonly Highlight[] {
    const language = this.#language.value;
    const highlights: Highlight[] = [];
    let start = 0;
    for (const { text, parts } of language ? this.#syntax.runsOf(line, language) : []) {
      const style = parts.reduce((under, part) => under.patch(this.partStyle(part)), Style.EMPTY);
      if (parts.length > 0) highlights.push({ start, end: start + text.length, style });
      start += text.length;
    }
    if (this.#isFinding.value)
      for (const match of this.#search.value.inLine(this.state().getLine(line), line))
        highlights.push({ start: match.start.column, end: match.end.column, style: this.partStyle('match') });
    return highlights.filter((each) => each.end > from && each.start < to);
  }

  #setUpField(): void {
    const close = (): void => void (this.#isFinding.value = false);
    const corner = (): Rect | undefined => {
      const view = viewOf(this);
      if (!view) return undefined;
      const shown = Rect.intersection(view.viewport, view.clip);
      // It gives way to a match in the top row.
      const isUnder = this.state().cursorRow() === this.state().scrollRow() && shown.height > 1;
      return { ...shown, y: shown.y + (isUnder ? shown.height - 1 : 0), height: 0 };
    };
    this.#field
      .placeholder(() => say(this, 'Find'))
      .suffix(() => this.#countText())
      .focusable('click')
      .visible(this.#isFinding)
      .floating({ anchor: corner, align: 'end' })
      .onChange(() => this.#selectMatch(this.#range().start, 1))
      .onBlur(close)
      .bind(
        ['@confirm', 'down'],
        () => this.findNext(),
        translated({ action: 'nextMatch', label: 'Next match' }),
      )
      .bind(
        ['shift+enter', 'up'],
        () => this.findPrevious(),
        translated({ action: 'previousMatch', description: 'Previous match' }),
      )
      .bind(
        ['@cancel', 'tab', 'shift+tab'],
        () => this.focus(),
        translated({ action: 'closeFind', label: 'Close' }),
      );
    this.add(this.#field);
  }

  #countText(): string {
    if (!this.#isFinding.value || this.#field.state().isEmpty()) return '';
    const matches = this.#matches.value;
    const { start } = this.#range();
    return `${matches.findIndex((match) => compare(match.start, start) === 0) + 1}/${matches.length}`;
  }

  #selectMatch(from: TextPosition, step: 1 | -1): void {
    const match = matchFrom(this.#matches.value, from, step);
    if (match) this.state().select(match.start, match.end);
  }

  #range(): { start: TextPosition; end: TextPosition } {
    return this.state().selection() ?? { start: this.state().cursor(), end: this.state().cursor() };
  }

  #level(): string {
    // A comment's " *" is no level.
    const indented = documentOf(this.state())
      .lines.slice(0, SAMPLED_LINES)
      .find((line) => /^(\t| {2,})\S/.test(line));
    return this.#indentation ?? /^(\t| {2,8})/.exec(indented ?? '')?.[0] ?? '  ';
  }
}
