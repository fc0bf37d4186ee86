import { type Widget, say } from '../../../core/authoring.js';

/** Tells the user why a form lacks some of the rows that point to its record. */
export function leftOutHelp(widget: Widget, count: number, isCopy: boolean): string {
  return isCopy
    ? say(widget, 'Its {count} rows are too many to copy. The duplicate gets only those that you add here.', {
        count,
      })
    : say(
        widget,
        'Its {count} rows are too many to edit here: open them from the record’s view. Rows that you add here join them.',
        { count },
      );
}
