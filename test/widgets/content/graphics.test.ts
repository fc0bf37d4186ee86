import { inflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Screen, ScrollView, Widget, signal, text } from 'casement';
import { Bitmap, image } from 'casement/content';
import { encodeSixel } from '../../../widgets/content/image/sixel.js';
import { mirror, show } from '../../support/screen.js';
import { TerminalEmulator } from '../../support/terminal-emulator.js';
import { numbered } from './support.js';

const CELL = { width: 10, height: 20 };
const noise = (width, height) =>
  new Bitmap(
    Uint8Array.from({ length: 3 * width * height }, (_, at) => (at * at * 2654435761) >>> 11),
    width,
    height,
  );

/** Shows widgets on a terminal that has graphics. `after()` gives what an action made the app write. */
async function showWith(graphics, children, options = {}) {
  const root = new Widget().fill();
  const pilot = await show(root, { width: 40, height: 12, ...options });
  pilot.backend.imageSupport = async () => ({ graphics, cellSize: CELL, ...options.support });
  const after = async (action) => {
    const from = pilot.backend.written.length;
    await action();
    await pilot.settle();
    return pilot.backend.written.slice(from);
  };
  return { pilot, root, after, first: await after(() => root.add(children)) };
}

const kittyCommands = (output) =>
  Array.from(output.matchAll(/\x1b_G([^;\x1b]*);?([^\x1b]*)\x1b\\/g), ([, keys, payload]) => ({
    ...Object.fromEntries(keys.split(',').map((pair) => pair.split('='))),
    payload,
  }));
const actions = (output) => kittyCommands(output).flatMap(({ a, d }) => (a ? a + (d ?? '') : []));

/** Where the cursor is when the last sequence that starts with `introducer` arrives. */
async function cursorAtLast(pilot, introducer) {
  const { written, size } = pilot.backend;
  const emulator = new TerminalEmulator(size.width, size.height);
  await emulator.write(`\x1b[?7l${written.slice(0, written.lastIndexOf(introducer))}`);
  const { cursorX: x, cursorY: y } = emulator.terminal.buffer.active;
  return { x, y };
}

/** Reads a sixel sequence into rows of colours in percent, with `undefined` where nothing is drawn. */
function decodeSixel(output) {
  const [, width, height, body] = output.match(/\x1bP0;1;0q"1;1;(\d+);(\d+)([^\x1b]*)\x1b\\/);
  const rows = Array.from({ length: +height }, () => Array(+width).fill(undefined));
  const registers = [];
  let [x, top, color] = [0, 0, undefined];
  for (const [token, register, definition, count = 1, sixel] of body.matchAll(
    /#(\d+)(?:;2;([\d;]+))?|[$-]|(?:!(\d+))?([?-~])/g,
  )) {
    if (register) color = registers[register] = definition ?? registers[register];
    else if (!sixel) [x, top] = [0, top + (token === '-' ? 6 : 0)];
    else {
      for (const end = x + +count; x < end; x++)
        for (let bit = 0; bit < 6; bit++)
          if ((sixel.charCodeAt(0) - 63) & (1 << bit)) rows[top + bit][x] = color;
    }
  }
  return { rows, registers };
}

describe('kitty', () => {
  test('the pixels go once, in chunks, and are placed on their cells', async () => {
    const bitmap = noise(80, 80);
    const { pilot, first } = await showWith('kitty', image(bitmap).width(8).margin(2, 3));
    const commands = kittyCommands(first);
    const placement = commands.pop();
    expect(commands[0]).toMatchObject({ a: 't', f: '32', s: '80', v: '80', o: 'z', i: placement.i });
    expect(commands.map(({ m }) => m).join('')).toMatch(/^1+0$/);
    expect(commands.slice(1).map((each) => Object.keys(each).join())).toEqual(
      commands.slice(1).map(() => 'm,q,payload'),
    );
    expect(
      commands.every(({ payload, q }) => payload.length <= 4096 && payload.length % 4 === 0 && q === '2'),
    ).toBe(true);
    const pixels = inflateSync(Buffer.from(commands.map(({ payload }) => payload).join(''), 'base64'));
    expect(pixels.equals(bitmap.data)).toBe(true);
    expect(placement).toMatchObject({ a: 'p', p: '1', c: '8', r: '4', C: '1', q: '2' });
    expect(await cursorAtLast(pilot, '\x1b_G')).toEqual({ x: 3, y: 2 });
    await mirror(pilot)();
  });

  test('scrolling crops it, then hides it, and never scrolls the terminal under it', async () => {
    const view = new ScrollView(
      image(noise(80, 80)).width(8),
      text(numbered(50, (n) => `${n} `.repeat(9)).join('\n')),
    );
    const { after } = await showWith('kitty', view);
    const scrolled = await after(() => view.scrollTo({ y: 1 }));
    expect(kittyCommands(scrolled)).toMatchObject([{ a: 'p', y: '20', h: '60', r: '3' }]);
    expect(scrolled).not.toMatch(/\x1b\[\d*[ST]/);
    expect(actions(await after(() => view.scrollTo({ y: 9 })))).toEqual(['di']);
    expect(await after(() => view.scrollTo({ y: 10 }))).toMatch(/\x1b\[S/);
    expect(actions(await after(() => view.scrollTo({ y: 0 })))).toEqual(['p']);
  });

  test('it goes while anything covers it, and comes back', async () => {
    const picture = image(noise(80, 80)).width(8);
    const { pilot, root, after } = await showWith('kitty', picture);
    const [popup, screen] = [text('x').floating({ position: 'top-left' }), new Screen(text('Other'))];
    for (const [cover, uncover] of [
      [() => root.add(popup), () => popup.remove()],
      [() => void pilot.runner.pushScreen(screen), () => screen.close()],
      [() => picture.visible(false), () => picture.visible(true)],
      [() => picture.graphics(false), () => picture.graphics(true)],
    ]) {
      expect(actions(await after(cover))).toEqual(['di']);
      expect(actions(await after(uncover))).toEqual(['p']);
    }
  });

  test('it is freed when it changes, at a suspend, at removal and at exit', async () => {
    const picture = image(noise(80, 80)).width(8);
    const { pilot, root, after } = await showWith('kitty', picture);
    expect(actions(await after(() => picture.content(noise(40, 40))))).toEqual(['dI', 't', 'p']);
    expect(actions(await after(() => pilot.resize(30, 10)))).toEqual(['dI', 't', 'p']);
    expect(actions(await after(() => pilot.runner.suspend(() => {})))).toEqual(['dI', 't', 'p']);
    expect(actions(await after(() => picture.remove()))).toEqual(['dI']);
    expect(actions(await after(() => root.add(picture)))).toEqual(['t', 'p']);
    expect(actions(await after(() => pilot.close()))).toEqual(['dI']);
  });
});

describe('sixel', () => {
  test('a few colours come back exactly, and clear pixels are left alone', () => {
    const colors = [
      [255, 0, 0, 255],
      [0, 51, 255, 255],
      [0, 0, 0, 0],
    ];
    const indexAt = (x, y) => (x < 6 ? y : x * y) % 3;
    const grid = (make) =>
      Array.from({ length: 8 }, (_, y) => Array.from({ length: 11 }, (_, x) => make(indexAt(x, y))));
    const bitmap = new Bitmap(Uint8Array.from(grid((index) => colors[index]).flat(2)), 11, 8);
    expect(decodeSixel(encodeSixel(bitmap)).rows).toEqual(
      grid((index) => ['100;0;0', '0;20;100', undefined][index]),
    );
  });

  test('many colours fit the registers, each within a step', () => {
    const bitmap = noise(40, 40);
    const { rows, registers } = decodeSixel(encodeSixel(bitmap));
    const errors = rows
      .flat()
      .flatMap((color, pixel) =>
        color.split(';').map((value, channel) => Math.abs(value * 2.55 - bitmap.data[4 * pixel + channel])),
      );
    expect(registers.length).toBeLessThanOrEqual(256);
    expect(Math.max(...errors)).toBeLessThanOrEqual(52);
  });

  test('it is drawn on its cells, and all of them are written again to wipe it', async () => {
    const solid = new Bitmap(Uint8Array.of(255, 0, 0), 1, 1);
    const picture = image(solid).objectFit('fill').width(8).height(4).margin(2, 3);
    const { pilot, after, first } = await showWith('sixel', picture);
    expect(decodeSixel(first).rows).toEqual(Array(80).fill(Array(80).fill('100;0;0')));
    expect(await cursorAtLast(pilot, '\x1bP')).toEqual({ x: 3, y: 2 });
    const moved = await after(() => picture.margin(2, 4));
    expect(moved.slice(0, moved.indexOf('\x1bP')).match(/▀/g)).toHaveLength(32);
    const wiped = await after(() => picture.graphics(false));
    expect([wiped.match(/▀/g).length, wiped.includes('\x1bP')]).toEqual([32, false]);
    await mirror(pilot)();
  });

  test('it stays off the last row, where it would scroll the screen', async () => {
    const { first } = await showWith('sixel', image(noise(8, 8)).objectFit('fill').fill(), { height: 5 });
    expect(decodeSixel(first).rows).toHaveLength(78);
  });
});

test.each(['kitty', 'sixel'])(
  '%s: a change beside it, or a repaint of it, sends no pixels',
  async (graphics) => {
    const label = signal('a');
    const { pilot, after } = await showWith(graphics, [image(noise(80, 80)).width(8), text(label)]);
    expect(await after(() => (label.value = 'b'))).not.toMatch(/\x1b[_P]/);
    expect(await after(() => pilot.runner.loop.stage.damageAll())).toBe('');
  },
);

test.each([
  ['inline', 'kitty', { inline: true }],
  ['without colours', 'kitty', { colorDepth: 'none' }],
  ['with cells of an unknown size', 'sixel', { support: { cellSize: undefined } }],
  ['with no graphics', undefined, {}],
])('%s it keeps to blocks', async (_, graphics, options) => {
  const { first } = await showWith(graphics, image(noise(8, 8)), options);
  expect(first).toMatch(/[▀▒]/);
  expect(first).not.toMatch(/\x1b[_P]/);
});
