import { describe, expect, it } from 'vitest';
import { bigText, gradientText, logo } from 'casement';
import { BIG_FONT } from '../../../widgets/display/text/big-font.js';
import { drawn } from '../../support/drawn.js';
import { mirror, show } from '../../support/screen.js';

describe('BigText', () => {
  it('draws letters and digits', async () => {
    expect(await drawn(bigText('h10'), 14, 3)).toEqual(['█  █ ▄█  █▀█', '█▀▀█  █  █ █', '▀  ▀ ▀▀▀ ▀▀▀']);
  });

  it('scales', async () => {
    expect(await drawn(bigText(7).scale(2), 8, 6)).toEqual([
      '██████',
      '    ██',
      '    ██',
      '    ██',
      '    ██',
      '',
    ]);
  });

  it('wraps between words, and is plain where a word has no room', async () => {
    expect(await drawn(bigText('7 0'), 6, 6)).toEqual(['▀▀█', '  █', '  ▀', '█▀█', '█ █', '▀▀▀']);
    expect(await drawn(bigText('Hello'), 6, 2)).toEqual(['Hello', '']);
  });

  it('keeps a character that its font lacks', async () => {
    expect(await drawn(bigText('漢7'), 8, 3)).toEqual(['   ▀▀█', '漢   █', '     ▀']);
  });

  it('has every printable ASCII character, each a different rectangle of pixels', () => {
    for (let code = 32; code < 127; code++) {
      const rows = BIG_FONT[String.fromCharCode(code).toUpperCase()].split(' ');
      expect(new Set(rows.map((row) => row.length)).size).toBe(1);
    }
    expect(new Set(Object.values(BIG_FONT)).size).toBe(Object.keys(BIG_FONT).length);
  });
});

describe('GradientText', () => {
  const colors = (pilot, ...columns) => columns.map((x) => pilot.cell(x, 0).fg);

  it('runs across the text and not the box', async () => {
    const pilot = await show(gradientText('abc', '#000000', '#c80000').centered(), { width: 7 });
    expect(colors(pilot, 2, 3, 4)).toEqual(['#000000', '#640000', '#c80000']);
  });

  it('takes variables from CSS', async () => {
    const css = '$a: #ff0000; GradientText { text-gradient: $a, #00ff00, #0000ff; }';
    expect(colors(await show(gradientText('abc'), { css }), 0, 1, 2)).toEqual([
      '#ff0000',
      '#00ff00',
      '#0000ff',
    ]);
  });

  it('keeps wide characters whole on a real terminal', async () => {
    const pilot = await show(gradientText('a漢字b').rainbow(), { width: 8, height: 1 });
    await mirror(pilot)();
    expect(pilot.text()).toBe('a漢字b');
  });
});

it('shrinks the logo to fit', async () => {
  const heightIn = async (width) => (await drawn(logo('normal'), width, 5)).filter(Boolean).length;
  expect([await heightIn(60), await heightIn(42)]).toEqual([3, 2]);
  expect(await drawn(logo(), 20, 1)).toEqual(['⊞  Casement']);
});
