import type { Widget } from '../../../../core/tree/widget/widget.js';
import { type FormField, FormState, ValidationResult, Validators } from '../../../../widgets/forms/index.js';
import { TextInputState } from '../../../../widgets/inputs/index.js';
import { form, formField, wizard } from '../../../dsl/forms.js';
import { type GalleryPage, HALF } from '../page.js';

const address = (text = 'user1@example.com'): FormField =>
  formField('Email', new TextInputState(text)).validate(Validators.required(), Validators.email());

function account(): FormState<{ name: string; password: string; role: 'Editor' | 'Viewer'; news: boolean }> {
  return FormState.builder()
    .textField('name', 'Sample User 1', Validators.required())
    .maskedField('password', 'sample', { help: 'At least 6 characters' }, Validators.minLength(6))
    .selectField('role', ['Editor', 'Viewer'])
    .booleanField('news', true, 'toggle')
    .build();
}

function refused(): Widget {
  const fields = form(account())
    .field('name')
    .submitButton('Save')
    .onSubmit(() => {
      throw new Error('The server did not answer.');
    });
  fields.submit();
  return fields;
}

function rows(): Widget {
  const state = FormState.fromSchema({
    type: 'object',
    properties: { hosts: { type: 'array', items: { type: 'string', title: 'Host' } } },
  });
  state.load({ hosts: ['a.example.com', 'b.example.com'] });
  return form(state).submitButton(false);
}

function grid(quantity: number): Widget {
  const state = FormState.builder()
    .rows(
      'lines',
      (line) =>
        line
          .textField('item', '', Validators.required())
          .numberField('quantity', 1, { min: 1 })
          .decimalField('price', undefined, { scale: 2, total: true }),
      { grid: true },
    )
    .build();
  state.addRow('lines', { item: 'Sample 1', quantity: 12, price: '4.50' });
  state.addRow('lines', { item: 'Sample 2', quantity, price: '120.00' });
  state.validate();
  return form(state);
}

function sections(): Widget {
  const state = FormState.builder()
    .textField('town', 'Sample Town', { tab: 'Address' })
    .textField('phone', '555 0100', { tab: 'Address', section: 'Contact' })
    .textField('account', '', { tab: 'Billing' })
    .build();
  return form(state, { addAnother: true });
}

const judged = (result: ValidationResult): FormField => address().validate(() => result);

function steps(taken: number): Widget {
  const pages = wizard(account()).step('Login', 'name', 'password').step('Access', 'role', 'news').review();
  for (let step = 0; step < taken; step++) void pages.next();
  return pages;
}

export const formsPage: GalleryPage = {
  title: 'Forms',
  specimens: [
    { name: 'FormField', build: () => address().help('Never shared') },
    { name: 'FormField, focused', focused: true, build: () => address() },
    { name: 'FormField, invalid', build: () => address('user1@').with((field) => field.validateField()) },
    { name: 'FormField, warning', build: () => judged(ValidationResult.warning('A shared mailbox')) },
    { name: 'FormField, success', build: () => judged(ValidationResult.success('Confirmed')) },
    { name: 'FormField, bordered', build: () => address().rounded() },
    { name: 'FormField, read-only', build: () => address().readOnly() },
    { name: 'FormField, disabled', build: () => address().disabled() },
    {
      name: 'Form',
      width: HALF,
      focused: true,
      build: () =>
        form(account())
          .group('Login')
          .fields('name', 'password')
          .group('Access')
          .fields('role', 'news')
          .submitButton(),
    },
    { name: 'Form, rows', width: HALF, build: rows },
    { name: 'Form, grid', width: HALF, focused: true, build: () => grid(3) },
    { name: 'Form, grid with an error', width: HALF, build: () => grid(0) },
    { name: 'Form, tabs and sections', width: HALF, build: sections },
    { name: 'Form, refused', width: HALF, build: refused },
    { name: 'FormField, narrow', width: HALF, build: () => address().width(22) },
    { name: 'Wizard', width: HALF, build: () => steps(1) },
    { name: 'Wizard, review', width: HALF, build: () => steps(2) },
  ],
};
