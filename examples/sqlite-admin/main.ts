// An admin for any SQLite file: npm start -- their.db. With no file, it opens a sample database.
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SqliteAdmin } from './app.js';
import { readCatalog } from './database/catalog.js';
import { Connection } from './connection.js';
import { ensureSample } from './database/sample.js';

const USAGE = 'Usage: npm start -- [DATABASE]\nBrowse and edit a SQLite file. With none, a sample is made.';
const [file, ...rest] = process.argv.slice(2);
const wantsHelp = file === '--help' || file === '-h';

// npm runs scripts in the package's folder, and names here the one that the user was in.
const folder = process.env.INIT_CWD ?? process.cwd();

let connection: Connection | undefined;
try {
  if (wantsHelp) console.log(USAGE);
  else if (rest.length > 0) throw new Error(USAGE);
  else {
    const sample = fileURLToPath(new URL('./data/sample.db', import.meta.url));
    connection = await Connection.open(
      file === undefined ? await ensureSample(sample) : resolve(folder, file),
    );
    await new SqliteAdmin(connection, await readCatalog(connection), folder).run({ watch: true });
  }
} catch (error) {
  // The message may quote the file, whose text must not steer the terminal.
  console.error((error as Error).message.replace(/(?!\n)\p{Cc}/gu, '\ufffd'));
  process.exitCode = 1;
} finally {
  if (await connection?.close()) {
    console.error('The last change was not saved: it had failed or was still under way when you quit.');
    process.exitCode = 1;
  }
}
