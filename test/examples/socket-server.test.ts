import { once } from 'node:events';
import { connect } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { signal } from 'casement';
import { serve } from '../../examples/socket-server/server.js';
import { Visit } from '../../examples/socket-server/visit.js';
import { PtyApp } from '../support/pty.js';
import { TerminalEmulator } from '../support/terminal-emulator.js';

const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 25 });
const countOf = (kind) => process.getActiveResourcesInfo().filter((each) => each === kind).length;

async function start(prepare = () => {}) {
  const watched = { now: false };
  const online = signal(0, { watched: () => (watched.now = true), unwatched: () => (watched.now = false) });
  const [apps, errors] = [[], []];
  const makeApp = () => {
    apps.push(new Visit(apps.length + 1, online));
    prepare(apps.at(-1));
    return apps.at(-1);
  };
  const server = await serve(0, makeApp, (error) => errors.push(error));
  onTestFinished(() => void server.close());
  const visit = (width = 40) => {
    const socket = connect(server.address().port, '127.0.0.1');
    const screen = new TerminalEmulator(width, 10);
    socket.on('data', (data) => void screen.write(data)).write(`\x1b[48;10;${width};0;0t`);
    onTestFinished(() => void socket.destroy());
    return { socket, screen, shows: (text) => until(() => expect(screen.text()).toMatch(text)) };
  };
  return { server, apps, errors, online, watched, visit };
}

test('100 connections at once stay independent, and dropped ones free everything', async () => {
  const { server, apps, errors, online, watched, visit } = await start((app) =>
    app.setInterval(() => {}, 60_000),
  );
  const listeners = () => process.eventNames().map((name) => [name, process.listenerCount(name)]);
  const before = { listeners: listeners(), timers: countOf('Timeout'), sockets: countOf('TCPSocketWrap') };
  expect(server.address().address).toBe('127.0.0.1');

  const clients = Array.from({ length: 100 }, (_, index) => visit(30 + index));
  clients.forEach(({ socket }, index) => socket.write(`note-${index}.\rdraft-${index}.`));
  online.value = 100;
  for (const [index, { screen, shows }] of clients.entries()) {
    await shows(/100 online[^]*note-[^]*draft-\d+\./);
    expect(screen.text().match(/\w+-\d+/g)).toEqual([`note-${index}`, `draft-${index}`]);
    await until(() => expect(screen.lines()[1]).toMatch(new RegExp(`^.{${29 + index}}[┐╮]$`)));
  }
  expect(new Set(clients.map(({ screen }) => /Visitor (\d+)/.exec(screen.text())[1])).size).toBe(100);

  // In the middle of a paste or a sequence, by a reset, and by Escape.
  const drops = [
    (socket) => socket.end('\x1b[200~half'),
    (socket) => socket.end('\x1b[1;'),
    (socket) => socket.resetAndDestroy(),
    (socket) => socket.write('\x1b[27u'),
  ];
  const [stays, ...others] = clients;
  others.forEach(({ socket }, index) => drops[index % drops.length](socket));
  await until(() => expect(apps.filter((app) => !app.runner.ended)).toHaveLength(1));
  stays.socket.write('more');
  await stays.shows('draft-0.more');
  expect(watched.now).toBe(true);

  stays.socket.destroy();
  await until(() => expect(countOf('TCPSocketWrap')).toBe(before.sockets));
  expect([apps.every((app) => app.runner.ended), watched.now, errors]).toEqual([true, false, []]);
  expect(listeners()).toEqual(before.listeners);
  // The test runner has a timer or two of its own, which come and go.
  expect(countOf('Timeout')).toBeLessThan(before.timers + 3);
});

test('an error ends one app, and gives its terminal back', async () => {
  const { errors, visit } = await start((app) =>
    app.addCommands({ label: 'Fail', keys: ['f2'], run: () => Promise.reject(new Error('boom')) }),
  );
  const [failing, other] = [visit(), visit()];
  await failing.shows('Visitor');
  failing.socket.write('\x1bOQ');
  await once(failing.socket, 'close');
  await until(() => expect(failing.screen.modes.alternateScreen).toBe(false));
  other.socket.write('still here');
  await other.shows('still here');
  expect(errors).toEqual([new Error('boom')]);
});

test('in terminals: the client follows resizes, and cleans up after a server that is killed', async () => {
  const main = 'examples/socket-server/main.ts';
  const server = await PtyApp.start(main);
  await server.shows(/connect \d+\n/);
  const client = await PtyApp.start(main, { args: /connect \d+/.exec(server.screen.text())[0].split(' ') });
  await client.shows(/Visitor 1 .*1 online/);
  client.resize(50, 10);
  client.send('hello\r');
  await client.shows(/^│ ?hello {42,43}│$/m);
  server.process.kill('SIGKILL');
  await client.exited;
  expect(client.screen.modes).toMatchObject({ alternateScreen: false, mouseTrackingMode: 'none' });
});

test('a client that only passes bytes on gets an app the size of its terminal', async () => {
  const { server, apps } = await start();
  const socket = connect(server.address().port, '127.0.0.1');
  onTestFinished(() => void socket.destroy());
  const screen = new TerminalEmulator(110, 28);
  screen.onReply((answer) => socket.write(answer));
  socket.on('data', (data) => void screen.write(data));
  await until(() => expect(screen.text().split('\n')[27]).toMatch(/^ esc Leave {80,}\^p Commands/));
  expect(apps[0].runner.size).toEqual({ width: 110, height: 28 });
});
