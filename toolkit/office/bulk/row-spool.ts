import type { FileHandle } from 'node:fs/promises';
import { deserialize, serialize } from 'node:v8';
import { readAll } from '../../../widgets/data/table/stores/read-all.js';
import { sameValue } from '../../../widgets/records/same-value.js';
import type { NamedRow, ResourceQuery, ResourceSource } from '../../sources/resource-source.js';
import { KEYS_PER_READ, canFilter, pacer, rowsWith } from '../writes/stored-rows.js';

/** Keys up to this many bytes stay in memory, so that most actions need no file. */
const MOST_BYTES_HELD = 2 ** 20;

/** Some rows, their serialized keys, or the place of those in the file. */
type Chunk = { rows: readonly NamedRow[] } | { keys: Buffer } | { position: number; length: number };

/**
 * The rows that matched a query before an action began. The action may move rows in the order or out of the filter,
 * so reading on between its writes would skip some and repeat others. Only their keys are kept, in a temporary file.
 * The rows of a source that cannot stream, or find rows by their keys, are kept whole and in memory.
 */
export class RowSpool {
  count = 0;
  readonly #source: ResourceSource;
  readonly #columns: readonly string[];
  readonly #chunks: Chunk[] = [];
  #bytes = 0;
  #file: { handle: FileHandle; folder: string } | undefined;

  constructor(source: ResourceSource) {
    this.#source = source;
    this.#columns = source.primaryKey ?? [];
  }

  async fill(query: ResourceQuery): Promise<void> {
    const source = this.#source;
    if (!source.stream) {
      const rows = await readAll(source, query);
      this.count = rows.length;
      return void this.#chunks.push({ rows });
    }
    const pace = pacer(query.signal);
    let rows: NamedRow[] = [];
    for await (const row of source.stream(query)) {
      if (rows.push(row) < KEYS_PER_READ) continue;
      await this.#add(rows);
      await pace();
      rows = [];
    }
    await this.#add(rows);
  }

  /** Each row once, as it is stored by then. Those that have gone are left out. */
  async *rows(signal: AbortSignal): AsyncGenerator<NamedRow> {
    for (const chunk of this.#chunks) {
      if ('rows' in chunk) {
        yield* chunk.rows;
        continue;
      }
      const bytes = 'keys' in chunk ? chunk.keys : Buffer.alloc(chunk.length);
      if ('position' in chunk) await this.#file!.handle.read(bytes, 0, chunk.length, chunk.position);
      // All are read before the first is written.
      const rows: NamedRow[] = [];
      const keys = deserialize(bytes) as unknown[][];
      for await (const row of rowsWith(this.#source, this.#columns, keys, signal)) rows.push(row);
      // A column that compares loosely could bring in a row that was never counted.
      if (rows.length > keys.length)
        throw new Error('The primary key of this source does not tell its rows apart.');
      yield* rows;
    }
  }

  async dispose(): Promise<void> {
    if (!this.#file) return;
    const { rm } = await import('node:fs/promises');
    await this.#file.handle.close();
    await rm(this.#file.folder, { recursive: true, force: true });
  }

  async #add(rows: readonly NamedRow[]): Promise<void> {
    this.count += rows.length;
    const keys = rows.map((row) => this.#columns.map((name) => row[name]));
    const bytes = canFilter(this.#source, this.#columns) && serialized(keys);
    if (!bytes) return void this.#chunks.push({ rows });
    const position = this.#bytes - MOST_BYTES_HELD;
    this.#bytes += bytes.length;
    if (position < 0) return void this.#chunks.push({ keys: bytes });
    this.#file ??= await temporaryFile();
    const { bytesWritten } = await this.#file.handle.write(bytes, 0, bytes.length, position);
    if (bytesWritten < bytes.length) throw new Error(`There is no room in ${this.#file.folder}.`);
    this.#chunks.push({ position, length: bytes.length });
  }
}

/** No condition finds a NULL, and an object of a class comes back as a plain one. */
function serialized(keys: unknown[][]): Buffer | undefined {
  if (keys.some((key) => key.some((value) => value == null))) return undefined;
  const bytes = serialize(keys);
  return sameValue(deserialize(bytes), keys) ? Buffer.from(bytes) : undefined;
}

/** Only this user can read the folder. */
async function temporaryFile(): Promise<{ handle: FileHandle; folder: string }> {
  const [{ mkdtemp, open }, { tmpdir }, { join }] = await Promise.all([
    import('node:fs/promises'),
    import('node:os'),
    import('node:path'),
  ]);
  const folder = await mkdtemp(join(tmpdir(), 'casement-'));
  return { handle: await open(join(folder, 'keys'), 'w+'), folder };
}
