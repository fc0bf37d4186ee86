// `node --import casement/register app.ts` runs TypeScript. Types are stripped, and not checked.
import { existsSync } from 'node:fs';
import { type LoadHook, type ResolveHook, register } from 'node:module';
import { fileURLToPath } from 'node:url';
import { isMainThread } from 'node:worker_threads';

// Node loads this same file again on the thread that runs the hooks.
if (isMainThread) {
  process.setSourceMapsEnabled(true);
  register(import.meta.url);
}

/** @internal TypeScript's own convention is to import `./a.ts` as `./a.js`. */
export const resolve: ResolveHook = (specifier, context, next) => {
  const { parentURL } = context;
  if (!/^\.\.?\//.test(specifier) || !parentURL || !/^file:.*\.m?ts$/.test(parentURL))
    return next(specifier, context);
  const candidates = [specifier.replace(/\.(m?)js$/, '.$1ts'), `${specifier}.ts`];
  return next(
    candidates.find((each) => /\.m?ts$/.test(each) && existsSync(new URL(each, parentURL))) ?? specifier,
    context,
  );
};

/** @internal */
export const load: LoadHook = async (url, context, next) => {
  if (!/^file:[^?#]*\.m?ts([?#]|$)/.test(url)) return next(url, context);
  const { transform } = await import('esbuild');
  const { source } = await next(url, { ...context, format: 'module' });
  const { code } = await transform(String(source), {
    loader: 'ts',
    format: 'esm',
    target: `node${process.versions.node}`,
    sourcefile: fileURLToPath(url),
    sourcemap: 'inline',
  });
  return { format: 'module', source: code, shortCircuit: true };
};
