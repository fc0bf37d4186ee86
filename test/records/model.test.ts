// Generated schemas, records, sources and keys, checked against the plain model in model.ts.
// For a long run: SEED=1000 RUNS=100 npx vitest run test/records/model.test.ts
import { describe, test } from 'vitest';
import { runScript } from './script.js';
import { SUBJECTS } from './subjects.js';

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 4);
const seeds = Array.from({ length: RUNS }, (_, run) => SEED + run);

describe.for(Object.keys(SUBJECTS))('%s', (name) => {
  test.for(seeds)('stores what the model says at any pace, seed %i', (seed) =>
    runScript(SUBJECTS[name], seed),
  );
});
