import { batch, computed, signal } from '@preact/signals-core';
import { languageOf, say } from '../../../../core/authoring.js';
import { readsOneValue } from '../../editing/joined-cells.js';
import { TextInputState } from '../../editing/text-input-state.js';
import { type CalendarDate, partsOf } from './calendar-date.js';
import { DateLocale } from './date-locale.js';
import { type DateOptions, DateRules } from './date-rules.js';
import { parseDate } from './parse-date.js';

/** How a date field reads and writes its text. */
export interface DateFieldOptions extends DateOptions {
  /** How it writes a date: `'iso'` is `2026-03-09`, the default, and `'locale'` the numeric form of `locale`. */
  readonly format?: 'iso' | 'locale';
}

/** @internal A state's limits and locale. */
export let dateOptions: (state: DateFieldState) => DateOptions;
/** @internal The date that the text names, even one outside the limits. */
export let namedDate: (state: DateFieldState) => CalendarDate | undefined;
/** @internal The text that a state writes for a date. */
export let spellDate: (state: DateFieldState, date: CalendarDate) => string;
/** @internal The form of that text, such as `YYYY-MM-DD`. */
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
  readonly #locale: DateLocale | undefined;
  /** The date that it last wrote. That text is never in doubt, though the same may be when it is typed. */
  readonly #written = signal<{ text: string; date: CalendarDate } | undefined>(undefined);
  readonly #reading = computed((): ReturnType<typeof parseDate> => {
    const written = this.#written.value;
    if (written?.text === this.text().trim()) return { date: written.date };
    const language = languageOf(this).locale;
    return parseDate(this.text(), {
      locale: this.#rules.options.locale ?? language,
      language,
      writesLocale: this.#locale !== undefined,
      today: () => this.#rules.today,
    });
  });

  static {
    dateOptions = (state) => state.#rules.options;
    namedDate = (state) => state.#reading.value.date;
    spellDate = (state, date) => state.#spell(date);
    datePattern = (state) => {
      const marks: Record<string, string> = {
        YYYY: say(state, 'year|YYYY'),
        MM: say(state, 'month|MM'),
        DD: say(state, 'day|DD'),
      };
      return (state.#locale?.pattern ?? 'YYYY-MM-DD').replace(/YYYY|MM|DD/g, (mark) => marks[mark]!);
    };
  }

  constructor(value?: CalendarDate, options: DateFieldOptions = {}) {
    super();
    readsOneValue(this);
    this.#rules = new DateRules(options);
    if (options.format === 'locale' && options.locale === undefined)
      throw new TypeError("The format 'locale' needs a locale, so that the field can read what it writes.");
    this.#locale = options.format === 'locale' ? DateLocale.of(options.locale) : undefined;
    this.setValue(value);
  }

  /** The date. It is `undefined` while the text is blank or has an error. */
  value(): CalendarDate | undefined {
    return this.error() === undefined ? this.#reading.value.date : undefined;
  }

  /** Why the text is no date that can be chosen, in words for the user. Blank text has no error. */
  error(): string | undefined {
    const { date, error } = this.#reading.value;
    return languageOf(this).word(date === undefined ? error : this.#rules.objection(date));
  }

  /** Shows a date, or none. */
  setValue(date: CalendarDate | undefined): void {
    batch(() => this.setText(date ? this.#spell(date) : ''));
  }

  #spell(date: CalendarDate): string {
    partsOf(date);
    const text = this.#locale?.numeric(date) ?? date;
    this.#written.value = { text: text.trim(), date };
    return text;
  }
}
