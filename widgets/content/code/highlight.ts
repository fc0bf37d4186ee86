import type { Element, Root } from 'hast';
import type { LanguageFn, createLowlight } from 'lowlight';
import type { Run } from '../document/runs.js';
import { loadLowlight } from '../libraries.cjs';

/** A highlight.js grammar, such as the default export of `highlight.js/lib/languages/elixir`. */
export type Grammar = (highlighter: never) => object;

// The scopes of highlight.js under each part. A scope that is not listed takes the part around it.
const SCOPES = {
  keyword: 'keyword doctag name selector-tag template-tag section variable.language_',
  string: 'string regexp char code link',
  number: 'number literal symbol bullet variable.constant_',
  comment: 'comment quote',
  function: 'title built_in selector-id selector-class selector-pseudo',
  type: 'type title.class_',
  variable: 'variable params subst template-variable',
  operator: 'operator meta selector-attr',
  property: 'attr attribute',
  inserted: 'addition',
  deleted: 'deletion',
};
const NO_PARTS: readonly string[] = [];

interface Highlighter {
  readonly lowlight: ReturnType<typeof createLowlight>;
  readonly parts: ReadonlyMap<string, readonly string[]>;
}

let loaded: Highlighter | undefined;

function highlighter(): Highlighter {
  if (loaded) return loaded;
  const { createLowlight, common } = loadLowlight();
  const parts = Object.entries(SCOPES).flatMap(([part, scopes]) =>
    scopes.split(' ').map((scope): [string, string[]] => [scope, [part]]),
  );
  return (loaded = { lowlight: createLowlight(common), parts: new Map(parts) });
}

/** Adds a language to those that are highlighted, for the whole process. */
export function registerLanguage(name: string, grammar: Grammar): void {
  highlighter().lowlight.register(name, grammar as LanguageFn);
}

/** @internal The lines of some code, as runs. `language` is a name or a file name; an unknown one gives nothing. */
export function highlight(code: string, language: string): Run[][] | undefined {
  const { lowlight, parts } = highlighter();
  const name = language.split(/[./\\]/).at(-1)!;
  if (!lowlight.registered(name)) return undefined;
  const lines: Run[][] = [[]];
  const visit = ({ children }: Root | Element, around: readonly string[]): void => {
    for (const child of children) {
      if (child.type === 'element') {
        const [scope, detail] = child.properties.className as string[];
        const bare = scope!.replace('hljs-', '');
        visit(child, parts.get(`${bare}.${detail}`) ?? parts.get(bare) ?? around);
      } else if (child.type === 'text') {
        child.value.split('\n').forEach((text, index) => {
          if (index > 0) lines.push([]);
          if (text) lines.at(-1)!.push({ text, parts: around });
        });
      }
    }
  };
  visit(lowlight.highlight(name, code), NO_PARTS);
  return lines;
}
