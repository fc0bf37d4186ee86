// The `esbuild` package has an install script, which makes pnpm fail. The packages that hold its program for
// each platform have none, so Casement depends on those and uses the command line.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';

function programPath(): string {
  const name = `@esbuild/${process.platform}-${process.arch}`;
  const file = process.platform === 'win32' ? 'esbuild.exe' : 'bin/esbuild';
  try {
    return createRequire(import.meta.url).resolve(`${name}/${file}`);
  } catch (cause) {
    throw new Error(
      `Running TypeScript needs the optional dependency ${name}. Install it with: npm install ${name}`,
      { cause },
    );
  }
}

/** Runs esbuild. `errors` is its report if it failed. */
export function runEsbuild(args: readonly string[], input = ''): { output: string; errors?: string } {
  const { error, status, stdout, stderr } = spawnSync(
    programPath(),
    [...args, '--format=esm', '--log-level=error', '--log-limit=0', '--color=false'],
    { input, encoding: 'utf8', maxBuffer: Infinity, windowsHide: true },
  );
  if (error) throw error;
  return status === 0 ? { output: stdout } : { output: '', errors: stderr.trim() || 'esbuild was stopped.' };
}
