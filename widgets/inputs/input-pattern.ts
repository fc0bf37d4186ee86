import { phrase } from '../../core/authoring.js';
import type { TextDocument } from './editing/document.js';
import { type TextEdit, warned, warningOf } from './editing/editor-state.js';

interface Slot {
  readonly accepts: RegExp;
  readonly upper?: boolean;
}

/** A place for one character, or fixed text. */
type Token = Slot | string;

interface Reading {
  /** The characters that went into slots. */
  readonly values: string[];
  /** The text with the fixed characters put in. */
  readonly text: string;
  /** That text up to its last value. */
  readonly trimmed: string;
  /** How many tokens that covers. */
  readonly used: number;
  /** Whether no letter or digit had to be left out. */
  readonly whole: boolean;
  /** The punctuation that was left out where the template has none, such as the point of `12.50` in `9999`. */
  readonly strays: string;
}

const BLANK = '_';
const NOTHING: Reading = { values: [], text: '', trimmed: '', used: 0, whole: true, strays: '' };

function slotFor(character: string): Slot | undefined {
  if (character === '9') return { accepts: /\d/ };
  if (character === 'H') return { accepts: /[\da-f]/i, upper: true };
  if (character === '*') return { accepts: /[\p{L}\d]/u };
  if (character === 'a' || character === 'A') return { accepts: /\p{L}/u, upper: character === 'A' };
  return undefined;
}

/** A template such as `(999) 999-9999`, which puts the fixed characters in as the user types the others. */
export class InputPattern {
  readonly #tokens: readonly Token[];
  readonly #slots: number;

  constructor(template: string) {
    this.#tokens = Array.from(
      template.matchAll(/\\(.)|./gsu),
      ([each, escaped]) => escaped ?? slotFor(each) ?? each,
    );
    this.#slots = this.#tokens.filter((token) => typeof token !== 'string').length;
    if (this.#slots === 0)
      throw new RangeError(`The input pattern "${template}" has nowhere to type. Use 9, a, A, H or *.`);
  }

  /** What is still to be typed after a text. */
  rest(text: string): string {
    const tokens = this.#tokens.slice([...text].length);
    return tokens.map((token) => (typeof token === 'string' ? token : BLANK)).join('');
  }

  /** A text without its fixed characters. */
  typed(text: string): string {
    return this.#readShown(text).values.join('');
  }

  isFilled(text: string): boolean {
    const { values, whole } = this.#readShown(text);
    return whole && values.length === this.#slots;
  }

  /** The edit of the whole line that a user's edit comes to, or none if what they entered does not fit. */
  conform(document: TextDocument, edit: TextEdit, caret: number): TextEdit | undefined {
    if (edit.isJoined) return undefined;
    const { text } = document;
    const [start, end] = [edit.start.column, edit.end.column];
    const before = this.#readShown(text.slice(0, start));
    const head =
      edit.text === '' ? before : this.#enter(before, edit.text.normalize('NFKC'), end === text.length);
    if (edit.text !== '' && (!head.whole || head.text === before.text)) return undefined;
    const passed = this.#readShown(text.slice(0, end)).values.length;
    const tail = this.#readShown(text).values.slice(passed);
    // In a field that is full, typing goes over what follows the caret.
    const kept = tail.slice(Math.max(0, head.values.length + tail.length - this.#slots));
    const result = edit.text === '' && kept.length === 0 ? head.trimmed : this.#append(head, kept);
    // Delete cannot take a fixed character, so it steps over it.
    const column = edit.text === '' && result === text && caret === start ? end : head.text.length;
    const hasStrays = edit.text !== '' && head.strays !== '';
    const warning = hasStrays
      ? phrase('Punctuation that does not fit this field was left out.')
      : warningOf(edit);
    return warned(
      { start: { row: 0, column: 0 }, end: document.end, text: result, caret: { row: 0, column } },
      warning,
    );
  }

  /** Reads the text of the field, which code may have set without the fixed characters. */
  #readShown(text: string): Reading {
    return this.#isLaidOut(text) ? this.#read(NOTHING, text, true) : this.#enter(NOTHING, text, true);
  }

  /**
   * Reads what the user adds. In `+47 999`, a typed 4 may be the fixed one or the first of the number. It is the
   * number's, unless what follows shows that the user is writing the fixed characters too.
   */
  #enter(before: Reading, input: string, isAtEnd: boolean): Reading {
    const reading = this.#read({ ...before, strays: '' }, input, false);
    const all = before.values.join('') + input;
    const spellsTemplate = /[^\p{L}\p{N}]/u.test(input.trimStart()) && this.#isLaidOut(all);
    if (!isAtEnd || (reading.whole && !spellsTemplate)) return reading;
    const withFixed = this.#read(NOTHING, all, true);
    const tookFixed = withFixed.values.length < (all.match(/[\p{L}\p{N}]/gu)?.length ?? 0);
    return withFixed.whole && tookFixed ? withFixed : reading;
  }

  /** Whether each character stands where the template has it. */
  #isLaidOut(text: string): boolean {
    return [...text].every((character, index) => {
      const token = this.#tokens[index];
      return typeof token === 'object'
        ? character === BLANK || token.accepts.test(character)
        : token === character;
    });
  }

  /** `hasFixed` says that a character which could be either a fixed one or a value is the fixed one. */
  #read(from: Reading, input: string, hasFixed: boolean): Reading {
    const values = [...from.values];
    let { text, trimmed, used, whole, strays } = from;
    const isFixed = (index: number): boolean => typeof this.#tokens[index] === 'string';
    for (const character of input) {
      let slot = used;
      while (isFixed(slot)) slot++;
      const fixed = this.#tokens.slice(0, slot).indexOf(character, used);
      const fits = (this.#tokens[slot] as Slot | undefined)?.accepts.test(character) ?? false;
      // Someone who has typed the + of `+47` goes on with its 4.
      const goesOn = fixed === used && isFixed(used - 1);
      const index = fixed >= 0 && (hasFixed || goesOn || !fits) ? fixed : slot;
      const token = this.#tokens[index];
      const isValue = typeof token === 'object' && fits;
      if (!isValue && token !== character && !(token && character === BLANK)) {
        if (/[\p{L}\p{N}]/u.test(character)) whole = false;
        else if (!isFixed(used) && !isFixed(used - 1)) strays += character.trim();
        continue;
      }
      // ß has two letters for a capital, and a slot holds one.
      const upper = isValue && token.upper ? character.toUpperCase() : '';
      const shown = upper.length === character.length ? upper : character;
      if (isValue) values.push(shown);
      text += this.#tokens.slice(used, index).join('') + shown;
      if (isValue) trimmed = text;
      used = index + 1;
    }
    return { values, text, trimmed, used, whole, strays };
  }

  /** Each value goes into the next slot of its kind. A slot that it passes stays blank. */
  #append({ text, used }: Reading, values: readonly string[]): string {
    let [next, pending] = [0, ''];
    for (const token of this.#tokens.slice(used)) {
      const value = values[next];
      if (value === undefined) break;
      if (typeof token === 'string') pending += token;
      else if (!token.accepts.test(value)) pending += BLANK;
      else [text, pending, next] = [text + pending + value, '', next + 1];
    }
    return text;
  }
}
