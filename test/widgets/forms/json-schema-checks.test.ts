import { execFileSync } from 'node:child_process';
import { describe, expect, test, vi } from 'vitest';
import { FormState, form } from 'casement';
import { faultsOf } from '../../../widgets/forms/schema/checks/faults.js';
import { rulesOf } from '../../../widgets/forms/schema/checks/rules.js';
import { loadRecord, recordChanges } from '../../../widgets/forms/state/record.js';
import { show } from '../../support/screen.js';

const object = (properties, rest = {}) => ({ type: 'object', properties, ...rest });
const text = { type: 'string' };
const faults = (schema, value) =>
  faultsOf(value, rulesOf(schema)).map(({ keys, words }) => [...keys, words(String)].join(': '));
const errors = (schema, values) => {
  const state = FormState.fromSchema(schema);
  state.load(values);
  return state.errors();
};

describe('the validator', () => {
  const pets = {
    oneOf: [{ $ref: '#/components/Cat' }, { $ref: '#/components/Dog' }],
    discriminator: { propertyName: 'kind', mapping: { cat: '#/components/Cat' } },
    components: {
      Cat: { allOf: [{ $ref: '#' }, object({ lives: { maximum: 9 } })], example: { id: 1 } },
      Dog: { allOf: [{ $ref: '#' }, object({ name: text })], example: { id: 1 } },
    },
  };
  const lists = {
    $ref: 'list',
    $defs: {
      item: { $dynamicAnchor: 'item', type: 'string' },
      list: { $id: 'list', items: { $dynamicRef: '#item' }, $defs: { any: { $dynamicAnchor: 'item' } } },
    },
  };
  const draft4 = {
    $schema: 'http://json-schema.org/draft-04/schema#',
    items: [{ $ref: '#size' }],
    additionalItems: false,
    definitions: { size: { id: '#size', minimum: 0, exclusiveMinimum: true } },
  };

  test.each([
    [draft4, [1], [0, 1], ['0: Must be more than 0', '1: Not allowed']],
    [{ maximum: 5, exclusiveMaximum: false }, 5, 6, ['Must be 5 or less']],
    [{ nullable: true, allOf: [{ enum: ['a'] }] }, null, 'b', ['Must be a']],
    [pets, { kind: 'Dog', lives: 10 }, { kind: 'cat', lives: 10 }, ['lives: Must be 9 or less']],
    [pets, { kind: 'cat' }, { kind: 'fox' }, ['kind: Must be one of these: cat, Dog']],
    [lists, ['a'], [1], ['0: Must be text']],
    [
      object({ 'a/b': { $ref: '#' } }),
      { 'a/b': {} },
      { 'a/b': { 'a/b': 1 } },
      ['a/b: a/b: Must be an object'],
    ],
    [{ anyOf: [{ type: 'number' }, { ...text, minLength: 2 }] }, 1, 'a', ['Must be at least 2 characters']],
    [{ contains: { const: 1 }, minContains: 2 }, [1, 1], [1, 2], ['Lacks an item that is required']],
    [{ propertyNames: { maxLength: 1 } }, { a: 1 }, { ab: 1 }, ['ab: This name is not allowed']],
    [{ dependencies: { a: ['b'], c: { required: ['d'] } } }, {}, { c: 1 }, ['d: Field is required']],
    [{ multipleOf: 0.1 }, 0.1 + 0.2, 0.35, ['Must be a multiple of 0.1']],
    [{ multipleOf: 3 }, 9n, 1e17, ['Must be a multiple of 3']],
    [{ pattern: String.raw`^[\w-.]+\_\@{$` }, 'a-._@{', 'a', ['Invalid format']],
    [
      { format: 'date-time' },
      '2024-02-29T10:00:00Z',
      '2026-02-29T10:00:00Z',
      ['Must be like 2026-03-09T14:30:00Z'],
    ],
    [{ format: 'email' }, 'jörg@bücher.example', 'a@b', ['Invalid email']],
    [
      { format: 'uri' },
      'https://example.com/Köln',
      'https://example.com/a b',
      ['Must be an address such as https://example.com'],
    ],
    [{ format: 'hostname' }, 'xn--bcher-kva.example', 'xn--X', ['Must be like example.com']],
  ])('reads %j', (schema, good, bad, messages) => {
    expect([faults(schema, good), faults(schema, bad)]).toEqual([[], messages]);
  });

  test('is loaded by the first form that needs it', () => {
    const app = `
      import { createRequire } from 'node:module';
      import { FormState } from 'casement';
      const isLoaded = () => Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes('cfworker'));
      const before = isLoaded();
      FormState.fromSchema({ properties: { a: { type: 'string' } } }).validate();
      console.log(JSON.stringify([before, isLoaded()]));`;
    const output = execFileSync(process.execPath, ['--input-type=module', '-e', app], { encoding: 'utf8' });
    expect(JSON.parse(output)).toEqual([false, true]);
  });
});

describe('a form from a JSON Schema', () => {
  const contact = { email: { ...text, title: 'E-mail' }, phone: text };
  const either = [{ required: ['email'] }, { required: ['phone'] }];

  test('puts an either-or on both fields', () => {
    const both = (message) => ({ email: message, phone: message });
    expect(errors(object(contact, { anyOf: either }), {})).toEqual(
      both('Fill in one of these: E-mail, Phone'),
    );
    expect(errors(object(contact, { anyOf: either }), { phone: '1' })).toEqual({});
    expect(errors(object(contact, { oneOf: either }), { email: 'a', phone: '1' })).toEqual(
      both('Fill in only one of these: E-mail, Phone'),
    );
  });

  test('holds a rule about a field that another rule brings in', () => {
    const checked = (name) => ({ properties: { [name]: { const: true } }, required: [name] });
    const allOf = [
      { if: checked('abroad'), then: { properties: { taxId: text } } },
      { if: checked('company'), then: { required: ['taxId'] } },
    ];
    const schema = object({ abroad: { type: 'boolean' }, company: { type: 'boolean' } }, { allOf });
    expect(errors(schema, { abroad: true, company: true })).toEqual({ taxId: 'Field is required' });
  });

  test('names the place of an error inside a JSON field', () => {
    const ports = { type: 'object', additionalProperties: { type: 'array', items: { maximum: 9 } } };
    const state = FormState.fromSchema(object({ ports }), { fields: { ports: { type: 'json' } } });
    state.setValue('ports', { web: [1, 10] });
    expect(state.errors()).toEqual({ ports: 'web.1: Must be 9 or less' });
  });

  test('takes no new value where a reference leads nowhere, until the schema is given', () => {
    const $ref = 'https://example.com/address.json';
    const schema = object({ name: text, address: { $ref } });
    const record = { name: 'a', address: { town: 'Sample' } };
    expect(errors(schema, { name: 'a' })).toEqual({});
    expect(errors(schema, record)).toEqual({ address: `Could not check: the schema lacks ${$ref}` });
    expect(errors({ ...schema, $defs: { address: { $id: $ref } } }, record)).toEqual({});
    const state = FormState.fromSchema(schema);
    loadRecord(state, record);
    state.setValue('name', 'b');
    expect(recordChanges(state)).toEqual({ name: 'b' });
  });

  test('is made even if no value can keep a limit', () => {
    expect(errors(object({ a: { type: 'number', minimum: 2, maximum: 1 } }), { a: 2 })).toEqual({
      a: 'Must be 1 or less',
    });
  });

  test('takes an empty text for no answer', () => {
    expect(errors(object({ email: { ...text, format: 'email' } }), { email: '' })).toEqual({});
  });

  test('does not ask for what the user cannot change', async () => {
    const properties = { id: { type: 'integer', readOnly: true }, hidden: text, unseen: text, off: text };
    const state = FormState.fromSchema(object(properties, { required: Object.keys(properties) }));
    state.visibleWhen('hidden', () => false).disabledWhen('off', () => true);
    const view = form(state).field('unseen');
    view.formField('unseen').visible(false);
    await show(view);
    expect(state.errors()).toEqual({});
  });

  test('lets a stored misfit stand, until it is edited or an edit brings in a rule against it', () => {
    const rule = {
      if: object({ name: { const: 'strict' } }),
      then: { properties: { note: { maxLength: 1 } } },
    };
    const address = object({ town: text }, { minProperties: 2, required: ['town'] });
    const state = FormState.fromSchema(
      object(
        { name: text, age: { type: 'integer', minimum: 18 }, note: text, address },
        { ...rule, maxProperties: 2 },
      ),
    );
    loadRecord(state, { name: 'a', age: 3, note: 'long', address: {}, extra: 1 });
    state.setValue('name', 'b');
    expect([state.errors(), recordChanges(state)]).toEqual([{}, { name: 'b' }]);
    state.setValue('name', 'strict');
    state.setValue('age', 4);
    expect(state.errors()).toEqual({ age: 'Must be 18 or more', note: 'Must be at most 1 character' });
  });

  test('does not run the validators of one field at a key in another', async () => {
    const validator = vi.fn();
    const state = FormState.fromSchema(object({ a: text, b: { ...text, minLength: 3 } }));
    await show(form(state).field('a', 'A', validator));
    state.validate();
    validator.mockClear();
    state.setValue('b', 'x');
    expect([state.validate(), validator.mock.calls]).toEqual([false, []]);
  });
});
