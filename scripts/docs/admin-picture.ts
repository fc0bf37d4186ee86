import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { backOffice } from 'casement/admin';
import { openDatabase } from 'casement/sql';
import { mount } from 'casement/testing';
import { ensureSample } from '../../examples/sqlite-admin/sample.js';

/** The app of `npm start`, on a fresh copy of its sample database. */
export async function adminPicture(): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'casement-'));
  const database = await openDatabase(ensureSample(join(folder, 'sample.db')));
  try {
    const stylesheets = ['examples/sqlite-admin/admin.tcss'];
    const pilot = await mount(backOffice({ database }), {
      theme: 'dark',
      width: 116,
      height: 22,
      stylesheets,
    });
    for (const end = Date.now() + 60_000; !pilot.text().includes('user1@example.com'); await pilot.settle()) {
      if (Date.now() > end) throw new Error(`The sample did not show:\n${pilot.text()}`);
      await setTimeout(20);
    }
    await pilot.press('down', 'down');
    const picture = pilot.svg({ title: 'casement admin' });
    await pilot.close();
    return picture;
  } finally {
    await database.close();
    rmSync(folder, { recursive: true });
  }
}
