import { languageOf, say } from '../../../core/authoring.js';
import { Text } from '../../../core/text/text.js';
import { showAlert } from '../../../widgets/overlays/questions.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { ListHost } from '../model/office.js';
import { quotedName } from '../model/resource.js';
import { reachOf } from '../writes/dependents.js';
import { GoneError } from '../writes/errors.js';
import { MOST_UNDO_ROWS } from '../writes/journal.js';
import { rowsOf } from '../writes/stored-rows.js';
import { type Target, runBulk, targetOf } from './bulk-run.js';
import { type DeleteEffects, deleteEffects, likelyEffects } from './delete-effects.js';
import { flow, prepare } from './flow.js';

/** Deletes the checked rows, or else the cursor's, once the user has seen what else goes and confirms. */
export function deleteChosen(host: ListHost): Promise<void> {
  return flow(host.widget, async () => {
    await deleteTarget(host, await targetOf(host, await host.chosen()));
  });
}

export async function deleteTarget(host: ListHost, target: Target): Promise<void> {
  const { widget, resource, office } = host;
  const refusal = office.writes.refusal(resource, 'delete');
  if (refusal !== undefined)
    return showAlert(widget, languageOf(widget).word(refusal), { title: say(widget, 'Not deleted') });
  if (target.count === 0) return;
  const takesItsOwn = reachOf(resource).some(
    ({ from, onDelete }) => from.name === resource.name && onDelete === 'cascade',
  );
  let only: string | undefined;
  await runBulk(host, target, {
    action: 'delete',
    title: say(widget, 'Delete'),
    isDangerous: true,
    async question(asked) {
      const { rows, effects } = await prepare(widget, (signal) => survey(host, asked, signal));
      only = asked.count === 1 && rows[0] ? quotedName(resource, rows[0], widget) : undefined;
      const warnings = effects.sentences.map((words) => languageOf(widget).word(words)).join('\n');
      const question = questionFor(host, asked, only, effects.isFinal);
      return warnings ? Text.join([question, warnings], '\n\n') : question;
    },
    each: (row, batch) =>
      batch.delete(resource.name, row).catch((error: unknown) => {
        // It has gone with an earlier one.
        if (!(takesItsOwn && error instanceof GoneError)) throw error;
      }),
    succeeded: (count) =>
      count === 1 && only !== undefined
        ? say(widget, 'Deleted {name}', { name: only })
        : say(widget, { one: 'Deleted {count} row', other: 'Deleted {count} rows' }, { count }),
    stopped: (done, count) =>
      done === 0
        ? say(widget, 'Not deleted')
        : say(
            widget,
            { one: 'Deleted only {done} of {count} row', other: 'Deleted only {done} of {count} rows' },
            { done, count },
          ),
  });
}

async function survey(
  { resource, office }: ListHost,
  target: Target,
  signal: AbortSignal,
): Promise<{ rows: readonly NamedRow[]; effects: DeleteEffects }> {
  if (target.count > MOST_UNDO_ROWS) return { rows: [], effects: likelyEffects(resource) };
  const rows = 'rows' in target ? [...target.rows] : [];
  if ('query' in target && (target.count === 1 || resource.referrers.length > 0))
    for await (const row of rowsOf(resource.source, { ...target.query, signal }))
      if (rows.push(row) === target.count) break;
  // A table that cannot be read is no reason to refuse. The write has the last word.
  const effects = await deleteEffects(office.writes, resource, rows, signal).catch(() =>
    likelyEffects(resource),
  );
  return { rows, effects };
}

function questionFor({ widget }: ListHost, target: Target, only: string | undefined, isFinal: boolean): Text {
  const language = languageOf(widget);
  const { count } = target;
  const bold = (text: string): Text => Text.assemble([text, 'bold']);
  const question =
    only !== undefined
      ? language.sayStyled('Delete {name}?', { name: bold(only) })
      : 'query' in target
        ? say(
            widget,
            { one: 'Delete the {count} row that matches?', other: 'Delete all {count} rows that match?' },
            { count },
          )
        : say(widget, { one: 'Delete {count} row?', other: 'Delete {count} rows?' }, { count });
  return Text.join(isFinal ? [question, say(widget, 'This cannot be undone.')] : [question], ' ');
}
