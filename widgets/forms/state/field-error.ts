import type { Language } from '../../../core/authoring.js';
import type { SchemaIssue } from '../schema/json-schema.js';
import { messageOf } from './async-check.js';

/**
 * What a submit handler throws to put a message on a field. Any error with a `field` does the same, and so
 * does one with `fields` (messages by name) or a schema's `issues`.
 *
 *     throw new FieldError('email', 'Already registered');
 */
export class FieldError extends Error {
  override readonly name: string = 'FieldError';

  constructor(
    readonly field: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

/** The keys from the root to what an issue is about. */
export const keysOf = ({ path = [] }: SchemaIssue): string[] =>
  path.map((step) => String(typeof step === 'object' ? step.key : step));

/** The messages of an error, each with the field that it names, or `''`. */
export function messagesOf(error: unknown, language: Language): [field: string, message: string][] {
  const { field, fields, issues } = Object(error) as { field?: unknown; fields?: unknown; issues?: unknown };
  if (typeof field === 'string') return [[field, language.word(messageOf(error))]];
  if (
    Array.isArray(issues) &&
    issues.length > 0 &&
    issues.every((issue) => typeof issue?.message === 'string')
  )
    return (issues as SchemaIssue[]).map((issue) => [
      Array.isArray(issue.path) ? keysOf(issue).join('.') : '',
      issue.message,
    ]);
  const named =
    typeof fields === 'object' && fields !== null && !Array.isArray(fields) ? Object.entries(fields) : [];
  return named.length > 0 && named.every(([, message]) => typeof message === 'string')
    ? named
    : [['', language.word(messageOf(error))]];
}
