import { inspect } from 'node:util';
import { Line } from '../../core/text/line.js';
import { Span } from '../../core/text/spans/span.js';
import { Text } from '../../core/text/text.js';
import { Widget } from '../../core/tree/widget/widget.js';
import { ErrorReport } from './error-report.js';

/** Any value as text. A string is literal, and an object is shown as `console.log()` would. */
export function textOf(value: unknown): Text {
  if (typeof value === 'string' || value instanceof Text || value instanceof Line || value instanceof Span)
    return Text.from(value);
  // Node's own colours, read back as styles. Any escape in the value itself is written out by `inspect`.
  return Text.fromAnsi(inspect(value, { colors: true, depth: 4 }));
}

/** Values as blocks to print: each widget or error is one, and what lies between them is joined by spaces. */
export function blocksOf(values: readonly unknown[]): (Text | Widget)[] {
  const blocks: (Text | Widget)[] = [];
  for (const value of values) {
    const last = blocks.at(-1);
    if (value instanceof Widget && value.isMounted)
      throw new RangeError('This widget is being shown, so it cannot be printed too. Make another.');
    if (value instanceof Widget) blocks.push(value);
    else if (value instanceof Error) blocks.push(new ErrorReport(value));
    else if (last instanceof Text) blocks[blocks.length - 1] = Text.assemble(last, ' ', textOf(value));
    else blocks.push(textOf(value));
  }
  return blocks.length > 0 ? blocks : [Text.from('')];
}
