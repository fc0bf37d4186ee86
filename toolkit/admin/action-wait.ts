import { type Widget, holdInput } from '../../core/authoring.js';

/** The wait between an action's key and its dialog. Later keys wait too, and Escape or another action calls it off. */
export class ActionWait {
  readonly #host: Widget;
  #callOff: (() => void) | undefined;

  constructor(host: Widget) {
    this.#host = host;
    host.onKey((event) => {
      if (!this.#callOff || !event.isCancel()) return;
      event.stop();
      this.callOff();
    });
  }

  callOff(): void {
    this.#callOff?.();
  }

  /** Resolves with the result of some work, or with `undefined` once that is no longer wanted. */
  async for<T>(work: Promise<T>): Promise<{ value: T } | undefined> {
    this.callOff();
    let callOff!: () => void;
    const calledOff = new Promise<undefined>((resolve) => (callOff = () => resolve(undefined)));
    this.#callOff = callOff;
    try {
      const result = await holdInput(
        this.#host,
        Promise.race([calledOff, work.then((value) => ({ value }))]),
      );
      return this.#host.isMounted ? result : undefined;
    } finally {
      if (this.#callOff === callOff) this.#callOff = undefined;
    }
  }
}
