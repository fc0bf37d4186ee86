import { describe, expect, it } from 'vitest';
import { FormState, ValidationResult, Validators } from '../../../toolkit/index.js';

const { warning, success } = ValidationResult;
const formWith = (...validators) =>
  FormState.builder()
    .textField('name', '', ...validators)
    .build();
const shown = (state) => [state.getStatus('name'), state.getStatusMessage('name')];

describe('the status of a field', () => {
  it('is a warning or a success that lets the form be submitted', () => {
    const state = formWith((name) => (name ? success() : warning('A name helps')));
    expect(shown(state)).toEqual(['warning', 'A name helps']);
    expect([state.validate(), state.errors(), state.getError('name')]).toEqual([true, {}, undefined]);
    state.setValue('name', 'Sample');
    expect(shown(state)).toEqual(['success', undefined]);
  });

  it('puts an error before a warning, and a warning before a success', () => {
    const rule = Validators.custom(() => success('Fine'), 'Other words')
      .and(() => warning('Odd'))
      .and(Validators.maxLength(3));
    expect(rule.validate('abc').status()).toBe('warning');
    expect(rule.validate('abc').errorMessage()).toBeUndefined();
    const state = formWith(rule);
    expect(shown(state)).toEqual(['warning', 'Odd']);
    state.setValue('name', 'Sample');
    expect(shown(state)).toEqual([undefined, undefined]);
    state.touch('name');
    expect(shown(state)).toEqual(['error', 'Must be at most 3 characters']);
  });

  it('shows no success while an answer is due, and drops an answer when the value changes', async () => {
    const state = formWith(
      () => success(),
      async (name) => name !== 'old' || warning('Seen before'),
    );
    state.setValue('name', 'old');
    expect(shown(state)).toEqual([undefined, undefined]);
    expect(await state.validateAsync()).toBe(true);
    expect(shown(state)).toEqual(['warning', 'Seen before']);
    state.setValue('name', 'new');
    expect(shown(state)).toEqual([undefined, undefined]);
    await state.validateAsync();
    expect(shown(state)).toEqual(['success', undefined]);
    state.setError('name', 'Taken');
    expect(shown(state)).toEqual(['error', 'Taken']);
  });
});
