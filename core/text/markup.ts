import { Color } from '../color/color.js';
import { PLACEHOLDER, type Slot, readMarkup } from './notation/markup-reader.js';
import { Style } from './style/style.js';
import { Text, type TextLike } from './text.js';

/** What the `markup` tag can interpolate. */
export type MarkupValue = TextLike | Style | Color | URL | boolean | bigint | null | undefined;

/**
 * Reads a template as markup. Interpolated strings are only ever text; a Span, Line or Text keeps its styles;
 * `null` and `undefined` show nothing. Inside a tag a value is a Style, a colour or a link's URL.
 *
 * @example markup`[bold]${name}[/] wrote to [link=${url}]the list[/]`
 */
export function markup(template: TemplateStringsArray, ...values: readonly MarkupValue[]): Text {
  // A part with an escape that JavaScript cannot read, such as C:\users, has only its raw form.
  const parts = template.map((part, index) => part ?? template.raw[index]);
  const slots = new Map<number, Slot>();
  let offset = -1;
  values.forEach((value, index) => {
    offset += parts[index]!.length + 1;
    const isStyling = value instanceof Style || value instanceof Color;
    slots.set(offset, isStyling ? value : Text.from((value ?? '') as TextLike).resolvedSpans());
  });
  return Text.fromSpans(readMarkup(parts.join(PLACEHOLDER), undefined, slots));
}
