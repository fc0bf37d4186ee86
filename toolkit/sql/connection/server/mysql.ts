import { connect, isIP } from 'node:net';
import { userInfo } from 'node:os';
import type * as Mysql from 'mysql2';
import { failure, phrase } from '../../../../core/authoring.js';
import { loadDriver } from '../drivers.js';
import type { Backend, Lender } from '../link.js';
import { Pool } from '../pool.js';
import type { Opened } from '../pooled-connection.js';
import type { Settings } from '../target.js';
import { ignore, settlesWithin } from '../waiting.js';
import { MysqlLink } from './mysql-link.js';
import { TIMEOUT, WRITERS, borrowed, firstRow, timeoutOf, unreachable } from './reach.js';
import { type Tls, tlsOf } from './tls.js';

const GOODBYE_TIMEOUT = 1000;

export async function openMysql(settings: Settings): Promise<Opened> {
  const driver = loadDriver<typeof Mysql>('mysql2');
  const { host = 'localhost', port = '3306', socket, password } = settings;

  const attempt = (tls: Tls | undefined): Promise<MysqlLink> => {
    const options = {
      host,
      port: Number(port),
      socketPath: socket,
      user: settings.user ?? userInfo().username,
      password,
      database: settings.dbname,
      ssl: tls && { ...tls.options, verifyIdentity: tls.checksName },
      connectTimeout: timeoutOf(settings),
    };
    return dial(driver, options, open);
  };

  async function open(): Promise<MysqlLink> {
    try {
      const tls = tlsOf(settings);
      // Given an address, the driver would check the certificate against the name "localhost".
      if (tls?.checksName && isIP(host))
        throw failure(
          phrase('To verify the identity of the server, give its host name instead of its address.'),
        );
      return await attempt(tls).catch((error: Mysql.QueryError) => {
        if (tls?.isOptional && error.code === 'HANDSHAKE_NO_SSL_SUPPORT') return attempt(undefined);
        throw error;
      });
    } catch (error) {
      throw unreachable(error, socket ?? `${host}:${port}`, [password, settings.sslpassword]);
    }
  }

  return described(new Pool(open));
}

/** Uses the app's pool, which stays open. */
export function borrowMysql(given: object): Promise<Opened> {
  const driver = loadDriver<typeof Mysql>('mysql2');
  const pool = ('pool' in given ? given.pool : given) as Mysql.Pool;
  const take = async (): Promise<MysqlLink> => {
    const taking = new Promise<Mysql.PoolConnection>((resolve, reject) =>
      pool.getConnection((error, client) => (error ? reject(error) : resolve(client))),
    );
    const client = await borrowed(taking).catch((error: unknown) => {
      throw unreachable(error, 'MySQL', []);
    });
    const { host, port, socketPath, user, password, ssl, authPlugins, charsetNumber } = client.config;
    // The driver encodes values in the pool's character set, whatever the session's is.
    if (driver.CharsetToEncoding[charsetNumber!] !== 'utf8') {
      client.release();
      throw new TypeError("The pool must have the character set utf8mb4, which is mysql2's default.");
    }
    const spare = (): Promise<MysqlLink> =>
      dial(
        driver,
        { host, port, socketPath, user, password, ssl, authPlugins, connectTimeout: TIMEOUT },
        spare,
      );
    return new MysqlLink({
      client,
      timeout: TIMEOUT,
      spare,
      hold: ignore,
      release: (isBroken) => (isBroken ? client.destroy() : client.release()),
    });
  };
  return described({ take, give: (link) => link.close(), close: async () => {} });
}

/** Opens a session on a socket of our own, since the driver can neither unreference nor destroy one. */
async function dial(
  driver: typeof Mysql,
  options: Mysql.ConnectionOptions,
  spare: () => Promise<MysqlLink>,
): Promise<MysqlLink> {
  const { host, port, socketPath, connectTimeout: timeout = TIMEOUT } = options;
  const socket = socketPath ? connect(socketPath) : connect({ host, port: port! });
  socket.on('error', ignore).setNoDelay(true).setKeepAlive(true, TIMEOUT);
  try {
    // With LOCAL_FILES, a server could ask for any file of ours.
    const client = driver.createConnection({
      ...options,
      stream: socket,
      flags: ['FOUND_ROWS', '-LOCAL_FILES'],
    });
    await new Promise((resolve, reject) => client.on('error', reject).once('connect', resolve));
    return new MysqlLink({
      client,
      timeout,
      spare,
      hold: (isHeld) => void (isHeld ? socket.ref() : socket.unref()),
      async release(isBroken) {
        if (!isBroken) await settlesWithin(new Promise((resolve) => client.end(resolve)), GOODBYE_TIMEOUT);
        socket.destroy();
      },
    });
  } catch (error) {
    socket.destroy();
    throw error;
  }
}

async function described(lender: Lender<MysqlLink>): Promise<Opened> {
  const backend: Backend = {
    engine: 'mysql',
    writers: WRITERS,
    take: () => lender.take(),
    give: (link: MysqlLink) => lender.give(link),
    close: () => lender.close(),
  };
  const [name] = await firstRow(backend, 'SELECT DATABASE()');
  if (name !== null) return { backend, name: String(name), readOnly: undefined, encoding: 'UTF-8' };
  await backend.close();
  throw failure(phrase('Name a database at the end of the URL, as in mysql://localhost/shop.'));
}
