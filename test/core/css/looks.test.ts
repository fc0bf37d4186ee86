import { describe, expect, test } from 'vitest';
import {
  Color,
  Style,
  Text,
  button,
  calendar,
  column,
  errorDisplay,
  gradientText,
  markup,
  panel,
  signal,
  spinner,
  tabs,
  text,
  textInput,
} from 'casement';
import { expectFresh, show } from '../../support/screen.js';

/** The cell that some text is drawn with, to compare others to. */
const cellOf = async (widget, options = {}) => (await show(widget, options)).cell(0, 0);

describe('the 256 colours', () => {
  test.each([
    ['dark_orange', 208],
    ['deep-sky-blue1', 39],
    ['grey50', 244],
    ['gray50', 244],
    ['light_green', 10],
    ['63', 63],
    ['0', 0],
  ])('%s is number %i, in code, styles and stylesheets', async (name, index) => {
    expect(Color.parse(name).equals(Color.parse(`color(${index})`))).toBe(true);
    expect(Style.parse(`bold on ${name}`).equals(Style.parse(`bold on color(${index})`))).toBe(true);
    expect(await cellOf(text('a').fg(name))).toEqual(await cellOf(text('a').fg(`color(${index})`)));
  });

  test('leave web names as they were', () => {
    expect(Color.parse('purple').toRgb()).toEqual([128, 0, 128]);
  });

  test('do not hide a mistake', () => {
    for (const name of ['256', '000', '1.5']) expect(Color.tryParse(name)).toBeUndefined();
    expect(Style.tryParse('red 50')).toBeUndefined();
    expect(() => text('a').style('border', 'solid 1')).toThrow('colour');
  });
});

describe('a named style', () => {
  const css = '$note: bold $error on #102030; $loud: underline; $gap: 1 2fr;';

  test.each([
    ['[style=note]a', 'bold $error on #102030'],
    ['[style=note][green]a', 'bold green on #102030'],
    ['[green][style=note]a', 'bold $error on #102030'],
    ['[green][style=loud]a', 'green underline'],
    ['[style=note not bold style=loud]a', '$error on #102030 underline'],
    ['[style=note][i][/style=note]a', 'italic'],
    ['[style=primary]a', '$primary'],
  ])('%s is %s, and reads back', async (source, words) => {
    const expected = await cellOf(text(Text.assemble(['a', words])));
    const read = Text.fromMarkup(source);
    expect(await cellOf(text(read), { css })).toEqual(expected);
    expect(await cellOf(text(Text.fromMarkup(read.toMarkup())), { css })).toEqual(expected);
  });

  test('is not merged with its neighbour', async () => {
    const pilot = await show(text(markup`[style=note]a[/][style=loud]a[/]a`), { css });
    expect(new Set([0, 1, 2].map((x) => JSON.stringify(pilot.cell(x, 0)))).size).toBe(3);
  });

  test('names what is wrong', async () => {
    await expect(show(text(markup`[style=notes]a`), { css })).rejects.toThrow(/style \$notes.*note/);
    await expect(show(text(markup`[style=gap]a`), { css })).rejects.toThrow('$gap is not a style');
  });
});

describe('accent-color', () => {
  test('is $primary for the widgets inside, and no others', async () => {
    const accent = signal('#ff8800');
    const build = () => column(button('Go').focus(), spinner('line', ''));
    const pilot = await show(column(build().style('accent-color', accent), spinner('line', '')));
    const cells = (each) => [each.cell(2, 0), each.cell(0, 1)];
    expect(cells(pilot)).toEqual(cells(await show(build(), { css: '$primary: #ff8800;' })));
    const plain = await show(build());
    expect(pilot.cell(0, 2)).toEqual(plain.cell(0, 1));
    expect(cells(pilot)).not.toEqual(cells(plain));
    accent.value = 'auto';
    await expectFresh(pilot);
    expect(cells(pilot)).toEqual(cells(plain));
  });
});

describe('a border of several characters', () => {
  test('repeats them along each side', async () => {
    const css = 'Panel { height: 5; border-chars: "._:" "=" "|*" "ab" "1" "2" "3" "4"; }';
    const pilot = await show(panel(), { width: 7, height: 5, css });
    expect(pilot.lines()).toEqual(['1._:._2', '|     a', '*     b', '|     a', '3=====4']);
  });

  test('refuses a wide one', () => {
    expect(() => panel().style('border-top', '"-日"')).toThrow('each one cell wide');
  });
});

test.each([
  ['90deg', [0, 1, 0, 1]],
  ['180deg', [0, 0, 1, 1]],
  ['-90deg', [1, 0, 1, 0]],
  ['135deg', [0, 0.5, 0.5, 1]],
])('a gradient at %s has its colours at these corners', async (angle, positions) => {
  const stops = ['#ff8080', '#80ff80', '#8080ff'];
  const widget = gradientText('aaa\naaa', ...stops).style('text-gradient-angle', angle);
  const pilot = await show(widget.height(5));
  const expected = await show(gradientText('aaa', ...stops));
  const corners = [pilot.cell(0, 0), pilot.cell(2, 0), pilot.cell(0, 1), pilot.cell(2, 1)];
  expect(corners).toEqual(positions.map((position) => expected.cell(position * 2, 0)));
});

describe("what stands for TamboUI's builder options", () => {
  test.each([
    ['Tabs-tab:selected', () => tabs().tab('One', text('x')), [1, 0]],
    ['TextInput-cursor', () => textInput().style('padding', 0).focus(), [0, 0]],
    ['Calendar-header', () => calendar(), [10, 0]],
  ])('%s takes a style', async (selector, build, [x, y]) => {
    const cell = async (css) => (await show(build(), { css })).cell(x, y);
    expect(await cell(`${selector} { text-style: strike; }`)).not.toEqual(await cell(''));
  });

  test('an error display and an input take titles, and text scrolls', async () => {
    const lines = text('one\ntwo\nthree').height(1).scrollable().scrollTo({ y: 2 });
    const pilot = await show(
      column(
        errorDisplay('Sample').borderTitle('CRASH').borderSubtitle('Press q'),
        textInput().style('border', 'solid').borderTitle('Name'),
        lines,
      ),
    );
    expect(pilot.text()).toMatch(/CRASH[^]*Sample[^]*Press q[^]*Name.*\n.*\n.*\nthree/);
  });
});
