import { readFileSync, readdirSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { catalogues } from '../../../core/language/locales/index.cjs';
import { findMessages } from '../../../scripts/find-messages.mjs';

const { english } = findMessages();
const LANGUAGES = ['de', 'es', 'fr', 'ja', 'pt', 'zh'];

const placeholdersOf = (text) => [...new Set(text.match(/\{\w+\}/g))].sort().join(' ');

/** What is wrong with one translated message. */
function faultsOf(language, original, translation) {
  const rules = new Intl.PluralRules(language);
  const forms = typeof translation === 'string' ? { other: translation } : translation;
  // French, Spanish and Portuguese have a form for whole millions too, for which `other` is good enough.
  const counts = typeof original === 'string' ? [] : Array.from({ length: 1000 }, (_, count) => count);
  const needed = new Set(['other', ...counts.map((count) => rules.select(count))]);
  const faults = [...needed].filter((form) => !(form in forms)).map((form) => `lacks the form "${form}"`);
  for (const [form, text] of Object.entries(forms)) {
    // Where 0 is singular too, as in French, the singular cannot leave out its count as English may.
    const models = [
      original.other ?? original,
      ...(form === 'one' && rules.select(0) !== 'one' ? [original.one ?? []].flat() : []),
    ];
    if (!rules.resolvedOptions().pluralCategories.includes(form))
      faults.push(`has the unused form "${form}"`);
    else if (text.trim() === '') faults.push('is empty');
    else if (/^[a-z ]+\|/.test(text)) faults.push('starts with a context');
    else if (!models.map(placeholdersOf).includes(placeholdersOf(text)))
      faults.push(`has other placeholders in "${text}"`);
  }
  return faults;
}

test('en.json is as `npm run messages` makes it', () => {
  expect(Object.entries(catalogues.en())).toEqual(Object.entries(english));
});

test('message-key.ts is as `npm run messages` makes it', () => {
  const source = readFileSync('core/language/message-key.ts', 'utf8');
  const keys = [...source.matchAll(/^ {2}\| ['"](.*)['"];?\r?$/gm)].map(([, key]) =>
    key.replace(/\\(.)/g, '$1'),
  );
  expect(keys).toEqual(Object.keys(english));
});

test('every file of translations is checked here, and can be loaded', () => {
  const files = readdirSync('core/language/locales').filter((name) => name.endsWith('.json'));
  expect(files.sort()).toEqual(['en', ...LANGUAGES].map((language) => `${language}.json`).sort());
  expect(Object.keys(catalogues)).toEqual(expect.arrayContaining(LANGUAGES));
});

describe.each(LANGUAGES)('the %s catalogue', (language) => {
  const catalogue = catalogues[language]();

  test('has every message, and no other', () => {
    expect(Object.keys(catalogue).sort()).toEqual(Object.keys(english).sort());
  });

  test('keeps the placeholders, and has the plural forms that it needs', () => {
    const faults = Object.entries(english).flatMap(([key, original]) =>
      (key in catalogue ? faultsOf(language, original, catalogue[key]) : []).map(
        (fault) => `${key}: ${fault}`,
      ),
    );
    expect(faults).toEqual([]);
  });
});

test.each([
  ['de', '{count} Zeilen', ['lacks the form "one"']],
  ['de', { one: '{count} Zeile', other: '{anzahl} Zeilen' }, ['has other placeholders in "{anzahl} Zeilen"']],
  ['fr', { one: 'une ligne', other: '{count} lignes' }, ['has other placeholders in "une ligne"']],
  ['ja', { one: '{count} 行', other: '{count} 行' }, ['has the unused form "one"']],
  ['ja', '{count} 行', []],
])('in %s, %j has the faults %j', (language, translation, faults) => {
  expect(faultsOf(language, { one: 'One row', other: '{count} rows' }, translation)).toEqual(faults);
});
