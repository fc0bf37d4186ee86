// A sample build that only pretends to work. Try it in a terminal, and through `| cat`.
import { setTimeout as sleep } from 'node:timers/promises';
import { markup, panel, table } from 'casement';
import { logger, print, printRule, progress, status, track } from 'casement/console';

const pace = process.argv.includes('--quick') ? 0 : 1;
const packages = [
  { name: 'sample-core', bytes: 4_200_000 },
  { name: 'sample-widgets', bytes: 9_600_000 },
  { name: 'sample-themes', bytes: 1_800_000 },
];
const log = logger();

printRule('Sample build');
await status('Resolving packages', () => sleep(900 * pace));
log.info('Resolved', packages.length, 'packages');

const downloads = progress();
await Promise.all(
  packages.map(async ({ name, bytes }) => {
    const job = downloads.add(name, { total: bytes, unit: 'bytes' });
    while (!job.finished) {
      await sleep(40 * pace);
      job.advance(Math.min(120_000, bytes - job.completed));
    }
    log.info(markup`Fetched [bold]${name}[/]`);
  }),
);
downloads.stop();

for (const step of track(
  Array.from({ length: 40 }, (_, index) => index),
  'Compiling',
)) {
  await sleep(35 * pace);
  if (step === 25) log.warn('sample-widgets uses an API that is deprecated');
}

const sizes = table().header('Package', 'Size');
for (const { name, bytes } of packages) sizes.row(name, `${(bytes / 1e6).toFixed(1)} MB`);
print(panel('Built', sizes).rounded().width(40));
