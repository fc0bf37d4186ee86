import { App, FormState, TuiRunner, Validators, footer, form, text } from 'casement';
import { describe, expect, test } from 'vitest';
import { loadLanguage } from '../../../core/language/load.js';
import { show } from '../../support/screen.js';

const AT_LEAST = { one: 'Must be at least {count} character', other: 'Must be at least {count} characters' };

describe('a language', () => {
  test('chooses plural forms and writes numbers by its locale', () => {
    const forms = {
      one: '{count} znak',
      few: '{count} znaki',
      many: '{count} znaków',
      other: '{count} znaku',
    };
    const polish = loadLanguage({ locale: 'pl', messages: { [AT_LEAST.other]: forms } }, {});
    expect([1, 22, 25, 1.5].map((count) => polish.say(AT_LEAST, { count }))).toEqual([
      '1 znak',
      '22 znaki',
      '25 znaków',
      '1,5 znaku',
    ]);
  });

  test('falls back on English, with English plurals', () => {
    expect(loadLanguage({ locale: 'ko' }, {}).say(AT_LEAST, { count: 1 })).toBe(
      'Must be at least 1 character',
    );
  });

  test('leaves braces in a value as they are', () => {
    const english = loadLanguage({}, {});
    expect(english.say('{a} and {b}', { a: '{b}', b: '$&' })).toBe('{b} and $&');
  });

  test.each([
    [{ LANG: 'de_DE.UTF-8' }, 'de-DE'],
    [{ LANG: 'de_DE', LC_ALL: 'pt_BR@x' }, 'pt-BR'],
    [{ LANG: 'C.UTF-8' }, undefined],
    [{ LANG: '???' }, undefined],
    [{}, undefined],
  ])("is found by 'auto' in %j", (env, locale) => {
    expect(loadLanguage({ locale: 'auto' }, env).locale).toBe(locale);
  });

  test.each([
    [{ locale: 'german' }, '"german" is not a locale'],
    [{ messages: { 'Field is requird': 'x' } }, 'Did you mean "Field is required"?'],
    [{ messages: { 'Must be {min} or more': '{least}' } }, 'has no placeholder {least}'],
    [{ messages: { [AT_LEAST.other]: { one: 'x' } } }, 'plural forms that include "other"'],
  ])('%j is refused', (config, message) => {
    expect(() => TuiRunner.create(config)).toThrow(message);
  });
});

test('two apps in one process differ, and a state speaks as the app that shows it', async () => {
  const states = [0, 1].map(() => FormState.builder().textField('name', '', Validators.required()).build());
  const first = await show(form(states[0]), { messages: { 'Field is required': 'Fill this in' } });
  const second = await show(form(states[1]));
  for (const state of states) state.validate();
  await Promise.all([first.settle(), second.settle()]);
  expect(states.map((state) => state.getError('name'))).toEqual(['Fill this in', 'Field is required']);
  expect([first.text(), second.text()]).toEqual([
    expect.stringContaining('Fill this in'),
    expect.stringContaining('Field is required'),
  ]);
});

test("an app's own labels are not taken for built-in ones", async () => {
  class Sample extends App {
    static bindings = { quit: { keys: ['q'], label: 'Quit' } };
    compose() {
      return [text('Quit'), footer()];
    }
  }
  const pilot = await show(new Sample(), { messages: { Quit: 'Leave', Commands: 'Orders' } });
  expect(pilot.lines().at(-1)).toMatch(/Quit.*Orders/);
});
