import { type Declaration, INHERIT, type Rule, compileDeclaration, compileSheet } from './compile.js';
import type { Diagnostic } from '../syntax/diagnostics.js';
import { type MediaContext, matchesMedia } from '../sheets/media.js';
import { propertyByKey } from '../properties/registry.js';
import { RuleIndex } from '../selectors/rule-index.js';
import type { Selector } from '../selectors/selector.js';
import type { Sheet } from '../sheets/sheet.js';
import type { StyleNode } from '../selectors/style-node.js';
import { Variables } from '../variables/variables.js';
import { ComputedStyle } from './computed-style.js';
import type { Inline } from './inline.js';
import { resolveStyle } from './resolve.js';

/** Where a rule comes from, weakest first. Inline styles beat them all. */
export const ORIGINS = ['default', 'theme', 'app'] as const;

/** One selector of one rule. */
export interface Entry {
  readonly selector: Selector;
  readonly rule: Rule;
  /** An index into `ORIGINS`. */
  readonly origin: number;
  /** For default CSS, how far down the class hierarchy its class is. */
  readonly depth: number;
  readonly order: number;
  /** Whether its `@media` conditions hold. */
  active: boolean;
}

/** The entries that match a node, weakest first. Nodes that have the same ones share it. */
export interface Match {
  readonly entries: readonly Entry[];
}

/** The sheets of a cascade. `dark` says what the terminal's background is, for a theme that leaves it open. */
export interface Sheets {
  readonly theme: Sheet;
  readonly app: readonly Sheet[];
  readonly dark: boolean;
}

const weakestFirst = (a: Entry, b: Entry): number =>
  a.origin - b.origin ||
  a.selector.specificity - b.selector.specificity ||
  a.depth - b.depth ||
  a.order - b.order;

/** A set of stylesheets, ready to give any node its style. */
export class Cascade {
  readonly variables: Variables;
  readonly diagnostics: Diagnostic[];
  readonly index = new RuleIndex<Entry>();
  readonly entries: Entry[] = [];
  /** The parent style of the root. */
  readonly initial = ComputedStyle.initial();
  /** Whether some rule takes a parent's value that is not normally inherited. */
  inheritsExplicitly = false;

  readonly #defaults = new Set<Sheet>();
  readonly #orderedParts = new Set<string>();
  readonly #inline = new WeakMap<Inline, Declaration[]>();
  readonly #matches = new Map<string, Match>();
  #media: MediaContext | undefined;

  constructor(readonly sheets: Sheets) {
    const all = [sheets.theme, ...sheets.app];
    this.variables = new Variables(all, { dark: sheets.dark });
    this.diagnostics = [...all.flatMap((sheet) => sheet.diagnostics), ...this.variables.diagnostics];
    for (const sheet of all)
      this.diagnostics.push(...this.#add(sheet, this.variables, sheet === all[0] ? 1 : 2, 0));
  }

  /** Whether a class's default CSS was added already. */
  hasDefaults(sheet: Sheet): boolean {
    return this.#defaults.has(sheet);
  }

  /** Adds a class's default CSS, and returns its faults. */
  addDefaults(sheet: Sheet, depth: number): Diagnostic[] {
    this.#defaults.add(sheet);
    const { theme, app, dark } = this.sheets;
    const variables = sheet.variables.length
      ? new Variables([sheet, theme, ...app], { dark })
      : this.variables;
    return [...sheet.diagnostics, ...this.#add(sheet, variables, 0, depth)];
  }

  /** Sets what `@media` sees, and tells whether any rule came into or out of force. */
  setMedia(context: Omit<MediaContext, 'dark'>): boolean {
    const media = (this.#media = { ...context, dark: this.variables.dark });
    let changed = false;
    for (const entry of this.entries) {
      const active = matchesMedia(entry.rule.media, media);
      changed ||= active !== entry.active;
      entry.active = active;
    }
    return changed;
  }

  match(node: StyleNode): Match {
    const entries = this.index.matching(node).filter(({ active }) => active);
    entries.sort(weakestFirst);
    let key = '';
    for (const entry of entries) key += `${entry.order},`;
    let match = this.#matches.get(key);
    if (!match) this.#matches.set(key, (match = { entries }));
    return match;
  }

  /** Whether a part's place among its kind can change its style, as with zebra rows. */
  ordersPart(types: ReadonlySet<string>): boolean {
    for (const type of this.#orderedParts) if (types.has(type)) return true;
    return false;
  }

  /** `inline` comes weakest first. Throws `StyleError` for a bad one. */
  compute(match: Match, inline: readonly Inline[], parent: ComputedStyle): ComputedStyle {
    const slot = parent.derived.find(match, inline);
    return (slot.style ??= this.#resolve(match, inline, parent));
  }

  #resolve(match: Match, inline: readonly Inline[], parent: ComputedStyle): ComputedStyle {
    const blocks = match.entries.map(({ rule }) => rule.declarations);
    return resolveStyle([...blocks, ...inline.map((each) => this.compileInline(each))], parent);
  }

  /** Throws `StyleError`. */
  compileInline(inline: Inline): Declaration[] {
    let declarations = this.#inline.get(inline);
    if (declarations) return declarations;
    declarations = compileDeclaration(inline.name, inline.value, this.variables);
    this.#noteInherit(declarations);
    this.#inline.set(inline, declarations);
    return declarations;
  }

  #add(sheet: Sheet, variables: Variables, origin: number, depth: number): Diagnostic[] {
    const { rules, diagnostics } = compileSheet(sheet, variables);
    for (const rule of rules) {
      const active = this.#media ? matchesMedia(rule.media, this.#media) : rule.media.length === 0;
      this.#noteInherit(rule.declarations);
      for (const selector of rule.selectors) {
        const entry = { selector, rule, origin, depth, order: this.entries.length, active };
        this.entries.push(entry);
        this.index.add(entry);
        if (testsOrder(selector)) for (const part of selector.parts) this.#orderedParts.add(part);
      }
    }
    return diagnostics;
  }

  #noteInherit(declarations: readonly Declaration[]): void {
    this.inheritsExplicitly ||= declarations.some(
      ({ key, value }) => value === INHERIT && !propertyByKey(key).inherited,
    );
  }
}

function testsOrder({ compounds }: Selector): boolean {
  const { tests } = compounds.at(-1)!;
  return tests.some(
    (test) => test.kind === 'nth' || ('selectors' in test && test.selectors.some(testsOrder)),
  );
}
