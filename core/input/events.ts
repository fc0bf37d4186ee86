import { KeyMap, isIntent } from './key-map.js';
import { ALT, CTRL, META, SHIFT, spell, typedText } from './key-stroke.js';
import type { KeyStroke } from './key-stroke.js';
import { normalizeKey, parseKey } from './keys.js';

/** Something the user did. It travels from widget to widget until one of them stops it. */
export class InputEvent {
  /** Whether `stop()` was called. */
  readonly handled: boolean = false;

  /** Keeps the event from further handlers and bindings. */
  stop(): void {
    (this as { handled: boolean }).handled = true;
  }
}

/** What a key event holds besides its key. */
export interface KeyEventInit {
  readonly text?: string;
  readonly repeat?: boolean;
  readonly aliases?: readonly string[];
}

/** The sequence of keys that an event completes, such as 'g g'. The keyboard sets it. */
export const completedSequences = new WeakMap<KeyEvent, string | undefined>();

/** A key press. Typed text comes as one event for each code point. */
export class KeyEvent extends InputEvent {
  readonly type = 'key';
  /** The canonical spelling: 'a', 'A', '?', 'space', 'shift+tab', 'ctrl+alt+up'. */
  readonly key: string;
  /** The key without its modifiers: 'a' for 'A' and for 'ctrl+a'. */
  readonly name: string;
  readonly ctrl: boolean;
  readonly alt: boolean;
  /** False for a symbol such as '?', however it was typed. */
  readonly shift: boolean;
  /** The Command, Windows or Super key. */
  readonly meta: boolean;
  /** What the key types, if anything. */
  readonly text: string | undefined;
  /** Whether the terminal reported the key as held down. */
  readonly repeat: boolean;
  /** Other keys that this may be: a legacy terminal sends the same byte for 'tab' and 'ctrl+i'. */
  readonly aliases: readonly string[];
  /** Gives intents their keys. The runner sets it. */
  keyMap: KeyMap = KeyMap.standard;

  constructor(key: string | KeyStroke, init?: KeyEventInit) {
    super();
    const stroke = typeof key === 'string' ? parseKey(key) : key;
    this.key = spell(stroke);
    this.name = stroke.name;
    this.ctrl = (stroke.modifiers & CTRL) !== 0;
    this.alt = (stroke.modifiers & ALT) !== 0;
    this.shift = (stroke.modifiers & SHIFT) !== 0;
    this.meta = (stroke.modifiers & META) !== 0;
    this.text = init?.text ?? typedText(stroke);
    this.repeat = init?.repeat ?? false;
    this.aliases = init?.aliases ?? [];
  }

  /** Whether this is one of the keys ('Ctrl+S') or intents ('@up'). Throws on an unknown one. */
  matches(...specs: string[]): boolean {
    const is = (key: string): boolean =>
      key === this.key || key === completedSequences.get(this) || this.aliases.includes(key);
    return specs.some((spec) =>
      isIntent(spec) ? this.keyMap.keysOf(spec).some(is) : is(normalizeKey(spec)),
    );
  }

  /** Whether the key map has this key move up. */
  isUp(): boolean {
    return this.matches('@up');
  }

  /** Whether the key map has this key move down. */
  isDown(): boolean {
    return this.matches('@down');
  }

  /** Whether the key map has this key move left. */
  isLeft(): boolean {
    return this.matches('@left');
  }

  /** Whether the key map has this key move right. */
  isRight(): boolean {
    return this.matches('@right');
  }

  /** Whether the key map has this key go a page up. */
  isPageUp(): boolean {
    return this.matches('@pageUp');
  }

  /** Whether the key map has this key go a page down. */
  isPageDown(): boolean {
    return this.matches('@pageDown');
  }

  /** Whether the key map has this key go to the start. */
  isHome(): boolean {
    return this.matches('@home');
  }

  /** Whether the key map has this key go to the end. */
  isEnd(): boolean {
    return this.matches('@end');
  }

  /** Whether the key map has this key choose: Enter or Space. */
  isSelect(): boolean {
    return this.matches('@select');
  }

  /** Whether the key map has this key confirm: Enter. */
  isConfirm(): boolean {
    return this.matches('@confirm');
  }

  /** Whether the key map has this key cancel: Escape. */
  isCancel(): boolean {
    return this.matches('@cancel');
  }

  /** Whether the key map has this key quit: Ctrl+C. */
  isQuit(): boolean {
    return this.matches('@quit');
  }

  /** Whether the key map has this key focus the next widget: Tab. */
  isFocusNext(): boolean {
    return this.matches('@focusNext');
  }

  /** Whether the key map has this key focus the previous widget: Shift+Tab. */
  isFocusPrevious(): boolean {
    return this.matches('@focusPrevious');
  }
}

/** What the mouse did: 'move' with no button held, 'drag' with one. */
export type MouseKind = 'down' | 'up' | 'move' | 'drag' | 'wheel';
export type MouseButton = 'left' | 'middle' | 'right' | 'none';

/** Describes a mouse event. The button is 'left' unless given, or 'none' for 'move' and 'wheel'. */
export interface MouseEventInit {
  readonly kind: MouseKind;
  readonly x: number;
  readonly y: number;
  readonly button?: MouseButton;
  readonly deltaX?: number;
  readonly deltaY?: number;
  readonly ctrl?: boolean;
  readonly alt?: boolean;
  readonly shift?: boolean;
}

/** A press, release, movement or wheel step. */
export class MouseEvent extends InputEvent {
  readonly type = 'mouse';
  readonly kind: MouseKind;
  readonly button: MouseButton;
  /** The screen column, from 0. */
  readonly x: number;
  /** The screen row, from 0. */
  readonly y: number;
  /** Wheel steps to the right; negative to the left. */
  readonly deltaX: number;
  /** Wheel steps down; negative up. */
  readonly deltaY: number;
  readonly ctrl: boolean;
  readonly alt: boolean;
  readonly shift: boolean;
  /** 1 for a click, 2 for a double click, and so on. The runner sets it. */
  clicks = 0;

  constructor(init: MouseEventInit) {
    super();
    this.kind = init.kind;
    this.button = init.button ?? (init.kind === 'move' || init.kind === 'wheel' ? 'none' : 'left');
    this.x = init.x;
    this.y = init.y;
    this.deltaX = init.deltaX ?? 0;
    this.deltaY = init.deltaY ?? 0;
    this.ctrl = init.ctrl ?? false;
    this.alt = init.alt ?? false;
    this.shift = init.shift ?? false;
  }
}

/** Pasted text, all at once. */
export class PasteEvent extends InputEvent {
  readonly type = 'paste';
  /** Its line ends are \n. */
  readonly text: string;
  /** Whether the paste was over the limit of 16 MiB, so that `text` is only its start. */
  readonly truncated: boolean;

  constructor(text: string, truncated = false) {
    super();
    this.text = text.replace(/\r\n?/g, '\n');
    this.truncated = truncated;
  }
}

/** The terminal's window gained or lost the focus. */
export class TerminalFocusEvent extends InputEvent {
  readonly type = 'focus';
  readonly focused: boolean;

  constructor(focused: boolean) {
    super();
    this.focused = focused;
  }
}

/** Any event that a terminal sends. Tell them apart by `type`. */
export type TerminalEvent = KeyEvent | MouseEvent | PasteEvent | TerminalFocusEvent;

/** The key events that are releases. Only `onKeyRelease()` hears them, so no handler of presses runs twice. */
export const releases: WeakSet<TerminalEvent> = new WeakSet();
