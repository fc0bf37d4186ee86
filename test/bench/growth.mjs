// How the cost of common jobs grows: each at its usual size and at ten times that. Needs --expose-gc.
import { Screen, button, column, log, panel, row, scrollView, text, textArea, textInput } from 'casement';
import { mount } from 'casement/testing';

const SIZE = { width: 160, height: 48 };
const RUNS = Number(process.env.RUNS ?? 3);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const rows = (widgets) =>
  scrollView(
    times(widgets / 4, (i) => row(text(`Row ${i}`).width(12), text('value').fill(), button('Edit'))),
  );
const rules = (count, color) =>
  times(count, (i) => `.c${i} Text, Row > .d${i}:hover { color: ${color}; padding: 0; }`).join('\n');

/** Each job sets an app up for a size, and gives the step to time. A step may be repeated, and gets its number. */
const JOBS = [
  [
    'Mount widgets',
    1000,
    1,
    async (n) => {
      const root = column();
      const pilot = await mount(root, SIZE);
      return [pilot, () => root.add(rows(n))];
    },
  ],
  [
    'Move the focus among widgets',
    1000,
    100,
    async (n) => {
      const pilot = await mount(rows(n), SIZE);
      return [pilot, (i) => pilot.press(i % 2 ? 'shift+tab' : 'tab')];
    },
  ],
  [
    'Hover among widgets',
    1000,
    100,
    async (n) => {
      const pilot = await mount(rows(n), SIZE);
      return [pilot, (i) => pilot.hover({ x: 155, y: i % 40 })];
    },
  ],
  [
    'Toggle a class among widgets',
    1000,
    100,
    async (n) => {
      const root = rows(n);
      const [first] = root.children;
      return [await mount(root, { ...SIZE, css: '.on Text { color: red; }' }), () => first.toggleClass('on')];
    },
  ],
  [
    'Add or remove one among widgets',
    1000,
    40,
    async (n) => {
      const [root, extra] = [rows(n), text('extra')];
      return [await mount(root, SIZE), (i) => (i % 2 ? extra.remove() : root.insert(3, extra))];
    },
  ],
  [
    'Resize with widgets',
    1000,
    10,
    async (n) => {
      const pilot = await mount(rows(n), SIZE);
      return [pilot, (i) => pilot.resize(150 + i, 48)];
    },
  ],
  [
    'Switch the theme, rules',
    200,
    4,
    async (n) => {
      const pilot = await mount(rows(1000), { ...SIZE, css: rules(n, '$primary') });
      return [pilot, (i) => pilot.runner.setTheme(i % 2 ? 'dark' : 'nord')];
    },
  ],
  [
    'Change text in nested auto-sized boxes',
    20,
    40,
    async (n) => {
      const leaf = text('x');
      const root = times(n, (i) => i).reduce(
        (child, i) => (i % 2 ? row : column)(child, text('.')).fit(),
        leaf,
      );
      return [await mount(root, SIZE), (i) => leaf.content('x'.repeat(2 + (i % 5)))];
    },
  ],
  [
    'Append lines to a log',
    10_000,
    1,
    async (n) => {
      const view = log().fill();
      return [await mount(view, SIZE), () => times(n, (i) => view.writeLine(`Line ${i} of the sample log`))];
    },
  ],
  [
    'Paste bytes into a text area',
    100_000,
    1,
    async (n) => {
      const pilot = await mount(textArea().fill(), SIZE);
      return [pilot, () => pilot.paste('A sample line of fifty characters, give or take.\n'.repeat(n / 50))];
    },
  ],
  [
    'Wrap CJK characters in a paragraph',
    100_000,
    1,
    async (n) => {
      const paragraph = text('');
      return [
        await mount(scrollView(paragraph), SIZE),
        () => paragraph.content('漢字かな交じり文です'.repeat(n / 10)),
      ];
    },
  ],
];

/** The median CPU time of one step with its frame, in milliseconds. */
async function measure(setUp, size, steps) {
  const results = [];
  for (let run = 0; run < RUNS; run++) {
    const [pilot, step] = await setUp(size);
    gc();
    const start = process.cpuUsage();
    for (let index = 0; index < steps; index++) {
      await step(index);
      await pilot.settle();
    }
    const { user, system } = process.cpuUsage(start);
    results.push((user + system) / 1000 / steps);
    await pilot.close();
  }
  return results.sort((a, b) => a - b)[RUNS >> 1];
}

async function screens() {
  const pilot = await mount(text('Home'), SIZE);
  const heap = [];
  for (let count = 1; count <= 1100; count++) {
    const screen = new Screen(
      panel(
        'Sample',
        times(10, (i) => row(text(`Field ${i}`), textInput())),
      ),
    );
    void pilot.runner.pushScreen(screen);
    await pilot.settle();
    screen.close();
    await pilot.settle();
    pilot.backend.written = '';
    if (count % 1000 !== 100) continue;
    gc();
    heap.push((process.memoryUsage().heapUsed / 1e6).toFixed(1));
  }
  await pilot.close();
  return `Heap after 100 screens: ${heap[0]} MB. After 1,000 more: ${heap[1]} MB.`;
}

const only = new RegExp(process.argv[2] ?? '', 'i');
console.log('| Job | Size | CPU ms | At ten times | Ratio |\n| --- | --- | --- | --- | --- |');
for (const [name, size, steps, setUp] of JOBS.filter(([name]) => only.test(name))) {
  const [usual, large] = [await measure(setUp, size, steps), await measure(setUp, size * 10, steps)];
  console.log(
    `| ${name} | ${size.toLocaleString('en')} | ${usual.toFixed(2)} | ${large.toFixed(2)} | ${(large / usual).toFixed(1)} |`,
  );
}
if (only.test('screens')) console.log(`\n${await screens()}`);
