import {
  type Language,
  Screen,
  hasPseudoClass,
  holdInput,
  say,
  translated,
} from '../../../core/authoring.js';
import { Form, internalsOf } from '../../../widgets/forms/form.js';
import type { FormStateBuilder } from '../../../widgets/forms/state/form-state-builder.js';
import { FormState } from '../../../widgets/forms/state/form-state.js';
import type { FormValues } from '../../../widgets/forms/validation/validator.js';
import { Button } from '../../../widgets/inputs/button.js';
import { OptionField } from '../../../widgets/inputs/choices/option-field.js';
import { Dialog } from '../../../widgets/overlays/dialog.js';
import { compareValues } from '../../sources/conditions.js';
import type { Condition } from '../../sources/resource-source.js';
import type { FilterColumn } from './filter-column.js';
import { type Entry, type Match, entryOf, matchesFor } from './matches.js';

/** More choices than this go in a list that typing narrows. */
const MOST_CHECKBOXES = 8;

/** Which fields it has is known only at run time. */
type Builder = FormStateBuilder<FormValues>;

/** Asks for a column's filter. It closes with the conditions, of which there are none if the fields are left blank. */
export class FilterDialog extends Dialog<Condition[]> {
  static override cssType: string = 'FilterDialog';
  static override defaultCss: string = `FilterDialog { width: 56; row-gap: 0; }`;

  constructor(column: FilterColumn, current: readonly Condition[], language: Language) {
    super(language.say('Filter by {column}', { column: column.label }));
    const matches = matchesFor(column);
    const matchOf = (id: unknown): Match => matches.find((each) => each.id === id) ?? matches[0]!;
    const state = stateFor(column, matches, language);
    const entry = entryOf(column, current);
    const match = matchOf(entry?.match);
    if (entry?.match === match.id) state.load(entry);
    const form = new Form(state)
      .submitOnEnter()
      .arrowNavigation()
      .onSubmit(() => {
        // The fields may not hold all of a filter that came from a cell or a link.
        const isUntouched = current.length > 0 && match.fields.length > 0 && !state.isDirty();
        this.close(
          isUntouched ? [...current] : matchOf(state.values().match).conditions(state.values() as Entry),
        );
      });
    // A reference that was typed may still be being looked up.
    this.watch(
      () => internalsOf(form).submission.pending.value,
      (pending) => pending && void holdInput(this, pending),
    );
    // Enter would open the list of a choice again, although the user is done with it.
    const hasChosen = (): boolean => {
      const input = this.ancestor(Screen)?.focused;
      return (
        input instanceof OptionField && !input.isOpen && !input.isInvalid && !hasPseudoClass(input, 'empty')
      );
    };
    this.bind(
      '@confirm',
      () => void form.submit(),
      translated({
        action: 'applyChoice',
        description: 'Apply the filter',
        priority: true,
        enabled: hasChosen,
      }),
    );
    this.add(form).buttons(
      current.length > 0 && new Button(() => say(this, 'Remove')).id('remove').onPress(() => this.close([])),
      new Button(() => say(this, 'Cancel')).id('cancel').onPress(() => this.cancel()),
      new Button(() => say(this, 'Apply'))
        .id('apply')
        .primary()
        .onPress(() => form.submit()),
    );
    this.whileMounted(() => void form.formField(match.fields[0] ?? 'match').focus());
  }
}

function stateFor(column: FilterColumn, matches: readonly Match[], language: Language): FormState {
  const labels = {
    value: language.say('Value'),
    values: language.say('Values'),
    from: language.say('range|From'),
    to: language.say('range|To'),
  };
  const options = matches.map(({ id, label }) => ({ value: id, label: language.word(label) }));
  let builder: Builder = FormState.builder().selectField('match', options, 0, {
    label: language.say('noun|Match'),
    type: 'inline-select',
    readOnly: matches.length === 1 && matches[0]!.fields.length > 0,
  }) as unknown as Builder;
  const inOrder = (to: unknown, { values: { from } }: { values: FormValues }): string | undefined =>
    from !== undefined && to !== undefined && compareValues(from, to) > 0
      ? language.say('The range ends before it starts')
      : undefined;
  const fits = (value: unknown, { values }: { values: FormValues }): string | undefined =>
    typeof value === 'string' && value !== '' && values.match !== 'contains' && column.kind !== 'reference'
      ? language.word(column.objection(value))
      : undefined;
  for (const name of new Set(matches.flatMap(({ fields }) => fields)))
    builder = (
      withField(builder, column, name, labels[name], name === 'to' ? [fits, inOrder] : [fits]) as Builder
    ).visibleWhen(name, ({ match }) =>
      matches.some(({ id, fields }) => id === match && fields.includes(name)),
    );
  return builder.build();
}

function withField(
  builder: Builder,
  column: FilterColumn,
  name: string,
  label: string,
  checks: ((value: unknown, context: { values: FormValues }) => string | undefined)[],
): unknown {
  switch (column.kind) {
    case 'choice': {
      const type = column.options.length > MOST_CHECKBOXES ? 'multi-select' : 'checkbox-group';
      return builder.multiSelectField(name, column.options, [], { label, type });
    }
    case 'number':
      return builder.decimalField(name, undefined, { label, ...(column.isWhole && { scale: 0 }) }, ...checks);
    case 'days':
      return builder.dateField(name, undefined, { label, today: column.days.today }, ...checks);
    case 'time':
      return builder.timeField(name, undefined, { label }, ...checks);
    case 'reference': {
      const { search, labelOf, debounce } = column.reference;
      return builder.referenceField(name, { search, labelOf, debounce, label });
    }
    default:
      return builder.textField(name, '', { label, trim: false }, ...checks);
  }
}
