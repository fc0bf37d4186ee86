import { lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';

/** Writes files by their paths. If any of them is there already, it writes none. */
export function writeNewFiles(files: Readonly<Record<string, string>>): void {
  const taken = Object.keys(files).filter((path) => lstatSync(path, { throwIfNoEntry: false }));
  if (taken.length > 0)
    throw new Error(`Nothing was written, since ${taken.join(', ')} would be overwritten.`);
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: 'wx' });
  }
}

/** A path as it can be typed into a shell. */
export function quoted(path: string): string {
  return /^[\w./\\:@-]+$/.test(path) ? path : JSON.stringify(path);
}
