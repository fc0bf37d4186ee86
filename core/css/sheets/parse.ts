import { tokenTypes as Type } from 'css-tree/tokenizer';
import { closest } from '../../base/suggest.js';
import { diagnose, StyleError, type Diagnostic } from '../syntax/diagnostics.js';
import { readMediaQuery, type MediaQuery } from './media.js';
import { parseSelectors, readSelectors, type Selector } from '../selectors/selector.js';
import { emptySheet, type RawRule, type Sheet } from './sheet.js';
import type { Position, Source } from '../syntax/source.js';
import { scanStatements, type Statement } from '../syntax/statements.js';
import { MAX_PRELUDE_LENGTH, Tokens, unescape } from '../syntax/tokens.js';

/** The largest stylesheet, in bytes or characters. */
export const MAX_SIZE = 10 * 1024 * 1024;
const MAX_NESTING = 256;
const MAX_ERRORS = 200;
/** Nesting may make a sheet's selectors this many characters long, plus a multiple of the sheet's length. */
const EXPANSION_ALLOWANCE = 1_000_000;
const EXPANSION_FACTOR = 4;

/** Gives the sheet that an `@import` names. */
type Importer = (specifier: string, at: Position) => Sheet;

/** Parses a stylesheet. It never throws: what is wrong is in `diagnostics`, and the rest is kept. */
export function parseSheet(source: Source, importer: Importer = refuseImport): Sheet {
  return new SheetParser(source, importer).parse();
}

function refuseImport(specifier: string, at: Position): Sheet {
  return emptySheet(diagnose(at, `Cannot import "${specifier}" here: @import works in stylesheet files`));
}

/** What is inside one pair of braces. */
interface Block {
  readonly at: number;
  readonly braceAt: number;
  /** Undefined outside any rule, and empty under a selector that is wrong. */
  readonly selectors: Selector[] | undefined;
  readonly media: MediaQuery[];
  /** Under a wrong selector or query: its contents are checked, and match nothing. */
  readonly inert: boolean;
  /** Inside an unknown at-rule, whose contents mean nothing to us. */
  readonly skipped: boolean;
  /** Takes the next declaration. A nested block ends it, so that rules stay in source order. */
  rule?: RawRule;
}

/** Thrown past the tokenizer to end a parse that has hit a limit. */
class Abandon extends Error {}

class SheetParser {
  readonly #source: Source;
  readonly #importer: Importer;
  readonly #sheet = emptySheet();
  readonly #imported: Diagnostic[] = [];
  readonly #blocks: Block[] = [
    { at: 0, braceAt: 0, selectors: undefined, media: [], inert: false, skipped: false },
  ];
  #text = '';
  #allowance: number;
  /** The parent of rules under a wrong selector, which are still read for errors of their own. */
  #standIn: Selector[] | undefined;

  constructor(source: Source, importer: Importer) {
    this.#source = source;
    this.#importer = importer;
    this.#allowance = EXPANSION_ALLOWANCE + EXPANSION_FACTOR * source.text.length;
  }

  parse(): Sheet {
    try {
      if (this.#source.text.length > MAX_SIZE) this.#abandon(0, 'The stylesheet is larger than 10 MB');
      scanStatements(
        this.#source.text,
        (offset, message) => this.#report(offset, message),
        (statement, text) => {
          this.#text = text;
          this.#statement(statement);
        },
      );
      for (const { braceAt } of this.#blocks.slice(1)) this.#report(braceAt, 'This "{" is never closed');
    } catch (error) {
      if (!(error instanceof Abandon)) throw error;
    }
    const own = this.#sheet.diagnostics.sort((a, b) => a.line - b.line || a.column - b.column);
    return { ...this.#sheet, diagnostics: [...this.#imported, ...own] };
  }

  get #block(): Block {
    return this.#blocks.at(-1)!;
  }

  #at(offset: number): Position {
    return { source: this.#source, offset };
  }

  #report(offset: number, message: string, suggestion?: string): void {
    this.#record(diagnose(this.#at(offset), message, { suggestion }));
  }

  #record(diagnostic: Diagnostic): void {
    const { diagnostics } = this.#sheet;
    if (diagnostics.length < MAX_ERRORS) return void diagnostics.push(diagnostic);
    const message = `There are more than ${MAX_ERRORS} errors, so the rest was not read`;
    diagnostics.push({ ...diagnostic, message, suggestion: undefined });
    throw new Abandon();
  }

  #abandon(offset: number, message: string): never {
    this.#report(offset, message);
    throw new Abandon();
  }

  #statement({ start, end, terminator, terminatorAt, restarts, broken }: Statement): void {
    const readable = !broken && !this.#block.skipped;
    if (terminator === '{') {
      if (readable) start = this.#leadingDeclarations(start, end, restarts);
      this.#open(start, end, terminatorAt, readable);
    } else if (readable && start < end) this.#declarations(start, end, restarts);
    if (terminator !== '}') return;
    if (this.#blocks.length > 1) this.#blocks.pop();
    else this.#report(terminatorAt, 'This "}" closes nothing');
  }

  /** Reads the lines before a selector that are declarations with no `;`. Returns where the selector starts. */
  #leadingDeclarations(start: number, end: number, restarts: number[]): number {
    // A selector has no space after a colon, so these cannot be the start of one.
    const line = /(?:\$[\w-]+[ \t]*:|[\w-]+[ \t]*:[ \t]|@import\b)[^\r\n]*[\r\n]\s*/iy;
    const statement = this.#text.slice(start, end);
    let length = 0;
    while (line.test(statement)) length = line.lastIndex;
    if (length === 0) return start;
    const next = start + length;
    const before = restarts.filter((offset) => offset < next);
    this.#declarations(start, next, [...before, next]);
    return next;
  }

  /** Reads one declaration, or several that lack the `;` between them. */
  #declarations(start: number, end: number, restarts: number[]): void {
    for (const next of restarts) {
      const piece = this.#text.slice(start, next);
      const kept = piece.trimEnd();
      const endsLine = /[\r\n]/.test(piece.slice(kept.length));
      if (!endsLine && piece.startsWith('--')) continue;
      this.#declaration(start, start + kept.length);
      // Textual ends a variable at the end of its line.
      const excused = (endsLine && piece[0] === '$') || !/^@|:\s*\S/.test(kept);
      if (!excused) this.#report(start + kept.length, 'Expected ";" here');
      start = next;
    }
    if (start < end) this.#declaration(start, end);
  }

  #declaration(start: number, end: number): void {
    const text = this.#text.slice(start, end);
    if (text[0] === '@') return void this.#prelude(start, end, (tokens) => this.#import(tokens));
    const block = this.#block;
    const [head, written, colon] = /^(\$?[-\w\x80-\uffff]*)\s*(:?)\s*/.exec(text)! as string[];
    const isVariable = text[0] === '$';
    if (!isVariable && !block.selectors) {
      const problem =
        colon && written ? `"${written}" must be inside a rule` : 'Expected "{" after this selector';
      return this.#report(start, problem);
    }
    if (written === '$') return this.#report(start, 'Expected a variable name after "$"');
    if (!written) return this.#report(start, 'Expected a declaration such as "color: red", or a nested rule');
    if (!colon) return this.#report(start + written.length, `Expected ":" after "${written}"`);

    let value = text.slice(head!.length);
    const bang = value.lastIndexOf('!');
    const flag = bang < 0 ? undefined : /^!\s*([a-z]+)$/i.exec(value.slice(bang))?.[1];
    const isDefault = isVariable && flag?.toLowerCase() === 'default';
    const important = flag !== undefined && !isDefault;
    if (isDefault) value = value.slice(0, bang).trimEnd();
    if (important) {
      const flagAt = end - value.length + bang;
      if (flag.toLowerCase() !== 'important')
        return this.#report(flagAt, `Unknown flag "!${flag}"`, isVariable ? '!default' : '!important');
      if (isVariable) return this.#report(flagAt, '"!important" goes where a variable is used');
      value = value.slice(0, bang).trimEnd();
    }
    const isCustom = written.startsWith('--');
    if (value === '' && !isCustom) return this.#report(start, `"${written}" has no value`);
    const at = this.#at(start);
    const valueAt = this.#at(start + head!.length);
    if (!isVariable) {
      const name = isCustom ? written : written.toLowerCase();
      this.#currentRule().declarations.push({ name, value, important, at, valueAt });
    } else if (block.media.length > 0) {
      this.#report(start, `"${written}" is global and cannot depend on @media: use a --custom property`);
    } else
      this.#sheet.variables.push({
        name: written.slice(1),
        value,
        at,
        valueAt,
        ...(isDefault && { isDefault }),
      });
  }

  #currentRule(): RawRule {
    const block = this.#block;
    if (!block.rule) {
      const selectors = block.inert ? [] : block.selectors!;
      for (const { text } of selectors) this.#spend(text.length, block.at);
      block.rule = { selectors, media: block.media, declarations: [], at: this.#at(block.at) };
      this.#sheet.rules.push(block.rule);
    }
    return block.rule;
  }

  #spend(cost: number, offset: number): void {
    this.#allowance -= cost;
    if (this.#allowance < 0) this.#abandon(offset, 'Nesting expands this stylesheet to too many selectors');
  }

  #open(start: number, end: number, braceAt: number, readable: boolean): void {
    if (this.#blocks.length > MAX_NESTING) this.#abandon(braceAt, `Rules nest more than ${MAX_NESTING} deep`);
    const outer = this.#block;
    outer.rule = undefined;
    let { selectors, media, inert, skipped } = outer;
    if (this.#text[start] !== '@') {
      const parents = selectors?.length === 0 ? (this.#standIn ??= parseSelectors('A.b')) : selectors;
      const read = (tokens: Tokens) => readSelectors(tokens, parents, (cost) => this.#spend(cost, start));
      selectors = (readable && this.#prelude(start, end, read)) || [];
      inert ||= selectors.length === 0;
    } else {
      skipped ||= !/^@media(?![\w-])/i.test(this.#text.slice(start, start + 7));
      const query = readable && this.#prelude(start, end, (tokens) => this.#media(tokens));
      if (query) media = [...media, query];
      else inert = true;
    }
    this.#blocks.push({ at: start, braceAt, selectors, media, inert, skipped });
  }

  /** Hands the tokens of a range to `read`, and turns what it throws into diagnostics. */
  #prelude<T>(start: number, end: number, read: (tokens: Tokens) => T): T | undefined {
    // A list may be long, but one that dwarfs the limit on its members is not worth tokenizing.
    if (end - start > MAX_PRELUDE_LENGTH * 16) return void this.#report(start, 'This is too long to be read');
    try {
      return read(new Tokens(this.#text.slice(start, end), this.#at(start)));
    } catch (error) {
      if (!(error instanceof StyleError)) throw error;
      for (const diagnostic of error.diagnostics) this.#record(diagnostic);
      return undefined;
    }
  }

  #atKeyword(tokens: Tokens, wanted: '@media' | '@import'): void {
    const token = tokens.next();
    const name = token.text.toLowerCase();
    if (name === wanted) return void tokens.skipSpace();
    if (name === '@media') tokens.fail('@media needs a block in braces', token);
    if (name === '@import') tokens.fail('@import takes no block: end it with ";"', token);
    const meant = closest(name, ['@media', '@import']);
    tokens.fail(`Unknown at-rule "${token.text}": there are @media and @import`, token, meant);
  }

  #media(tokens: Tokens): MediaQuery {
    this.#atKeyword(tokens, '@media');
    return readMediaQuery(tokens);
  }

  #import(tokens: Tokens): void {
    // Editors add this to files, which are decoded before they get here.
    if (tokens.take('@charset')) return;
    this.#atKeyword(tokens, '@import');
    if (this.#blocks.length > 1) tokens.fail('@import cannot be inside braces', tokens.all[0]);
    const at = tokens.position();
    const quoted = () => tokens.expect(Type.String, 'a file name in quotes').text.slice(1, -1);
    const specifier =
      tokens.take(Type.Url)?.text.slice(4, -1).trim() ??
      (tokens.take('url(') ? tokens.bracketed(quoted) : quoted());
    tokens.skipSpace();
    const media = tokens.done ? [] : [readMediaQuery(tokens)];
    const { rules, variables, diagnostics } = this.#importer(unescape(specifier), at);
    for (const rule of rules) {
      this.#sheet.rules.push(media.length === 0 ? rule : { ...rule, media: [...media, ...rule.media] });
    }
    for (const diagnostic of diagnostics) this.#imported.push(diagnostic);
    if (media.length > 0 && variables.length > 0) {
      this.#report(at.offset, `"${specifier}" defines $variables, which cannot depend on a media query`);
    } else for (const variable of variables) this.#sheet.variables.push(variable);
  }
}
