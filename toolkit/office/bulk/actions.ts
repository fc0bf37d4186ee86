import { signal } from '@preact/signals-core';
import { failure, phrase, say } from '../../../core/authoring.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { ListHost } from '../model/office.js';
import type { BulkAction, Writer } from '../model/options.js';
import { allows } from '../writes/permissions.js';
import { canFind, countOf, storedRow } from '../writes/stored-rows.js';
import { type Target, runBulk, targetOf } from './bulk-run.js';
import { type Choice, ChoiceDialog } from './choice-dialog.js';
import { deleteTarget } from './delete-rows.js';
import { flow } from './flow.js';
import { setField, settableFields, stoppedTitle } from './set-field.js';

type Act = (target: Target) => Promise<void>;

/** Offers what can be done with the checked rows, or else the cursor's, or with all that match. */
export function showActions(host: ListHost): Promise<void> {
  const { widget } = host;
  return flow(widget, async () => {
    const actions = actionsOf(host);
    if (actions.length === 0) throw failure(phrase('There are no actions for these rows.'));
    let target = await targetOf(host, await host.chosen());
    if (target.count === 0) return;
    let act = await ask(host, target, actions);
    if (act === 'all') act = await ask(host, (target = await targetOf(host, 'all')), actions);
    if (typeof act === 'function' && target.count > 0) await act(target);
  });
}

function actionsOf(host: ListHost): Choice<Act>[] {
  const { widget, resource, office } = host;
  const actions: Choice<Act>[] = Object.entries(resource.options.actions ?? {})
    .filter(([, { allowed }]) => allowed !== false)
    .map(([name, action]) => ({
      label: () => action.label,
      value: (target) => runOwn(host, target, name, action),
    }));
  if (settableFields(host).fields.length > 0)
    actions.push({ label: () => say(widget, 'Set a field…'), value: (target) => setField(host, target) });
  if (office.writes.refusal(resource, 'delete') === undefined)
    actions.push({ label: () => say(widget, 'Delete…'), value: (target) => deleteTarget(host, target) });
  return actions;
}

/** The last line widens the choice to all that match. The menu does not wait for their count. */
async function ask(
  host: ListHost,
  target: Target,
  actions: readonly Choice<Act>[],
): Promise<Act | 'all' | undefined> {
  const { widget, resource } = host;
  const title = say(widget, 'Actions');
  const { count } = target;
  if ('query' in target) {
    const scope = say(
      widget,
      { one: 'For the {count} row that matches', other: 'For all {count} rows that match' },
      { count },
    );
    return new ChoiceDialog(title, scope, actions).show(widget);
  }
  const matching = signal<number | undefined>(undefined);
  const counting = new AbortController();
  // If it fails, it is tried again and reported when the line is picked.
  countOf(resource.source, { ...host.query(), signal: counting.signal }).then(
    (all) => (matching.value = all),
    () => undefined,
  );
  const label = (): string =>
    matching.value === undefined
      ? say(widget, 'Choose all rows that match')
      : say(
          widget,
          { one: 'Choose the {count} row that matches', other: 'Choose all {count} rows that match' },
          { count: matching.value },
        );
  const scope =
    count === 1
      ? say(widget, 'For {name}', { name: resource.describe(target.rows[0]!) })
      : say(widget, { one: 'For {count} checked row', other: 'For {count} checked rows' }, { count });
  const dialog = new ChoiceDialog<Act | 'all'>(title, scope, [...actions, { label, value: 'all' }]);
  return dialog.show(widget).finally(() => counting.abort());
}

function runOwn(host: ListHost, target: Target, name: string, action: BulkAction): Promise<void> {
  const { widget, resource } = host;
  const { label } = action;
  return runBulk(host, target, {
    action: name,
    title: label,
    question: ({ count }) =>
      say(
        widget,
        { one: 'Apply “{label}” to {count} row?', other: 'Apply “{label}” to {count} rows?' },
        { label, count },
      ),
    async each(shown, batch) {
      const source = batch.sourceOf(resource);
      // The action decides by what the row holds, which an earlier row's turn may have changed.
      const isReread = canFind(source) || typeof action.allowed === 'function';
      const row: NamedRow | undefined = isReread ? await storedRow(source, shown, batch.signal) : shown;
      if (!row) return false;
      if (!allows(action.allowed, row)) throw failure(phrase('This action is not allowed for this row.'));
      const writer: Writer = {
        create: (...args) => batch.create(...args),
        update: (...args) => batch.update(...args),
        delete: (...args) => batch.delete(...args),
        signal: batch.signal,
      };
      await action.run(row, writer);
      return true;
    },
    succeeded: (count) =>
      say(
        widget,
        { one: 'Applied “{label}” to {count} row', other: 'Applied “{label}” to {count} rows' },
        { label, count },
      ),
    stopped: (done, count) => stoppedTitle(host, done, count),
  });
}
