import { memoize } from '../../base/memoize.js';
import type { Color } from '../../color/color.js';
import { parseSheet } from '../sheets/parse.js';
import type { Sheet } from '../sheets/sheet.js';
import { type VariableOptions, Variables } from '../variables/variables.js';
import { type Declaration, type Rule, compileSheet } from './compile.js';

const ACCENTS_KEPT = 64;

/** Widgets' default rules under `accent-color`: read again with it as `$primary`, so that every shade follows. */
export class Accents {
  readonly #places = new Map<Rule, { sheet: Sheet; index: number }>();
  readonly #compiled: (accent: string) => (sheet: Sheet) => readonly Rule[];

  /** `sheets` are the theme and the app's, weakest first. */
  constructor(sheets: readonly Sheet[], options: VariableOptions) {
    this.#compiled = memoize(ACCENTS_KEPT, (accent: string) => {
      const all = [...sheets, parseSheet({ name: 'accent-color', text: `$primary: ${accent};` })];
      const shared = new Variables(all, options);
      const compiled = new Map<Sheet, readonly Rule[]>();
      return (sheet: Sheet) => {
        if (!compiled.has(sheet)) {
          const variables = sheet.variables.length ? new Variables([sheet, ...all], options) : shared;
          compiled.set(sheet, compileSheet(sheet, variables).rules);
        }
        return compiled.get(sheet)!;
      };
    });
  }

  /** Notes the rules that a class's default CSS compiled to. */
  add(sheet: Sheet, rules: readonly Rule[]): void {
    rules.forEach((rule, index) => this.#places.set(rule, { sheet, index }));
  }

  /** What a rule declares under an accent. Only default CSS changes. */
  declarationsOf(rule: Rule, accent: Color | undefined): readonly Declaration[] {
    const place = accent && this.#places.get(rule);
    return (place ? this.#compiled(String(accent))(place.sheet)[place.index]! : rule).declarations;
  }
}
