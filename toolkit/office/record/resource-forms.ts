// A resource's forms, as its permissions shape them.
import type { FormNode } from '../../../widgets/forms/state/form-node.js';
import { sameValue } from '../../../widgets/records/same-value.js';
import { RecordForms } from '../../admin/record-forms.js';
import { Secrets } from '../../admin/secrets.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { Resource } from '../model/resource.js';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** Forms in which some fields are read-only, so that a new record may lack them. */
export function formsWith(
  resource: Resource,
  owner: object,
  fixed: readonly string[],
): RecordForms<NamedRow, unknown> {
  const { schema, fields, options } = resource;
  const locked = fixed.map((name) => [name, { ...fields[name], readOnly: true }] as const);
  return new RecordForms(
    { schema, fields: { ...fields, ...Object.fromEntries(locked) }, form: options.form },
    owner,
  );
}

export const secretsOf = ({ source, schema, fields, options }: Resource): Secrets<NamedRow, NamedRow> =>
  new Secrets({ source, schema, fields, form: options.form } as never);

/** Whether a field is a key that the source makes up for a new row. */
export function isGeneratedKey({ source }: Resource, name: string, plan: FormNode['plan']): boolean {
  const { primaryKey = ['id'] } = source;
  if (plan.kind !== 'field' || !primaryKey.includes(name)) return false;
  const isLeftOut = plan.isAutomatic || plan.options.readOnly === true || plan.makeInitial !== undefined;
  return isLeftOut || (primaryKey.length === 1 && plan.isOptional === true);
}

const holdsSecret = (plan: FormNode['plan']): boolean =>
  Boolean(plan.options.masked) ||
  (plan.kind === 'rows' && holdsSecret(plan.row)) ||
  (plan.kind === 'group' && plan.children.some(([, child]) => holdsSecret(child)));

/** Fields that were filled from a stored row. */
export class CopiedValues {
  readonly #copied: { node: FormNode; shown: unknown; stored: unknown }[] = [];

  /** Fills a new record's fields, except those that cannot be edited. */
  fill(fields: FormNode, values: NamedRow): this {
    for (const node of fields.children) {
      const stored = Object.hasOwn(values, node.name) ? values[node.name] : undefined;
      if (stored === undefined || !node.isEditable) continue;
      node.write(stored, 'stored');
      this.#copied.push({ node, shown: node.value, stored });
    }
    return this;
  }

  /** The same for a duplicate, which gets no secret and no generated key. */
  duplicate(resource: Resource, fields: FormNode, row: NamedRow): this {
    const isCopied = ({ name, plan, options }: FormNode): boolean => {
      const isMadeUp = plan.kind === 'field' && plan.isAutomatic && UUID.test(String(row[name]));
      return !(isMadeUp || options.masked || holdsSecret(plan) || isGeneratedKey(resource, name, plan));
    };
    return this.fill(
      fields,
      Object.fromEntries(fields.children.filter(isCopied).map(({ name }) => [name, row[name]])),
    );
  }

  /** What was not edited is stored as it was, or a schema's transform would run on it a second time. */
  restore(values: NamedRow): NamedRow {
    const kept = this.#copied.filter(
      ({ node, shown }) => Object.hasOwn(values, node.name) && sameValue(node.value, shown),
    );
    return { ...values, ...Object.fromEntries(kept.map(({ node, stored }) => [node.name, stored])) };
  }
}
