import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeCsv } from '../../../toolkit/admin/csv.js';
import { ImportDraft } from '../../../toolkit/office/transfer/draft.js';
import { linesOf } from '../../../toolkit/office/transfer/export.js';
import { describeFields } from '../../../toolkit/office/transfer/fields.js';
import { writeRows } from '../../../toolkit/office/transfer/write-rows.js';
import { gateOver } from '../writes/harness.js';

const { signal } = new AbortController();

/** Imports into a source and exports from it, with no screen. */
export async function transferOf(source, folder, owner = {}) {
  const { writes, resources } = gateOver({ rows: source });
  const host = { office: { options: {}, writes }, resource: resources.rows };
  const described = await describeFields(host.resource, owner, signal);
  const path = join(folder, 'rows.csv');
  const importFile = async (file, choices?) => {
    const draft = await ImportDraft.open({ ...host, ...described }, file, owner, signal);
    if (choices) await draft.choose(choices);
    draft.stop();
    return writeRows(draft.plan.value, { signal, report() {} });
  };
  return {
    path,
    importFile,
    import: (content, choices?) => (writeFileSync(path, content), importFile(path, choices)),
    export() {
      const columns = described.fields.map(({ name }) => ({ key: name }));
      return writeCsv(
        path,
        source,
        { columns, filter: '', signal },
        () => {},
        linesOf(host, columns, described.fields),
      );
    },
  };
}
