// `node --import casement/register app.ts` runs TypeScript. Types are stripped, and not checked.
import { existsSync } from 'node:fs';
import Module, {
  type LoadFnOutput,
  type LoadHook,
  type LoadHookContext,
  type ResolveHook,
} from 'node:module';
import { fileURLToPath } from 'node:url';
import { runEsbuild } from './esbuild.js';

type LoadNow = (url: string, context: LoadHookContext) => LoadFnOutput;

const AS_HOOKS = '?hooks';
const TYPESCRIPT = /^file:[^?#]*\.m?ts([?#]|$)/;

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

function compile(url: string, { source }: LoadFnOutput): LoadFnOutput {
  const { output, errors } = runEsbuild(
    [
      '--loader=ts',
      `--target=node${process.versions.node}`,
      `--sourcefile=${fileURLToPath(url)}`,
      '--sourcemap=inline',
    ],
    String(source),
  );
  if (errors) throw new SyntaxError(errors);
  return { format: 'module', source: output, shortCircuit: true };
}

/** @internal */
export const load: LoadHook = async (url, context, next) =>
  TYPESCRIPT.test(url) ? compile(url, await next(url, { ...context, format: 'module' })) : next(url, context);

const loadNow = (url: string, context: LoadHookContext, next: LoadNow): LoadFnOutput =>
  TYPESCRIPT.test(url) ? compile(url, next(url, { ...context, format: 'module' })) : next(url, context);

process.setSourceMapsEnabled(true);
// Node 26 prints a warning for register(), and Node 20 has nothing else.
if (parseInt(process.versions.node) >= 26)
  (Module as unknown as { registerHooks(hooks: object): void }).registerHooks({ resolve, load: loadNow });
// Node loads this same file again on the thread that runs the hooks. An app's own threads each need them too.
else if (!import.meta.url.endsWith(AS_HOOKS)) Module.register(import.meta.url + AS_HOOKS);
