import { batch, computed, signal } from '@preact/signals-core';
import { type Words, languageOf, phrase } from '../../../../core/authoring.js';
import { readsOneValue } from '../../editing/joined-cells.js';
import { TextInputState } from '../../editing/text-input-state.js';
import { checkLocale } from '../../numbers/number-text.js';
import { type ClockTime, ISO_TIME, PRECISIONS, parseTime, secondsLike, timeText } from './clock-time.js';

/** Which times of day a field takes. */
export interface TimeOptions {
  /** The earliest, such as `'09:00'`. */
  readonly min?: string;
  /** The latest. If it is before `min`, the range goes through midnight. */
  readonly max?: string;
  /** Whose words for "am" and "pm" it reads, beside the English ones. Default: the app's. */
  readonly locale?: string | undefined;
  /** @internal Whether a schema takes this spelling of a value. */
  readonly accepts?: ((text: string) => boolean) | undefined;
}

/** @internal The offset that the value has and the text does not show. */
export let impliedOffset: (state: TimeInputState) => string;

/** @internal Reads a time as a program writes it. */
export const parseIsoTime = (value: unknown): ClockTime | undefined =>
  typeof value === 'string' && ISO_TIME.test(value) ? parseTime(value, 'en').time : undefined;

/**
 * The text of a `TimeInput`, and the time of day that it stands for.
 *
 *     const opens = new TimeInputState();
 *     opens.setText('2:30 pm');   // value() is '14:30'
 */
export class TimeInputState extends TextInputState {
  readonly #options: TimeOptions;
  /** That of the value which code last set. A time that is typed with none keeps it. */
  readonly #offset = signal('');
  readonly #reading = computed(() => parseTime(this.text(), this.#options.locale ?? languageOf(this).locale));

  static {
    impliedOffset = (state) =>
      state.#reading.value.time?.offset ? '' : (parseIsoTime(state.value())?.offset ?? '');
  }

  constructor(value?: string, options: TimeOptions = {}) {
    super();
    readsOneValue(this);
    this.#options = options;
    checkLocale(options.locale);
    for (const limit of [options.min, options.max]) if (limit !== undefined) checked(limit);
    this.setValue(value);
  }

  /** The time as `HH:MM`, with seconds if it has any. It is `undefined` while the text is blank or has an error. */
  value(): string | undefined {
    const { time } = this.#reading.value;
    if (!time || this.#objection(time)) return undefined;
    const { accepts = () => true } = this.#options;
    const text = this.text().trim();
    const offset = time.offset || this.#offset.value;
    const usual = timeText({ ...time, offset });
    const others = [offset, time.offset || 'Z'].flatMap((each) =>
      PRECISIONS.map((model) =>
        timeText({ ...time, seconds: secondsLike(time.seconds, model), offset: each }),
      ),
    );
    return (
      [...(ISO_TIME.test(text) && offset === time.offset ? [text] : []), usual, ...others].find(accepts) ??
      usual
    );
  }

  /** Why the text is no time that can be chosen, in words for the user. Blank text has no error. */
  error(): string | undefined {
    if (this.text().trim() === '') return undefined;
    const { time, error = phrase('Enter a time such as 14:30') } = this.#reading.value;
    return languageOf(this).word(time ? this.#objection(time) : error);
  }

  /** Shows a time, or none. */
  setValue(value: string | undefined): void {
    batch(() => {
      this.#offset.value = value ? checked(value).offset : '';
      this.setText(value ?? '');
    });
  }

  #objection(time: ClockTime): Words | undefined {
    const { min, max } = this.#options;
    const isEarly = min !== undefined && secondsOf(time) < secondsOf(checked(min));
    const isLate = max !== undefined && secondsOf(time) > secondsOf(checked(max));
    if (min !== undefined && max !== undefined && secondsOf(checked(min)) > secondsOf(checked(max)))
      return isEarly && isLate ? phrase('Must be between {min} and {max}', { min, max }) : undefined;
    if (isEarly) return phrase('Must be {min} or later', { min });
    return isLate ? phrase('Must be {max} or earlier', { max }) : undefined;
  }
}

const secondsOf = ({ minutes, seconds }: ClockTime): number => minutes * 60 + Number(seconds);

function checked(value: string): ClockTime {
  const time = parseIsoTime(value);
  if (time) return time;
  throw new RangeError(`Expected a time such as '14:30', not ${String(value)}.`);
}
