import { type Words, failure, phrase, worded } from '../../../core/authoring.js';
import { FieldError } from '../../../widgets/forms/state/field-error.js';
import { type FormState, rootOf } from '../../../widgets/forms/state/form-state.js';
import { sameValue } from '../../../widgets/records/same-value.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Writes } from '../model/office.js';
import type { BackOfficeOptions } from '../model/options.js';
import type { Resource } from '../model/resource.js';
import { readOnlyWords } from '../../sources/read-only.js';

type Action = Parameters<Writes['refusal']>[1];
type Access = ReturnType<Writes['access']>;

/** Whether a rule allows something. One that throws denies, and so does a promise, which would always be truthy. */
export function allows<Args extends unknown[]>(
  rule: boolean | ((...args: Args) => boolean) | undefined,
  ...args: Args
): boolean {
  if (typeof rule !== 'function') return rule === undefined || Boolean(rule);
  try {
    const answer: unknown = rule(...args);
    if (!(answer instanceof Promise)) return Boolean(answer);
    answer.catch(() => undefined);
    return false;
  } catch {
    return false;
  }
}

/** Why an action is not allowed: on a row, or with none, on any row. For `create`, the row is the new values. */
export function refusalOf(
  office: BackOfficeOptions,
  resource: Resource,
  action: Action,
  row?: NamedRow,
  changes?: NamedRow,
): Words | undefined {
  const { permissions = {} } = resource.options;
  const { title } = resource;
  if (action === 'view')
    return allows(permissions.view) ? undefined : phrase('You may not see {title}.', { title });
  if (action === 'export' || action === 'import') {
    if (office.folder === false) return phrase('Files cannot be read or written here.');
    if (action === 'import')
      return allows(permissions.import)
        ? refusalOf(office, resource, 'create', row)
        : phrase('You may not import into {title}.', { title });
    return allows(permissions.export)
      ? refusalOf(office, resource, 'view')
      : phrase('You may not export {title}.', { title });
  }
  const readOnly = office.readOnly || resource.options.readOnly || resource.source.readOnly;
  if (readOnly || !resource.source[action])
    return typeof readOnly === 'string' && readOnly
      ? readOnlyWords(readOnly)
      : phrase('These rows cannot be changed.');
  return ruleAgainst(resource, action, row, changes);
}

/** What a resource's own permissions hold against a write. */
export function ruleAgainst(
  { options, title }: Resource,
  action: 'create' | 'update' | 'delete',
  row?: NamedRow,
  changes?: NamedRow,
): Words | undefined {
  const rule = options.permissions?.[action];
  if (typeof rule !== 'function') {
    if (allows(rule)) return undefined;
    if (action === 'create') return phrase('You may not add rows to {title}.', { title });
    return action === 'update'
      ? phrase('You may not change rows of {title}.', { title })
      : phrase('You may not delete rows of {title}.', { title });
  }
  if (row === undefined || allows<[NamedRow, NamedRow | undefined]>(rule, row, changes)) return undefined;
  if (action === 'create') return phrase('You may not add a row with these values.');
  if (action === 'delete') return phrase('You may not delete this row.');
  return changes ? phrase('You may not make this change.') : phrase('You may not change this row.');
}

/** What the permissions say of one field. */
export function accessTo({ options }: Resource, field: string, row?: NamedRow): Access {
  const { fields = {} } = options.permissions ?? {};
  const rule = Object.hasOwn(fields, field) ? fields[field] : undefined;
  if (typeof rule !== 'function') return rule ?? 'editable';
  try {
    return rule(row) ? 'read-only' : 'editable';
  } catch {
    return 'read-only';
  }
}

/** Whether a write's permission depends on what the row holds. */
export function hasRowRule({ options }: Resource, action: 'update' | 'delete'): boolean {
  const { [action]: rule, fields = {} } = options.permissions ?? {};
  return [rule, ...(action === 'update' ? Object.values(fields) : [])].some(
    (each) => typeof each === 'function',
  );
}

/** Throws a refusal, if there is one. */
export function expectAllowed(refusal: Words | undefined): void {
  if (refusal !== undefined) throw failure(refusal);
}

/** Throws if values would change a field that the user may not. A new record has no `stored` row. */
export function expectWritable(resource: Resource, values: NamedRow, stored?: NamedRow): void {
  for (const name of Object.keys(resource.options.permissions?.fields ?? {})) {
    if (!Object.hasOwn(values, name)) continue;
    const access = accessTo(resource, name, stored);
    const isKept = stored
      ? access === 'read-only' && sameValue(values[name], stored[name])
      : values[name] === undefined || sameValue(values[name], defaultOf(resource, name));
    if (access === 'editable' || isKept) continue;
    throw worded(new FieldError(name, ''), phrase('{label} cannot be changed.', { label: name }));
  }
}

/** A new record's values without those that its form made up for fields which the user may not fill in. */
export function withoutUnfilled(resource: Resource, state: FormState, values: NamedRow): NamedRow {
  if (!resource.options.permissions?.fields) return values;
  const isUnfilled = (name: string, value: unknown): boolean => {
    const [access, node] = [accessTo(resource, name), rootOf(state).child(name)];
    if (access === 'editable' || !node || sameValue(value, defaultOf(resource, name))) return false;
    return access === 'hidden' || node.isEmpty;
  };
  return Object.fromEntries(Object.entries(values).filter(([name, value]) => !isUnfilled(name, value)));
}

const defaultOf = ({ schema }: Resource, name: string): unknown =>
  (schema as { properties?: Record<string, { default?: unknown }> } | undefined)?.properties?.[name]?.default;
