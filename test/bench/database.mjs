// The back office on a large table: npm run bench -- database [--rows N] [--postgres URL]
// The URL names a database of its own, in which the tables `orders`, `customers` and `imported` are made.
import { spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { prepare } from './database/data.mjs';

const options = {
  rows: { type: 'string', default: '5000000' },
  postgres: { type: 'string' },
  only: { type: 'string' },
};
const { values } = parseArgs({ options });
const rows = Number(values.rows);
const folder = join(tmpdir(), `casement-bench-${rows}`);
mkdirSync(folder, { recursive: true });

const targets = { SQLite: join(folder, 'shop.db'), ...(values.postgres && { PostgreSQL: values.postgres }) };
for (const [name, target] of Object.entries(targets)) {
  await prepare(target, rows);
  // Each has a process of its own, so that its peak memory is its own.
  for (const job of values.only?.split(',') ?? ['browse', 'export', 'import']) {
    process.stdout.write(`${name}, ${job}: `);
    const script = join(import.meta.dirname, 'database/jobs.mjs');
    const { status } = spawnSync(process.execPath, [script, job, target, rows, folder], { stdio: 'inherit' });
    if (status !== 0) process.exitCode = 1;
  }
}
