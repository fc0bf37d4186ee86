// Starts the servers that databases.ts needs, unless variables name some already, and stops them after the run.
import { HAS_SYSTEM_SERVERS, startServer } from './servers.js';

export default async function setup({ vitest }) {
  // A run of a few other files need not wait for a server.
  if (!vitest.state.getPaths().some((path) => path.includes('/test/sql/'))) return;
  const started: { stop(): Promise<void> }[] = [];
  const stop = async () => void (await Promise.all(started.map((server) => server.stop())));
  try {
    for (const engine of HAS_SYSTEM_SERVERS ? (['postgres', 'mysql'] as const) : (['postgres'] as const)) {
      const variable = `CASEMENT_TEST_${engine.toUpperCase()}`;
      if (process.env[variable]) continue;
      const server = await startServer(engine);
      started.push(server);
      process.env[variable] = server.url;
    }
  } catch (error) {
    await stop();
    throw error;
  }
  return stop;
}
