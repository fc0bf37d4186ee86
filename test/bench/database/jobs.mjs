// One job of the database benchmark, done by keys in the real back office.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { createReadStream, rmSync, writeFileSync, appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { backOffice } from '../../../dist/admin.js';
import { openDatabase } from '../../../dist/sql.js';
import { mount } from '../../../dist/testing.js';
import { run } from './data.mjs';

const [job, target, count, folder] = process.argv.slice(2);
const rows = Number(count);
const imports = Math.min(rows, 1_000_000);
const patient = { timeout: 3_600_000 };
const table = job === 'import' ? 'imported' : 'orders';
const file = join(folder, `${table}.csv`);

rmSync(file, { force: true });
if (job === 'import') {
  writeFileSync(file, 'id,customer_id,status,total,note\n');
  const line = (id) => `${id},${id % 10_000},paid,${(id % 99_991) / 100},Sample order ${id}\n`;
  for (let done = 0; done < imports; done += 1000)
    appendFileSync(file, Array.from({ length: 1000 }, (_, at) => line(done + at + 1)).join(''));
}

const figures = [];
async function timed(name, work) {
  const [start, before] = [performance.now(), process.cpuUsage()];
  await work();
  // The CPU time is the app's own, without the database's.
  const { user, system } = process.cpuUsage(before);
  const cpu = Math.round((user + system) / 1000);
  figures.push(`${name} ${Math.round(performance.now() - start)} ms (CPU ${cpu} ms)`);
}

// SQLite runs in child processes.
let children = 0;
const sample = () =>
  execFile('ps', ['-A', '-o', 'ppid=,rss=,comm='], (_, text) => {
    const own = text
      .split('\n')
      .map((line) => line.trim().split(/ +/))
      .filter(([parent, , name]) => Number(parent) === process.pid && name !== 'ps');
    children = Math.max(
      children,
      own.reduce((sum, [, size]) => sum + Number(size), 0),
    );
  });
setInterval(sample, 2000).unref();

let database, pilot;
await timed('first rows', async () => {
  database = await openDatabase(target);
  pilot = await mount(backOffice({ database, folder, resources: { [table]: {} } }), {
    width: 120,
    height: 40,
  });
  await pilot.waitFor(job === 'import' ? '0 rows' : /Sample Customer 2 /, patient);
});
// A key waits for as long as the event loop is busy.
const delay = monitorEventLoopDelay({ resolution: 5 });
delay.enable();

const JOBS = {
  async browse() {
    await timed('End', async () => {
      await pilot.press('end');
      await pilot.waitFor(new RegExp(`\\b${rows} .*Sample Customer`), patient);
    });
    await pilot.press('home');
    await pilot.waitFor(/Sample Customer 2 /, patient);
    await pilot.press('right', 'right');
    await timed('filter', async () => {
      await pilot.press('*');
      await pilot.waitFor((screen) => / 9 .* paid /.test(screen) && !/ sent /.test(screen), patient);
    });
    await timed('its exact count', () =>
      pilot.waitFor(new RegExp(`(?<!about )${(rows / 4).toLocaleString('en')} `), patient),
    );
    for (let page = 0; page < 50; page++) await pilot.press('pagedown');
  },
  async export() {
    await pilot.press('x');
    await pilot.waitFor('orders.csv');
    await timed('export', async () => {
      await pilot.press('enter');
      await pilot.waitFor('Exported', patient);
    });
  },
  async import() {
    await pilot.press('i');
    await pilot.waitFor('Read a CSV file');
    await pilot.press('ctrl+u');
    await pilot.type('imported.csv\n');
    await pilot.waitFor('Sample order 1');
    await timed('import', async () => {
      await pilot.press('ctrl+s');
      await pilot.waitFor('Imported', patient);
    });
  },
};
await JOBS[job]();
const megabytes = (kilobytes) => Math.round(kilobytes / 1024);
figures.push(
  `longest wait of a key ${Math.round(delay.max / 1e6)} ms`,
  `peak ${megabytes(process.resourceUsage().maxRSS)} MB`,
);
if (children > 0) figures.push(`child processes ${megabytes(children)} MB`);
await pilot.close();
await database.close();

if (job === 'export') {
  let lines = 0;
  for await (const chunk of createReadStream(file)) for (const byte of chunk) if (byte === 10) lines++;
  assert.equal(lines, rows + 1);
} else if (job === 'import') {
  assert.equal(await run(target, 'SELECT count(*) FROM imported'), imports);
  await run(target, 'DELETE FROM imported');
}
rmSync(file, { force: true });
console.log(figures.join(', '));
