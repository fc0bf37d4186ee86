// What a field lets its user enter.
import { phrase } from '../../../core/authoring.js';
import { graphemeCount, nextBoundary } from '../../../core/text/characters/graphemes.js';
import { START, type TextDocument } from './document.js';
import { type TextEdit, warned } from './editor-state.js';

/** The text that an edit would leave. */
export function resultOf(document: TextDocument, { start, end, text }: TextEdit): string {
  return (
    document.slice({ start: START, end: start }) + text + document.slice({ start: end, end: document.end })
  );
}

/** As much of an edit as keeps the text within so many characters. A text that is too long can still shrink. */
export function withinLength(document: TextDocument, edit: TextEdit, most: number): TextEdit | undefined {
  const result = resultOf(document, edit);
  if (result.length <= most || graphemeCount(result) <= Math.max(most, graphemeCount(document.text)))
    return edit;
  let end = 0;
  for (let room = most - graphemeCount(resultOf(document, { ...edit, text: '' })); room > 0; room--)
    end = nextBoundary(edit.text, end);
  const warning = phrase(
    {
      one: 'The text was cut short: this field takes {count} character.',
      other: 'The text was cut short: this field takes {count} characters.',
    },
    { count: most },
  );
  return end > 0 ? warned({ ...edit, text: edit.text.slice(0, end) }, warning) : undefined;
}

/** A test that the whole of a text matches a pattern, whatever anchors and flags that has. */
export function wholeMatch(pattern: RegExp): (text: string) => boolean {
  const whole = new RegExp(`(?:${pattern.source})(?![^])`, `${pattern.flags.replace(/[gy]/g, '')}y`);
  return (text) => {
    whole.lastIndex = 0;
    return whole.test(text);
  };
}
