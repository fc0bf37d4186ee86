import { once } from 'node:events';
import { type Server, createServer } from 'node:net';
import type { App } from 'casement';

/** There is no login and no encryption, so only this machine may connect. */
export const HOST = '127.0.0.1';

const MOST_CONNECTIONS = 256;

/** Runs an app for each connection. An error ends that app alone, and goes to `onError`. Port 0 is any free one. */
export async function serve(
  port: number,
  makeApp: () => App,
  onError: (error: unknown) => void,
): Promise<Server> {
  const server = createServer({ noDelay: true }, async (socket) => {
    // A client may vanish before its app starts, or after it ends.
    socket.on('error', () => socket.destroy());
    try {
      // The inspector could show one visitor the server's data.
      await makeApp().run({ input: socket, output: socket, devtools: false });
    } catch (error) {
      onError(error);
    } finally {
      socket.destroySoon();
    }
  });
  server.maxConnections = MOST_CONNECTIONS;
  await once(server.listen(port, HOST), 'listening');
  return server;
}
