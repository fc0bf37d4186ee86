import { expect, test } from 'vitest';
import { Decimal, DecimalInputState, button, column, decimalInput } from 'casement';
import { expectFresh, expectSurvivesSizes, show } from '../../support/screen.js';

test.each([
  ['123456789012345678901234567890.10', {}, '123456789012345678901234567890.10'],
  ['-.5', { scale: 2 }, '-0.50'],
  ['1.500', { scale: 2 }, '1.50'],
  ['1.505', { scale: 2 }, 'Use at most 2 decimals'],
  ['1.5', { currency: 'JPY' }, 'Enter a whole number'],
  ['-$1,234.5', { currency: 'USD' }, '-1234.50'],
  ['1$2', { currency: 'USD' }, 'Enter a number'],
  ['€5', { currency: 'USD' }, 'Enter a number'],
  ['1.234,5 €', { currency: 'EUR', locale: 'de' }, '1234.50'],
  ['1.234', { locale: 'de' }, 'Ambiguous: write 1,234 or 1234'],
  ['1,5', {}, 'Ambiguous: write 1.5 or 15'],
  ['-0.01', { min: '0' }, 'Must be at least 0'],
  ['9007199254740993', { max: '9007199254740992' }, 'Must be at most 9007199254740992'],
  ['1e99999999', {}, 'This number is too large'],
])('%s with %o', (text, options, outcome) => {
  const state = new DecimalInputState(undefined, options);
  state.setText(text);
  expect(state.value() ?? state.error()).toBe(outcome);
});

test('sums and products are exact', () => {
  expect(Decimal.sum(['0.1', '0.20', undefined, '', -1])).toBe('-0.70');
  expect(Decimal.multiply('99999999999999999999.99', 3)).toBe('299999999999999999999.97');
  expect(Decimal.multiply(1e21, 1e-7)).toBe('100000000000000.0000000');
  expect(() => Decimal.sum(['1,5'])).toThrow('"1,5" is not a decimal number');
});

test('rounding agrees with Intl', () => {
  const format = new Intl.NumberFormat('en', {
    minimumFractionDigits: 2,
    maximumFractionDigits: 2,
    signDisplay: 'negative',
  });
  for (let units = -1100; units <= 1100; units++) {
    const value = Decimal.multiply(units, '0.001');
    expect(Decimal.round(value, 2)).toBe(format.format(value));
  }
});

test('the input follows the locale of the app, and shows its currency', async () => {
  const state = new DecimalInputState('1.234', { currency: 'EUR', scale: 3 });
  const heard = [];
  const input = decimalInput(state).onChange((value) => heard.push(value));
  const pilot = await show(column(input, button('Next')), { locale: 'de' });
  expect(pilot.text()).toMatch(/1,234 +€/);
  expect(state.value()).toBe('1.234');
  await pilot.press('backspace', 'backspace', 'tab');
  expect(pilot.text()).toContain('1,200');
  expect(heard).toEqual(['1.230', '1.200']);
  await expectFresh(pilot);
  await expectSurvivesSizes(decimalInput('12.5'));
});
