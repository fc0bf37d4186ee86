// The words that no gallery page shows: those of questions, warnings, errors and the console.
import { PassThrough } from 'node:stream';
import { barChart, chart, showConfirm, text, textInput, toggle } from 'casement';
import { Console } from 'casement/console';
import { diff, image, json, markdown } from 'casement/content';
import { describe, expect, test } from 'vitest';
import { Language } from '../../../core/language/language.js';
import { formatValue } from '../../../widgets/charts/number-format.js';
import { yesOrNo } from '../../../widgets/overlays/yes-no.js';
import { PSEUDO, pseudo } from '../../support/pseudo-locale.js';
import { show } from '../../support/screen.js';

const GERMAN = { Yes: 'Ja', No: 'Nein' };
const SPANISH = { Yes: 'Sí', No: 'No' };
const UZBEK = { Yes: 'Ha', No: 'Yoʻq' };
const JAPANESE = { Yes: 'はい', No: 'いいえ' };

test.each([
  [{}, { confirmLabel: 'New' }, 'n', false],
  [GERMAN, {}, 'j', true],
  [GERMAN, {}, 'J', true],
  [GERMAN, {}, 'y', true],
  [GERMAN, {}, 'n', false],
  [SPANISH, {}, 's', true],
  [SPANISH, { cancelLabel: 'Seguir' }, 's', 'open'],
  [UZBEK, {}, 'y', false],
  [JAPANESE, {}, 'y', true],
  [{ Yes: 'Nai', No: 'Ne' }, {}, 'n', 'open'],
])('with %j and %j, the key %s answers a question with %s', async (messages, options, key, expected) => {
  const pilot = await show(text(''), { messages });
  let answer = 'open';
  void showConfirm(pilot.runner, 'Sure?', options).then((given) => (answer = given));
  await pilot.press(key);
  expect(answer).toBe(expected);
});

test.each([
  [GERMAN, ' JA ', true],
  [GERMAN, 'nein', false],
  [GERMAN, 'yes', true],
  [GERMAN, 'jein', undefined],
  [SPANISH, 'si', true],
  [UZBEK, 'y', false],
  [JAPANESE, 'いいえ', false],
  [{ Yes: 'No', No: 'Ne' }, 'no', true],
  [{}, 'ｙ', true],
])('with %j, the typed answer %j means %s', (messages, typed, meant) => {
  expect(yesOrNo(typed, new Language(undefined, messages))).toBe(meant);
});

test('a paste that is cut short is reported in the language', async () => {
  const pilot = await show(textInput().maxLength(2), PSEUDO);
  await pilot.paste('1234');
  expect(pilot.text()).toContain(pseudo('The text was cut short'));
});

test('charts write the decimal mark and the units of the language', async () => {
  expect(formatValue(2.5e9, new Language('de', { 'billions|{number}B': '{number} Mrd.' }))).toBe('2,5 Mrd.');
  expect((await show(barChart({ a: 12_500 }), PSEUDO)).text()).toContain(pseudo('12,5k'));
});

test.each([
  [() => json('{1}'), 'expected a key in double quotes'],
  [() => image(Buffer.from('%PDF-1.7')), 'This is a PDF document.'],
  [() => diff('1', '1'), 'No differences'],
  [() => markdown('> [!TIP]\n> 1'), 'Tip'],
  [() => toggle('1'), '[OFF]'],
])('%s says "%s" in the language', async (build, english) => {
  expect((await show(build(), { ...PSEUDO, width: 120 })).text()).toContain(pseudo(english));
});

describe('a console with a locale', () => {
  function open(answers = '') {
    const [input, output] = [new PassThrough().end(answers), new PassThrough()];
    return { out: new Console({ input, output, env: {}, ...PSEUDO }), written: () => String(output.read()) };
  }

  test('prints widgets and progress in it', () => {
    const { out, written } = open();
    out.print(chart());
    expect([...out.track([1, 2])]).toEqual([1, 2]);
    expect(written()).toMatch(
      new RegExp(pseudo('No data') + '.*' + pseudo('Working') + '.*' + pseudo('in 00'), 's'),
    );
  });

  test('asks in it, line by line', async () => {
    const { out, written } = open(`7\n${pseudo('Yes')}\n`);
    expect(await out.confirm('?')).toBe(true);
    const said = written();
    expect(said).toContain(pseudo('Error: Choose from 1 to 2'));
    expect(said).not.toMatch(/[a-z]/i);
  });
});
