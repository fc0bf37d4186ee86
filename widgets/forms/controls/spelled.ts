// The field of a database's column. What it holds decides its input, so that no value is changed by being shown.
import { batch, computed, signal } from '@preact/signals-core';
import { type Words, languageOf, phrase, speakAs, wordsOf } from '../../../core/authoring.js';
import { TextAreaState } from '../../inputs/editing/text-area-state.js';
import { TextInputState } from '../../inputs/editing/text-input-state.js';
import { formatNumber } from '../../inputs/numbers/number-text.js';
import { sameValue } from '../../records/same-value.js';
import type { Spelling } from '../schema/stored-field.js';
import type { Control } from '../state/control.js';

/** What an input would drop or replace. */
const UNEDITABLE = /[\0-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029]/;
const LONGEST_LINE = 120;

/** Text whose line breaks are all CRLF is edited with plain ones, and gets its own back. */
const withLineFeeds = (text: string): string =>
  /(?<!\r)\n/.test(text) ? text : text.replaceAll('\r\n', '\n');

/** Text that a spelling turns into a value. It has several lines if it is `'long'`, or else once its value needs them. */
export function spelledControl(spelling: Spelling, size: 'short' | 'long' | 'masked'): Control {
  const [line, area] = [new TextInputState(), new TextAreaState()];
  const isLong = signal(size === 'long');
  const given = signal<unknown>(null);
  const meansEmpty = signal(false);
  const state = (): TextInputState | TextAreaState => (isLong.value ? area : line);
  /** Text that came from elsewhere, such as a file, and what the input made of it. */
  const passed = signal<{ text: string; shown: string } | undefined>(undefined);
  const text = (): string => (passed.value?.shown === state().text() ? passed.value.text : state().text());
  const textOf = (value: unknown): string =>
    value === null || value === undefined ? '' : spelling.text(value);
  const isEmpty = (): boolean => (spelling.takesEmpty ? text() : text().trim()) === '';
  const isFixed = computed(
    () => spelling.isFixed?.(given.value) === true || UNEDITABLE.test(withLineFeeds(textOf(given.value))),
  );
  const neutral = (typed: string): string => {
    const { locale } = languageOf(line);
    const hasComma = spelling.isNumber && locale !== undefined && formatNumber(0.5, locale).includes(',');
    return hasComma ? typed.replace(/^(\s*[-+]?\d+),(?=\d+\s*$)/, '$1.') : typed;
  };
  const reading = computed((): { value?: unknown; problem?: Words } => {
    try {
      if (isEmpty()) return meansEmpty.value ? { value: '' } : {};
      return { value: spelling.read(neutral(text()), given.value) };
    } catch (error) {
      return { problem: wordsOf(error) };
    }
  });
  const show = (text: string): void => {
    passed.value = undefined;
    const needsLines = /[\n\t]/.test(text) || text.length > LONGEST_LINE;
    isLong.value = size === 'long' || (size === 'short' && needsLines);
    state().setText(text);
    if (isLong.value) area.moveCursorToStart();
  };
  return {
    get type() {
      return isLong.value ? 'text-area' : 'text';
    },
    get state() {
      return state();
    },
    isSpelled: true,
    isNumber: spelling.isNumber === true,
    attach: ({ form }) => [line, area].forEach((each) => speakAs(each, form)),
    read: () => reading.value.value,
    write: (value) =>
      batch(() => {
        given.value = value ?? null;
        meansEmpty.value = value === '';
        show(withLineFeeds(textOf(value)));
      }),
    enter(text) {
      meansEmpty.value = false;
      show(text);
      passed.value = { text, shown: state().text() };
    },
    fits: (value) => typeof value === 'string' || isFixed.value || sameValue(reading.value.value, value),
    save() {
      const was = [given.value, meansEmpty.value, isLong.value, passed.value, state().text()] as const;
      return () =>
        batch(() => {
          [given.value, meansEmpty.value, isLong.value, passed.value] = was;
          state().setText(was[4]);
        });
    },
    entered: () => (isEmpty() && !meansEmpty.value ? undefined : text()),
    isEmpty: () => isEmpty() && !meansEmpty.value && !isFixed.value,
    isFixed: () => isFixed.value,
    summary: () => (isFixed.value ? textOf(given.value) : state().text().trim()),
    textOf,
    problem: () => reading.value.problem,
    placeholder: () => (meansEmpty.value ? phrase('Empty text') : undefined),
    ...(spelling.takesEmpty && {
      switchBlank: () => (isEmpty() ? void (meansEmpty.value = !meansEmpty.value) : state().setText('')),
    }),
  };
}

/** The usual control of a type, which gives way to `fallback` for a value that it cannot hold. */
export function withFallback(usual: Control, fallback: Control): Control {
  const active = signal(usual);
  const holds = (value: unknown): boolean => {
    try {
      usual.write(value);
    } catch {
      return false;
    }
    if (value === null || value === undefined) return true;
    // A program may give a number for a decimal, or a Date for a moment.
    const isRead =
      (typeof value !== 'object' || value instanceof Date) &&
      usual.type !== 'checkbox' &&
      usual.type !== 'select' &&
      usual.read() !== undefined;
    return value !== '' && usual.problem?.() === undefined && (usual.fits?.(value) !== false || isRead);
  };
  const own: Partial<Control> = {
    attach(host) {
      usual.attach?.(host);
      fallback.attach?.(host);
    },
    write: (value) =>
      batch(() => {
        active.value = holds(value) ? usual : fallback;
        if (active.value === fallback) fallback.write(value);
      }),
    save() {
      const [was, restore] = [active.value, active.value.save()];
      return () =>
        batch(() => {
          active.value = was;
          restore();
        });
    },
  };
  return new Proxy(usual, { get: (_, name: keyof Control) => own[name] ?? active.value[name] });
}
