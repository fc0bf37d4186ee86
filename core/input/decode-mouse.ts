import { MouseEvent } from './events.js';
import { MOUSE_BUTTONS, MouseBit } from './key-codes.js';

/** The event of a mouse report, whose column and row count from 1. Buttons past the wheel make none. */
export function decodeMouse(code: number, column: number, row: number, released: boolean): MouseEvent | null {
  if (code >= MouseBit.EXTRA_BUTTON) return null;
  const common = {
    x: Math.max(0, column - 1),
    y: Math.max(0, row - 1),
    shift: (code & MouseBit.SHIFT) !== 0,
    alt: (code & MouseBit.ALT) !== 0,
    ctrl: (code & MouseBit.CTRL) !== 0,
  };
  if (code & MouseBit.WHEEL) {
    if (released) return null;
    return new MouseEvent({ kind: 'wheel', [code & 2 ? 'deltaX' : 'deltaY']: code & 1 ? 1 : -1, ...common });
  }
  const button = MOUSE_BUTTONS[code & 3]!;
  if (code & MouseBit.MOTION)
    return new MouseEvent({ kind: button === 'none' ? 'move' : 'drag', button, ...common });
  // An X10 report does not say which button went up.
  if (button === 'none') return new MouseEvent({ kind: 'up', button: 'left', ...common });
  return new MouseEvent({ kind: released ? 'up' : 'down', button, ...common });
}

/** The event of `CSI < code ; column ; row M`, or `m` for a release. */
export function decodeSgrMouse(parameters: string, final: string): MouseEvent | null {
  const fields = /^<(\d{1,3});(-?\d{1,5});(-?\d{1,5});?$/.exec(parameters);
  return fields && decodeMouse(Number(fields[1]), Number(fields[2]), Number(fields[3]), final === 'm');
}
