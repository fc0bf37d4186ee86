import { LEAST_CONTRAST } from '../../core/color/guards.js';
import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ColorInformation, Hover, Location } from 'vscode-languageserver';
import { Color } from '../../core/color/color.js';
import { lookUp } from '../../core/css/properties/registry.js';
import { normalizeType } from '../../core/css/selectors/selector.js';
import { TEXTUAL_NAMES } from '../../core/css/selectors/textual-names.js';
import { SHADES, THEME_TOKENS } from '../../core/css/variables/theme-tokens.js';
import type { Variables } from '../../core/css/variables/variables.js';
import { builtInWidgets } from '../devtools/built-in-widgets.js';
import { READABLE, contrastOf } from '../devtools/contrast.js';
import type { Draft } from './draft.js';

const COLOR_LIKE = /"[^"\n]*"|'[^'\n]*'|\$[\w-]+|#[\da-f]+\b|(?:rgba?|hsla?|color)\([^()]*\)|[a-z][\w-]*/gi;

function describeVariable(variables: Variables, name: string): string | undefined {
  const token = THEME_TOKENS.get(name);
  const written = variables.declarationOf(name)?.value ?? token?.derivation;
  const color = variables.color(name);
  if (written === undefined && !color) return undefined;
  const lines = [`\`$${name}: ${color ?? written}\``, token?.description];
  if (color && written && written.toLowerCase() !== String(color)) lines.push(`From \`${written}\`.`);
  const screen = variables.color('background');
  const pairs = [
    ['On $background', contrastOf(color, screen, screen)],
    ['Under $text', contrastOf(variables.color('text'), color, screen)],
  ] as const;
  for (const [place, ratio] of pairs) {
    if (ratio && ratio < LEAST_CONTRAST && place === 'Under $text')
      lines.push('$text is made lighter or darker on it.');
    else if (ratio)
      lines.push(
        `${place}: contrast ${(Math.floor(ratio * 10) / 10).toFixed(1)}:1${ratio < READABLE ? ', hard to read' : ''}.`,
      );
  }
  return lines.filter(Boolean).join('\n\n');
}

function describeName(name: string): string | undefined {
  const property = lookUp(name);
  if (property) return `\`${name}: ${property.syntax}\`\n\n${property.description}`;
  if (TEXTUAL_NAMES.has(name)) return `Textual's name for \`${TEXTUAL_NAMES.get(name)}\`.`;
  const type = normalizeType(name.split('-')[0]!);
  const widget = /^[A-Z]/.test(name) && builtInWidgets().find((each) => each.type === type);
  if (!widget) return undefined;
  const parts = [...widget.parts].map((part) => `\`${widget.name}-${part}\``).join(', ');
  return `\`${widget.name}\` has ${parts ? `the parts ${parts}` : 'no parts'}.`;
}

/** Explains the variable, property or type at an offset. */
export function hover(draft: Draft, offset: number): Hover | undefined {
  const { text, start, end } = draft.wordAt(offset);
  const value = text.startsWith('$')
    ? describeVariable(draft.cascade.variables, text.slice(1))
    : describeName(text);
  return value === undefined
    ? undefined
    : { contents: { kind: 'markdown', value }, range: draft.range(start, end) };
}

/** The definition that wins for the variable at an offset, or the file of an import. */
export function definition(draft: Draft, offset: number): Location | undefined {
  for (const { index, 0: all, 1: file } of draft.code.matchAll(/@import\s*(?:url\()?["']?([^"'\n;)]+)/gi)) {
    const path = resolve(dirname(draft.path), file!);
    if (offset >= index && offset <= index + all.length && existsSync(path))
      return { uri: pathToFileURL(path).href, range: draft.range(0, 0) };
  }
  const { text } = draft.wordAt(offset);
  if (!text.startsWith('$')) return undefined;
  const shades = [...SHADES.keys()].filter((ending) => text.endsWith(ending));
  const names = [text.slice(1), ...shades.map((ending) => text.slice(1, -ending.length))];
  const found = names.map((name) => draft.cascade.variables.declarationOf(name)).find(Boolean);
  return found && draft.locate(found.at, found.name.length + 1);
}

/** Each colour in a value, written out or held by a variable. */
export function colors(draft: Draft): ColorInformation[] {
  const { rules, variables } = draft.sheet;
  const values = [...variables, ...rules.flatMap(({ declarations }) => declarations)];
  return values.flatMap(({ value, valueAt: { source, offset } }) => {
    if (source.name !== draft.path) return [];
    return [...value.matchAll(COLOR_LIKE)].flatMap(({ 0: text, index }) => {
      const color = text.startsWith('$') ? draft.cascade.variables.color(text) : Color.tryParse(text);
      const rgb = color?.toRgb();
      if (!color || !rgb) return [];
      const [red, green, blue] = rgb.map((channel) => channel / 255) as typeof rgb;
      const range = draft.range(offset + index, offset + index + text.length);
      return { range, color: { red, green, blue, alpha: color.alpha } };
    });
  });
}
