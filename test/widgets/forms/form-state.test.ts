import { describe, expect, test, vi } from 'vitest';
import { FormState, TextInputState, Validators, computed } from 'casement';

const { required, email } = Validators;
const profile = () =>
  FormState.builder()
    .textField('email', 'a@example.com', required(), email())
    .maskedField('password')
    .booleanField('news', true)
    .selectField('country', ['USA', 'UK', 'Germany'], 1)
    .numberField('age', undefined, { min: 0, locale: 'de-DE' })
    .dateField('born')
    .multiSelectField('tags', ['a', 'b'])
    .build();

describe('values', () => {
  test('each kind of field has its accessors', () => {
    const state = profile();
    expect(state.textField('email')).toBeInstanceOf(TextInputState);
    state.setTextValue('email', 'b@example.com');
    state.setBooleanValue('news', false);
    expect([state.selectValue('country'), state.selectIndex('country')]).toEqual(['UK', 1]);
    state.selectIndex('country', 2);
    state.multiSelectField('tags').toggle('b');
    expect(state.booleanValue('news')).toBe(false);
    expect(state.textValues()).toEqual({ email: 'b@example.com', password: '' });
    expect(state.values()).toStrictEqual({
      email: 'b@example.com',
      password: '',
      news: false,
      country: 'Germany',
      tags: ['b'],
    });
  });

  test('they are read as people type them, but a password keeps its spaces', () => {
    const state = profile();
    state.setTextValue('email', ' b@example.com ');
    state.setTextValue('password', ' x ');
    state.numberField('age').setText(' １.２３４,５ ');
    state.dateField('born').setText('9 March 2026');
    expect(state.values()).toMatchObject({
      email: 'b@example.com',
      password: ' x ',
      age: 1234.5,
      born: '2026-03-09',
    });
    expect(state.textValue('email')).toBe(' b@example.com ');
    state.dateField('born').setText('03/04/2026');
    expect(state.errors()).toEqual({ born: expect.stringContaining('Ambiguous') });
  });

  test('what was loaded and not edited comes back exactly', () => {
    const state = profile();
    state.load({ email: ' two\nlines ', country: 'Atlantis', age: 'unknown' });
    expect(state.values()).toMatchObject({ email: ' two\nlines ', country: 'Atlantis', age: 'unknown' });
    expect(state.errors()).toMatchObject({ country: 'Choose from the options', age: 'Enter a number' });
    expect(state.isDirty()).toBe(false);
  });

  test('a wrong name or kind is an error that says so', () => {
    const state = profile();
    expect(() => state.textValue('emial')).toThrow('no field "emial". Did you mean "email"?');
    expect(() => state.booleanField('email')).toThrow('"email" is not a boolean field');
    expect(() => FormState.builder().textField('a').booleanField('a')).toThrow('already a field "a"');
    expect(() => FormState.builder().textField('a', required())).toThrow('Validators come after it');
  });

  test('a load that fails changes nothing', () => {
    const state = profile();
    state.setValue('password', 'typed');
    const before = state.values();
    expect(() => state.load({ email: 'x', news: 'yes' })).toThrow('Cannot set "news"');
    expect(state.values()).toEqual(before);
  });

  test('any text can be a name', () => {
    const state = FormState.builder()
      .textField('a.b', '1')
      .textField('__proto__', '2')
      .textField('constructor', '3')
      .build();
    state.load({});
    expect(Object.entries(state.values())).toEqual([
      ['a.b', '1'],
      ['__proto__', '2'],
      ['constructor', '3'],
    ]);
    expect(state.getValue('a.b')).toBe('1');
  });

  test('one builder makes separate states', () => {
    const builder = FormState.builder().textField('a');
    const [first, second] = [builder.build(), builder.textField('b').build()];
    first.setValue('a', 'x');
    expect([first.values(), second.values()]).toEqual([{ a: 'x' }, { a: '', b: '' }]);
  });
});

describe('changes', () => {
  test('are counted from the last load, and reset() goes back to it', () => {
    const state = profile();
    state.load({ email: 'c@example.com', age: 30, id: 7 });
    const label = computed(() => state.dirtyFields().join());
    expect(label.value).toBe('');
    state.setValue('age', undefined);
    state.setValue('news', false);
    expect(label.value).toBe('news,age');
    expect(state.changes()).toStrictEqual({ news: false, age: undefined });
    state.setValue('news', true);
    expect(state.isDirty('news')).toBe(false);
    state.reset();
    expect([state.isDirty(), state.getValue('age')]).toEqual([false, 30]);
    state.load({});
    expect(state.values()).toEqual(profile().values());
  });

  test('text that is no value yet is a change', () => {
    const state = profile();
    state.numberField('age').setText('abc');
    expect(state.isDirty()).toBe(true);
    state.reset();
    expect(state.numberField('age').text()).toBe('');
  });

  test('markClean() keeps the values', () => {
    const state = profile();
    state.setValue('age', 4);
    state.markClean();
    state.reset();
    expect([state.isDirty(), state.getValue('age')]).toEqual([false, 4]);
  });
});

describe('errors', () => {
  test('show only after a touch, and not after a reset', () => {
    const state = profile();
    state.setValue('email', '');
    expect([state.isValid(), state.getError('email')]).toEqual([false, undefined]);
    state.touch('email');
    expect(state.getError('email')).toBe('Field is required');
    state.reset();
    expect([state.isValid(), state.isTouched('email')]).toEqual([true, false]);
  });

  test('one from outside lasts until the value changes', () => {
    const state = profile();
    state.setError('email', 'Taken');
    expect([state.getError('email'), state.isValid()]).toEqual(['Taken', false]);
    state.setValue('email', 'z@example.com');
    expect(state.isValid()).toBe(true);
  });

  test('errorMessage replaces the message of every validator', () => {
    const state = FormState.builder()
      .textField('a', '', required(), email(), { errorMessage: 'Mine' })
      .build();
    expect(state.errors()).toEqual({ a: 'Mine' });
  });

  test('a required checkbox must be checked', () => {
    const state = FormState.builder().booleanField('terms', false, required()).build();
    expect(state.validate()).toBe(false);
    state.setValue('terms', true);
    expect(state.validate()).toBe(true);
  });

  test('a validator runs again for the fields that it read, and for no others', () => {
    const check = vi.fn((end, { values }) => end >= values.start || 'Too early');
    const state = FormState.builder()
      .numberField('start', 1)
      .numberField('end', 2, check)
      .textField('note')
      .build();
    expect(state.isValid()).toBe(true);
    state.setValue('note', 'x');
    expect([state.isValid(), check.mock.calls.length]).toEqual([true, 1]);
    state.setValue('start', 3);
    expect(state.errors()).toEqual({ end: 'Too early' });
  });

  test('matches() holds an empty repeat against a filled field', () => {
    const state = FormState.builder().maskedField('a').maskedField('b', '', Validators.matches('a')).build();
    expect(state.isValid()).toBe(true);
    state.setValue('a', 'x');
    expect(state.errors()).toEqual({ b: 'Does not match' });
  });

  test('the whole form can have one', () => {
    const state = FormState.builder()
      .textField('a')
      .textField('b')
      .validate(({ a, b }) => a + b !== '' || 'Give one')
      .build();
    expect(state.errors()).toEqual({ '': 'Give one' });
  });
});

describe('conditions', () => {
  test('hiding a field hides those that depend on it, and keeps what was typed', () => {
    const state = FormState.builder()
      .booleanField('a', true)
      .booleanField('b', true)
      .textField('c', 'typed')
      .visibleWhen('b', ({ a }) => a)
      .visibleWhen('c', ({ b }) => b)
      .build();
    state.setValue('a', false);
    expect(state.values()).toStrictEqual({ a: false });
    state.setValue('a', true);
    expect(state.values()).toEqual({ a: true, b: true, c: 'typed' });
  });

  test('two fields may hide each other', () => {
    const state = FormState.builder()
      .textField('a')
      .textField('b')
      .visibleWhen('a', ({ b }) => !b)
      .visibleWhen('b', ({ a }) => !a)
      .build();
    state.setValue('b', 'x');
    expect([state.isVisible('a'), state.isVisible('b')]).toEqual([false, true]);
  });

  test('a disabled field keeps its value and is not validated', () => {
    const state = FormState.builder()
      .booleanField('off', true)
      .textField('a', 'x', email())
      .disabledWhen('a', ({ off }) => off)
      .build();
    expect([state.isValid(), state.values().a]).toEqual([true, 'x']);
    state.setValue('off', false);
    expect(state.isValid()).toBe(false);
  });
});

describe('groups and rows', () => {
  const contact = () =>
    FormState.builder()
      .group('address', (address) => address.textField('city', '', required()))
      .rows('phones', (row) => row.textField('number', '', required()), { min: 1, max: 2 })
      .build();

  test('have paths for names', () => {
    const state = contact();
    expect(Object.keys(state.errors())).toEqual(['address.city', 'phones.0.number']);
    state.setValue('address.city', 'Sample Town');
    state.setTextValue('phones.0.number', '1');
    expect(state.values()).toEqual({ address: { city: 'Sample Town' }, phones: [{ number: '1' }] });
  });

  test('rows keep to their limits, and take their errors along when they move', () => {
    const state = contact();
    expect([
      state.removeRow('phones', 0),
      state.addRow('phones', { number: '2' }),
      state.addRow('phones'),
    ]).toEqual([false, true, false]);
    state.validate();
    state.moveRow('phones', 0, 1);
    expect([state.getError('phones.0.number'), state.getError('phones.1.number')]).toEqual([
      undefined,
      'Field is required',
    ]);
    expect(() => state.removeRow('phones', 5)).toThrow('has no row 5');
  });

  test('reset() brings back a removed row, and a load never drops one', () => {
    const state = contact();
    const phones = [{ number: '1' }, { number: '2' }, { number: '3' }];
    state.load({ phones });
    expect(state.errors().phones).toBe('Must have at most 2 rows');
    state.removeRow('phones', 0);
    expect(state.dirtyFields()).toEqual(['phones']);
    state.reset();
    expect([state.values().phones, state.isDirty()]).toEqual([phones, false]);
  });
});
