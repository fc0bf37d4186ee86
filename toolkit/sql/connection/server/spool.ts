import { mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';

/** Reads all the batches into a private temporary file before it gives the first, which frees their source. */
export async function* spooled<T>(batches: AsyncIterable<T>): AsyncGenerator<T, void> {
  const folder = await mkdtemp(join(tmpdir(), 'casement-'));
  const file = await open(join(folder, 'rows'), 'w+');
  try {
    const sizes: number[] = [];
    for await (const batch of batches) {
      const bytes = serialize(batch);
      await file.appendFile(bytes);
      sizes.push(bytes.length);
    }
    let position = 0;
    for (const size of sizes) {
      yield deserialize((await file.read(Buffer.alloc(size), 0, size, position)).buffer) as T;
      position += size;
    }
  } finally {
    await file.close();
    await rm(folder, { recursive: true });
  }
}
