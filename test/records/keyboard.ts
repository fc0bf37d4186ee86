// Presses keys one by one and notes them down, so that they can be sent again at another pace.
import { SECRET } from './kinds.js';

const BYTES = {
  tab: '\t',
  enter: '\r',
  space: ' ',
  escape: '\x1b[27u',
  down: '\x1b[B',
  up: '\x1b[A',
  right: '\x1b[C',
  left: '\x1b[D',
  home: '\x1b[H',
  end: '\x1b[F',
  f2: '\x1bOQ',
  f7: '\x1b[18~',
  f9: '\x1b[20~',
  backspace: '\x7f',
  'alt+a': '\x1b[97;3u',
  'alt+down': '\x1b[1;3B',
  'ctrl+a': '\x01',
  'ctrl+s': '\x13',
  'ctrl+u': '\x15',
};
const MOST_STOPS = 120;

/** The key that the test binds to the second writer, which gives it a place among the user's keys. */
export const CUE = 'f9';

export const bytesOf = (keys) => keys.map((key) => BYTES[key] ?? key).join('');

/** A broken promise. `kind` is the same for all faults of a kind. */
export function fault(kind, detail = '') {
  return Object.assign(new Error(`${kind}\n${detail}`), { kind });
}

export class Keyboard {
  /** The name of a key, or a run of text. */
  keys = [];

  constructor(pilot, settle) {
    this.pilot = pilot;
    this.settle = settle;
  }

  async press(...keys) {
    for (const key of keys) {
      this.keys.push(key);
      await this.pilot.send(bytesOf([key]));
      await this.settle?.();
      if (this.pilot.text().includes(SECRET)) throw fault('A secret is on the screen');
    }
  }

  /** Replaces the text of the field that has the focus. */
  async replace(text, { empty = () => this.press('end', 'ctrl+u') } = {}) {
    await empty(this);
    if (text) await this.press(text);
  }

  /** Escape is meant to end a wait at once, unless another key is in line before it. F7 does nothing else. */
  escape() {
    return this.press('f7', 'escape');
  }

  async pressUntil(key, isThere, what) {
    for (let count = 0; !isThere(); count++) {
      if (count === MOST_STOPS) throw fault('The keys do not lead to a field or a value', what);
      await this.press(key);
    }
  }

  /** Tabs to a widget that matches, or to the one with this index. */
  tabTo(selector, index) {
    const isThere = () =>
      this.pilot.queryAll(selector).some((each, at) => each.hasFocusWithin && at === (index ?? at));
    return this.pressUntil('tab', isThere, selector);
  }

  sees(selector) {
    return this.pilot.query(selector) !== undefined;
  }
}
