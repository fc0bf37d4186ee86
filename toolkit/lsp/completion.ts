import { type CompletionItem, CompletionItemKind as Kind } from 'vscode-languageserver';
import { colorNames } from '../../core/color/notation.js';
import { compileDeclaration } from '../../core/css/cascade/compile.js';
import { lookUp, propertyNames } from '../../core/css/properties/registry.js';
import { FUNCTIONS, pseudoClassNames } from '../../core/css/selectors/pseudo-classes.js';
import { normalizeType } from '../../core/css/selectors/selector.js';
import { NAME_ALIASES } from '../../core/css/values/aliases.js';
import { ATTRIBUTE_KEYS } from '../../core/css/values/text-styles.js';
import { THEME_TOKENS } from '../../core/css/variables/theme-tokens.js';
import { BORDER_GLYPHS } from '../../core/screen/borders/border-glyphs.js';
import { builtInWidgets } from '../devtools/built-in-widgets.js';
import type { Draft } from './draft.js';

const items = (labels: Iterable<string>, kind: Kind): CompletionItem[] =>
  [...new Set(labels)].map((label) => ({ label, kind }));

function variables({ cascade: { variables } }: Draft): CompletionItem[] {
  return variables.names().map((name) => {
    const color = variables.color(name);
    const token = THEME_TOKENS.get(name);
    return {
      label: `$${name}`,
      kind: color ? Kind.Color : Kind.Variable,
      detail: color?.toString() ?? variables.declarationOf(name)?.value ?? token?.derivation ?? '',
      documentation: token?.description ?? '',
    };
  });
}

function accepts(property: string, value: string): boolean {
  try {
    compileDeclaration(property, value);
    return true;
  } catch {
    return false;
  }
}

/** The words of a property's syntax, and those of the kinds of value that it turns out to take. */
function values(draft: Draft, property: string): CompletionItem[] {
  const syntax = lookUp(property)?.syntax;
  if (syntax === undefined) return [...variables(draft), ...items(colorNames(), Kind.Color)];
  const listed = syntax.replace(/<[^>]*>/g, '').match(/[a-z][a-z-]*/g) ?? [];
  const common = [
    ...Object.keys(BORDER_GLYPHS),
    ...ATTRIBUTE_KEYS,
    'auto',
    'none',
    'true',
    'false',
    'initial',
    'inherit',
  ];
  const isColored = accepts(property, '#123456') || syntax.includes('<color>');
  return [
    ...items([...listed, ...common.filter((word) => accepts(property, word))], Kind.Value),
    ...variables(draft).filter(({ kind }) => isColored || kind !== Kind.Color),
    ...(isColored ? items(colorNames(), Kind.Color) : []),
  ];
}

function types(word: string): CompletionItem[] {
  const widgets = builtInWidgets();
  const [type = '', part] = word.split('-');
  if (part === undefined) return items(['Text', ...widgets.map(({ name }) => name)], Kind.Class);
  const parts = widgets
    .filter(({ types }) => types.has(normalizeType(type)))
    .flatMap(({ parts }) => [...parts]);
  return items(
    parts.map((each) => `${type}-${each}`),
    Kind.Field,
  );
}

function properties(): CompletionItem[] {
  return propertyNames()
    .filter((name) => !NAME_ALIASES.has(name))
    .map((label) => ({
      label,
      kind: Kind.Property,
      detail: lookUp(label)!.syntax,
      documentation: lookUp(label)!.description,
    }));
}

/** What can stand at an offset. Each item replaces the word there, since editors disagree on whether `$` and `-` are in one. */
export function complete(draft: Draft, offset: number): CompletionItem[] {
  const { code } = draft;
  const before = code.slice(0, offset);
  const isInComment =
    draft.document.getText().slice(0, offset).trimEnd().length > before.trimEnd().length &&
    !/\*\/\s*$|\n\s*$/.test(draft.document.getText().slice(before.trimEnd().length, offset));
  const { start, end } = draft.wordAt(offset);
  const word = code.slice(start, offset);
  if (isInComment || /^[.#]/.test(word)) return [];
  const statement = code.slice(Math.max(...[...';{}'].map((mark) => before.lastIndexOf(mark))) + 1, start);
  const isInRule = before.split('{').length > before.split('}').length;
  const name = /^\s*(\$?[\w-]+)\s*:/.exec(statement)?.[1]?.toLowerCase();
  // `Button:` may be a selector too, but no property has a capital.
  const isValue = name !== undefined && (/^(\$|--)/.test(name) || (isInRule && !/^\s*[A-Z]/.test(statement)));
  let found: CompletionItem[];
  if (word.startsWith('$')) found = variables(draft);
  else if (isValue) found = values(draft, name);
  else if (statement.endsWith(':')) found = items([...pseudoClassNames(), ...FUNCTIONS], Kind.Keyword);
  else found = [...(isInRule && statement.trim() === '' ? properties() : []), ...types(word)];
  const range = draft.range(start, end);
  return found.map((item) => ({ ...item, textEdit: { range, newText: item.label } }));
}
