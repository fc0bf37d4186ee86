import type { Control } from '../state/control.js';
import { textControl } from '../state/controls.js';

/** Text for a value that may have several types. It is a number or a boolean where it spells one exactly. */
export function scalarControl(types: readonly string[]): Control {
  const text = textControl();
  const has = (type: string): boolean => types.includes(type);
  const parse = (typed: string): unknown => {
    const word = typed.trim();
    const number = Number(word);
    if (has('boolean') && (word === 'true' || word === 'false')) return word === 'true';
    const isNumber = has('number') ? Number.isFinite(number) : has('integer') && Number.isInteger(number);
    return isNumber && String(number) === word ? number : typed;
  };
  /** A value that came as text, such as the id '007' or the price '9.50', stays text when it is edited. */
  let staysText = false;
  return {
    ...text,
    read: () => (staysText ? text.read() : parse(text.read() as string)),
    write(value) {
      staysText = has('string') && typeof value === 'string' && /^-?[\d.]+$/.test(value);
      text.write(value);
    },
    fits: (value) => typeof value !== 'object',
    save() {
      const [was, restore] = [staysText, text.save()];
      return () => {
        staysText = was;
        restore();
      };
    },
  };
}
