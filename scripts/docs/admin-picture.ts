import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Header } from 'casement';
import { type Pilot, mount } from 'casement/testing';
import { SqliteAdmin } from '../../examples/sqlite-admin/app.js';
import { Connection } from '../../examples/sqlite-admin/connection.js';
import { readCatalog } from '../../examples/sqlite-admin/database/catalog.js';
import { ensureSample } from '../../examples/sqlite-admin/database/sample.js';

/** Queries run in order, and an answer may start the next. So the app is done when a few round trips change nothing. */
async function answered(pilot: Pilot, connection: Connection): Promise<void> {
  for (let quiet = 0; quiet < 5;) {
    const before = pilot.text();
    await connection.read('SELECT 1');
    await pilot.settle();
    quiet = pilot.text() === before ? quiet + 1 : 0;
  }
}

/** The app of `npm start`, on a fresh copy of its sample database. */
export async function adminPicture(): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'casement-'));
  const connection = await Connection.open(await ensureSample(join(folder, 'sample.db')));
  try {
    const app = new SqliteAdmin(connection, await readCatalog(connection), folder);
    const pilot = await mount(app, { theme: 'dark', width: 116, height: 22 });
    // Where `npm start` keeps the sample, and not this machine's temporary folder.
    pilot.query('Header', Header)!.subtitle('examples/sqlite-admin/data');
    await answered(pilot, connection);
    await pilot.press('down', 'down');
    const picture = pilot.svg({ title: 'The SQLite admin' });
    await pilot.close();
    return picture;
  } finally {
    await connection.close();
    rmSync(folder, { recursive: true });
  }
}
