import { batch, computed, signal, untracked } from '@preact/signals-core';
import {
  type Live,
  type Words,
  isLive,
  languageOf,
  phrase,
  readLive,
  say,
} from '../../../../core/authoring.js';
import { readsOneValue } from '../../editing/joined-cells.js';
import { TextInputState } from '../../editing/text-input-state.js';
import { TextLocale } from '../../numbers/text-locale.js';
import type { CalendarDate } from './calendar-date.js';
import { PRECISIONS, offsetMinutes, offsetText, secondsLike, shortSeconds, timeText } from './clock-time.js';
import { dateFormat, patternOf } from './date-format.js';
import { type DateOptions, DateRules } from './date-rules.js';
import {
  type DateTime,
  type DateTimeReading,
  dateTimeAt,
  instantIn,
  isoText,
  parseDateTime,
  parseIso,
  readingOf,
} from './date-time-text.js';
import { TimeZone } from './time-zone.js';

/** Which moments a field takes, and on whose clock it shows them. */
export interface DateTimeOptions extends Pick<DateOptions, 'unavailable' | 'locale' | 'today'> {
  /** A name such as `'Europe/Berlin'` or `'UTC'`. Default: the system's. */
  readonly timeZone?: string;
  /** Makes the value a reading of a clock in no zone, such as `'2026-03-09T14:30:00'`. */
  readonly local?: boolean;
  /** Writes the day as `2026-03-09` even in an app that has a locale. */
  readonly format?: 'iso';
  /** The earliest, as ISO text. It can follow another field: `min: () => start.value()`. */
  readonly min?: Live<string | undefined>;
  /** The latest. */
  readonly max?: Live<string | undefined>;
  /** @internal Whether a schema takes this spelling of a value. */
  readonly accepts?: ((text: string) => boolean) | undefined;
}

interface Outcome {
  readonly value?: string;
  readonly error?: Words | undefined;
}

/** @internal What a picker and a form need of a state. */
export interface DateTimeView {
  /** It is empty for a local date and time. */
  readonly zoneName: string;
  /** Whether the text is on the zone's clock, and has no other offset of its own. */
  isOnOwnClock(): boolean;
  /** In minutes from the start of 1970. */
  instantOf(moment: DateTime): number;
  reading(): DateTimeReading;
  calendarOptions(): DateOptions;
  /** The text that it shows for a value. */
  textOf(value: string): string;
  /** The form of that text, such as `YYYY-MM-DD HH:MM`. */
  pattern(): string;
  /** The text with another day. */
  onDay(day: CalendarDate): string;
  /** The text in its standard form. */
  tidied(): string;
  /** Returns a function that brings back what it shows now. */
  save(): () => void;
}

/** @internal */
export let dateTimeView: (state: DateTimeFieldState) => DateTimeView;

/**
 * Text that stands for an instant, on the clock of one time zone. An edited value keeps the offset and the
 * precision of the one that was set.
 *
 *     const due = new DateTimeFieldState(undefined, { timeZone: 'Europe/Berlin' });
 *     due.setText('2026-03-09 14:30');   // value() is '2026-03-09T13:30:00Z'
 */
export class DateTimeFieldState extends TextInputState {
  readonly #options: DateTimeOptions;
  readonly #zone: TimeZone;
  readonly #days: DateRules;
  /** The value that code last set, and its text on the field's clock, with the day as ISO. */
  readonly #given = signal<{ value: string; text: string } | undefined>(undefined);
  readonly #appLocale: TextLocale<string> = new TextLocale(this, {
    read: (text, locale) => {
      const { day, time } = this.#read(text.trim(), locale);
      return day && time && !/\dT/i.test(text) ? shown({ ...time, day }) : undefined;
    },
    spell: (text) => this.#inLocale(text, this.#appLocale.tag),
    plain: /^[\d./-]{10} /,
  });
  readonly #reading = computed(() => this.#read(this.text().trim(), languageOf(this).locale));
  readonly #outcome = computed(() => this.#judge());

  static {
    dateTimeView = (state) => ({
      get zoneName() {
        return state.#options.local ? '' : state.#zone.name;
      },
      isOnOwnClock: () => state.#isOnOwnClock,
      instantOf: (moment) => state.#instant(moment),
      reading: () => state.#reading.value,
      calendarOptions: () => ({ ...state.#days.options, min: state.#dayOf('min'), max: state.#dayOf('max') }),
      textOf: (value) => state.#textOf(value),
      pattern() {
        const format = dateFormat(state.#options, languageOf(state).locale);
        return format ? `${patternOf(state, format)} ${say(state, 'HH:MM')}` : say(state, 'YYYY-MM-DD HH:MM');
      },
      onDay: (day) => state.#onDay(day),
      tidied: () => state.#tidied(),
      save() {
        const [given, restore] = [state.#given.value, state.#appLocale.save()];
        return () =>
          batch(() => {
            state.#given.value = given;
            restore();
          });
      },
    });
  }

  constructor(value?: string, options: DateTimeOptions = {}) {
    super();
    readsOneValue(this);
    const { unavailable, locale, min, max } = (this.#options = options);
    this.#zone = new TimeZone(options.timeZone);
    this.#days = new DateRules({ unavailable, locale, today: options.today ?? (() => this.#today) });
    for (const limit of [min, max]) if (!isLive(limit) && limit !== undefined) checked(limit);
    this.setValue(value);
  }

  /** The instant as ISO text. It is `undefined` while the text is blank or has an error. */
  value(): string | undefined {
    return this.#outcome.value.value;
  }

  /** Why the text is no instant that can be chosen, in words for the user. Blank text has no error. */
  error(): string | undefined {
    return languageOf(this).word(this.#outcome.value.error);
  }

  /** Shows an instant, or none. Text with no offset is on the field's own clock. */
  setValue(value: string | undefined): void {
    const given = value ? { value, text: shown(this.#onClock(checked(value))) } : undefined;
    batch(() => {
      this.#appLocale.follow();
      this.#given.value = given;
      this.setText(given ? untracked(() => this.#spell(given.text)) : '');
    });
  }

  #read(text: string, language: string | undefined): DateTimeReading {
    const context = { locale: this.#options.locale ?? language, language, today: () => this.#days.today };
    // Text that a program wrote is never in another era.
    const written = this.#isGiven(text, language) ? this.#given.value!.text : /\dT/i.test(text) && text;
    const iso = written ? parseIso(written.replace(/ (?=[+-])/, '')) : undefined;
    return iso ? { day: iso.day, time: iso } : parseDateTime(text, context);
  }

  #isGiven(text: string, language: string | undefined): boolean {
    const given = this.#given.value;
    return given !== undefined && (text === given.text || text === this.#inLocale(given.text, language));
  }

  /** Text that starts with an ISO day, with that day as the field writes it. */
  #inLocale(text: string, app: string | undefined): string {
    return text.replace(/^\d{4}-\d\d-\d\d/, (day) => dateFormat(this.#options, app)?.numeric(day) ?? day);
  }

  #spell(text: string): string {
    return this.#inLocale(text, languageOf(this).locale);
  }

  get #today(): CalendarDate {
    const now = Math.floor(Date.now() / 60_000);
    return dateTimeAt(now + this.#zone.offsetAt(now), '', '')!.day;
  }

  get #isOnOwnClock(): boolean {
    const { day, time } = this.#reading.value;
    if (this.#options.local) return false;
    return (
      !day || !time?.offset || this.#zone.offsetAt(instantIn({ ...time, day })) === offsetMinutes(time.offset)
    );
  }

  #judge(): Outcome {
    const { day, time, error } = this.#reading.value;
    if (!day || !time) return { error };
    const typed = { ...time, day };
    const given = this.#given.value;
    const isUntouched = this.#isGiven(this.text().trim(), languageOf(this).locale);
    const doubt = isUntouched ? undefined : this.#doubtAbout(typed);
    const objection = doubt ?? this.#objection(typed);
    if (objection) return { error: objection };
    if (isUntouched) return { value: given!.value };
    const spellings = this.#spellings(typed);
    const value = spellings.find(this.#options.accepts ?? (() => true)) ?? spellings.at(-1);
    return value === undefined ? { error: phrase('There is no such time') } : { value };
  }

  /** Why a time with no offset names no single instant. */
  #doubtAbout(typed: DateTime): Words | undefined {
    if (typed.offset || this.#options.local) return undefined;
    const [first, second] = this.#zone.offsetsFor(readingOf(typed)).map(offsetText);
    const values = { time: timeText(typed), zone: this.#zone.name };
    if (first === undefined)
      return phrase('{time} does not exist on that day in {zone}: the clocks go forward', values);
    return second === undefined
      ? undefined
      : phrase('{time} occurs twice: add {first} for the first or {second} for the second', {
          ...values,
          first,
          second,
        });
  }

  #objection(typed: DateTime): Words | undefined {
    const [min, max] = [readLive(this.#options.min), readLive(this.#options.max)];
    const after = (limit: DateTime): number =>
      this.#instant(typed) - this.#instant(limit) || Number(typed.seconds) - Number(limit.seconds);
    if (min && after(checked(min)) < 0) return phrase('Must be {min} or later', { min: this.#textOf(min) });
    if (max && after(checked(max)) > 0) return phrase('Must be {max} or earlier', { max: this.#textOf(max) });
    return this.#days.objection(this.#onClock(typed).day, (day) => this.#spell(day));
  }

  /** The ways to write an edited value, the most faithful first: as typed, as the old value was, and as is usual. */
  #spellings(typed: DateTime): string[] {
    const { local, accepts } = this.#options;
    const text = this.text().trim();
    const instant = this.#instant(typed);
    const model = parseIso(this.#given.value?.value ?? '');
    const written = (offset: string, precision: string, separator?: string): string[] => {
      const seconds = secondsLike(typed.seconds, precision);
      const moment = offset
        ? dateTimeAt(instant + offsetMinutes(offset), seconds, offset)
        : this.#onClock(typed);
      // With no offset, an hour that occurs twice would lose which of the two it is.
      const isVague = !offset && !local && moment?.offset;
      return moment && !isVague ? [isoText({ ...moment, seconds, offset }, separator)] : [];
    };
    const isWhole = /\dT/i.test(text) && parseIso(text) && (local ? accepts || !typed.offset : typed.offset);
    const offsets = local ? [''] : ['Z', offsetText(this.#zone.offsetAt(instant))];
    const usual = offsets.flatMap((offset) => PRECISIONS.flatMap((precision) => written(offset, precision)));
    return [
      ...(isWhole ? [text] : []),
      ...(model ? written(model.offset, model.seconds, model.separator) : []),
      ...(accepts && parseIso(text) && (local || typed.offset) ? [text] : []),
      ...usual,
      // If the schema takes none of them, it has the last word on the usual one.
      ...usual.slice(0, 1),
    ];
  }

  #instant(moment: DateTime): number {
    if (moment.offset) return instantIn(moment);
    const reading = readingOf(moment);
    return reading - (this.#zone.offsetsFor(reading)[0] ?? this.#zone.offsetAt(reading));
  }

  /** What the field's clock shows at a moment. It has an offset only where that is needed. */
  #onClock(moment: DateTime): DateTime {
    if (!moment.offset || moment.seconds.startsWith('60')) return moment;
    const offset = this.#zone.offsetAt(instantIn(moment));
    const reading = instantIn(moment) + offset;
    const isTwice = this.#zone.offsetsFor(reading).length > 1;
    return dateTimeAt(reading, moment.seconds, isTwice ? offsetText(offset) : '') ?? moment;
  }

  #textOf(value: string): string {
    const moment = parseIso(value);
    return moment ? this.#spell(shown(this.#onClock(moment))) : value;
  }

  #dayOf(limit: 'min' | 'max'): CalendarDate | undefined {
    const value = readLive(this.#options[limit]);
    return value ? this.#onClock(checked(value)).day : undefined;
  }

  /** The time stays on the zone's clock, whose offset may be another on that day. */
  #onDay(day: CalendarDate): string {
    const { day: old, time } = this.#reading.value;
    if (!time) return this.#spell(`${day} `);
    if (day === old) return this.text();
    return this.#spell(shown({ ...time, day, offset: this.#isOnOwnClock ? '' : time.offset }));
  }

  /** Whole ISO text is the value as it was typed, and so stays. */
  #tidied(): string {
    const { day, time } = this.#reading.value;
    const isWhole = /\dT/i.test(this.text()) && this.value() === this.text().trim();
    return day && time && !isWhole ? this.#spell(shown({ ...time, day })) : this.text();
  }
}

function shown(moment: DateTime): string {
  const text = isoText({ ...moment, seconds: shortSeconds(moment.seconds), offset: '' }, ' ');
  return moment.offset ? `${text} ${offsetText(offsetMinutes(moment.offset))}` : text;
}

function checked(value: string): DateTime {
  const moment = typeof value === 'string' ? parseIso(value) : undefined;
  if (moment) return moment;
  throw new RangeError(`Expected ISO text such as '2026-03-09T14:30:00Z', not ${String(value)}.`);
}
