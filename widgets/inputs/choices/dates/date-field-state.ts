import { batch, computed, signal, untracked } from '@preact/signals-core';
import { languageOf } from '../../../../core/authoring.js';
import { readsOneValue } from '../../editing/joined-cells.js';
import { TextInputState } from '../../editing/text-input-state.js';
import { TextLocale } from '../../numbers/text-locale.js';
import { type CalendarDate, partsOf } from './calendar-date.js';
import { dateFormat, patternOf } from './date-format.js';
import { type DateOptions, DateRules } from './date-rules.js';
import { parseDate } from './parse-date.js';

/** How a date field reads and writes its text. */
export interface DateFieldOptions extends DateOptions {
  /** How it writes a date: `'iso'` is `2026-03-09`, and `'locale'` the numeric form of `locale`. Default: ISO, unless the app has a locale. */
  readonly format?: 'iso' | 'locale';
}

/** @internal A state's limits and locale. */
export let dateOptions: (state: DateFieldState) => DateOptions;
/** @internal The date that the text names, even one outside the limits. */
export let namedDate: (state: DateFieldState) => CalendarDate | undefined;
/** @internal The text that a state writes for a date. */
export let spellDate: (state: DateFieldState, date: CalendarDate) => string;
/** @internal A date as a message or a cell shows it. */
export let dateInWords: (state: DateFieldState, date: CalendarDate) => string;
/** @internal The form of its text, such as `YYYY-MM-DD`. */
export let datePattern: (state: DateFieldState) => string;

/**
 * Text that stands for a date. It reads the usual spellings, and never guesses between two dates.
 *
 *     const due = new DateFieldState(undefined, { min: '2026-01-01' });
 *     due.setText('9 March 2026');   // value() is '2026-03-09'
 *     due.setText('03/09/2026');     // error() is 'Ambiguous: write 2026-03-09 or 2026-09-03'
 */
export class DateFieldState extends TextInputState {
  readonly #rules: DateRules;
  readonly #options: DateFieldOptions;
  readonly #appLocale: TextLocale<CalendarDate> = new TextLocale(this, {
    read: (text, locale) => this.#read(text, locale).date,
    spell: (date) => this.#textOf(date, this.#appLocale.tag),
    plain: /^[\d./-]{10}$/,
  });
  /** The date that it last wrote. That text is never in doubt, though the same may be when it is typed. */
  readonly #written = signal<{ text: string; date: CalendarDate } | undefined>(undefined);
  readonly #reading = computed(() => this.#read(this.text(), languageOf(this).locale));

  static {
    dateOptions = (state) => state.#rules.options;
    namedDate = (state) => state.#reading.value.date;
    spellDate = (state, date) => state.#spell(date);
    dateInWords = (state, date) => {
      const { locale } = languageOf(state);
      return locale === undefined ? date : state.#textOf(date, locale);
    };
    datePattern = (state) => patternOf(state, dateFormat(state.#options, languageOf(state).locale));
  }

  constructor(value?: CalendarDate, options: DateFieldOptions = {}) {
    super();
    readsOneValue(this);
    this.#rules = new DateRules(options);
    if (options.format === 'locale' && options.locale === undefined)
      throw new TypeError("The format 'locale' needs a locale, so that the field can read what it writes.");
    this.#options = options;
    this.setValue(value);
  }

  /** The date. It is `undefined` while the text is blank or has an error. */
  value(): CalendarDate | undefined {
    return this.error() === undefined ? this.#reading.value.date : undefined;
  }

  /** Why the text is no date that can be chosen, in words for the user. Blank text has no error. */
  error(): string | undefined {
    const { date, error } = this.#reading.value;
    return languageOf(this).word(
      date === undefined ? error : this.#rules.objection(date, (day) => dateInWords(this, day)),
    );
  }

  /** Shows a date, or none. */
  setValue(date: CalendarDate | undefined): void {
    this.#appLocale.follow();
    batch(() => this.setText(date ? this.#spell(date) : ''));
  }

  #read(text: string, language: string | undefined): ReturnType<typeof parseDate> {
    const written = this.#written.value;
    if (written && [written.text, this.#textOf(written.date, language)].includes(text.trim()))
      return { date: written.date };
    return parseDate(text, {
      locale: this.#options.locale ?? language,
      language,
      writesLocale: this.#options.format === 'locale',
      today: () => this.#rules.today,
    });
  }

  #textOf(date: CalendarDate, app: string | undefined): string {
    return dateFormat(this.#options, app)?.numeric(date) ?? date;
  }

  #spell(date: CalendarDate): string {
    partsOf(date);
    const text = untracked(() => this.#textOf(date, this.#appLocale.tag));
    this.#written.value = { text: text.trim(), date };
    return text;
  }
}
