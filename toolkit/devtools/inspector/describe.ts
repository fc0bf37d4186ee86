import { inspect } from 'node:util';
import type { TerminalEvent } from '../../../core/input/events.js';
import { Text } from '../../../core/text/text.js';
import type { Node } from '../../../core/tree/model/node.js';

/** A widget as a selector would name it. */
export function describeNode({ info, types, id, classes, displayed }: Node): Text {
  const part = [...types].find((type) => !info.types.has(type))?.replace(/^[^-]*-/, '');
  const names = (id === undefined ? '' : `#${id}`) + [...classes].map((name) => `.${name}`).join('');
  return Text.assemble(
    [info.name, displayed ? 'bold' : 'dim'],
    [names, displayed ? '' : 'dim'],
    [part ? ` (${part})` : '', 'dim'],
  );
}

export function describeEvent(event: TerminalEvent): string {
  switch (event.type) {
    case 'key':
      return `key ${event.key}`;
    case 'mouse':
      return `mouse ${event.kind} ${event.button === 'none' ? '' : `${event.button} `}${event.x},${event.y}`;
    case 'paste':
      return `paste of ${event.text.length} characters`;
    case 'focus':
      return event.focused ? 'window focused' : 'window blurred';
  }
}

/** Any value on one line of a sensible length. */
export function describeValue(value: unknown, depth = 3): string {
  return inspect(value, {
    breakLength: Infinity,
    compact: true,
    depth,
    maxArrayLength: 8,
    maxStringLength: 80,
  });
}
