import { type Widget, failure, phrase, say } from '../../../core/authoring.js';
import { nameInWords } from '../../../core/text/words.js';
import { CommandPalette } from '../../../widgets/navigation/commands/command-palette.js';
import type { ActionWait } from '../../admin/action-wait.js';
import type { NamedRow } from '../../sources/resource-source.js';
import { conditionsFor, findsBy } from '../model/linked-rows.js';
import type { OfficeResource } from '../model/office-resource.js';
import { type ResourceLink, valueIn } from '../model/resource-link.js';
import { linkAt } from './list-columns.js';
import type { Place } from './place.js';

/** A way from a row to others: along one of its foreign keys, or back along one that points to it. */
interface Way {
  readonly link: ResourceLink;
  readonly to: OfficeResource;
  readonly own: readonly string[];
  readonly theirs: readonly string[];
}

/** A key that is hidden or masked at either end would show in the filter, so it leads nowhere. */
export function waysFrom(resource: OfficeResource): Way[] {
  const ahead = resource.links.map((link) => ({
    link,
    to: link.to as OfficeResource,
    own: link.columns,
    theirs: link.references,
  }));
  const back = resource.referrers
    .map((link) => ({ link, to: link.from as OfficeResource, own: link.references, theirs: link.columns }))
    .filter(({ to, theirs }) => findsBy(to.source, theirs));
  return [...ahead, ...back].filter(
    ({ to, own, theirs }) =>
      to.isListed &&
      own.every((name) => resource.names.shows(name)) &&
      theirs.every((name) => to.names.shows(name)),
  );
}

/** Goes to the row that a column refers to. From any other column, it asks which way to go. */
export async function follow(
  widget: Widget,
  { resource, office }: Place,
  wait: ActionWait,
  row: NamedRow,
  column: string | undefined,
): Promise<void> {
  const ways = waysFrom(resource);
  const link = linkAt(resource, column);
  const way =
    ways.find((each) => each.link === link && each.own === link.columns) ??
    (ways.length === 1 ? ways[0] : await choose(widget, ways));
  if (!way) return;
  const key = way.own.map((name) => row[name]);
  if (key.some((part) => part === null || part === undefined))
    throw failure(phrase('This row refers to nothing in {title}.', { title: way.to.title }));
  if (findsBy(way.to.source, way.theirs)) return office.show(way.to, conditionsFor(way.theirs, [key]));
  const request = new AbortController();
  const found = await wait.for(way.link.rowOf(valueIn(row, way.own), request.signal));
  request.abort();
  if (!found) return;
  if (!found.value) throw failure(phrase('This record no longer exists.'));
  office.showRow(way.to, found.value);
}

async function choose(widget: Widget, ways: readonly Way[]): Promise<Way | undefined> {
  const commands = ways.map(({ link, to, own }) => {
    const values = { title: to.title, column: link.columns.map((name) => nameInWords(name)).join(', ') };
    const label =
      own === link.columns
        ? say(widget, '{column} in {title}', values)
        : say(widget, '{title} with this {column}', values);
    return { label, run: () => undefined };
  });
  const chosen = await new CommandPalette(commands).title(say(widget, 'Follow')).show(widget);
  return ways[commands.findIndex((command) => command === chosen)];
}
