import { readdir, stat } from 'node:fs/promises';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { type Widget, dropTypedAhead, languageOf, phrase, say } from '../../../core/authoring.js';
import { showPrompt } from '../../../widgets/overlays/prompt.js';
import { showAlert } from '../../../widgets/overlays/questions.js';
import { UnknownOutcomeError } from '../../sources/write-errors.js';
import { flow, prepare, report } from '../bulk/flow.js';
import { withProgress } from '../bulk/progress.js';
import type { ListHost } from '../model/office.js';
import { ImportDraft } from './draft.js';
import { describeFields } from './fields.js';
import { ImportDialog, tallyText } from './import-dialog.js';
import { NO_TRANSACTIONS, totalOf, writeRows } from './write-rows.js';

/** Asks for a CSV file, shows how it is read, and writes all of its rows or none. */
export function importCsv(host: ListHost): Promise<void> {
  const { widget, office, resource } = host;
  return flow(widget, async () => {
    const refusal =
      office.writes.refusal(resource, 'import') ??
      (resource.source.transaction ? undefined : NO_TRANSACTIONS);
    if (refusal !== undefined)
      return showAlert(widget, languageOf(widget).word(refusal), { title: say(widget, 'Not imported') });
    const path = await askForFile(widget, office.options.folder || '.');
    if (path === undefined) return;
    const draft = await prepare(widget, async (signal) =>
      ImportDraft.open(
        { office, resource, ...(await describeFields(resource, widget, signal)) },
        path,
        widget,
        signal,
      ),
    );
    draft.check();
    try {
      while ((await new ImportDialog(draft).show(widget)) && !(await run(host, draft)))
        dropTypedAhead(widget);
    } finally {
      draft.stop();
    }
  });
}

/** Tells whether the import is over. If not, the draft shows why it failed. */
async function run(host: ListHost, draft: ImportDraft): Promise<boolean> {
  const { widget } = host;
  const { tally, problems, isDone } = draft.findings.peek();
  const total = isDone && problems.length === 0 ? totalOf(tally) : undefined;
  draft.stop();
  try {
    const result = await withProgress(
      widget,
      say(widget, 'verb|Import'),
      (progress) => writeRows(draft.plan.peek(), progress),
      total,
    );
    if (!result) report(widget, phrase('Cancelled. Nothing was imported.'), {});
    else {
      const count = totalOf(result.value);
      const title = say(widget, { one: 'Imported {count} row', other: 'Imported {count} rows' }, { count });
      if (result.value.created === count) report(widget, title, { variant: 'success' });
      else report(widget, tallyText(widget, result.value), { title, variant: 'success' });
      host.settle();
    }
    return true;
  } catch (error) {
    // To offer the import again would invite a second copy of every row.
    if (error instanceof UnknownOutcomeError) throw error;
    draft.check(error);
    return !widget.isMounted;
  }
}

async function askForFile(widget: Widget, folder: string): Promise<string | undefined> {
  // A terminal puts quotes around a file that is dropped on it.
  const pathOf = (text: string): string =>
    resolve(
      folder,
      text
        .trim()
        .replace(/^(['"])(.*)\1$/, '$2')
        .replace(/^~(?=[/\\])/, homedir),
    );
  const files = (await readdir(folder).catch(() => [])).filter((name) => /\.[ct]sv$/i.test(name));
  const answer = await showPrompt(
    widget,
    say(widget, 'Read a CSV file from {folder}', { folder: resolve(folder) }),
    {
      title: say(widget, 'verb|Import'),
      confirmLabel: say(widget, 'Next'),
      value: files.length === 1 ? files[0] : '',
      async validate(text) {
        if (text.trim() === '') return say(widget, 'Enter a name for the file');
        const found = await stat(pathOf(text)).catch(() => undefined);
        if (found?.isDirectory()) return say(widget, 'That is a folder');
        return found?.isFile() ? undefined : say(widget, 'There is no file {path}', { path: pathOf(text) });
      },
    },
  );
  return answer === undefined ? undefined : pathOf(answer);
}
