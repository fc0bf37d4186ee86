import { signal } from '@preact/signals-core';
import { type Widget, guard, holdInput, say } from '../../../core/authoring.js';
import { foldText } from '../../../core/text/characters/search.js';
import type { Draft } from '../draft.js';
import type { OptionFeed } from './option-feed.js';
import { type SelectOption, labelOf } from './option.js';

/** What a typed choice does to its field. */
interface Chooser<T> {
  /** Makes an option chosen, and ends the search. */
  take(option: SelectOption<T>): void;
  /** Ends the search with no change. */
  close(): void;
}

/** The search of a select as a choice that is not yet confirmed. It is taken only where it can mean one option. */
export class TypedChoice<T> implements Draft {
  readonly #feed: OptionFeed<T>;
  readonly #chooser: Chooser<T>;
  readonly #refused = signal<{ text: string; reason: string } | undefined>(undefined);
  #pointed: { text: string; option: SelectOption<T> | undefined } | undefined;
  #confirming: Promise<boolean> | undefined;
  /** Counts the searches that have ended, so that a key which waited for one does not act on the next. */
  #ended = 0;

  constructor(
    readonly input: Widget,
    feed: OptionFeed<T>,
    chooser: Chooser<T>,
  ) {
    this.#feed = feed;
    this.#chooser = chooser;
  }

  get text(): string {
    return this.#feed.query.text().trim();
  }

  get hasText(): boolean {
    return this.text !== '';
  }

  get refusal(): string | undefined {
    const refused = this.#refused.value;
    return refused?.text === this.text ? refused.reason : undefined;
  }

  /** Notes the option that the keys have led to. The pointer does not count: it also crosses the list on its way. */
  pointAt(option: SelectOption<T> | undefined): void {
    this.#pointed = { text: this.text, option };
  }

  /**
   * Takes the option under the cursor, unless the text is the whole name of another. With no text, the cursor is on
   * an option unasked, so it counts only if the keys have led there to choose one.
   */
  takeHighlighted(option: SelectOption<T>, choosesOne: boolean): void {
    if (!this.hasText)
      return void (choosesOne && this.#pointed?.option === option && this.#chooser.take(option));
    const meant = this.#candidates();
    if (meant.length > 0) this.#chooser.take(meant.includes(option) ? option : meant[0]!);
  }

  confirm(): boolean | Promise<boolean> {
    if (this.#confirming) return this.#confirming;
    if (this.#feed.loader.error.peek() !== undefined) this.#feed.request();
    const taken = this.#whenAnswered(() => this.#take());
    if (!(taken instanceof Promise)) return taken === true;
    return (this.#confirming = taken.then(Boolean).finally(() => (this.#confirming = undefined)));
  }

  discard(): void {
    this.#chooser.close();
  }

  /** Forgets the search that has ended. */
  ended(): void {
    this.#ended++;
    this.#pointed = this.#refused.value = undefined;
  }

  /** Acts once the options for what is typed are there. Later keys wait too, and Escape gives the action up. */
  act(action: () => unknown): void {
    void guard(this.input, () => this.#whenAnswered(action));
  }

  #whenAnswered<Result>(action: () => Result): Result | Promise<Result | undefined> {
    const answer = this.#feed.answer();
    if (!answer) return action();
    const [text, ended] = [this.text, this.#ended];
    const isWanted = (): boolean => this.text === text && this.#ended === ended && this.input.isMounted;
    return holdInput(
      this.input,
      answer.then(() => (isWanted() ? action() : undefined)),
    );
  }

  #take(): boolean {
    const { text } = this;
    const meant = this.#candidates();
    if (meant.length === 1) this.#chooser.take(meant[0]!);
    else this.#refused.value = { text, reason: this.#reason(meant.length) };
    return meant.length === 1;
  }

  #candidates(): readonly SelectOption<T>[] {
    const { text } = this;
    const { options } = this.#feed;
    const pointed = this.#pointed?.text === text ? this.#pointed.option : undefined;
    const tests = [
      (option: SelectOption<T>): boolean => option === pointed,
      (option: SelectOption<T>): boolean => labelOf(option) === text,
      (option: SelectOption<T>): boolean => foldText(labelOf(option)) === foldText(text),
    ];
    const named = tests.map((test) => options.filter(test)).find(({ length }) => length > 0);
    return (named ?? options).filter(({ disabled }) => !disabled);
  }

  #reason(matches: number): string {
    if (this.#feed.loader.error.peek() !== undefined) return say(this.input, 'Could not load the options');
    return matches === 0
      ? say(this.input, 'No option matches')
      : say(this.input, 'Choose one of the matches');
  }
}
