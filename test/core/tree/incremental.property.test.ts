import fc from 'fast-check';
import { test } from 'vitest';
import { Widget, button, column, panel, row, scrollView, signal, text } from 'casement';
import { mount } from 'casement/testing';
import { expectFresh, mirror } from '../../support/screen.js';

const DECLARATIONS =
  `color: red|color: $primary|color: auto|background: blue|background: #ff0000 30%|background: transparent
  text-style: bold underline|text-style: reverse|opacity: 50%|tint: #00ff00 20%|text-opacity: 40%|hatch: cross red
  border: solid|border: tall $accent|border: none|border-left: heavy|outline: dashed red|keyline: thin red
  padding: 1|padding: 0 2|padding: inherit|margin: 1|margin: 0 auto|display: none|visibility: hidden|visibility: visible
  width: 7|width: 50%|width: 1fr|width: auto|width: 30vw|height: 2|height: 1fr|height: auto|height: 50%|min-height: 4
  max-height: 3|max-width: 9|flex-grow: 1|flex-shrink: 0|flex-basis: 2fr|flex-direction: row|flex-wrap: wrap
  justify-content: center|align-items: end|align: center middle|gap: 1|layout: vertical|layout: horizontal
  layout: grid; grid-size: 2|layout: columns|layout: stack|column-span: 2|dock: top|dock: right|split: bottom
  position: absolute|position: absolute; right: 0; bottom: 0|offset: 2 1|offset: -1 0|z-index: 1|layer: high; layers: default high
  overflow: auto|overflow: scroll|overflow: visible|scrollbar-size: 2 2|scrollbar-color: red|text-align: right
  text-wrap: none|text-overflow: ellipsis|content-align: center middle|--ink: green|color: var(--ink, cyan)`
    .split(/[|\n]/)
    .map((each) => each.trim());
const SELECTORS =
  `.a|.b|.a .b|.a > *|.a + *|.b ~ Text|Text|Panel|Row > *|Button:focus|Panel:focus-within Text|*:hover > Button
  .a:disabled|Column:empty|Column > :nth-child(2n)|Row > :last-child|:not(.a) > .b|ScrollView-scrollbar-thumb|Screen`
    .split(/[|\n]/)
    .map((each) => each.trim());
const TEXTS = [
  '',
  'a',
  'ab cd',
  '漢字 wide 👍🏽',
  'one\ntwo\nthree',
  'a rather long line that has to wrap somewhere',
];

const pick = (list, n) => list[n % list.length];
const ruleOf = (a, b) => {
  // What is under the pointer must not depend on `:hover`, or no frame would be final.
  const selector = pick(SELECTORS, a);
  return `${selector} { ${pick(selector.includes('hover') ? DECLARATIONS.slice(0, 8) : DECLARATIONS, b)}; }`;
};

const ACTIONS = [
  ...Array(5).fill((world, a, b) => {
    const value = signal(pick(TEXTS, b));
    const makers = [
      () => text(value),
      () => text(value),
      () => button(value),
      () => panel(value),
      row,
      column,
      scrollView,
      () => new Widget(),
    ];
    const widget = pick(makers, b >> 3)();
    world.values.push(value);
    pick(world.boxes, a).insert(b % 3, widget);
    if (widget.render === Widget.prototype.render) world.boxes.push(widget);
    world.widgets.push(widget);
  }),
  (world, a) => a % world.widgets.length && pick(world.widgets, a).remove(),
  (world, a, b) => {
    const [widget, parent] = [pick(world.widgets, a), pick(world.boxes, b)];
    if (widget !== world.root && widget !== parent && !widget.queryAll('*').includes(parent))
      parent.add(widget);
  },
  (world, a) => pick(world.boxes, a).setChildren(pick(world.boxes, a).children.reverse()),
  ...Array(2).fill((world, a, b) => (pick(world.values, a).value = pick(TEXTS, b))),
  ...Array(2).fill((world, a, b) => pick(world.widgets, a).toggleClass(pick(['a', 'b'], b))),
  ...Array(3).fill((world, a, b) => {
    for (const each of pick(DECLARATIONS, b).split('; ')) pick(world.widgets, a).style(...each.split(': '));
  }),
  (world, a, b) => pick(world.widgets, a).visible(b % 3 > 0),
  (world, a, b) => pick(world.widgets, a).disabled(b % 3 === 0),
  (world, a, b) => pick(world.widgets, a).scrollTo({ x: b % 3, y: b % 7 }),
  (world, a, b) =>
    a % world.widgets.length &&
    pick(world.widgets, a).floating(b % 2 ? { side: 'right' } : { position: 'center' }),
  (world, a, b) => {
    world.rules[a % 6] = ruleOf(a >> 3, b);
    world.pilot.runner.styles.change({ css: world.rules.join('\n') });
  },
  (world, a) => world.pilot.runner.setTheme(pick(['dark', 'light', 'terminal'], a)),
  (world, a, b) => world.resize(2 + (a % 40), 1 + (b % 14)),
  (world, a) => world.pilot.press(pick(['tab', 'shift+tab', 'down', 'end'], a)),
  (world, a, b) => world.pilot[pick(['hover', 'click'], a >> 5)]({ x: a % 30, y: b % 10 }),
  (world, a, b) => world.pilot.wheel({ x: a % 30, y: b % 10 }, 2),
];

const number = fc.noBias(fc.nat(9999));

test('after any changes, the terminal shows what a fresh render does', { timeout: 3_600_000 }, async () => {
  const steps = fc.array(fc.tuple(number, number, number, fc.boolean()), { maxLength: 60, size: 'max' });
  const property = fc.asyncProperty(
    fc.array(fc.tuple(number, number), { maxLength: 6 }),
    steps,
    async (initial, list) => {
      const root = column();
      const rules = initial.map(([a, b]) => ruleOf(a, b));
      const pilot = await mount(root, { width: 30, height: 10, css: rules.join('\n') });
      const expectMirrored = mirror(pilot);
      const resize = async (width, height) => {
        await pilot.settle();
        await expectMirrored();
        await pilot.resize(width, height);
      };
      const world = { pilot, root, rules, resize, widgets: [root], boxes: [root], values: [signal('')] };
      for (const [action, a, b, draws] of list) {
        await pick(ACTIONS, action)(world, a, b);
        if (draws) await (a % 4 ? pilot.settle() : expectFresh(pilot));
      }
      await pilot.settle();
      await expectMirrored();
      await expectFresh(pilot);
      await pilot.close();
    },
  );
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 80) });
});
