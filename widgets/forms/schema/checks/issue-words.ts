import { type Words, phrase } from '../../../../core/authoring.js';
import { keysOf } from '../../state/field-error.js';
import { FieldNode } from '../../state/field-node.js';
import type { FormNode } from '../../state/form-node.js';
import { stepsOf } from '../../validation/validator.js';
import type { SchemaIssue } from '../json-schema.js';
import { PlainIssue } from './json-judgement.js';
import { STOCK, stockWords } from './stock-messages.js';

/** What a field's own limits have to say. They can name two rules at once, as "between 1 and 5" does. */
export function ownWording(node: FormNode): string | undefined {
  const { validators, wording = [] } = node.plan;
  return node.firstFailure([...validators, ...wording].flatMap(stepsOf));
}

/** What to show for an issue on the part of a form that it lies in. */
export function issueWords(issue: SchemaIssue, node: FormNode, vendor: string): Words {
  const isPlain = issue instanceof PlainIssue;
  const isJson = node instanceof FieldNode && node.type === 'json';
  const inner = keysOf(issue).slice(node.keys.length);
  const plain = isPlain ? issue.words : stockWords(vendor, issue);
  if (inner.length > 0 && (isJson || (isPlain && !(node instanceof FieldNode))))
    return phrase('{field}: {message}', { field: inner.join('.'), message: plain ?? issue.message });
  if (plain === undefined || (isJson && !node.isEmpty)) return plain ?? issue.message;
  const isEnglish = node.language.locale === undefined && node.language.word(plain) === String(plain);
  return ownWording(node) ?? (isEnglish && !isPlain ? inEnglish(issue, vendor) : undefined) ?? plain;
}

/**
 * An app with no locale keeps the English of zod 4 and valibot, which apps and their tests rely on. The value is left
 * out, and so is a pattern, which would tell a user nothing.
 */
function inEnglish(issue: SchemaIssue, vendor: string): string | undefined {
  const { message } = issue;
  if (vendor === 'arktype' || /: (Expected|must match pattern) \//.test(message)) return undefined;
  if (STOCK.test(message)) return message.replace(/(: Received| but received|, received) .*/s, '');
  return 'format' in issue || message === 'Invalid email' ? message : undefined;
}
