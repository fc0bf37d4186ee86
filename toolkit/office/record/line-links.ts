// Which rows are edited in their parent's form.
import { rootOf } from '../../../widgets/forms/state/form-state.js';
import { nameInWords } from '../../../core/text/words.js';
import { schemaState } from '../../admin/record-forms.js';
import type { Office } from '../model/office.js';
import type { Link, Resource } from '../model/resource.js';

const PART = /^(line|item|line item|detail|entry|entrie|position|row)s?$/;

const wordsIn = (table: string): string => nameInWords(table.split('.').at(-1)!).toLowerCase();

/** Whether the child is called as `invoice_line` or `order_items` is. */
function isNamedAsPart({ from, to }: Link): boolean {
  const [child, parent] = [wordsIn(from.name), wordsIn(to.name)];
  const nouns = [parent, parent.replace(/s$/, ''), parent.replace(/es$/, ''), parent.replace(/ies$/, 'y')];
  return nouns.some((noun) => child.startsWith(`${noun} `) && PART.test(child.slice(noun.length + 1)));
}

/** How strongly a foreign key says that its row is a part of the other. At 0 nothing does. */
function ownership(link: Link): number {
  const { primaryKey = [] } = link.from.source;
  if (link.from === link.to) return 0;
  if (isNamedAsPart(link)) return 3;
  if (link.columns.every((name) => primaryKey.slice(0, link.columns.length).includes(name))) return 2;
  return Number(link.onDelete === 'cascade');
}

/** For a join table, its other foreign key. */
export function otherSideOf(link: Link): Link | undefined {
  const { from } = link;
  const { primaryKey = [] } = from.source;
  const keys = from.links.filter(({ columns }) => columns.every((name) => primaryKey.includes(name)));
  const columns = keys.flatMap((each) => each.columns);
  if (keys.length !== 2 || !keys.includes(link)) return undefined;
  if (columns.length !== primaryKey.length || new Set(columns).size !== columns.length) return undefined;
  const rest = from.schema
    ? rootOf(schemaState(from)).children.filter(({ name }) => !columns.includes(name))
    : [];
  // An order's item is a line even if its quantity has a default.
  if (rest.some((node) => node.isEditable) && keys.some(isNamedAsPart)) return undefined;
  return rest.some((node) => node.isRequired && node.isEmpty)
    ? undefined
    : keys.find((each) => each !== link);
}

/** The foreign keys by which a resource has lines: those that its options name or, with no options, those that look so. */
export function lineLinks({ options, writes }: Office, resource: Resource): Link[] {
  const links = resource.referrers.filter(({ from }) => writes.refusal(from, 'view') === undefined);
  const isInferred = (link: Link): boolean =>
    otherSideOf(link) !== undefined ||
    (ownership(link) > 0 && link.from.links.every((other) => ownership(other) <= ownership(link)));
  const names = options.resources
    ? (resource.options.lines ?? [])
    : links.filter(isInferred).map(({ from }) => from.name);
  return [...new Set(names)].flatMap((name) =>
    links
      .filter(({ from }) => from.name === name)
      .sort((a, b) => ownership(b) - ownership(a))
      .slice(0, 1),
  );
}
