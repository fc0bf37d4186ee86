import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { runEsbuild } from '../register/esbuild.js';

/** The line of esbuild's report that says where an error is. */
const ERROR_LOCATION = /^ {4}(\S.*):\d+:\d+:$/gm;

/** The app's own code and the stylesheets that it names. With a syntax error, the files that have one. */
export function filesOf(entry: string): { code: string[]; styles: string[] } {
  const folder = mkdtempSync(join(tmpdir(), 'casement-'));
  const metafile = join(folder, 'meta.json');
  try {
    const { errors } = runEsbuild([
      entry,
      '--bundle',
      '--packages=external',
      '--platform=node',
      `--outdir=${folder}`,
      `--metafile=${metafile}`,
    ]);
    if (errors) {
      const faulty = Array.from(errors.matchAll(ERROR_LOCATION), ([, file]) => resolve(file!));
      return { code: [entry, ...faulty], styles: [] };
    }
    const code = Object.keys(JSON.parse(readFileSync(metafile, 'utf8')).inputs)
      .map((file) => resolve(file))
      // An input may also be a data: URL.
      .filter((file) => existsSync(file));
    return { code, styles: code.flatMap(stylesNamedIn) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A quoted `.tcss` path is relative to the file that has it, or to the working directory. */
function stylesNamedIn(file: string): string[] {
  const names = [...readFileSync(file, 'utf8').matchAll(/['"`]([^'"`\n]+\.tcss)['"`]/g)].map(
    ([, name]) => name!,
  );
  return names
    .flatMap((name) => [resolve(file, '..', name), resolve(name)])
    .filter((path) => existsSync(path));
}
