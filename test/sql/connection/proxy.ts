import { once } from 'node:events';
import { type Socket, connect, createServer } from 'node:net';
import { onTestFinished } from 'vitest';

/**
 * When a commit is cut off: before the server gets it, the same without the server noticing, once it is sent, or once
 * the server has answered.
 */
export type Moment = 'before' | 'unnoticed' | 'during' | 'after';

/** A loopback proxy in front of a test server, which breaks connections on request. */
export async function proxyTo(target: string) {
  const { hostname, port } = new URL(target);
  const sockets = new Set<Socket>();
  let plan: { moment: Moment; meanwhile?(): Promise<void> } | undefined;
  let commits = 0;

  const server = createServer({ noDelay: true }, (client) => {
    const upstream = connect({ port: Number(port), host: hostname, noDelay: true });
    let isCut = false;
    for (const socket of [client, upstream])
      sockets.add(socket.on('error', () => {}).on('close', () => isCut || (client.end(), upstream.end())));
    upstream.on('data', (data) => isCut || client.write(data));
    client.on('data', async (data) => {
      if (data.includes('COMMIT')) commits++;
      if (!plan || !data.includes('COMMIT')) return void upstream.write(data);
      const { moment, meanwhile } = plan;
      plan = undefined;
      isCut = true;
      if (moment === 'during' || moment === 'after') upstream.write(data);
      if (moment === 'after') await once(upstream, 'data');
      await meanwhile?.();
      client.destroy();
      if (moment !== 'unnoticed') upstream.end();
    });
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');

  const cut = () => sockets.forEach((socket) => socket.destroy());
  onTestFinished(() => void (cut(), server.close()));
  return {
    url: Object.assign(new URL(target), { port: (server.address() as { port: number }).port }).href,
    cut,
    cutCommit: (moment: Moment, meanwhile?) => void (plan = { moment, meanwhile }),
    refuse: () => void server.close(),
    commits: () => commits,
  };
}
