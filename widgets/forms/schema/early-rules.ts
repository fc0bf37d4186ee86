import { keysOf } from '../state/field-error.js';
import { FieldNode } from '../state/field-node.js';
import type { FormNode } from '../state/form-node.js';
import type { SchemaIssue, StandardSchema } from './json-schema.js';
import { samplesFor } from './samples.js';
import { type Asking, NOW, type StandIns, attempt, inputWith, nodeAt, takes, tryOut } from './stand-ins.js';

const VARIATIONS = 6;

/**
 * What the rules over several fields already hold against the answers so far, while other fields are still empty.
 * An issue counts only if it stays whatever those are filled with, so that it is one which the user can mend now.
 */
export function* earlyIssues(schema: StandardSchema, root: FormNode, given: StandIns): Asking<SchemaIssue[]> {
  const fields = [...root.walk()].filter((node) => node instanceof FieldNode);
  const answered = fields.filter((node) => node.isDirty);
  if (answered.length === 0) return [];
  const filled = yield* attempt(schema, root, { moment: NOW, given, mayStandIn: (node) => !node.isDirty });
  if (filled.faulty.size === 0) return [];
  const isOnAnswer = (issue: SchemaIssue): boolean =>
    nodeAt(root, keysOf(issue)).isDirty && keysOf(issue).length > 0;
  const idOf = (issue: SchemaIssue): string => JSON.stringify([keysOf(issue), issue.message]);
  let issues = filled.result.issues?.filter(isOnAnswer) ?? [];
  if (issues.length === 0) return [];

  const others = new Map<FormNode, unknown[]>();
  for (const node of fields.filter((each) => !each.isDirty && each.isChecked)) {
    const values: unknown[] = [];
    // A later field may be the one that has to repeat an answer.
    const samples = samplesFor(node.plan);
    const answers = issues.map((issue) => nodeAt(root, keysOf(issue)).value);
    for (const value of new Set([...answers, ...samples])) if (yield* takes(node, value)) values.push(value);
    if (values.length > 0) others.set(node, values);
  }
  for (let turn = 0; turn < VARIATIONS && issues.length > 0; turn++) {
    const standIns = new Map(filled.standIns);
    for (const [node, values] of others) standIns.set(node, values[turn % values.length]);
    const result = yield* tryOut(schema, inputWith(root, standIns));
    const still = new Set(result.issues?.map(idOf));
    // A stand-in that is refused keeps the rules from running, and so tells nothing.
    if (result.issues?.every(isOnAnswer) ?? true) issues = issues.filter((issue) => still.has(idOf(issue)));
  }
  return issues;
}
