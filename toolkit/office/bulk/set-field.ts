import { languageOf, say, speakAs, translated } from '../../../core/authoring.js';
import { truncate } from '../../../core/text/characters/truncate.js';
import { Form, internalsOf } from '../../../widgets/forms/form.js';
import { FieldNode } from '../../../widgets/forms/state/field-node.js';
import { type FormState, rootOf } from '../../../widgets/forms/state/form-state.js';
import { Button } from '../../../widgets/inputs/button.js';
import { Dialog } from '../../../widgets/overlays/dialog.js';
import { schemaState } from '../../admin/record-forms.js';
import type { ListHost } from '../model/office.js';
import { formsOf } from '../writes/write-batch.js';
import { type Target, runBulk } from './bulk-run.js';
import { ChoiceDialog } from './choice-dialog.js';

const LONGEST_VALUE = 60;

/** A new state of the resource's form, and those of its fields that can be set in many rows at once. */
export function settableFields({ resource, office, widget }: ListHost): {
  state?: FormState;
  fields: FieldNode[];
} {
  if (!resource.schema || office.writes.refusal(resource, 'update') !== undefined) return { fields: [] };
  const state = schemaState(resource);
  speakAs(rootOf(state), languageOf(widget));
  const keys = resource.source.primaryKey ?? ['id'];
  const { fields: rules = {} } = resource.options.permissions ?? {};
  // A rule that is a function has its say on each row.
  const isOffered = (node: FieldNode): boolean =>
    node.isEditable && !keys.includes(node.name) && typeof rules[node.name] !== 'string';
  return {
    state,
    fields: rootOf(state)
      .children.filter((node) => node instanceof FieldNode)
      .filter(isOffered),
  };
}

/** Asks for a field and its value, and gives that to each row through the row's own form. */
export async function setField(host: ListHost, target: Target): Promise<void> {
  const { widget, resource } = host;
  const { state, fields } = settableFields(host);
  const choices = fields.map((value) => ({ label: () => value.fullLabel, value }));
  const node = await new ChoiceDialog(say(widget, 'Set a field'), say(widget, 'Which field?'), choices).show(
    widget,
  );
  if (!node || !(await valueDialog(host, state!, node).show(widget))) return;
  const changesFor = formsOf(resource, widget).setter(node.name, node.value);
  const [field, value] = [node.fullLabel, truncate(node.summary.replace(/\s+/g, ' '), LONGEST_VALUE)];
  await runBulk(host, target, {
    action: 'set',
    title: say(widget, 'verb|Set'),
    question: ({ count }) =>
      node.isEmpty && node.type !== 'checkbox' && node.value !== false
        ? say(
            widget,
            { one: 'Empty {field} in {count} row?', other: 'Empty {field} in {count} rows?' },
            { field, count },
          )
        : say(
            widget,
            {
              one: 'Set {field} to “{value}” in {count} row?',
              other: 'Set {field} to “{value}” in {count} rows?',
            },
            { field, value, count },
          ),
    each: async (row, batch) => batch.validated.update(resource.name, row, await changesFor(row)),
    succeeded: (count) =>
      say(
        widget,
        { one: 'Set {field} in {count} row', other: 'Set {field} in {count} rows' },
        { field, count },
      ),
    stopped: (done, count) => stoppedTitle(host, done, count),
  });
}

/** The title of the message for a change of many rows that has stopped. */
export const stoppedTitle = ({ widget }: ListHost, done: number, count: number): string =>
  done === 0
    ? say(widget, 'Nothing was changed')
    : say(
        widget,
        { one: 'Changed only {done} of {count} row', other: 'Changed only {done} of {count} rows' },
        { done, count },
      );

/** Shows one field of a form. The others are blank here, so only its own faults count. */
function valueDialog({ widget }: ListHost, state: FormState, node: FieldNode): Dialog<boolean> {
  const form = new Form(state).field(node.name).submitButton(false);
  const dialog = new Dialog<boolean>(say(widget, 'Set a field'), form);
  const close = (): unknown[] => [dialog.close(true)];
  const accept = (): unknown => internalsOf(form).attempt(() => [node], close, form);
  return dialog
    .buttons(
      new Button(() => say(dialog, 'Cancel')).id('cancel').onPress(() => dialog.close()),
      new Button(() => say(dialog, 'Next')).id('confirm').primary().onPress(accept),
    )
    .bind('ctrl+s', accept, translated({ action: 'next', description: 'Next' }));
}
