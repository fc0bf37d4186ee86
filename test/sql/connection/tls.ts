import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { sql } from '../../../toolkit/sql/statement.js';
import { startServer } from '../../support/servers.js';
import { temporaryFolder } from '../../support/temporary-folder.js';
import { connected } from './fixture.js';

/** A self-signed certificate, which is its own authority. */
function certificate(name) {
  const folder = temporaryFolder();
  const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
  const request = `req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=${name} -addext subjectAltName=DNS:${name}`;
  execFileSync('openssl', [...request.split(' '), '-out', cert, '-keyout', key], { stdio: 'ignore' });
  return { path: cert, cert: readFileSync(cert, 'utf8'), key: readFileSync(key, 'utf8') };
}

/** The server's own word on whether the session is encrypted, or why there is none. */
async function outcome(url) {
  try {
    const connection = await connected(url);
    const { rows } = await connection.query(
      connection.engine === 'postgres'
        ? sql`SELECT 1, version FROM pg_stat_ssl WHERE pid = pg_backend_pid()`
        : sql`SHOW SESSION STATUS LIKE 'Ssl_version'`,
    );
    await connection.close();
    return rows[0]![1] ? 'encrypted' : 'plain';
  } catch (error) {
    return (error as Error).message;
  }
}

/** These need OpenSSL and servers that are started with a certificate. */
export function testTls(engine) {
  const [mode, authority, full, variable] =
    engine === 'postgres'
      ? ['sslmode', 'sslrootcert', 'verify-full', 'PGSSLMODE']
      : ['ssl-mode', 'ssl-ca', 'VERIFY_IDENTITY', 'MYSQL_SSL_MODE'];

  async function serve(own?) {
    const server = await startServer(engine, own);
    onTestFinished(server.stop);
    return (query) => outcome(`${server.url.replace('127.0.0.1', 'localhost')}?${query}`);
  }

  test('each TLS mode encrypts and verifies as it says', async () => {
    const [own, other] = [certificate('localhost'), certificate('localhost')];
    const reach = await serve(own);
    expect(await reach('')).toBe('encrypted');
    expect(await reach(`${mode}=disable`)).toBe('plain');
    expect(await reach(`${mode}=require`)).toBe('encrypted');
    expect(await reach(`${mode}=${full}&${authority}=${own.path}`)).toBe('encrypted');
    for (const query of [`${mode}=${full}`, `${mode}=verify-ca`, 'ssl=true', `${authority}=${other.path}`])
      expect(await reach(query)).toMatch(/self.signed/);
    expect(await reach(`${mode}=require&${authority}=${other.path}`)).toMatch(/self.signed/);
    expect(await reach(`${authority}=${own.path}.absent`)).toContain('ENOENT');
  });

  test("another host's certificate passes only the check of its authority", async () => {
    const own = certificate('elsewhere.invalid');
    const reach = await serve(own);
    expect(await reach(`${mode}=verify-ca&${authority}=${own.path}`)).toBe('encrypted');
    expect(await reach(`${mode}=${full}&${authority}=${own.path}`)).toContain('does not match');
  });

  test('a server without TLS is refused when TLS is asked for', async () => {
    const reach = await serve();
    expect(await reach('')).toBe('plain');
    expect(await reach(`${mode}=require`)).toContain('does not support');
    expect(await reach(`${mode}=requir`)).toContain('TLS mode');
    onTestFinished(() => void vi.unstubAllEnvs());
    vi.stubEnv(variable, 'require');
    expect(await reach('')).toContain('does not support');
  });
}
