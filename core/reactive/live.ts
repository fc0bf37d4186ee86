import { type ReadonlySignal, Signal, computed, signal } from '@preact/signals-core';

// Not the whole of `ReadonlySignal`: from its `valueOf()`, TypeScript would infer `Object` for every function.
type SignalOf<T> = Pick<ReadonlySignal<T>, 'value' | 'brand'>;

/** A value, or a signal or function that gives one. A function runs again when a signal that it read changes. */
export type Live<T> = T | SignalOf<T> | (() => T);

export function isLive<T>(value: Live<T>): value is SignalOf<T> | (() => T) {
  return typeof value === 'function' || isSignal(value);
}

// The brand, and not only the class, so that signals from an app's own copy of the library work too.
const isSignal = (value: unknown): boolean =>
  value instanceof Signal || (value as Signal | undefined)?.brand === Signal.prototype.brand;

/** The current value. Whatever is being measured, painted or computed then follows it. */
export function readLive<T>(value: Live<T>): T {
  if (typeof value === 'function') return (value as () => T)();
  if (value instanceof Signal) return value.value as T;
  return isSignal(value) ? readForeign(value as ReadonlySignal<T>) : (value as T);
}

const mirrors = new WeakMap<object, Signal<unknown>>();

/** Each copy of the library tracks only its own signals, so one from another copy is followed through a mirror. */
function readForeign<T>(foreign: ReadonlySignal<T>): T {
  let mirror = mirrors.get(foreign);
  if (!mirror) {
    const made = (mirror = signal<unknown>(foreign.peek()));
    foreign.subscribe((value) => (made.value = value));
    mirrors.set(foreign, made);
  }
  void mirror.value;
  return foreign.peek();
}

/**
 * A widget's setting that may be live. Read `value` in `measure()` or `render()`, and the widget follows it.
 *
 *     readonly #label = new LiveValue<TextLike>('');
 *     label(text: Live<TextLike>): this { this.#label.set(text); return this; }
 */
export class LiveValue<T> {
  readonly #source: Signal<T | SignalOf<T>>;

  constructor(initial: Live<T>) {
    this.#source = signal(memoized(initial));
  }

  get value(): T {
    return readLive(this.#source.value);
  }

  set(value: Live<T>): void {
    this.#source.value = memoized(value);
  }
}

function memoized<T>(value: Live<T>): T | SignalOf<T> {
  return typeof value === 'function' ? computed(value as () => T) : value;
}

/** Converts or checks a plain value now, and a live one each time that it changes. */
export function mapLive<T, Result>(value: Live<T>, convert: (value: T) => Result): Live<Result> {
  return isLive(value) ? () => convert(readLive(value)) : convert(value);
}
