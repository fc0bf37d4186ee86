// On a screen, a label belongs to what is beside it. Read out, the two have to be one line.
import { type Widget, hasCssType, isDisplayed, say } from '../../core/authoring.js';
import { spokenText } from './spoken-text.js';

/** A widget and its ancestors, nearest first. */
export const lineOf = (widget: Widget | undefined): Widget[] =>
  widget ? [widget, ...lineOf(widget.parent)] : [];

const partName = (owner: Widget, part: string): string =>
  `${(owner.constructor as typeof Widget).cssType}-${part}`;

const textsIn = (widget: Widget): string[] =>
  isDisplayed(widget) ? [spokenText(widget), ...widget.children.flatMap(textsIn)].filter(Boolean) : [];

/** The built-in dialogs whose lines start with a `label` part. */
const LABELLED = ['RecordView', 'DetailsDialog', 'ConflictDialog', 'ImportDialog'];

function ownerOf(line: Widget): Widget | undefined {
  const [label] = line.children;
  const type = label && LABELLED.find((each) => hasCssType(label, `${each}-label`));
  return type ? lineOf(line).find((each) => hasCssType(each, type)) : undefined;
}

/** The label of the line that a control is in, if it is in one. */
export function labelBeside(control: Widget): string {
  const line = lineOf(control.parent).find(ownerOf);
  return line ? spokenText(line.children[0]!) : '';
}

/** A label with its values, each after its column's heading if it has one. Other widgets give `undefined`. */
export function labelledLine(line: Widget): string | undefined {
  const owner = ownerOf(line);
  if (!owner) return undefined;
  const [label, ...values] = line.children;
  const headings = owner.queryAll(partName(owner, 'heading'));
  if (values.some((value) => headings.includes(value))) return '';
  const pair = (name: string, reason: string): string => say(line, '{name}: {reason}', { name, reason });
  const texts = values.map((value, index) => {
    const text = textsIn(value).join('; ').replace(/\s+▾$/, '') || say(line, 'answer|none');
    return headings[index] ? pair(spokenText(headings[index]), text) : text;
  });
  return pair(spokenText(label!), texts.join('; '));
}
