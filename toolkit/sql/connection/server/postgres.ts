import { Socket } from 'node:net';
import { homedir, userInfo } from 'node:os';
import { join } from 'node:path';
import type * as Pg from 'pg';
import { loadDriver } from '../drivers.js';
import type { Backend, Lender } from '../link.js';
import { Pool } from '../pool.js';
import type { Opened } from '../pooled-connection.js';
import type { Settings } from '../target.js';
import { ignore, settlesWithin } from '../waiting.js';
import { PostgresLink } from './postgres-link.js';
import { TIMEOUT, WRITERS, borrowed, firstRow, timeoutOf, unreachable } from './reach.js';
import { type Tls, tlsOf } from './tls.js';
import { readOnlyBecause } from '../../../sources/read-only.js';

const NO_TLS = 'The server does not support SSL connections';
const GOODBYE_TIMEOUT = 1000;

export async function openPostgres(settings: Settings): Promise<Opened> {
  const { Client } = loadDriver<typeof Pg>('pg');
  const { host = 'localhost', port = '5432', password } = settings;
  const timeout = timeoutOf(settings);

  const attempt = async (tls: Tls | undefined): Promise<PostgresLink> => {
    const socket = new Socket();
    const client = new Client({
      host,
      port: Number(port),
      user: settings.user ?? userInfo().username,
      password,
      database: settings.dbname,
      options: settings.options,
      application_name: settings.application_name ?? 'casement',
      ssl: tls ? { ...tls.options, ...(!tls.checksName && { checkServerIdentity: () => undefined }) } : false,
      enableChannelBinding: settings.channel_binding !== 'disable',
      connectionTimeoutMillis: timeout,
      keepAlive: true,
      keepAliveInitialDelayMillis: TIMEOUT,
      stream: () => socket,
    });
    await client
      .on('error', ignore)
      .connect()
      .catch((error: unknown) => {
        socket.destroy();
        throw error;
      });
    return new PostgresLink({
      client,
      timeout,
      spare: open,
      hold: (isHeld) => void (isHeld ? socket.ref() : socket.unref()),
      async release(isBroken) {
        if (!isBroken) await settlesWithin(client.end(), GOODBYE_TIMEOUT);
        socket.destroy();
      },
    });
  };

  async function open(): Promise<PostgresLink> {
    try {
      // PostgreSQL has no TLS on a Unix socket.
      const tls = host.startsWith('/')
        ? undefined
        : tlsOf(settings, join(homedir(), '.postgresql', 'root.crt'));
      return await attempt(tls).catch((error: Error) => {
        if (tls?.isOptional && error.message === NO_TLS) return attempt(undefined);
        throw error;
      });
    } catch (error) {
      throw unreachable(error, `${host}:${port}`, [password, settings.sslpassword]);
    }
  }

  return described(new Pool(open));
}

/** Uses the app's pool, which stays open. */
export function borrowPostgres(given: object): Promise<Opened> {
  const pool = given as Pg.Pool;
  const take = async (): Promise<PostgresLink> => {
    const client = await borrowed(pool.connect()).catch((error: unknown) => {
      throw unreachable(error, 'PostgreSQL', [pool.options.password]);
    });
    const lease = { timeout: TIMEOUT, hold: ignore, spare };
    async function spare(): Promise<PostgresLink> {
      const Client = client.constructor as typeof Pg.Client;
      const { password } = pool.options;
      const other = new Client({ ...pool.options, password, connectionTimeoutMillis: TIMEOUT });
      await other.on('error', ignore).connect();
      return new PostgresLink({ ...lease, client: other, release: () => void other.end().catch(ignore) });
    }
    return new PostgresLink({
      ...lease,
      client: client as unknown as Pg.Client,
      release: (isBroken) => client.release(isBroken),
    });
  };
  return described({ take, give: (link) => link.close(), close: async () => {} });
}

async function described(lender: Lender<PostgresLink>): Promise<Opened> {
  const backend: Backend = {
    engine: 'postgres',
    writers: WRITERS,
    take: () => lender.take(),
    give: (link: PostgresLink) => lender.give(link),
    close: () => lender.close(),
  };
  const [name, isReadOnly] = await firstRow(
    backend,
    "SELECT current_database(), pg_is_in_recovery() OR current_setting('default_transaction_read_only')::boolean",
  );
  const readOnly = isReadOnly === 't' ? readOnlyBecause('server') : undefined;
  return { backend, name: String(name), readOnly, encoding: 'UTF-8' };
}
