import { languageOf, say, wordsOf } from '../../../core/authoring.js';
import { type TableColumn, valueOf } from '../../../widgets/data/table/model/column.js';
import { showAlert } from '../../../widgets/overlays/questions.js';
import { notify } from '../../../widgets/overlays/toast-stack.js';
import { type CsvLines, csvField } from '../../admin/csv.js';
import { askForFile, exportWithProgress } from '../../admin/export-flow.js';
import type { NamedRow } from '../../sources/resource-source.js';
import { flow, prepare } from '../bulk/flow.js';
import type { ListHost } from '../model/office.js';
import { cellFor } from './cells.js';
import { type Field, describeFields } from './fields.js';

/** Asks for a file, and writes the rows and columns that the list shows to it, in their order. */
export async function exportCsv(host: ListHost): Promise<void> {
  const { widget, office, resource } = host;
  const { runner } = widget;
  let write: (() => Promise<void>) | undefined;
  await flow(widget, async () => {
    const refusal = office.writes.refusal(resource, 'export');
    if (refusal !== undefined)
      return showAlert(widget, languageOf(widget).word(refusal), { title: say(widget, 'Not exported') });
    const { fields } = await prepare(widget, (signal) => describeFields(resource, widget, signal));
    const query = host.query();
    const lines = linesOf(host, query.columns, fields);
    // An exact count may take long, and the question does not need one.
    const path = await askForFile(widget, office.options.folder || '.', resource.title);
    if (path !== undefined) write = () => exportWithProgress(widget, path, resource.source, query, lines);
  });
  // The list can be used while the file is written.
  await write?.().catch((error: unknown) =>
    notify(runner!, languageOf(runner!).word(wordsOf(error)), {
      title: say(runner!, 'Not exported'),
      variant: 'error',
    }),
  );
}

/** The header has the fields' names, which unlike their titles are unique and the same in every language. */
export function linesOf(
  { office, resource }: Pick<ListHost, 'office' | 'resource'>,
  shown: readonly TableColumn<NamedRow>[],
  fields: readonly Field[],
): CsvLines<NamedRow> {
  const isHidden = (name: string): boolean => office.writes.access(resource, name) === 'hidden';
  const columns = shown.flatMap((column) => {
    const { key } = column;
    const field = fields.find(({ name }) => name === key);
    const holdsSecret = fields.some(
      ({ name, isMasked }) => isMasked && (name === key || name.startsWith(`${key}.`)),
    );
    if (holdsSecret || isHidden(key) || isHidden(field?.keys[0] ?? key)) return [];
    const cell = (row: NamedRow): string => cellFor(valueOf(column, row), field);
    return [{ key, cell }];
  });
  const empty = ','.repeat(Math.max(0, columns.length - 1));
  return {
    header: columns.map(({ key }) => csvField(key)).join(','),
    of(row) {
      const line = columns.map(({ cell }) => cell(row)).join(',');
      // A blank line would be skipped by an import.
      return line === empty ? `'${line}` : line;
    },
  };
}
