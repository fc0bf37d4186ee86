// Measures a table of 1,000,000 rows against one of 1,000, on the built package.
// Run: npm run build && node test/bench/table-scale.mjs
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { PassThrough, Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { TuiRunner, table } from 'casement';

if (!globalThis.gc) {
  const again = spawnSync(process.execPath, ['--expose-gc', fileURLToPath(import.meta.url)], {
    stdio: 'inherit',
  });
  process.exit(again.status ?? 1);
}

const [FEW, MANY] = [1000, 1_000_000];
const [ROUNDS, KEYS] = [9, 300];
const [DOWN, HOME] = ['\x1b[B', '\x1b[H'];
const CITIES = ['Oslo', 'Lisbon', 'Nairobi', 'Lima', 'Kyoto', 'Montréal', 'Perth'];

const makeRows = (count) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    name: `user${(id * 7919) % 1_000_003}`,
    city: CITIES[id % CITIES.length],
    amount: ((id * 3571) % 100_000) / 100,
    status: ['open', 'pending', 'closed'][id % 3],
    code: String((id * 104_729) % 1_000_000),
  }));

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

async function megabytes() {
  globalThis.gc();
  // Array buffers are given back a little after their collection.
  await pause(20);
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

/** Runs a table on a pair of streams. `press()` resolves when the key's frame has been written. */
async function start(rows) {
  const input = new PassThrough();
  let written = () => {};
  const output = new Writable({
    write(_chunk, _encoding, done) {
      written();
      done();
    },
  });
  Object.assign(output, { isTTY: true, columns: 160, rows: 48 });
  const widget = table(rows).widths(20, 20, 20, 20, 20, 20).fill();
  const runner = TuiRunner.create({ input, output, env: { TERM: 'xterm-256color', COLORTERM: 'truecolor' } });
  const finished = runner.run(widget);
  await pause(500);
  const press = (key) => new Promise((resolve) => ((written = resolve), input.write(key)));
  return { state: widget.state(), press, stop: () => (runner.quit(), finished) };
}

/** Milliseconds of CPU for one Down. */
async function costOfKey({ press }) {
  const before = process.cpuUsage();
  for (let key = 0; key < KEYS; key++) await press(DOWN);
  const { user, system } = process.cpuUsage(before);
  await press(HOME);
  return (user + system) / 1000 / KEYS;
}

/** Milliseconds that this thread has run, which leaves out what other programs took. Only Linux tells. */
function threadTime() {
  try {
    return Number(readFileSync('/proc/thread-self/schedstat', 'utf8').split(' ')[0]) / 1e6;
  } catch {
    return NaN;
  }
}

/** How long a change takes, and the longest that the event loop, and so input, waits meanwhile. */
async function timeChange(state, change) {
  const started = performance.now();
  let [last, lastCpu, wait, cpu] = [started, threadTime(), 0, 0];
  change(state);
  // A few turns more, for the frame that shows the result.
  for (let idle = 0; idle < 20; idle += Number(!state.isBusy())) {
    await new Promise(setImmediate);
    const [now, nowCpu] = [performance.now(), threadTime()];
    [wait, cpu, last, lastCpu] = [Math.max(wait, now - last), Math.max(cpu, nowCpu - lastCpu), now, nowCpu];
  }
  return { total: last - started, wait, cpu };
}

async function peakMemory(state, change) {
  let peak = 0;
  change(state);
  do {
    await pause(250);
    peak = Math.max(peak, await megabytes());
  } while (state.isBusy());
  return peak;
}

let failed = false;
function report(name, value, unit, limit, note = '') {
  const verdict = value <= limit ? 'ok' : 'FAILED';
  failed ||= verdict !== 'ok';
  console.log(
    `${name.padEnd(34)}${value.toFixed(2).padStart(8)} ${unit.padEnd(3)} limit ${limit}: ${verdict}  ${note}`,
  );
}

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}, 160x48\n`);
const few = await start(makeRows(FEW));
const rows = makeRows(MANY);
const rowsAlone = await megabytes();
const many = await start(rows);
report('memory added, at rest', (await megabytes()) - rowsAlone, 'MB', 50);

const costs = { few: [], many: [] };
for (let round = 0; round < ROUNDS; round++) {
  costs.few.push(await costOfKey(few));
  costs.many.push(await costOfKey(many));
}
const [small, large] = [median(costs.few), median(costs.many)];
report(
  'a key, 1,000,000 against 1,000',
  large / small,
  'x',
  1.5,
  `${large.toFixed(3)} and ${small.toFixed(3)} ms of CPU`,
);

const changes = {
  'sort numbers': (state) => state.sortBy('amount'),
  'sort numeric text': (state) => state.sortBy('code', 'descending'),
  'sort text': (state) => state.sortBy('name'),
  'filter, two words': (state) => state.setFilter('oslo open'),
  'filter, no match': (state) => state.setFilter('nowhere'),
  'clear the filter': (state) => state.setFilter(''),
};
many.state.select(MANY / 2);
for (const [name, change] of Object.entries(changes)) {
  const { total, wait, cpu } = await timeChange(many.state, change);
  report(
    `longest wait: ${name}`,
    wait,
    'ms',
    100,
    `${cpu.toFixed(0)} ms of it on the CPU; done in ${total.toFixed(0)} ms`,
  );
}

const peak = await peakMemory(many.state, (state) => state.sortBy('name', 'descending').setFilter('e'));
report('memory added, during a sort', peak - rowsAlone, 'MB', 50);
report('memory added, sorted and filtered', (await megabytes()) - rowsAlone, 'MB', 50);

await Promise.all([few.stop(), many.stop()]);
process.exitCode = Number(failed);
