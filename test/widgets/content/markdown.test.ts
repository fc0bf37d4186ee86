import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { markdown } from 'casement/content';
import { expectFresh, expectSurvivesSizes, mirror, show } from '../../support/screen.js';
import { cellOf, drawn, themed } from './support.js';

const MIXED =
  '# 漢字 title\n\n> quote\n> - nested **item** 👍🏽\n\n| a | b |\n|--|--|\n| one two | 漢字 |\n\n```js\n\tlet a;\n```';

describe('blocks', () => {
  test.each([
    [
      'headings',
      '# One\nTwo\n---\n### Three',
      ['One', '━'.repeat(20), '', 'Two', '─'.repeat(20), '', 'Three'],
    ],
    ['soft and hard breaks', 'a\nb  \nc\\\nd<br>e', ['a b', 'c', 'd', 'e']],
    ['wrapping', 'The quick brown fox jumps over it', ['The quick brown fox', 'jumps over it']],
    [
      'nested lists',
      '- one two three four five\n  - b\n    - c',
      ['• one two three four', '  five', '  ◦ b', '    ▪ c'],
    ],
    ['numbers', '9. a\n10. b', [' 9. a', '10. b']],
    ['loose lists', '- a\n\n  b\n- c', ['• a', '', '  b', '', '• c']],
    ['empty items', '- a\n-\n- c', ['• a', '•', '• c']],
    ['tasks', '- [x] a\n- [ ] b\n\n1. [ ] c\n\n2. [x] d', ['☑ a', '☐ b', '', '1. ☐ c', '', '2. ☑ d']],
    ['quotes', '> a\n>\n> > b', ['▎ a', '▎', '▎ ▎ b']],
    ['alerts', '> [!TIP]\n> Try *it*.', ['▎ Tip', '▎ Try it.']],
    ['code', '```\na\tb\n\n*c* &amp;\n```', ['  a   b', '', '  *c* &amp;']],
    ['code in a list', '- a\n  ```\n  b\n  ```', ['• a', '    b']],
    ['rules', 'a\n\n***', ['a', '', '─'.repeat(20)]],
    ['HTML 5 entities', '&frac13; &Dcaron; &notit; &copy', ['⅓ Ď &notit; &copy']],
    ['escapes', '\\*a\\* `&lt;` \\&lt;', ['*a* &lt; &lt;']],
    [
      'references',
      '&lt;&copy;&yuml;&Omega;&omega;&mdash;&hellip;&trade;&rarr;&infin;&le;&#65;&#x1F600; &amp;lt; &no;',
      ['<©ÿΩω—…™→∞≤A😀 &lt;', '&no;'],
    ],
    ['images', '![A *cat*](cat.png) ![](b.png)', ['▣ A cat ▣ image']],
    ['definitions', '[a]\n\n[a]: https://example.com', ['a']],
    ['front matter', '---\ntitle: Hi\n---\nText', ['  title: Hi', '', 'Text']],
    ['a byte order mark and CRLF', '\ufeff### a\r\n\r\n- b\r\n', ['a', '', '• b']],
  ])('%s', async (_, source, rows) => expect(await drawn(markdown(source), 20)).toEqual(rows));

  const TABLE = '| Name | Qty | Note |\n|:-|-:|:-:|\n| tea | 3 | very hot water |\n| a\\|b | 12 | x |';

  test('a table aligns its columns', async () => {
    expect(await drawn(markdown(TABLE))).toEqual([
      '╭──────┬─────┬────────────────╮',
      '│ Name │ Qty │      Note      │',
      '├──────┼─────┼────────────────┤',
      '│ tea  │   3 │ very hot water │',
      '│ a|b  │  12 │       x        │',
      '╰──────┴─────┴────────────────╯',
    ]);
  });

  test('a narrow table wraps its widest column, and then becomes records', async () => {
    expect((await drawn(markdown(TABLE), 25)).slice(3, 6)).toEqual([
      '│ tea  │   3 │ very hot │',
      '│      │     │  water   │',
      '├──────┼─────┼──────────┤',
    ]);
    expect((await drawn(markdown(TABLE), 20)).slice(0, 4)).toEqual([
      'Name: tea',
      'Qty: 3',
      'Note: very hot water',
      '─'.repeat(20),
    ]);
  });

  test('no width loses a character', async () => {
    const word = fc
      .stringMatching(/^[a-z]{1,14}$/)
      .chain((each) => fc.constantFrom(each, `${each}漢`, `**${each}**`));
    const line = fc.array(word, { minLength: 1, maxLength: 5 }).map((words) => words.join(' '));
    const block = fc
      .tuple(fc.constantFrom('', '# ', '> ', '- ', '> > - 1. ', '    '), line)
      .map((parts) => parts.join(''));
    const letters = (text) => text.replace(/[^a-z漢]/g, '');
    await fc.assert(
      fc.asyncProperty(
        fc.array(block, { maxLength: 3 }),
        fc.integer({ min: 4, max: 30 }),
        async (blocks, width) => {
          const source = blocks.join('\n\n');
          expect(letters((await drawn(markdown(source), width, { height: 200 })).join(''))).toBe(
            letters(source),
          );
        },
      ),
      { seed: 10, numRuns: 40 },
    );
  });
});

describe('styles', () => {
  test('inline styles nest, and code takes the colours of the theme', async () => {
    const pilot = await show(markdown('***both*** ~~gone~~\n\n```ts\nconst a = "text";\n```'));
    expect(cellOf(pilot, 'both')).toMatchObject({ bold: true, italic: true });
    expect(cellOf(pilot, 'gone').strike).toBe(true);
    for (const theme of ['light', 'terminal', 'nord']) {
      pilot.runner.setTheme(theme);
      await expectFresh(pilot);
      expect(cellOf(pilot, 'const').fg).toBe(themed(pilot, '$syntax-keyword'));
      expect(cellOf(pilot, '"text"').fg).toBe(themed(pilot, '$syntax-string'));
    }
  });

  test('parts and properties restyle it, also while it runs', async () => {
    const css = `.own { list-bullets: "*"; task-marks: "[ ]" "[x]"; }
      Markdown-h1.own { heading-rule: "="; text-align: center; color: #ff0000; }
      Markdown-code-block.own { padding: 1 0; }`;
    const document = markdown('# Hi\n- a\n- [x] b\n```\nc\n```');
    const pilot = await show(document, { css, width: 10, height: 9 });
    document.addClass('own');
    await expectFresh(pilot);
    expect(pilot.lines()).toEqual(['    Hi', '='.repeat(10), '', '* a', '[x] b', '', '', 'c', '']);
    expect(cellOf(pilot, 'Hi').fg).toBe('#ff0000');
  });

  test('without colours, code keeps its backticks and is indented', async () => {
    expect(await drawn(markdown('`a`\n```\nb\n```'), 20, { colorDepth: 'none' })).toEqual([
      '`a`',
      '',
      '    b',
    ]);
  });

  test('it survives every size', () => expectSurvivesSizes(markdown(MIXED)));
});

describe("users' text", () => {
  test('escape sequences, markup and HTML stay text, on the terminal and in a picture', async () => {
    const pilot = await show(
      markdown('a\x1b[2Jb &#27;[31m [bold]c[/] <b>d</b>\n\n<script>e()</script>\n\n```\n\x1b]0;f\x07\n```'),
    );
    await mirror(pilot)();
    expect(pilot.lines().slice(0, 5)).toEqual([
      'a␛[2Jb ␛[31m [bold]c[/] <b>d</b>',
      '',
      '<script>e()</script>',
      '',
      '  ␛]0;f␇',
    ]);
    expect(pilot.svg()).not.toContain('<script>');
  });

  test('a link cannot end its escape sequence, or name a scheme that runs something', async () => {
    const pilot = await show(
      markdown('[aa](<https://example.com/&#27;\\\\x&#7;>) [bb](javascript:run()) [cc](file:///bin/sh)'),
    );
    expect(cellOf(pilot, 'aa').link).toBe('https://example.com/%1B\\x%07');
    expect([cellOf(pilot, 'bb').link, cellOf(pilot, 'cc').link]).toEqual([undefined, undefined]);
  });
});

describe('limits', () => {
  test.each([
    ['quotes', '>'.repeat(50_000), 'nested too deeply. The limit is 32 levels'],
    ['lists', `${'- '.repeat(5_000)}a`, 'nested too deeply'],
    ['emphasis', `${'*'.repeat(500)}a${'*'.repeat(500)}`, 'nested too deeply'],
    ['length', 'a'.repeat(2_000_001), 'has 2,000,001 characters. The limit is 2,000,000'],
    ['cells', `${'a|'.repeat(900)}\n${'-|'.repeat(900)}\n${'x\n'.repeat(900)}`, 'The limit is 200,000'],
  ])('%s: the refusal shows, until the text is replaced', async (_, source, message) => {
    const document = markdown(source);
    const pilot = await show(document, { width: 120 });
    expect(document.errorMessage).toContain(message);
    expect(pilot.text()).toContain(message);
    document.content('fine');
    await pilot.settle();
    expect([document.errorMessage, pilot.lines()[0]]).toEqual([undefined, 'fine']);
  });

  test('a document just within the depth shows', async () => {
    expect(await drawn(markdown(`${'>'.repeat(32)} a`), 80)).toEqual([`${'▎ '.repeat(32)}a`]);
  });
});
