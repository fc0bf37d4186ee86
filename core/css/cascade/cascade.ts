import { type Declaration, INHERIT, type Rule, compileDeclaration, compileSheet } from './compile.js';
import type { Diagnostic } from '../syntax/diagnostics.js';
import { type MediaContext, matchesMedia } from '../sheets/media.js';
import { propertyByKey } from '../properties/registry.js';
import { RuleIndex } from '../selectors/rule-index.js';
import { type Selector, typesOf } from '../selectors/selector.js';
import type { Sheet } from '../sheets/sheet.js';
import type { SheetOwner, StyleNode } from '../selectors/style-node.js';
import { type VariableOptions, Variables } from '../variables/variables.js';
import { Accents } from './accents.js';
import { ComputedStyle } from './computed-style.js';
import type { Inline } from './inline.js';
import { safelyColored } from './recoloring.js';
import { type Block, resolveStyle, wholeSpacing } from './resolve.js';
import { Color } from '../../color/color.js';
import { type AppIdentity, belowApp, fromTextual } from '../selectors/translate.js';

/** Where a rule comes from, weakest first. Inline styles beat them all. */
export const ORIGINS = ['default', 'theme', 'app'] as const;

/** One selector of one rule. */
export interface Entry {
  readonly selector: Selector;
  readonly rule: Rule;
  /** An index into `ORIGINS`. */
  readonly origin: number;
  /** For default CSS, its class. */
  readonly owner: SheetOwner | undefined;
  /** Whether the selector has the type of that class, or one of its parts. */
  readonly namesOwner: boolean;
  /** Textual's types that the selector was translated from. */
  readonly foreignTypes: readonly string[];
  readonly order: number;
  /** Whether its `@media` conditions hold, and the app has no class of its own with one of those names. */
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
  readonly root?: AppIdentity;
  readonly lastValueOf?: VariableOptions['lastValueOf'];
}

const weakestFirst = (a: Entry, b: Entry): number =>
  a.origin - b.origin ||
  a.selector.specificity - b.selector.specificity ||
  (a.owner?.depth ?? 0) - (b.owner?.depth ?? 0) ||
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
  /** Grows when rules are added or withdrawn. */
  version = 0;

  readonly #defaults = new Set<Sheet>();
  readonly #foreignTypes = new Set<string>();
  readonly #claimed = new Set<string>();
  readonly #screen: Color;
  readonly #accents: Accents;
  readonly #orderedParts = new Set<string>();
  readonly #inline = new WeakMap<Inline, Declaration[]>();
  readonly #matches = new Map<string, Match>();
  #media: MediaContext | undefined;

  constructor(readonly sheets: Sheets) {
    const all = [sheets.theme, ...sheets.app];
    this.variables = new Variables(all, sheets);
    this.#accents = new Accents(all, sheets);
    this.#screen = this.variables.color('background') ?? Color.DEFAULT;
    this.diagnostics = [...all.flatMap((sheet) => sheet.diagnostics), ...this.variables.diagnostics];
    for (const sheet of all)
      this.diagnostics.push(...this.#add(sheet, this.variables, sheet === all[0] ? 1 : 2));
  }

  /** Whether a class's default CSS was added already. */
  hasDefaults(sheet: Sheet): boolean {
    return this.#defaults.has(sheet);
  }

  /** Adds a class's default CSS, and returns its faults. */
  addDefaults(sheet: Sheet, owner: SheetOwner): Diagnostic[] {
    this.#defaults.add(sheet);
    const { theme, app } = this.sheets;
    const variables = sheet.variables.length
      ? new Variables([sheet, theme, ...app], this.sheets)
      : this.variables;
    return [...sheet.diagnostics, ...this.#add(sheet, variables, 0, owner)];
  }

  /** Notes that a class has this type, so that the name no longer stands for the counterpart of Textual's. */
  claim(type: string): void {
    if (!this.#foreignTypes.delete(type)) return;
    this.#claimed.add(type);
    for (const entry of this.entries) entry.active = this.#isActive(entry);
    this.version++;
  }

  /** Sets what `@media` sees, and tells whether any rule came into or out of force. */
  setMedia(context: Omit<MediaContext, 'dark'>): boolean {
    this.#media = { ...context, dark: this.variables.dark };
    let changed = false;
    for (const entry of this.entries) {
      const active = this.#isActive(entry);
      changed ||= active !== entry.active;
      entry.active = active;
    }
    return changed;
  }

  match(node: StyleNode): Match {
    const entries = this.index
      .matching(node)
      .filter(
        ({ active, owner, namesOwner }) => active && !(owner && namesOwner && isForNamesake(owner, node)),
      );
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

  #resolve(match: Match, inline: readonly Inline[], parent: ComputedStyle, accent?: Color): ComputedStyle {
    const blocks: Block[] = [
      ...match.entries.map(({ rule, origin, selector }) => ({
        declarations: this.#accents.declarationsOf(rule, accent),
        origin,
        selector,
      })),
      ...inline.map((each) => ({ declarations: this.compileInline(each), origin: ORIGINS.length })),
    ];
    const { layout } = parent.values;
    const used = layout === 'vertical' || layout === 'horizontal' ? wholeSpacing(blocks) : blocks;
    const style = resolveStyle(
      used.map(({ declarations }) => declarations),
      parent,
    );
    // The accent is known only once the style is resolved.
    if (!accent && style.values.accentColor)
      return this.#resolve(match, inline, parent, style.values.accentColor);
    return safelyColored(style, blocks, parent, this.#screen);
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

  #add(sheet: Sheet, variables: Variables, origin: number, owner?: SheetOwner): Diagnostic[] {
    const { rules, diagnostics } = compileSheet(sheet, variables);
    if (owner) this.#accents.add(sheet, rules);
    const { root } = this.sheets;
    for (const rule of rules) {
      this.#noteInherit(rule.declarations);
      const enter = (selector: Selector, foreignTypes: readonly string[] = []): void =>
        this.#enter({
          selector,
          rule,
          origin,
          owner,
          namesOwner: typesOf(selector).some(({ name }) => name.split('-')[0] === owner?.type),
          foreignTypes,
          order: this.entries.length,
          active: false,
        });
      for (const written of rule.selectors) {
        const below = !owner && root && belowApp(written, root, this.variables.dark);
        for (const selector of below ? [written, below] : [written]) {
          enter(selector);
          const translated = !owner && fromTextual(selector);
          if (translated) enter(translated.selector, translated.types);
        }
      }
    }
    return diagnostics;
  }

  #enter(entry: Entry): void {
    entry.active = this.#isActive(entry);
    this.entries.push(entry);
    this.index.add(entry);
    this.version++;
    for (const type of entry.foreignTypes) this.#foreignTypes.add(type);
    if (testsOrder(entry.selector)) for (const part of entry.selector.parts) this.#orderedParts.add(part);
  }

  #isActive({ rule, foreignTypes }: Entry): boolean {
    if (foreignTypes.some((type) => this.#claimed.has(type))) return false;
    return this.#media ? matchesMedia(rule.media, this.#media) : rule.media.length === 0;
  }

  #noteInherit(declarations: readonly Declaration[]): void {
    this.inheritsExplicitly ||= declarations.some(
      ({ key, value }) => value === INHERIT && !propertyByKey(key).inherited,
    );
  }
}

/** Whether a class's default rule matched only because the nearest widget of that name is of another class. */
function isForNamesake(owner: SheetOwner, node: StyleNode): boolean {
  let nearest: StyleNode | undefined = node;
  while (nearest && !nearest.types.has(owner.type)) nearest = nearest.parent;
  return nearest?.isNamesakeOf?.(owner) ?? false;
}

function testsOrder({ compounds }: Selector): boolean {
  const { tests } = compounds.at(-1)!;
  return tests.some(
    (test) => test.kind === 'nth' || ('selectors' in test && test.selectors.some(testsOrder)),
  );
}
