// For a long run: SEED=1000 RUNS=20 STEPS=300 npx vitest run test/monkey
import { readdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { mount } from 'casement/testing';
import { nextAction, randomOptions, randomSource } from './monkey/actions.js';
import { EXAMPLES, GALLERY, SABOTAGED, isWaiting } from './monkey/subjects.js';
import { expectFresh, mirror } from './support/screen.js';

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 1);
const STEPS = Number(process.env.STEPS ?? 50);
const CHECK_EVERY = Number(process.env.CHECK_EVERY ?? 10);

/** The effects and readers that have run and are not disposed. Every watcher of a signal is one. */
const watchers = vi.hoisted(() => new Set());

vi.mock('@preact/signals-core', async (original) => {
  const signals = await original();
  const effect = (run) =>
    signals.effect(function () {
      const cleanup = run.call(this);
      watchers.add(run);
      return () => {
        watchers.delete(run);
        if (typeof cleanup === 'function') cleanup();
      };
    });
  return { ...signals, effect };
});

// A state's own effects are collected with it, and no widget or app has to end them.
vi.mock('../core/reactive/state-effect.js', async () => ({
  stateEffect: (await vi.importActual('@preact/signals-core')).effect,
}));

// The monkey types any path, so exports write nothing, and every folder of a file picker is the same sample.
vi.mock('../toolkit/admin/csv.js', () => ({ writeCsv: async () => 0 }));
vi.mock('../widgets/inputs/choices/files/directory.js', async (original) => ({
  ...(await original()),
  readDirectory: () =>
    ['folder', 'a.csv', '漢字.txt'].map((name) => ({ name, isDirectory: name === 'folder' })),
}));

async function rest(pilot) {
  do await pilot.settle();
  while (isWaiting());
  await pilot.settle();
}

/** Plays until the app ends or the steps run out, and returns how many it took. */
async function play(app, random, steps, log) {
  const options = randomOptions(random);
  log.push(JSON.stringify(options));
  const pilot = await mount(app, options);
  const expectMirrored = mirror(pilot);
  const check = async () => {
    // The emulator is never narrower than 2, and shows colours only as they were sent.
    if (pilot.backend.size.width > 1 && options.colorDepth === 'truecolor') await expectMirrored();
    // The inspector counts frames, the fresh one too.
    if (!pilot.runner.loop.companion) await expectFresh(pilot);
  };
  let step = 0;
  try {
    await rest(pilot);
    while (step < steps && !pilot.exited) {
      const [method, ...args] = nextAction(pilot, random);
      log.push(`${method}(${JSON.stringify(args).slice(1, -1).slice(0, 60)})`);
      await pilot[method](...args);
      await rest(pilot);
      if (++step % CHECK_EVERY === 0 && !pilot.exited) await check();
    }
  } finally {
    await pilot.close();
  }
  await rest(pilot);
  expect({ timers: pilot.clock.pending, watchers: watchers.size }).toEqual({ timers: 0, watchers: 0 });
  return step;
}

test('every example with a screen is played with', () => {
  expect([...Object.keys(EXAMPLES), 'build-script'].sort()).toEqual(readdirSync('examples').sort());
});

const seeds = Array.from({ length: RUNS }, (_, run) => SEED + run);
const cases = seeds.flatMap((seed) =>
  Object.entries({ ...EXAMPLES, ...GALLERY, ...SABOTAGED }).map(([name, make], index) => ({
    name,
    seed,
    make,
    index,
  })),
);

test.for(cases)('$name, seed $seed', { timeout: 600_000 }, async ({ seed, make, index }) => {
  const random = randomSource(seed * 1000 + index);
  for (let left = STEPS; left > 0;) {
    const log = [];
    watchers.clear();
    left -= await play(await make(random), random, left, log).catch((error) => {
      error.message += `\nWith ${log[0]}, after ${log.length - 1} steps, the last of them:\n${log.slice(1).slice(-12).join('\n')}`;
      throw error;
    });
  }
});
