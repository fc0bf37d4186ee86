import { expect, test } from 'vitest';
import { Store, button, panel, scrollView, text, textInput } from 'casement';
import { show } from '../../support/screen.js';

const CSS = `Text { color: red; }
#label { color: green; padding: 1; margin: 1; }
Text:hover { background: blue; }
.nowhere { color: red; }
Button-marker:focus { color: red; }`;

async function open(
  root = panel(text('Label').id('label'), button('Go')),
  size = { width: 150, height: 40 },
) {
  const pilot = await show(root, { ...size, css: CSS, devtools: true });
  await pilot.press('f12');
  return pilot;
}

async function picked() {
  const pilot = await open();
  await pilot.press('p');
  await pilot.click('#label');
  return pilot;
}

test('is not there unless it is asked for', async () => {
  const pilot = await show(text('x'));
  await pilot.press('f12');
  expect(pilot.text().trim()).toBe('x');
});

test.each([
  [
    { width: 150, height: 40 },
    { width: 96, height: 40 },
  ],
  [
    { width: 80, height: 24 },
    { width: 80, height: 12 },
  ],
])('shares %j with the app, and gives it all back', async (size, left) => {
  const root = panel(button('Go')).fill();
  const pilot = await open(root, size);
  expect([root.region, pilot.text()]).toMatchObject([
    left,
    expect.stringMatching(/Screen[^]*Panel[^]*Button/),
  ]);
  await pilot.resize(1, 1);
  await pilot.resize(size.width, size.height);
  await pilot.press('f12');
  expect([root.region, pilot.text()]).toMatchObject([size, expect.not.stringContaining('Widgets')]);
});

test('picks by mouse, and tells which rule won and which lost', async () => {
  const shown = (await picked()).text();
  expect(shown).toMatch(/Paragraph#label +92×3 at 2,2[^]*margin 1 +border 0 +padding 1/);
  expect(shown).toMatch(
    /#label +css:2[^]*color: green(?! \(lost)[^]*Text +css:1[^]*color: red \(lost\)[^]*color: green +css:2/,
  );
});

test('marks margin, padding and content in different colours, only while it has the keys', async () => {
  const pilot = await picked();
  const grounds = () => new Set([0, 1, 2, 3].map((at) => pilot.cell(at, at).bg)).size;
  expect(grounds()).toBe(4);
  await pilot.press('escape');
  expect(grounds()).toBe(1);
});

test('forces :hover until it closes', async () => {
  const pilot = await picked();
  await pilot.press('h');
  const label = pilot.query('#label');
  expect(String(label.computedStyle.background)).toBe('blue');
  await pilot.press('f12');
  expect(label.computedStyle.background.alpha).toBe(0);
});

test('changes a declaration live, explains a bad one, and takes one back', async () => {
  const pilot = await picked();
  const label = pilot.query('#label');
  await pilot.type('epadding: 3\n');
  expect(label.region.height).toBe(7);
  await pilot.type('padding:\ncolr: red\n');
  expect([label.region.height, pilot.text()]).toEqual([3, expect.stringContaining('Did you mean "color"?')]);
});

test('lists rules that match nothing in any state', async () => {
  const pilot = await open();
  await pilot.press('2');
  expect(pilot.text()).toMatch(/\.nowhere +css:4/);
  expect(pilot.text()).not.toMatch(/Text:hover|Button-marker/);
});

test('logs keys and actions from before it opened, but not what was typed into a field', async () => {
  const root = panel(textInput().masked());
  const store = new Store({ state: 1, reduce: (count, { by }) => count + by }).ownedBy(root);
  const pilot = await show(root, { width: 150, devtools: true });
  await pilot.press('z', 'f2');
  store.dispatch({ by: 2 });
  await pilot.press('f12', '4');
  expect(pilot.text()).toMatch(/key \(typed into a field\)[^]*key f2[^]*action \{ by: 2 \} → 3/);
});

test('gives the keys back to the app, shows what its frames cost, and is idle when the app is', async () => {
  const input = textInput();
  const pilot = await open(input);
  await pilot.press('5', 'r', 'escape', 'a', 'b');
  expect([input.state().text(), pilot.cursor.y]).toEqual(['ab', 0]);
  expect(pilot.text()).toMatch(/ms +styled +layout +painted +cells +written *\n.*[\d.]+ +0 +0 +1 +96 /);
  expect((await pilot.count(() => pilot.advance(1000))).written).toBe(0);
});

test.each(['dark', 'light'])('beside a %s app, its colours are those of that theme', async (theme) => {
  const pilot = await show(button('Go'), { width: 150, height: 40, devtools: true, theme });
  await pilot.press('f12');
  const { x, y } = pilot.find('margin 0');
  const [fg, bg] = ['text-accent', 'surface'].map((name) => pilot.runner.color(name).toString());
  expect(pilot.cell(x, y)).toMatchObject({ fg, bg });
});

test('follows the place of a widget that scrolls', async () => {
  const view = scrollView(button('Go').focus(), text('a\n'.repeat(99))).fill();
  const pilot = await open(view);
  view.scrollTo({ y: 5 });
  await pilot.settle();
  expect(pilot.text()).toContain(' at 0,-5');
});

test('shows the state of a store as a tree, which stays open as the state changes', async () => {
  const root = panel(button('Go'));
  const state = {
    user: { name: 'Sample', tags: new Set(['a']) },
    rows: Array.from({ length: 250 }, (_, n) => n),
  };
  state.self = state;
  const store = new Store({
    state,
    reduce: (old, name) => ({ ...old, user: { ...old.user, name } }),
  }).ownedBy(root);
  const pilot = await open(root);
  await pilot.press('6');
  await pilot.waitFor(/Frames +State[^]*Store 1[^]*user: [^]*rows: [^]*self: /);
  await pilot.press('home', 'down', 'down', 'right', 'up', 'right');
  await pilot.waitFor(/name: 'Sample' *\n[^]*200 … 249/);
  store.dispatch('Other');
  await pilot.waitFor(/name: 'Other' *\n[^]*200 … 249/);
});

test('says so when there is no store', async () => {
  const pilot = await open();
  await pilot.press('6');
  expect(pilot.text()).toContain('No store is running.');
});
