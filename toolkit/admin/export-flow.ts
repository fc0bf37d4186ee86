import { signal } from '@preact/signals-core';
import { type Widget, say } from '../../core/authoring.js';
import type { DataQuery, DataSource } from '../../widgets/data/table/model/data-source.js';
import { showPrompt } from '../../widgets/overlays/prompt.js';
import { showConfirm } from '../../widgets/overlays/questions.js';
import { notify } from '../../widgets/overlays/toast-stack.js';
import { type CsvLines, writeCsv } from './csv.js';

/** Asks where to export to. Resolves with a path that may be written, or with `undefined`. */
export async function askForFile(
  host: Widget,
  folder: string,
  title: string,
  rows?: number,
): Promise<string | undefined> {
  const [{ statSync }, { homedir }, { dirname, resolve }] = await Promise.all([
    import('node:fs'),
    import('node:os'),
    import('node:path'),
  ]);
  // It always ends in .csv, so a slip cannot replace a file of another kind.
  const pathOf = (text: string): string =>
    resolve(
      folder,
      text
        .trim()
        .replace(/^~(?=[/\\])/, homedir)
        .replace(/(?<!\.csv)$/i, '.csv'),
    );
  const find = (path: string): ReturnType<typeof statSync> => {
    try {
      return statSync(path);
    } catch {
      return undefined;
    }
  };
  const question =
    rows === undefined
      ? say(host, 'Save the rows that match in {folder} as', { folder: resolve(folder) })
      : say(
          host,
          { one: 'Save {count} row in {folder} as', other: 'Save {count} rows in {folder} as' },
          { count: rows, folder: resolve(folder) },
        );
  const answer = await showPrompt(host, question, {
    title: say(host, 'Export'),
    confirmLabel: say(host, 'Export'),
    value: `${
      title
        .toLowerCase()
        .match(/[\p{L}\p{N}_]+/gu)
        ?.join('-') ?? 'export'
    }.csv`,
    validate(text) {
      if (text.trim() === '') return say(host, 'Enter a name for the file');
      const path = pathOf(text);
      if (!find(dirname(path))?.isDirectory())
        return say(host, 'There is no folder {folder}', { folder: dirname(path) });
      return find(path)?.isDirectory() ? say(host, 'That is a folder') : undefined;
    },
  });
  if (answer === undefined) return undefined;
  const path = pathOf(answer);
  const options = {
    title: say(host, 'Replace the file?'),
    confirmLabel: say(host, 'Replace'),
    cancelLabel: say(host, 'Cancel'),
    danger: true,
  };
  return !find(path) || (await showConfirm(host, say(host, '{path} already exists.', { path }), options))
    ? path
    : undefined;
}

/** Exports under a toast that shows how far it is and can stop it. Rejects with what went wrong. */
export async function exportWithProgress<Row>(
  host: Widget,
  path: string,
  source: DataSource<Row, never>,
  query: Omit<DataQuery<Row>, 'signal'>,
  lines?: CsvLines<Row>,
): Promise<void> {
  const runner = host.runner!;
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  const written = signal(0);
  const toast = notify(
    runner,
    () =>
      say(
        runner,
        { one: 'Exporting… {count} row', other: 'Exporting… {count} rows' },
        { count: written.value },
      ),
    {
      timeout: Infinity,
      action: { label: say(runner, 'Stop'), run: stop },
    },
  );
  // It outlives the admin, which may give way to another, but not the app.
  const leave = runner.overlay.whileMounted(() => stop);
  try {
    const count = await writeCsv(
      path,
      source,
      { ...query, signal: controller.signal },
      (rows) => (written.value = rows),
      lines,
    );
    notify(runner, path, {
      title: say(runner, { one: 'Exported {count} row', other: 'Exported {count} rows' }, { count }),
      variant: 'success',
    });
  } catch (error) {
    if (!controller.signal.aborted) throw error;
  } finally {
    toast.dismiss();
    leave();
  }
}
