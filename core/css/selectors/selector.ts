import { tokenTypes as Type } from 'css-tree/tokenizer';
import { closest } from '../../base/suggest.js';
import {
  normalizeType,
  selectorOf,
  SPECIFICITY,
  type AttributeOperator,
  type Combinator,
  type Compound,
  type Selector,
  type Test,
  type TypeName,
} from './compound.js';
import { FUNCTIONS, nthTest, pseudoClassNames, pseudoClassTests } from './pseudo-classes.js';
import { MAX_PRELUDE_LENGTH, Tokens, unescape, type Token } from '../syntax/tokens.js';

export { normalizeType, typesOf, type Selector, type TypeName } from './compound.js';

/** The most selectors that one nested rule may expand to. */
const MAX_EXPANSION = 1024;

/** Parses a comma-separated list of selectors. Throws `StyleError`. */
export function parseSelectors(text: string): Selector[] {
  const tokens = new Tokens(text, { source: { name: 'selector', text }, offset: 0 });
  const selectors = readSelectors(tokens);
  // In a query, a comma at the end is more likely a missing selector.
  if (text.trimEnd().endsWith(',')) tokens.expected('a selector');
  return selectors;
}

/**
 * Reads all the tokens as a selector list. In a nested rule each selector is expanded once for each of
 * `parents`, which take the place of `&`, or come first where there is none. `spend` hears what
 * each expansion cost, in characters, and may throw to end the work. Throws `StyleError`.
 */
export function readSelectors(
  tokens: Tokens,
  parents?: readonly Selector[],
  spend?: (cost: number) => void,
): Selector[] {
  const selectors: Selector[] = [];
  do {
    const start = tokens.index;
    let combinations = 1;
    for (let choice = 0; choice < combinations; choice++) {
      tokens.index = start;
      const reader = new SelectorReader(tokens, parents, choice);
      const selector = reader.read();
      selectors.push(selector);
      spend?.(Math.max(selector.text.length, tokens.index - start));
      combinations = reader.combinations;
      if (parents && selectors.length - choice - 1 + combinations > MAX_EXPANSION) {
        tokens.fail(`This nested rule expands to more than ${MAX_EXPANSION} selectors`, tokens.all[0]);
      }
    }
  } while (continuesList(tokens));
  if (!tokens.done) tokens.expected('a selector');
  return selectors;
}

/** Takes a comma, and tells whether a selector follows. As in Textual, a list may end with one. */
function continuesList(tokens: Tokens): boolean {
  if (!tokens.take(',')) return false;
  tokens.skipSpace();
  return !tokens.done;
}

/** A compound while it is being read. */
interface Draft {
  combinator: Combinator;
  type: TypeName | undefined;
  tests: Test[];
  testsText: string;
}

/** Reads one selector, for one choice of parents. */
class SelectorReader {
  /** In how many ways the parents that it used could have been chosen. */
  combinations = 1;
  readonly #tokens: Tokens;
  readonly #parents: readonly Selector[] | undefined;
  /** Its digits, in base `parents.length`, pick the parent of each `&`. It is undefined inside brackets. */
  readonly #choice: number | undefined;
  readonly #compounds: Compound[] = [];
  #specificity = 0;
  #usesParent = false;
  #length = 0;

  constructor(tokens: Tokens, parents: readonly Selector[] | undefined, choice?: number) {
    this.#tokens = tokens;
    this.#parents = parents;
    this.#choice = choice;
  }

  read(): Selector {
    const tokens = this.#tokens;
    const nested = this.#parents !== undefined && this.#choice !== undefined;
    tokens.skipSpace();
    const leading = nested ? this.#readCombinator() : undefined;
    let combinator: Combinator | undefined = leading ?? ' ';
    while (combinator) {
      this.#readCompound(combinator);
      const spaced = tokens.skipSpace();
      const ends = tokens.done || tokens.peek().text === ',' || tokens.peek().text === ')';
      combinator = ends
        ? undefined
        : (this.#readCombinator() ?? (spaced ? ' ' : tokens.expected('a selector')));
    }
    if (nested && (leading || !this.#usesParent)) this.#compounds.unshift(...this.#chooseParent().compounds);
    return selectorOf(this.#compounds, this.#specificity);
  }

  #readCombinator(): Combinator | undefined {
    const tokens = this.#tokens;
    const { text } = tokens.peek();
    if (text !== '>' && text !== '+' && text !== '~') return undefined;
    tokens.next();
    tokens.skipSpace();
    return text;
  }

  /** Counts text towards the limit as it is read, because each `&` can double a selector. */
  #grow(length: number): void {
    this.#length += length;
    if (this.#length <= MAX_PRELUDE_LENGTH) return;
    this.#tokens.fail(`This selector is longer than ${MAX_PRELUDE_LENGTH} characters`, this.#tokens.all[0]);
  }

  #chooseParent(): Selector {
    const parents = this.#parents!;
    const parent = parents[Math.floor(this.#choice! / this.combinations) % parents.length]!;
    this.combinations *= parents.length;
    this.#specificity += parent.specificity;
    this.#grow(parent.text.length);
    return parent;
  }

  #readCompound(combinator: Combinator): void {
    const tokens = this.#tokens;
    const start = tokens.index;
    const draft: Draft = { combinator, type: undefined, tests: [], testsText: '' };
    const name = tokens.take(Type.Ident);
    if (name) {
      draft.type = this.#typeName(unescape(name.text), name);
      this.#specificity += SPECIFICITY.type;
    } else tokens.take('*');
    this.#grow((name?.text.length ?? 0) + 1);
    while (this.#readTest(draft));
    if (tokens.index === start) tokens.expected('a selector');
    this.#compounds.push(draft);
  }

  #typeName(text: string, token: Token): TypeName {
    return { name: normalizeType(text), text, at: this.#tokens.position(token) };
  }

  #add(draft: Draft, tests: readonly Test[], text: string, specificity = SPECIFICITY.class): void {
    this.#grow(text.length);
    draft.tests.push(...tests);
    draft.testsText += text;
    this.#specificity += specificity;
  }

  #readTest(draft: Draft): boolean {
    const tokens = this.#tokens;
    const token = tokens.next();
    if (token.type === Type.Hash) {
      this.#add(draft, [{ kind: 'id', name: unescape(token.text.slice(1)) }], token.text, SPECIFICITY.id);
    } else if (token.text === '.') {
      const { text } = tokens.expect(Type.Ident, 'a class name after "."');
      this.#add(draft, [{ kind: 'class', name: unescape(text) }], `.${text}`);
    } else if (token.text === ':') this.#readPseudoClass(draft);
    else if (token.text === '[') this.#readAttribute(draft);
    else if (token.text === '&') this.#readParent(draft, token);
    else {
      tokens.index--;
      return false;
    }
    return true;
  }

  #readParent(draft: Draft, ampersand: Token): void {
    const tokens: Tokens = this.#tokens;
    if (!this.#parents) tokens.fail('"&" stands for the enclosing rule, and there is none', ampersand);
    this.#usesParent = true;
    if (this.#choice === undefined) return this.#addList(draft, 'is', this.#parents);

    const { compounds } = this.#chooseParent();
    // `&Label` is `Label&`: the enclosing rule's widget, if it has that type.
    const name = !draft.type && /^[a-z]/i.test(tokens.peek().text) && tokens.take(Type.Ident);
    if (name) {
      draft.type = this.#typeName(unescape(name.text), name);
      this.#specificity += SPECIFICITY.type;
      this.#grow(name.text.length);
    }
    const last = this.#extend(compounds.at(-1)!);
    if (compounds.length > 1) {
      this.#compounds.push({ ...compounds[0]!, combinator: draft.combinator }, ...compounds.slice(1, -1));
      draft.combinator = last.combinator;
    }
    if (draft.type && last.type) {
      const selectors = [selectorOf([{ ...last, tests: [], testsText: '' }], 0)];
      this.#add(draft, [{ kind: 'is', selectors }], `:is(${last.type.text})`, 0);
    }
    draft.type ??= last.type;
    draft.tests.push(...last.tests);
    draft.testsText += last.testsText;
  }

  /** Reads the suffix of `&-item`. It names a part of the parent's type, or else lengthens its class or id. */
  #extend(parent: Compound): Compound {
    const tokens: Tokens = this.#tokens;
    const suffix = tokens.take(Type.Ident);
    if (!suffix) return parent;
    if (!/^[-_]/.test(suffix.text)) {
      tokens.fail(`Expected a space or "-" between "&" and "${suffix.text}"`, suffix, `& ${suffix.text}`);
    }
    this.#grow(suffix.text.length);
    const added = unescape(suffix.text);
    if (parent.type && added.startsWith('-')) {
      return { ...parent, type: this.#typeName(parent.type.text + added, suffix) };
    }
    const test = parent.tests.at(-1);
    if (test?.kind !== 'class' && test?.kind !== 'id') {
      tokens.fail(`"&${suffix.text}" needs an enclosing selector that ends in a type, class or id`, suffix);
    }
    const tests = parent.tests.with(-1, { kind: test.kind, name: test.name + added });
    return { ...parent, tests, testsText: parent.testsText + suffix.text };
  }

  #addList(draft: Draft, name: string, selectors: readonly Selector[]): void {
    const text = `:${name}(${selectors.map((selector) => selector.text).join(', ')})`;
    const highest = selectors.reduce((most, { specificity }) => Math.max(most, specificity), 0);
    this.#add(
      draft,
      [{ kind: name === 'not' ? 'not' : 'is', selectors }],
      text,
      name === 'where' ? 0 : highest,
    );
  }

  #readList(): Selector[] {
    const selectors: Selector[] = [];
    let length = 0;
    do {
      const reader = new SelectorReader(this.#tokens, this.#parents);
      selectors.push(reader.read());
      this.#usesParent ||= reader.#usesParent;
      this.#grow(reader.#length);
      length += reader.#length;
    } while (this.#tokens.take(','));
    // The list is counted again when it is added.
    this.#length -= length;
    return selectors;
  }

  #readPseudoClass(draft: Draft): void {
    const tokens: Tokens = this.#tokens;
    if (tokens.peek().text === ':') tokens.fail('There are no pseudo-elements: select a part as Type-part');
    const token = tokens.take(Type.Function) ?? tokens.expect(Type.Ident, 'a pseudo-class after ":"');
    const called = token.type === Type.Function;
    const name = (called ? token.text.slice(0, -1) : token.text).toLowerCase();
    const tests = pseudoClassTests(name);
    if (tests) {
      if (called) tokens.fail(`":${name}" takes no argument`, token);
      return this.#add(draft, tests, `:${name}`);
    }
    if (!FUNCTIONS.includes(name)) {
      const meant = closest(name, called ? FUNCTIONS : pseudoClassNames());
      tokens.fail(`Unknown pseudo-class ":${name}"`, token, meant && `:${meant}`);
    }
    if (!called) tokens.fail(`":${name}" needs an argument in brackets`, token);
    tokens.bracketed(() => {
      if (!name.startsWith('nth-')) return this.#addList(draft, name, this.#readList());
      const first = tokens.peek();
      let argument = '';
      while (!tokens.done && tokens.peek().text !== ')') argument += tokens.next().text;
      const test = nthTest(name, argument.trim());
      if (!test) tokens.fail(`":${name}" takes even, odd, a number or a formula such as 2n+1`, first);
      this.#add(draft, [test], `:${name}(${argument.trim()})`);
    });
  }

  #readAttribute(draft: Draft): void {
    const tokens = this.#tokens;
    const start = tokens.index - 1;
    tokens.skipSpace();
    const name = unescape(tokens.expect(Type.Ident, 'an attribute name').text);
    tokens.skipSpace();
    let operator = '';
    let value = '';
    let ignoreCase = false;
    if (!tokens.done && tokens.peek().text !== ']') {
      if (/^[~|^$*]$/.test(tokens.peek().text)) operator = tokens.next().text;
      operator += tokens.expect('=', '"=" or "]"').text;
      tokens.skipSpace();
      const quoted = tokens.take(Type.String);
      const bare = () => tokens.take(Type.Number) ?? tokens.expect(Type.Ident, 'a word or a quoted value');
      value = unescape(quoted ? quoted.text.slice(1, -1) : bare().text);
      tokens.skipSpace();
      ignoreCase = (tokens.take('i') ?? tokens.take('s'))?.text.toLowerCase() === 'i';
      if (ignoreCase) value = value.toLowerCase();
      tokens.skipSpace();
    }
    tokens.expect(']');
    const written = tokens.all.slice(start, tokens.index).map((token) => token.text);
    const test: Test = {
      kind: 'attribute',
      name,
      operator: operator as AttributeOperator,
      value,
      ignoreCase,
    };
    this.#add(draft, [test], written.join(''));
  }
}
