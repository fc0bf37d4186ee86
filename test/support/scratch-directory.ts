import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** A directory for one test, holding the given files. Returns a function that gives paths in it. */
export function scratchDirectory(
  { onTestFinished }: { onTestFinished(cleanUp: () => void): void },
  files: Record<string, string | Buffer>,
) {
  const root = mkdtempSync(join(tmpdir(), 'casement-css-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const path = (name: string) => join(root, name);
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), contents);
  }
  return path;
}
