// Measures lists, trees and logs of 1,000,000 rows against those of 1,000, on the built package.
// Run: npm run build && node test/bench/list-scale.mjs
import { cpus } from 'node:os';
import { PassThrough, Writable } from 'node:stream';
import { TreeNode, TuiRunner, list, log, row, spacer, text, tree } from 'casement';

const SIZES = [1000, 1_000_000];
const [ROUNDS, KEYS] = [7, 200];
const [DOWN, HOME, ENTER] = ['\x1b[B', '\x1b[H', '\r'];

const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const items = (count) => range(count, (id) => ({ id, name: `Item ${id}` }));
const nodes = (count) => [
  TreeNode.of('first', TreeNode.of('child')),
  ...range(count - 2, (id) => TreeNode.of(`Node ${id}`)),
];

function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** Runs a widget on a pair of streams. `press()` resolves when the key's frame has been written. */
async function start(widget) {
  const input = new PassThrough();
  let written = () => {};
  const output = new Writable({ write: (_chunk, _encoding, done) => (written(), done()) });
  Object.assign(output, { isTTY: true, columns: 120, rows: 40 });
  const runner = TuiRunner.create({ input, output, env: { TERM: 'xterm-256color', COLORTERM: 'truecolor' } });
  const finished = runner.run(widget.fill());
  await new Promise((resolve) => setTimeout(resolve, 500));
  const press = (key) => new Promise((resolve) => ((written = resolve), input.write(key)));
  return { press, stop: () => (runner.quit(), finished) };
}

let failed = false;
function report(name, value, limit, note) {
  failed ||= !(value <= limit);
  console.log(
    `${name.padEnd(30)}${value.toFixed(2).padStart(7)}  limit ${limit}: ${value <= limit ? 'ok' : 'FAILED'}  ${note}`,
  );
}

const rowWidget = ({ id, name }) => row(text(name), spacer(), text(id));
const CASES = [
  ['List, Down', DOWN, (count) => list(items(count))],
  ['List of widgets, Down', DOWN, (count) => list(items(count)).itemRenderer(rowWidget)],
  ['Tree, Down', DOWN, (count) => tree(nodes(count))],
  ['Tree, expand and collapse', ENTER, (count) => tree(nodes(count))],
];

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}, 120x40\n`);
for (const [name, key, make] of CASES) {
  const apps = [];
  for (const size of SIZES) apps.push({ ...(await start(make(size))), costs: [] });
  for (let round = 0; round < ROUNDS; round++) {
    for (const { press, costs } of apps) {
      const before = cpuTime();
      for (let count = 0; count < KEYS; count++) await press(key);
      costs.push((cpuTime() - before) / KEYS);
      if (key === DOWN) await press(HOME);
    }
  }
  const [few, many] = apps.map(({ costs }) => median(costs));
  report(name, many / few, 1.5, `${many.toFixed(3)} against ${few.toFixed(3)} ms of CPU a key`);
  await Promise.all(apps.map(({ stop }) => stop()));
}

const long = list(items(SIZES[1]));
const app = await start(long);
let [longest, busiest] = [0, 0];
long.state().select(SIZES[1] - 1);
for (const words of ['item 99', 'none', '']) {
  let [last, lastCpu] = [performance.now(), cpuTime()];
  long.filter(words);
  for (let idle = 0; idle < 5; idle += Number(!long.state().isFiltering())) {
    await new Promise(setImmediate);
    longest = Math.max(longest, performance.now() - last);
    busiest = Math.max(busiest, cpuTime() - lastCpu);
    [last, lastCpu] = [performance.now(), cpuTime()];
  }
}
report('List filter, longest wait', longest, 100, `ms; at most ${busiest.toFixed(0)} ms of CPU`);
await app.stop();

const perLine = [];
for (const count of [10_000, 10_000, 100_000]) {
  const output = log().wrap();
  const { stop } = await start(output);
  const before = cpuTime();
  for (let line = 0; line < count; line++) {
    output.write(`\x1b[32minfo\x1b[0m request ${line} took ${line % 97} ms\n`);
    if (line % 500 === 0) await new Promise(setImmediate);
  }
  perLine.push(((cpuTime() - before) * 1000) / count);
  await stop();
}
const [, few, many] = perLine;
report(
  'Log, 100,000 against 10,000',
  many / few,
  1.5,
  `${many.toFixed(1)} against ${few.toFixed(1)} µs of CPU a line`,
);
process.exitCode = Number(failed);
