import type { HLJSApi, LanguageFn } from 'highlight.js';
import type { Run } from '../document/runs.js';
import { loadAllGrammars, loadArduinoGrammar, loadHighlightJs } from '../libraries.cjs';

/** A highlight.js grammar, such as one from a `highlightjs-…` package. */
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

// The HTML of highlight.js has nothing but spans, and text with five escapes.
const HTML_TOKEN = /<span class="([^"]*)">|<\/span>|([^<]+)/g;
const ESCAPES: Readonly<Record<string, string>> = {
  '&amp;': '&',
  '&lt;': '<',
  '&gt;': '>',
  '&quot;': '"',
  '&#x27;': "'",
};

interface Highlighter {
  readonly hljs: HLJSApi;
  readonly parts: ReadonlyMap<string, readonly string[]>;
}

let loaded: Highlighter | undefined;
let complete: HLJSApi | undefined;

function copyGrammars(from: HLJSApi, to: HLJSApi): HLJSApi {
  for (const name of from.listLanguages()) to.registerLanguage(name, from.getLanguage(name)!.rawDefinition!);
  return to;
}

/** The rarer grammars have an instance of their own, so that their aliases never replace those in use. */
function completeHighlighter(): HLJSApi {
  return (complete ??= copyGrammars(loadAllGrammars(), loadAllGrammars().newInstance()));
}

function highlighter(): Highlighter {
  if (loaded) return loaded;
  // An app may use and configure the shared instance itself.
  const shared = loadHighlightJs();
  const hljs = shared.newInstance();
  hljs.registerLanguage('arduino', loadArduinoGrammar());
  copyGrammars(shared, hljs);
  const parts = Object.entries(SCOPES).flatMap(([part, scopes]) =>
    scopes.split(' ').map((scope): [string, string[]] => [scope, [part]]),
  );
  return (loaded = { hljs, parts: new Map(parts) });
}

/** Adds a language to those that are highlighted, for the whole process. */
export function registerLanguage(name: string, grammar: Grammar): void {
  highlighter().hljs.registerLanguage(name, grammar as LanguageFn);
}

/** @internal The lines of some code, as runs. `language` is a name or a file name; an unknown one gives nothing. */
export function highlight(code: string, language: string): Run[][] | undefined {
  const { hljs: common, parts } = highlighter();
  const name = language.split(/[./\\]/).at(-1)!;
  const hljs = common.getLanguage(name) ? common : completeHighlighter();
  if (!hljs.getLanguage(name)) return undefined;
  const lines: Run[][] = [[]];
  const open = [NO_PARTS];
  const html = hljs.highlight(code, { language: name, ignoreIllegals: true }).value;
  for (const [, classes, escaped] of html.matchAll(HTML_TOKEN)) {
    const around = open.at(-1)!;
    if (classes !== undefined) {
      const [scope, detail] = classes.replace('hljs-', '').split(' ');
      open.push(parts.get(`${scope}.${detail}`) ?? parts.get(scope!) ?? around);
    } else if (escaped === undefined) open.pop();
    else {
      const texts = escaped.replace(/&#?\w+;/g, (escape) => ESCAPES[escape]!).split('\n');
      texts.forEach((text, index) => {
        if (index > 0) lines.push([]);
        if (text) lines.at(-1)!.push({ text, parts: around });
      });
    }
  }
  return lines;
}
