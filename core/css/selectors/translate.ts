import { type Compound, type Selector, normalizeType, selectorOf } from './compound.js';
import { matches } from './match.js';
import { parseSelectors } from './selector.js';
import type { StyleNode } from './style-node.js';
import { TEXTUAL_NAMES } from './textual-names.js';

/** The app, as the start of a selector sees it. */
export interface AppIdentity {
  readonly types: ReadonlySet<string>;
  readonly classes: ReadonlySet<string>;
}

let counterparts: Map<string, string> | undefined;

function counterpartOf(name: string): Compound | undefined {
  counterparts ??= new Map([...TEXTUAL_NAMES].map(([theirs, ours]) => [normalizeType(theirs), ours]));
  const text = counterparts.get(name);
  return text === undefined ? undefined : parseSelectors(text)[0]!.compounds[0];
}

/** A selector in our names, if it has any of Textual's, and the types among those. It keeps its specificity. */
export function fromTextual(selector: Selector): { selector: Selector; types: string[] } | undefined {
  const types: string[] = [];
  let changed = false;
  const compounds = selector.compounds.map((compound): Compound => {
    const byType = compound.type && counterpartOf(compound.type.name);
    if (byType) types.push(compound.type!.name);
    let type = byType ? byType.type : compound.type;
    let { testsText } = compound;
    changed ||= Boolean(byType);
    const tests = compound.tests.flatMap((test) => {
      const ours = test.kind === 'class' && counterpartOf(`.${test.name}`);
      if (!ours) return [test];
      changed = true;
      type ??= ours.type;
      testsText = testsText.replace(`.${test.name}`, ours.testsText);
      return ours.tests;
    });
    if (!byType) return { ...compound, type, tests, testsText };
    return { ...compound, type, tests: [...byType.tests, ...tests], testsText: byType.testsText + testsText };
  });
  return changed ? { selector: selectorOf(compounds, selector.specificity), types } : undefined;
}

/** What is left of a selector that begins with the app, if it does. */
export function belowApp(selector: Selector, app: AppIdentity, dark: boolean): Selector | undefined {
  const [first, second, ...rest] = selector.compounds;
  if (!first || !second || (second.combinator !== ' ' && second.combinator !== '>')) return undefined;
  // `*` and `:not()` alone would match it too, and are written for widgets.
  if (!first.type && !first.tests.some(({ kind }) => kind === 'class')) return undefined;
  if (first.type && !app.types.has(first.type.name)) return undefined;
  const node: StyleNode = {
    types: app.types,
    classes: new Set([...app.classes, dark ? '-dark-mode' : '-light-mode']),
    id: undefined,
    parent: undefined,
    children: [],
    isPart: false,
    index: 0,
    siblingCount: 1,
    hasState: (name) => name === 'focus' || (name === 'dark' && dark),
    attribute: () => undefined,
  };
  if (!matches(selectorOf([first], 0), node)) return undefined;
  const top: Compound =
    second.combinator === ' '
      ? second
      : {
          ...second,
          tests: [...second.tests, { kind: 'state', name: 'root', holds: true }],
          testsText: `${second.testsText}:root`,
        };
  return selectorOf([top, ...rest], selector.specificity);
}
