// Serves one app per connection, to this machine only. It prints how to connect.
import type { AddressInfo } from 'node:net';
import { signal } from 'casement';
import { join } from './client.js';
import { HOST, serve } from './server.js';
import { Visit } from './visit.js';

const USAGE = 'Usage: npm run example -- socket-server [PORT | connect PORT]';
const words = process.argv.slice(2);
const connects = words[0] === 'connect';
const [port = connects ? '' : '0', ...rest] = words.slice(connects ? 1 : 0);

async function start(): Promise<void> {
  const online = signal(0);
  let visitors = 0;
  const server = await serve(Number(port), () => new Visit(++visitors, online), console.error);
  server.on('connection', (socket) => {
    online.value++;
    socket.once('close', () => online.value--);
  });
  const chosen = (server.address() as AddressInfo).port;
  console.log(`Listening on ${HOST}:${chosen}. Ctrl+C stops it. In other terminals, run one of:

  npm run example -- socket-server connect ${chosen}
  socat -,raw,echo=0 TCP:${HOST}:${chosen}`);
}

try {
  if (!/^\d+$/.test(port) || rest.length > 0) throw new Error(USAGE);
  await (connects ? join(Number(port)) : start());
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
