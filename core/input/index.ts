export { type Binding, type Bindings, PASS_KEY } from './bindings.js';
export { InputEvent, KeyEvent, MouseEvent, PasteEvent, TerminalFocusEvent } from './events.js';
export type { KeyEventInit, MouseButton, MouseEventInit, MouseKind, TerminalEvent } from './events.js';
export { KeyMap } from './key-map.js';
export type { KeyMapName, KeyOverrides } from './key-map.js';
export { formatKey } from './keys.js';
