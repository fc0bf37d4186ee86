import { closest } from '../../base/suggest.js';
import { WITHOUT_EFFECT } from '../values/aliases.js';
import { Deferred, usesVar } from './deferred.js';
import { type Diagnostic, StyleError, diagnose } from '../syntax/diagnostics.js';
import { lookUp, propertyNames } from '../properties/registry.js';
import type { RawDeclaration, RawRule, Sheet } from '../sheets/sheet.js';
import type { Position } from '../syntax/source.js';
import { type Expansion, expand, keysOf } from '../properties/expand.js';
import { readTerms, writeTerms } from '../values/terms.js';
import { ValueError, attempt, excerpt, isFull } from '../values/value-error.js';
import { Variables } from '../variables/variables.js';

export { Deferred } from './deferred.js';
export { INHERIT, INITIAL } from '../properties/definition.js';

/** One longhand or custom property. Its value is of the property's type, `INHERIT`, `INITIAL` or a `Deferred`. */
export interface Declaration {
  readonly key: string;
  readonly value: unknown;
  readonly important: boolean;
  readonly at?: Position;
}

/** A rule whose values are read and whose shorthands are expanded. */
export interface Rule extends Omit<RawRule, 'declarations'> {
  readonly declarations: Declaration[];
}

function readValue({ name, value }: RawDeclaration, variables: Variables): Expansion | undefined {
  const target = lookUp(name);
  if (!target && !name.startsWith('--')) return undefined;
  const hasVariables = value.includes('$');
  const terms = hasVariables ? variables.fillIn(readTerms(value)) : readTerms(value);
  const deferred = value.includes('(') && usesVar(terms);
  if (!target) return { set: { [name]: hasVariables ? writeTerms(terms) : value.trim() } };
  if (!deferred) return expand(target, terms, variables.dark);
  const later = new Deferred(target, terms, variables.dark);
  return { set: Object.fromEntries(keysOf(target).map((key) => [key, later])) };
}

function unknownProperty({ name, at }: RawDeclaration): Diagnostic {
  const advice = WITHOUT_EFFECT.get(name);
  if (advice) return diagnose(at, `"${name}" has no effect in Casement. ${advice}`, { severity: 'warning' });
  return diagnose(at, `Unknown property "${excerpt(name)}".`, { suggestion: closest(name, propertyNames()) });
}

function compileBlock(
  block: readonly RawDeclaration[],
  variables: Variables,
  diagnostics: Diagnostic[],
): Declaration[] {
  const stated: Declaration[] = [];
  const implied: Declaration[] = [];
  for (const raw of block) {
    if (isFull(diagnostics, raw.at)) break;
    const { important, at } = raw;
    const result = attempt(() => readValue(raw, variables));
    if (!result) diagnostics.push(unknownProperty(raw));
    else if (result instanceof ValueError) diagnostics.push(result.at(raw.valueAt, excerpt(raw.name)));
    else {
      for (const key in result.set) stated.push({ key, value: result.set[key], important, at });
      for (const key in result.implied) implied.push({ key, value: result.implied[key], important, at });
    }
  }
  if (implied.length === 0) return stated;
  const statedKeys = new Set(stated.map(({ key }) => key));
  return [...implied.filter(({ key }) => !statedKeys.has(key)), ...stated];
}

/**
 * Reads the values of a sheet's rules. A declaration that has a fault is left out and reported.
 * The diagnostics of the sheet itself and of the variables are not repeated here.
 */
export function compileSheet(
  sheet: Sheet,
  variables: Variables,
): { rules: Rule[]; diagnostics: Diagnostic[] } {
  const diagnostics: Diagnostic[] = [];
  const scope = variables.scopeOf(sheet);
  const rules = sheet.rules.map((rule) => ({
    ...rule,
    declarations: compileBlock(rule.declarations, scope, diagnostics),
  }));
  return { rules, diagnostics };
}

let defaultVariables: Variables | undefined;

/** Reads one inline declaration. Without `variables`, only the tokens that every theme has are known. */
export function compileDeclaration(name: string, value: string, variables?: Variables): Declaration[] {
  const source = { name: 'inline style', text: `${name}: ${value}` };
  const flag = value.lastIndexOf('!');
  const important = flag >= 0 && /^!\s*important\s*$/i.test(value.slice(flag));
  const raw = {
    name: name.startsWith('--') ? name : name.toLowerCase(),
    value: important ? value.slice(0, flag) : value,
    important,
    at: { source, offset: 0 },
    valueAt: { source, offset: name.length + 2 },
  };
  const diagnostics: Diagnostic[] = [];
  const declarations = compileBlock(
    [raw],
    variables ?? (defaultVariables ??= new Variables([])),
    diagnostics,
  );
  if (diagnostics.length > 0) throw new StyleError(diagnostics);
  return declarations;
}
