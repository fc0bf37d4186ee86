import { describe, expect, it } from 'vitest';
import { MultiSelectState, SelectFieldState } from 'casement';

const PLANS = [
  { value: 0, label: 'Never', disabled: true },
  { value: 1, label: 'Daily' },
  { value: 7, label: 'Weekly', disabled: true },
  { value: 30, label: 'Monthly' },
];

describe('SelectFieldState', () => {
  it('starts on the first option, and wraps', () => {
    const state = new SelectFieldState('A', 'B', 'C');
    expect([state.selectedValue(), state.selectedIndex(), state.options()]).toEqual([
      'A',
      0,
      ['A', 'B', 'C'],
    ]);
    state.selectPrevious();
    expect(state.value()).toBe('C');
    state.selectNext();
    expect(state.value()).toBe('A');
    expect(new SelectFieldState(['A', 'B'], 1).value()).toBe('B');
  });

  it('passes over disabled options', () => {
    const state = new SelectFieldState(PLANS);
    expect(state.selectedLabel()).toBe('Daily');
    state.selectNext();
    expect(state.value()).toBe(30);
    state.selectNext();
    expect(state.value()).toBe(1);
    const none = new SelectFieldState([PLANS[0]]);
    none.selectNext();
    expect(none.selectedIndex()).toBe(-1);
  });

  it.each([0, false, '', null, NaN])('holds %s as a value', (value) => {
    const state = new SelectFieldState(['other', value], -1);
    expect(state.value()).toBeUndefined();
    state.setValue(value);
    expect([state.value(), state.selectedIndex()]).toEqual([value, 1]);
    state.setValue(undefined);
    expect(state.selectedIndex()).toBe(-1);
  });

  it('keeps the value through new options, or else starts again', () => {
    const state = new SelectFieldState(['A', 'B'], 1);
    state.setOptions('B', 'C');
    expect([state.value(), state.selectedIndex()]).toEqual(['B', 0]);
    state.setOptions(['X', 'Y']);
    expect(state.value()).toBe('X');
    const optional = new SelectFieldState(['A'], -1);
    optional.selectFirst();
    optional.setOptions(['X']);
    expect(optional.value()).toBeUndefined();
  });

  it('lets a value wait for its options', () => {
    const state = new SelectFieldState();
    state.setValue(30);
    state.setOptions(PLANS);
    expect(state.selectedLabel()).toBe('Monthly');
  });

  it('names what is wrong, and keeps its choice', () => {
    const state = new SelectFieldState('admin', 'guest');
    expect(() => state.setValue('gest')).toThrow('No option has the value "gest". Did you mean "guest"?');
    expect(() => new SelectFieldState(1, 2).setValue('1')).toThrow('value "1". The values are 1, 2.');
    expect(() => state.selectIndex(2)).toThrow('no option at index 2');
    expect(() => state.setOptions([{ id: 1 }])).toThrow('Option 0 has no value');
    expect(() => state.setOptions([{ value: {} }])).toThrow('needs a label');
    expect(state.value()).toBe('admin');
  });
});

describe('MultiSelectState', () => {
  it('gives values in the order of the options', () => {
    const state = new MultiSelectState([0, false, 'x'], ['x']);
    state.toggle(0);
    expect(state.selectedValues()).toEqual([0, 'x']);
    expect(state.isSelected(false)).toBe(false);
  });

  it('selects all but the disabled, and drops what new options lack', () => {
    const state = new MultiSelectState(PLANS);
    state.selectAll();
    expect(state.selectedValues()).toEqual([1, 30]);
    state.setOptions(30, 365);
    expect(state.selectedValues()).toEqual([30]);
    expect(() => state.setValues([365, 2])).toThrow('No option has the value 2');
    expect(state.selectedValues()).toEqual([30]);
  });
});
