import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ArraySource, FormState, admin, form } from 'casement';
import { catalogues } from '../../../core/language/locales/index.cjs';
import { PSEUDO, pseudo } from '../../support/pseudo-locale.js';
import { show } from '../../support/screen.js';

// The app's own words are Cyrillic, so any plain word but the name of a key has bypassed the catalogue.
const schema = {
  type: 'object',
  properties: {
    name: { type: 'string', title: 'Имя', minLength: 1 },
    price: { type: 'number', title: 'Цена' },
    paid: { type: 'boolean', title: 'Оплата' },
  },
  required: ['name'],
};
const editable = Object.entries(schema.properties).map(([key, { title }]) => ({
  key,
  title,
  editable: true,
}));
const rows = () => [
  { id: 1, name: 'Один', price: 1.234, paid: true },
  { id: 2, name: 'Два', price: 20, paid: false },
];
const KEYS = /\b(enter|esc|tab|ctrl|shift|space|del)\b/gi;

async function open(options = {}, language = PSEUDO) {
  const source = options.source ?? new ArraySource(rows());
  const screen = admin({ source, schema, ...options });
  return { source, screen, pilot: await show(screen, { width: 120, height: 24, ...language }) };
}

async function expectTranslated(pilot, english, own = []) {
  await expect.poll(async () => (await pilot.settle(), pilot.text())).toContain(pseudo(english));
  const text = own.reduce((rest, word) => rest.replaceAll(word, ''), pilot.text());
  expect(text.replace(KEYS, '').match(/[a-z]{2,}/gi) ?? []).toEqual([]);
}

function folder() {
  const path = mkdtempSync(join(tmpdir(), '0'));
  onTestFinished(() => rmSync(path, { recursive: true }));
  return path;
}

describe('no word bypasses the catalogue', () => {
  test('in the table, the toolbar and a search', async () => {
    const { pilot } = await open();
    for (const text of ['Records', '2 rows', 'New record', 'Yes', 'Sort'])
      await expectTranslated(pilot, text);
    await pilot.type('/Два');
    await expectTranslated(pilot, '1 of 2 rows');
    await pilot.type('я');
    await expectTranslated(pilot, 'Nothing matches');
  });

  test.each([
    [{}, 'add a record.'],
    [{ noun: 'счёт' }, 'add a счёт.'],
    [{ readOnly: true }, 'Nothing here'],
  ])('with no rows and %o', async (options, text) => {
    await expectTranslated((await open({ source: new ArraySource([]), ...options })).pilot, text);
  });

  test('in a read-only screen and its details', async () => {
    const { pilot } = await open({ readOnly: true });
    await pilot.press('d');
    await expectTranslated(pilot, 'These rows cannot be changed.');
    await pilot.press('escape', 'v');
    await expectTranslated(pilot, 'Close');
  });

  test.each([
    [['d'], 'Delete “Один”?', 'Deleted “Один”'],
    [['ctrl+a', 'd'], 'Delete 2 rows?', 'Deleted 2 rows'],
  ])('in deleting with %j', async (keys, question, toast) => {
    const { pilot, screen } = await open();
    screen.table.multiple();
    await pilot.press(...keys);
    await expectTranslated(pilot, question);
    await pilot.click('#confirm');
    await expectTranslated(pilot, toast);
  });

  test('in a deletion that fails halfway', async () => {
    const { pilot, screen, source } = await open();
    screen.table.multiple();
    await pilot.press('ctrl+a', 'd');
    await source.delete(source.rows()[1]);
    await pilot.click('#confirm');
    await expectTranslated(pilot, 'Deleted only 1 of 2 rows');
    await expectTranslated(pilot, 'This record no longer');
  });

  test('in a source that fails without a message', async () => {
    const source = { key: ({ id }) => id, read: () => Promise.reject(undefined) };
    await expectTranslated((await open({ source })).pilot, 'The rows could not be read.');
  });

  test('in an export, whose numbers keep their machine format', async () => {
    const exportTo = folder();
    const { pilot } = await open({ exportTo, title: 'Счета' });
    const own = [exportTo, ...exportTo.split(/[/\\]/).filter(Boolean), 'csv'];
    await pilot.press('x');
    await expectTranslated(pilot, 'Save 2 rows in', own);
    await pilot.press('enter');
    await expectTranslated(pilot, 'Exported 2 rows', own);
    expect(readFileSync(join(exportTo, 'счета.csv'), 'utf8')).toContain('Один,1.234,true');
    await pilot.press('x');
    await expectTranslated(pilot, 'Save 2 rows in', own);
    await pilot.press('enter');
    await expectTranslated(pilot, 'already exists.', own);
  });

  test('in the record dialog, its errors and its toast', async () => {
    const { pilot, source } = await open();
    await pilot.press('e', 'end');
    await pilot.type('а');
    await expectTranslated(pilot, 'Edit “Один”');
    await pilot.press('ctrl+s');
    await expectTranslated(pilot, 'Saved “Одина”');
    await pilot.press('e', 'end');
    await pilot.type('б');
    await source.delete(source.rows()[0]);
    await pilot.press('ctrl+s');
    await expectTranslated(pilot, 'This record no longer exists.');
  });

  test.each([
    [0, ['backspace'], 'Save'],
    [1, ['я'], 'Enter a number'],
  ])('in the refusal of a cell in column %i', async (column, keys, text) => {
    const { pilot, screen } = await open({ columns: editable.slice(0, 2) });
    screen.table.cursor('cell').state().selectColumn(column);
    await pilot.press('f2', ...keys, 'enter');
    expect(screen.table.isEditing).toBe(true);
    await expectTranslated(pilot, text);
  });
});

describe('with a locale', () => {
  test('counts are grouped by it', async () => {
    const source = new ArraySource(Array.from({ length: 12_345 }, (_, id) => ({ id, name: 'я' })));
    await expectTranslated((await open({ source })).pilot, '12.345 rows');
  });

  test.each([[undefined], [editable]])('a number reads as in its form, and is found so', async (columns) => {
    const { pilot } = await open({ columns }, { locale: 'de' });
    expect(pilot.text()).toMatch(/Один +1,234/);
    await pilot.type('/1,23\ne');
    expect(pilot.text()).toMatch(/Цена.* 1,234/);
  });

  test.each([
    [1, '1,5', { price: 1.5 }],
    [1, '1,235', { price: 1.235 }],
    [1, '1.234,5', { price: 1234.5 }],
    [1, '1.235', { price: 1.234 }],
    [2, pseudo('No'), { paid: false }],
  ])('a cell in column %i that is given %s holds %o', async (column, text, stored) => {
    const { pilot, screen, source } = await open({ columns: editable });
    screen.table.cursor('cell').state().selectColumn(column);
    await pilot.press('f2');
    await pilot.type(`${text}\n`);
    expect(source.rows()[0]).toMatchObject(stored);
  });
});

test('a point in a cell of exact decimals is never taken for thousands', async () => {
  const source = new ArraySource([{ id: 1, price: '12.345' }]);
  const own = () => form(FormState.builder().decimalField('price').build());
  const { pilot } = await open(
    { source, schema: undefined, form: own, columns: [editable[1]] },
    { locale: 'de' },
  );
  await pilot.press('f2', 'end', 'backspace', '6', 'enter');
  expect(source.rows()[0].price).toBe('12.345');
  await pilot.press('escape', 'f2');
  await pilot.type('12,347\n');
  expect(source.rows()[0].price).toBe('12.347');
});

describe('the toolbar at 80 columns', () => {
  const longer = { '{count} rows': '{count} Datensätze', 'New {noun}': 'Neu anlegen: {noun}' };
  test.each([
    ['Customer invoices of this quarter', undefined, '2 rows', 'New invoice'],
    ['Rechnungen im Quartal', longer, '2 Datensätze', 'Neu anlegen: invoice'],
  ])('shrinks the search field before it cuts %s', async (title, messages, count, button) => {
    const screen = admin({ source: new ArraySource(rows()), schema, title, noun: 'invoice' });
    catalogues.is = () => messages;
    const pilot = await show(screen, { width: 80, height: 20, locale: 'is' });
    expect(pilot.lines()[1]).toMatch(new RegExp(`${title} +${count} +/ Search +${button}`));
    for (let width = 100; width >= 60; width--) {
      await pilot.resize(width, 20);
      const line = pilot.lines()[1];
      expect(line).toContain(button);
      if (line.includes('…')) expect(screen.search.region.width).toBe(12);
    }
  });
});
