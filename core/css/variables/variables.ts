import type { Color, Guard } from '../../color/color.js';
import { contrastingPacked } from '../../color/composite.js';
import { DEFAULT_COLOR, RGB } from '../../color/packed.js';
import { closest } from '../../base/suggest.js';
import { type Diagnostic, diagnose } from '../syntax/diagnostics.js';
import type { RawVariable, Sheet } from '../sheets/sheet.js';
import { SHADES, THEME_TOKENS, guardOf } from './theme-tokens.js';
import { color, spellsColor } from '../values/colors.js';
import { Reader } from '../values/reader.js';
import { MAX_DEPTH, type Term, flatten, readTerms, substitute } from '../values/terms.js';
import { ValueError, attempt, excerpt, isFull } from '../values/value-error.js';

/** The most terms in all variables together. */
const MAX_TOTAL_TERMS = 200_000;
const MAX_SUGGESTIONS_TRIED = 1000;
const MAX_SHADED_NAME = 200;

/** A fault in a variable, met where the variable is used. */
class BrokenVariable extends ValueError {
  constructor(
    /** The variable whose definition has the fault. */
    readonly owner: string,
    readonly fault: ValueError,
    use: Term,
  ) {
    super(`${excerpt(use.text)} cannot be used: ${fault.message}`, use.offset, fault.suggestion);
  }
}

/** What variables depend on besides their sheets. */
export interface VariableOptions {
  /** Whether the terminal's background is dark. */
  readonly dark?: boolean;
  /** The value that a variable had before a change of theme or a reload took it away. */
  readonly lastValueOf?: ((name: string) => string | undefined) | undefined;
}

/** The `$variables` of a set of sheets, over the tokens that every theme has. The last definition of a name wins. */
export class Variables {
  /** Follows the brightness of `$background`. Where the terminal decides that, it is the `dark` option. */
  readonly dark: boolean;
  /** The faults in the definitions. */
  readonly diagnostics: readonly Diagnostic[];

  readonly #declared = new Map<string, RawVariable>();
  readonly #resolved = new Map<string, readonly Term[] | ValueError>();
  readonly #lastValueOf: VariableOptions['lastValueOf'];
  readonly #open: string[] = [];
  #totalTerms = 0;
  /** Set when a sheet gives a colour token's name to something else, as in `$border: wide green`. */
  readonly #repurposed: { by: readonly Sheet[]; original: Variables } | undefined;

  /** `sheets` come weakest first. */
  constructor(sheets: readonly Sheet[], options: VariableOptions = {}) {
    const all = sheets.flatMap(({ variables }) => variables);
    const defaults = all.filter(({ name, isDefault }) => isDefault && !THEME_TOKENS.has(name));
    for (const variable of [...defaults, ...all.filter(({ isDefault }) => !isDefault)])
      this.#declared.set(variable.name, variable);
    this.#lastValueOf = options.lastValueOf;

    this.dark = options.dark ?? true;
    const background = this.color('background');
    const known = background && background.alpha >= 0.5 && background.packed !== DEFAULT_COLOR;
    if (known && this.dark !== (contrastingPacked(background.packed) !== RGB)) {
      this.dark = !this.dark;
      this.#resolved.clear();
    }

    const { diagnostics, notColors } = this.#check();
    this.diagnostics = diagnostics;
    if (notColors.size === 0) return;
    const first = sheets.findIndex((sheet) => sheet.variables.some((variable) => notColors.has(variable)));
    const names = new Set([...notColors].map(({ name }) => name));
    const weaker = sheets.map((sheet, index) =>
      index < first ? sheet : { ...sheet, variables: sheet.variables.filter(({ name }) => !names.has(name)) },
    );
    this.#repurposed = { by: sheets.slice(first), original: new Variables(weaker, options) };
  }

  /** The colour that a variable holds, if it holds one. The `$` may be left out. */
  color(name: string): Color | undefined {
    const bare = name.replace(/^\$/, '');
    return this.#definitionOf(bare) === undefined ? undefined : this.lastColor(bare);
  }

  /** @internal The same, or else the colour that it held before it was taken away. */
  lastColor(bare: string): Color | undefined {
    const result = this.#readColor(this.#resolve(bare));
    return result instanceof ValueError ? this.#repurposed?.original.color(bare) : result;
  }

  /** @internal The definition that wins. A token that no sheet sets has none. */
  declarationOf(name: string): RawVariable | undefined {
    return this.#declared.get(name);
  }

  /** The tokens and the variables of the sheets, without their `$`. Shades such as `-lighten-1` are not listed. */
  names(): string[] {
    return [...new Set([...THEME_TOKENS.keys(), ...this.#declared.keys()])];
  }

  /** @internal Widgets' own sheets count on tokens being colours, whatever an app calls by the same name. */
  scopeOf(sheet: Sheet): Variables {
    return !this.#repurposed || this.#repurposed.by.includes(sheet)
      ? this
      : this.#repurposed.original.scopeOf(sheet);
  }

  /** @internal Replaces each variable with its value, or throws a `ValueError`. */
  fillIn(terms: readonly Term[]): Term[] {
    return substitute(terms, (term) => {
      if (term.kind !== 'variable') return undefined;
      const { name, offset } = term;
      if (this.#open.includes(name)) {
        const circle = [...this.#open.slice(this.#open.indexOf(name)), name].map(
          (link) => `$${excerpt(link)}`,
        );
        throw new ValueError(`these variables need each other: ${circle.join(' → ')}.`, offset);
      }
      if (this.#open.length >= MAX_DEPTH) {
        throw new ValueError(`variables refer to each other more than ${MAX_DEPTH} deep.`, offset);
      }
      const value = this.#resolve(name);
      if (!value) throw new ValueError(`${excerpt(term.text)} is not defined.`, offset, this.#suggest(name));
      if (value instanceof BrokenVariable) throw new BrokenVariable(value.owner, value.fault, term);
      if (value instanceof ValueError) throw new BrokenVariable(name, value, term);
      return value;
    });
  }

  #definitionOf(name: string, otherwise?: VariableOptions['lastValueOf']): string | undefined {
    const stated = this.#declared.get(name)?.value ?? THEME_TOKENS.get(name)?.derivation ?? otherwise?.(name);
    if (stated !== undefined || name.length > MAX_SHADED_NAME) return stated;
    for (const [ending, derive] of SHADES) {
      const base = name.slice(0, -ending.length);
      if (name.endsWith(ending) && this.#definitionOf(base, otherwise) !== undefined) return derive(base);
    }
    return undefined;
  }

  #resolve(name: string): readonly Term[] | ValueError | undefined {
    let value = this.#resolved.get(name);
    if (value) return value;
    const definition = this.#definitionOf(name) ?? this.#definitionOf(name, this.#lastValueOf);
    if (definition === undefined) return undefined;
    this.#open.push(name);
    value = attempt(() => this.#evaluate(definition, guardOf(name)));
    this.#open.pop();
    this.#resolved.set(name, value);
    return value;
  }

  #evaluate(definition: string, guard: Guard | undefined): readonly Term[] {
    const terms = this.fillIn(readTerms(definition));
    const all = flatten(terms);
    const [first] = terms;
    // A colour is worked out once, so that the tokens derived from it do not each carry its whole formula.
    if (
      first &&
      terms.length === 1 &&
      (spellsColor(first) || (guard && first.color)) &&
      !all.some(({ name }) => name === 'var')
    ) {
      const read = new Reader(terms, this.dark).all(color.read);
      const value = guard ? read.guarded(guard) : read;
      return [{ kind: 'color', text: value.toString(), name: '', offset: 0, color: value }];
    }
    this.#totalTerms += all.length;
    if (this.#totalTerms > MAX_TOTAL_TERMS) {
      throw new ValueError(`all variables together grow past ${MAX_TOTAL_TERMS} terms.`, 0);
    }
    return terms;
  }

  #readColor(value: readonly Term[] | ValueError = []): Color | ValueError {
    return value instanceof ValueError ? value : attempt(() => new Reader(value, this.dark).all(color.read));
  }

  #suggest(name: string): string | undefined {
    const names = [...THEME_TOKENS.keys()];
    for (const declared of this.#declared.keys()) if (names.push(declared) > MAX_SUGGESTIONS_TRIED) break;
    const bases = names.filter((base) => name.startsWith(base.slice(0, 2)));
    const shades = bases.flatMap((base) => [...SHADES.keys()].map((ending) => base + ending));
    const nearest = closest(name, [...names, ...shades]);
    return nearest && `$${nearest}`;
  }

  #check(): { diagnostics: Diagnostic[]; notColors: Set<RawVariable> } {
    const diagnostics: Diagnostic[] = [];
    const notColors = new Set<RawVariable>();
    for (const variable of this.#declared.values()) {
      if (isFull(diagnostics, variable.at)) break;
      const { name, valueAt } = variable;
      const subject = `$${excerpt(name)}`;
      const value = this.#resolve(name);
      // A fault in another sheet's variable is reported there.
      if (value instanceof BrokenVariable && this.#declared.has(value.owner)) continue;
      if (value instanceof ValueError) {
        diagnostics.push(value.at(valueAt, subject));
        continue;
      }
      const fault = THEME_TOKENS.get(name)?.kind === 'color' && this.#readColor(value);
      if (!(fault instanceof ValueError)) continue;
      notColors.add(variable);
      const warning = `${subject} is a theme colour, and this is not a colour. Built-in widgets keep the theme's.`;
      const misspelt = value?.length === 1 && fault.suggestion;
      diagnostics.push(
        misspelt ? fault.at(valueAt, subject) : diagnose(valueAt, warning, { severity: 'warning' }),
      );
    }
    return { diagnostics, notColors };
  }
}
