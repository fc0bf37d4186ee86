// Runs the benchmarks: npm run bench [-- peers|growth|data|database [ARGUMENTS...]]
import { spawnSync } from 'node:child_process';

const [chosen, ...rest] = process.argv.slice(2);
const node = (name) => [process.execPath, '--expose-gc', `test/bench/${name}.mjs`];
const SETS = {
  peers: [['python3', '-B', 'test/bench/peers/run.py', '--app', 'casement=node test/bench/casement.mjs']],
  growth: [node('growth')],
  data: ['table-scale', 'list-scale', 'inputs'].map(node),
  database: [node('database')],
};
if (chosen !== undefined && !Object.hasOwn(SETS, chosen)) {
  console.error(`Usage: npm run bench -- [${Object.keys(SETS).join(' | ')}]`);
  process.exit(2);
}

await import('./build.mjs');
for (const [command, ...args] of chosen ? SETS[chosen] : Object.values(SETS).flat()) {
  const { status, error } = spawnSync(command, [...args, ...rest], { stdio: 'inherit' });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exitCode = 1;
}
