import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PtyApp } from '../support/pty.js';

const scratch = (...path) => join(process.env.SCRATCH, ...path);
const REGISTER = ['--import', 'casement/register'];
const RUNTIMES = {
  'node-oldest': ['bin/node', ...REGISTER],
  'node-current': ['bin/node', ...REGISTER],
  bun: ['bin/bun'],
};

// The emoji and the Markdown need libraries that load on demand.
const APP = `
  import { App, Text, TextInputState, text, textInput } from 'casement';
  import { markdown } from 'casement/content';
  enum Word { Ready = 'Ready' }
  const name = new TextInputState();
  class Greeter extends App {
    compose() {
      return [textInput(name), text(Text.fromMarkup(Word.Ready + ' :rocket:')), markdown('*a* &frac13; b')];
    }
  }
  await new Greeter().run();
  console.log('Hello, ' + name.text() + '.');`;

test.each([
  ['node-oldest', 'with-npm'],
  ['node-current', 'with-pnpm'],
  ['bun', 'with-npm'],
])('under %s, an app installed %s takes keys and ends on Ctrl+C', async (runtime, project) => {
  const [program, ...args] = RUNTIMES[runtime];
  writeFileSync(scratch(project, 'app.ts'), APP);
  const app = new PtyApp(scratch('tools/node_modules', runtime, program), [...args, 'app.ts'], {
    cwd: scratch(project),
  });
  await app.shows(/Ready 🚀[^]*a ⅓ b/);
  app.send('Wrld');
  await app.shows('Wrld');
  app.press('left', 'left', 'left', 'o');
  await app.shows('World');
  app.press('ctrl+c');
  await app.shows('Hello, World.');
  expect((await app.exited).exitCode).toBe(0);
});
