// Works out which database is meant. No error here repeats the text that it was given, which may hold a password.
import { fileURLToPath } from 'node:url';
import { failure, phrase } from '../../../core/authoring.js';

/** A `Pool` of the `pg` package. */
export interface PostgresPool {
  connect(): Promise<unknown>;
  readonly totalCount: number;
}

/** A pool of the `mysql2` package, with callbacks or with promises. */
export interface MysqlPool {
  getConnection(...args: never[]): unknown;
}

/** A SQLite file, a URL, or the app's own pool. Without one, the environment says which database is meant. */
export type Target = string | URL | PostgresPool | MysqlPool | undefined;

/** A server's settings, by libpq's names: `host`, `port`, `user`, `password`, `dbname`, `sslmode`… */
export type Settings = Readonly<Record<string, string | undefined>>;

export type Address =
  | { readonly engine: 'sqlite'; readonly path: string; readonly readOnly: boolean }
  | { readonly engine: 'postgres' | 'mysql'; readonly settings: Settings };

type Server = 'postgres' | 'mysql';

export const MEMORY = ':memory:';

/** Each setting, and the variables that give it when the URL does not. */
const VARIABLES: Record<Server, Record<string, readonly string[]>> = {
  postgres: {
    host: ['PGHOST', 'PGHOSTADDR'],
    port: ['PGPORT'],
    user: ['PGUSER'],
    password: ['PGPASSWORD'],
    dbname: ['PGDATABASE'],
    options: ['PGOPTIONS'],
    application_name: ['PGAPPNAME'],
    connect_timeout: ['PGCONNECT_TIMEOUT'],
    channel_binding: ['PGCHANNELBINDING'],
    sslmode: ['PGSSLMODE'],
    sslrootcert: ['PGSSLROOTCERT'],
    sslcert: ['PGSSLCERT'],
    sslkey: ['PGSSLKEY'],
    sslcrl: ['PGSSLCRL'],
    sslpassword: [],
    ssl_min_protocol_version: ['PGSSLMINPROTOCOLVERSION'],
  },
  mysql: {
    host: ['MYSQL_HOST'],
    port: ['MYSQL_TCP_PORT', 'MYSQL_PORT'],
    socket: ['MYSQL_UNIX_PORT'],
    user: ['MYSQL_USER'],
    password: ['MYSQL_PWD', 'MYSQL_PASSWORD'],
    dbname: ['MYSQL_DATABASE'],
    connect_timeout: [],
    sslmode: ['MYSQL_SSL_MODE'],
    sslrootcert: ['MYSQL_SSL_CA'],
    sslcert: ['MYSQL_SSL_CERT'],
    sslkey: ['MYSQL_SSL_KEY'],
    sslpassword: [],
  },
};

const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');
const ALIASES = new Map(
  Object.entries({ ssl: 'sslmode', sslca: 'sslrootcert', database: 'dbname', socketpath: 'socket' }),
);
/** What ORMs put in a URL for their own use. */
const NOT_OURS =
  /^(schema|pgbouncer|connectionlimit|pooltimeout|statementcachesize|charset|timezone|parsetime)$/;
const SERVER_URL =
  /^[^:]+:\/\/(?:([^:/?#]*)(?::([^/?#]*))?@)?(\[[\da-f:.]+\]|[^:/?#@,]*)(?::(\d*))?(?:\/([^?#@]*))?(?:\?([^#@]*))?$/i;

const malformed = (): Error =>
  failure(
    phrase('The database URL is not valid. In a name or a password, write @ / ? # % as %40 %2F %3F %23 %25.'),
  );
const unknownSetting = (name: string): Error =>
  failure(phrase('The database URL has a setting that is not supported: {name}', { name }));

export function addressOf(target: string | URL | undefined, env = process.env): Address {
  const text = target === undefined ? env.DATABASE_URL || undefined : String(target);
  if (text === undefined) return fromEnvironment(env);
  const scheme = /^\s*([a-z][a-z\d+]+):/i.exec(text)?.[1]!.toLowerCase() ?? '';
  if (/^postgres(ql)?$/.test(scheme)) return fromUrl('postgres', text.trim(), env);
  if (/^(mysql2?|mariadb)$/.test(scheme)) return fromUrl('mysql', text.trim(), env);
  if (/^(sqlite3?|file)$/.test(scheme)) return fromFileUrl(text.trim());
  if (text === '' || /:\/\/|:[^\\].*@|\b(password|pwd)\s*=/is.test(text))
    throw failure(phrase('Name a SQLite file, or a URL that starts with postgres://, mysql:// or sqlite:.'));
  return { engine: 'sqlite', path: text, readOnly: false };
}

function fromEnvironment(env: NodeJS.ProcessEnv): Address {
  for (const engine of ['postgres', 'mysql'] as const) {
    const settings = defaults(engine, env);
    if (settings.host ?? settings.socket ?? settings.dbname ?? settings.user ?? settings.port)
      return { engine, settings };
  }
  throw failure(phrase('No database is named. Give a file or a URL, or set DATABASE_URL.'));
}

const defaults = (engine: Server, env: NodeJS.ProcessEnv): Record<string, string | undefined> =>
  Object.fromEntries(
    Object.entries(VARIABLES[engine]).map(([name, from]) => [
      name,
      from.map((each) => env[each]).find(Boolean),
    ]),
  );

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw malformed();
  }
}

/** Unlike in a web form, a plus sign stands for itself. */
const parametersOf = (query = ''): [string, string][] =>
  query
    .split('&')
    .filter(Boolean)
    .map((pair) => pair.split('='))
    .map(([name, ...value]) => [decoded(name!), decoded(value.join('='))]);

/** `new URL()` refuses a user with no host, and would take a password with a slash in it for a port and a path. */
function fromUrl(engine: Server, url: string, env: NodeJS.ProcessEnv): Address {
  const [whole, user, password, host, port, dbname, query] = SERVER_URL.exec(url) ?? [];
  if (!whole || Number(port) > 65535) throw malformed();
  const settings = defaults(engine, env);
  if (host) settings.socket = undefined;
  for (const [name, value] of Object.entries({
    user,
    password,
    host: host!.replace(/^\[|\]$/g, ''),
    port,
    dbname,
  }))
    if (value) settings[name] = decoded(value);
  for (const [given, value] of parametersOf(query)) {
    const wanted = plain(ALIASES.get(plain(given)) ?? given);
    const name = Object.keys(VARIABLES[engine]).find((each) => plain(each) === wanted);
    if (name) settings[name] = value;
    else if (!NOT_OURS.test(wanted)) throw unknownSetting(given);
  }
  return { engine, settings };
}

function fromFileUrl(url: string): Address {
  const [, scheme, rest, query] = /^(\w+):([^?]*)(?:\?(.*))?$/s.exec(url) ?? [];
  if (rest === undefined || /^\/\/[^/]*@/.test(rest)) throw malformed();
  let readOnly = false;
  for (const [name, value] of parametersOf(query)) {
    if (name === 'mode' && /^r(o|wc?)$/.test(value)) readOnly = value === 'ro';
    else if (name !== 'cache' && !NOT_OURS.test(plain(name))) throw unknownSetting(name);
  }
  const isStandard = scheme!.toLowerCase() === 'file' && /^\/\/(localhost)?\//.test(rest);
  const path = isStandard ? fileURLToPath(`file:${rest}`) : decoded(rest.replace(/^\/\//, ''));
  return { engine: 'sqlite', path: path === `/${MEMORY}` ? MEMORY : path, readOnly };
}
