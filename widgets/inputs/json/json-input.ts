import { shareLanguage } from '../../../core/authoring.js';
import { nextBoundary } from '../../../core/text/characters/graphemes.js';
import { HIGHLIGHTS, type Highlight, TextArea } from '../text-area.js';
import { EDITOR } from '../text-field.js';
import { JsonInputState, faultOf } from './json-input-state.js';
import { type JsonToken, tokensIn } from './json-tokens.js';

/**
 * A field for JSON, which highlights its text and marks the place of an error. It grows with its text up to its
 * `max-height`, and Tab leaves it.
 *
 *     jsonInput(new JsonInputState({ retries: 3 }))
 */
export class JsonInput extends TextArea {
  static override cssType: string = 'JsonInput';
  static override parts: readonly string[] = ['key', 'string', 'number', 'literal', 'punctuation', 'error'];
  static override defaultCss: string = `
    JsonInput { min-height: 1; max-height: 10; }
    JsonInput-key:enabled { color: $text-primary; }
    JsonInput-string:enabled { color: $text-success; }
    JsonInput-number:enabled, JsonInput-literal:enabled { color: $text-warning; }
    JsonInput-punctuation:enabled { color: $text-muted; }
    JsonInput-number:invalid, JsonInput-literal:invalid { color: $text; }
    JsonInput-key:nocolor { bold: true; }
    JsonInput-error { color: $text-error; bold: true; underline: true; }
    JsonInput-error:nocolor { reverse: true; }
  `;

  /** A long line wraps into many rows, and is split into tokens once for all of them. */
  #last: { line: string; tokens: readonly JsonToken[] } | undefined;

  constructor(state: JsonInputState = new JsonInputState()) {
    if (!(state instanceof JsonInputState))
      throw new TypeError(`A JSON input takes a JsonInputState, not ${String(state)}.`);
    super(state);
    shareLanguage(this, state);
    this.invalid(false);
  }

  /** Its text, and the value that it stands for. */
  override state(): JsonInputState {
    return super.state() as JsonInputState;
  }

  /** It also shows as wrong once it is left with text that is no JSON. */
  override get isInvalid(): boolean {
    return super.isInvalid || (!this.isFocused && faultOf(this.state()) !== undefined);
  }

  /** Starts a new line with the indentation of this one, and more after an opening bracket. */
  override insertLineBreak(): void {
    const { row, column } = this.state().selection()?.start ?? this.state().cursor();
    const before = this.state().getLine(row).slice(0, column);
    const indentation = /^[ \t]*/.exec(before)![0] + (/[{[]$/.test(before.trimEnd()) ? '  ' : '');
    this[EDITOR].edit((state) => state.insert(`\n${indentation}`));
  }

  /** @internal */
  protected override [HIGHLIGHTS](row: number, from: number, to: number): readonly Highlight[] {
    const line = this.state().getLine(row);
    if (this.#last?.line !== line) this.#last = { line, tokens: tokensIn(line) };
    const highlights = this.#last.tokens
      .filter(({ start, end }) => end > from && start < to)
      .map(({ kind, start, end }) => ({ start, end, style: this.partStyle(kind) }));
    const fault = faultOf(this.state());
    if (fault?.row !== row || fault.column >= line.length) return highlights;
    const end = nextBoundary(line, fault.column);
    return [...highlights, { start: fault.column, end, style: this.partStyle('error') }];
  }
}
