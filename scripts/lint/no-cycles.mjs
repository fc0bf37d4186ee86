// An ESLint rule against import cycles. Type-only imports vanish in the build, so they do not count.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';

const IMPORT = /^(?:import|export)\s+(?!type\b)(?:[\w\s{},*]+?\sfrom\s+)?'(\.[^']+)'/gm;
const importsByFile = new Map();

const target = (file, specifier) => resolve(dirname(file), specifier.replace(/\.js$/, '.ts'));

function importsOf(file) {
  if (!importsByFile.has(file)) {
    const source = existsSync(file) ? readFileSync(file, 'utf8') : '';
    importsByFile.set(
      file,
      [...source.matchAll(IMPORT)].map((match) => target(file, match[1])),
    );
  }
  return importsByFile.get(file);
}

function pathBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = pathBetween(next, to, seen);
    if (rest) return [from, ...rest];
  }
}

export const noCycles = {
  create(context) {
    const check = (node) => {
      if (!node.source?.value.startsWith('.') || (node.importKind ?? node.exportKind) === 'type') return;
      const cycle = pathBetween(target(context.filename, node.source.value), context.filename, new Set());
      const names = cycle?.map((file) => relative(context.cwd, file));
      if (names) context.report({ node, message: `Import cycle: ${names.join(' → ')}` });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
