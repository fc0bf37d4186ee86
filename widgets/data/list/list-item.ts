import { Widget } from '../../../core/authoring.js';
import { Style, type StyleLike } from '../../../core/text/style/style.js';
import { Text, type TextLike } from '../../../core/text/text.js';
import { isStyledText } from '../rows/label.js';

/**
 * An item with a look of its own. A list takes any value as an item, so this is needed only for that.
 *
 *     list('Plain', ListItem.from('Bold').style('bold'), ListItem.from('Not now').disabled())
 */
export class ListItem {
  private constructor(
    /** What it shows. */
    readonly content: Text,
    /** Whether the cursor passes over it. */
    readonly isDisabled: boolean,
  ) {}

  /** An item that shows some text. */
  static from(content: TextLike): ListItem {
    return new ListItem(Text.from(content), false);
  }

  /** A copy with a style. */
  style(style: StyleLike): ListItem {
    return new ListItem(this.content.styled(Style.from(style)), this.isDisabled);
  }

  /** A copy that the cursor passes over. */
  disabled(flag = true): ListItem {
    return new ListItem(this.content, flag);
  }
}

/** What an item shows when it is given no format: itself, or else its `label`, `name` or `title`. */
export function labelOf(item: unknown): TextLike {
  if (typeof item !== 'object' || item === null) return item == null ? '' : String(item);
  if (item instanceof ListItem) return item.content;
  if (isStyledText(item)) return item;
  if (item instanceof Widget) return '';
  if (typeof item.toString === 'function' && item.toString !== Object.prototype.toString) return String(item);
  const { label, name, title } = item as Record<string, unknown>;
  const named = [label, name, title].find(isText);
  return named ?? Object.values(item).filter(isText).join(' ');
}

const isText = (value: unknown): value is TextLike =>
  typeof value === 'string' || typeof value === 'number' || isStyledText(value);
