import { type Widget, failure, languageOf, phrase, say, translated } from '../../../core/authoring.js';
import { buildFolded } from '../../../widgets/containers/reveal.js';
import { viewOf } from '../../../widgets/forms/nested-views.js';
import { NODE, viewsIn } from '../../../widgets/forms/node-view.js';
import { inSections } from '../../../widgets/forms/sections.js';
import { FieldNode } from '../../../widgets/forms/state/field-node.js';
import type { FormNode } from '../../../widgets/forms/state/form-node.js';
import { rootOf } from '../../../widgets/forms/state/form-state.js';
import { showAlert } from '../../../widgets/overlays/questions.js';
import { notify } from '../../../widgets/overlays/toast-stack.js';
import { ActionWait } from '../../admin/action-wait.js';
import { type EditHost, editRecord as showForm } from '../../admin/edit-flow.js';
import type { OpenRecord } from '../../admin/open-record.js';
import { schemaState } from '../../admin/record-forms.js';
import type { NamedRow } from '../../sources/resource-source.js';
import type { ListHost } from '../model/office.js';
import { quotedName } from '../model/resource.js';
import { openJoin } from './joined-rows.js';
import { openGrid } from './line-grid.js';
import { lineLinks, otherSideOf } from './line-links.js';
import type { Lines } from './lines.js';
import { OfficeRecordStore } from './record-store.js';
import { CopiedValues, formsWith, isGeneratedKey } from './resource-forms.js';

/** What a new record starts with. */
interface Start {
  /** Makes a new record from the row and its lines. */
  readonly copy?: boolean;
  readonly initial?: NamedRow;
}

type Opened = OpenRecord<NamedRow, unknown>;

const waits = new WeakMap<Widget, ActionWait>();

/** Shows the form for a row, or for a new one, until it is saved or given up. */
export async function editRecord(
  host: ListHost,
  row: NamedRow | undefined,
  start: Start = {},
): Promise<void> {
  const { widget, office, resource } = host;
  const stored = start.copy ? undefined : row;
  const refusal = office.writes.refusal(resource, stored ? 'update' : 'create', stored);
  if (refusal !== undefined)
    return showAlert(widget, languageOf(widget).word(refusal), { title: say(widget, 'Read-only') });
  if (!resource.schema && !resource.options.form) throw failure(phrase('These rows cannot be changed.'));
  if (!waits.has(widget)) waits.set(widget, new ActionWait(widget));
  const reading = new AbortController();
  const opening = Promise.all([openForm(host, stored), openLines(host, row, stored !== row, reading.signal)]);
  const opened = await waits
    .get(widget)!
    .for(opening)
    .finally(() => reading.abort());
  if (!opened) return;
  const [record, lines] = opened.value;
  const restore = arrange(host, record, stored);
  const copied = new CopiedValues();
  if (!stored && (row ?? start.initial)) {
    if (row) copied.duplicate(resource, rootOf(record.state), row);
    copied.fill(rootOf(record.state), start.initial ?? {});
    record.state.markClean();
  }
  record.parts.push(...lines);
  record.form.add(lines.map(({ view }) => view));
  const list: EditHost<NamedRow, unknown> = {
    widget,
    store: new OfficeRecordStore(host, record, lines, copied),
    nameOf: (saved) => quotedName(resource, saved, widget),
    report: (message, options) => void (widget.isMounted && notify(widget, message, options)),
    // The list follows the office's writes by itself.
    refresh: () => undefined,
    settle: (saved) => host.settle(saved),
  };
  const wantsAnother = await showForm(list, titleOf(host, row, !stored), record, resource.options.fastEntry);
  // An app may show one form again and again.
  for (const { view } of lines) view.remove();
  restore();
  if (wantsAnother) await editRecord(host, undefined, { initial: start.initial });
}

function titleOf({ widget, resource }: ListHost, row: NamedRow | undefined, isNew: boolean): string {
  const { noun } = resource.options;
  if (!row) return noun === undefined ? say(widget, 'New record') : say(widget, 'New {noun}', { noun });
  const name = quotedName(resource, row, widget);
  return isNew ? say(widget, 'Duplicate of {name}', { name }) : say(widget, 'Edit {name}', { name });
}

async function openForm({ widget, office, resource }: ListHost, row: NamedRow | undefined): Promise<Opened> {
  const ruled = Object.keys(resource.options.permissions?.fields ?? {});
  const fields = resource.schema && ruled.length > 0 ? schemaState(resource).fieldNames() : [];
  const fixed = fields.filter((name) => office.writes.access(resource, name, row) !== 'editable');
  return formsWith(resource, widget, fixed).open(row);
}

function openLines(
  host: ListHost,
  parent: NamedRow | undefined,
  isCopy: boolean,
  signal: AbortSignal,
): Promise<Lines[]> {
  const opening = lineLinks(host.office, host.resource).flatMap((link) => {
    const other = otherSideOf(link);
    if (other) return openJoin(host, link, other, parent, isCopy, signal);
    return (link.from.schema ?? link.from.options.form) ? openGrid(host, link, parent, isCopy, signal) : [];
  });
  return Promise.all(opening);
}

/** Applies the permissions to a form's fields, and gives them their keys. Returns what undoes the permissions. */
function arrange(
  { office, resource }: ListHost,
  { form, state }: Opened,
  row: NamedRow | undefined,
): () => void {
  const fields = rootOf(state).children;
  const accessTo = ({ name }: FormNode): string => office.writes.access(resource, name, row);
  const isHidden = (node: FormNode): boolean => accessTo(node) === 'hidden';
  const ruled = fields
    .filter((node) => accessTo(node) !== 'editable')
    .map((node) => [node, node.options.readOnly] as const);
  for (const [node] of ruled) node.configure({ readOnly: true });
  const restore = (): void => ruled.forEach(([node, readOnly]) => node.configure({ readOnly }));
  if (resource.options.form) {
    // The form's own layout stands. Asking for a field makes one that lists none show them all.
    const first = fields.find((node) => node instanceof FieldNode);
    buildFolded(form);
    if (first && viewsIn(form).length === 0) form.formField(first.name);
    for (const view of viewsIn(form)) if (fields.includes(view[NODE]) && isHidden(view[NODE])) view.remove();
    return restore;
  }
  // What the source will work out has nothing to show yet.
  const isBlank = (node: FormNode): boolean =>
    !row && node instanceof FieldNode && node.isReadOnly && node.isEmpty && node.type !== 'computed';
  const shown = fields.filter((node) => !isHidden(node) && !isBlank(node));
  // A form that lists none of its fields would show them all.
  form.add(
    shown.length > 0
      ? inSections(shown, viewOf)
      : fields.slice(0, 1).map((node) => viewOf(node).visible(false)),
  );
  const views = viewsIn(form).filter((view) => shown.includes(view[NODE]) && view[NODE].isEditable);
  for (const view of views) {
    const node = view[NODE];
    if (node instanceof FieldNode && !node.control.switchBlank && node.control.type !== 'checkbox')
      view.bind('ctrl+n', () => node.write(null), translated({ description: 'Empty the field' }));
  }
  // A generated key is seldom what the user came to change.
  const [key, next] = views;
  if (key && next && isGeneratedKey(resource, key[NODE].name, key[NODE].plan)) next.focus();
  return restore;
}
