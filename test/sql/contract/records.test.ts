// The model-based test of test/records, with a table of each engine as its store.
import { describe, test } from 'vitest';
import { runScript } from '../../records/script.js';
import { SQL_COLUMNS, sqlStore } from '../../records/sql-store.js';
import { SUBJECTS } from '../../records/subjects.js';
import { ENGINES } from '../../support/databases.js';
import { setting } from './setting.js';

// For a long run: SEED=1000 RUNS=20 npx vitest run test/sql/contract/records.test.ts
const SEED = Number(process.env.SEED ?? 3);
const RUNS = Number(process.env.RUNS ?? 1);

describe.for(ENGINES)('%s', (engine) => {
  const { table } = setting(engine);
  const seeds = Array.from({ length: RUNS }, (_, run) => SEED + run);

  describe.for(['admin forms', 'admin cells', 'table'])('%s', (name) => {
    test.for(seeds)('stores what the model says at any pace, seed %i', async (seed) => {
      const { source, run } = await table(`CREATE TABLE $t (${SQL_COLUMNS})`);
      await runScript(SUBJECTS[name], seed, { [engine]: (world) => sqlStore(source, run, world) });
    });
  });
});
