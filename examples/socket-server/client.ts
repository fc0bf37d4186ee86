import { once } from 'node:events';
import { connect } from 'node:net';
import { HOST } from './server.js';

/** For a server that stops without giving the terminal back: the keyboard, the modes, the pen and the screen. */
const RESTORE = '\x1b[<u\x1b[?1000;1002;1003;1004;1006;2004;2048l\x1b[?7;25h\x1b[m\x1b[?1049l';

/** Joins this terminal to the server until either side leaves. */
export async function join(port: number): Promise<void> {
  const { stdin, stdout } = process;
  if (!stdin.isTTY || !stdout.isTTY) throw new Error('Connecting needs a terminal.');
  const socket = connect({ port, host: HOST, noDelay: true });
  await once(socket, 'connect');
  // Some terminals report their own resizes in this form. This does it for the others.
  const reportSize = (): boolean => socket.write(`\x1b[48;${stdout.rows};${stdout.columns};0;0t`);
  let tail = '';
  socket.on('data', (data: Buffer) => (tail = (tail + data.toString('latin1')).slice(-16)));
  reportSize();
  stdout.on('resize', reportSize);
  stdin.setRawMode(true).pipe(socket).pipe(stdout);
  try {
    await once(socket, 'close');
  } finally {
    if (tail !== '' && !tail.endsWith('\x1b[?1049l')) stdout.write(RESTORE);
    stdout.off('resize', reportSize);
    stdin.setRawMode(false).pause();
  }
}
