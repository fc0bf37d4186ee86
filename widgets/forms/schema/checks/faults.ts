import { type Words, phrase } from '../../../../core/authoring.js';
import { plainText } from '../../../records/value-text.js';
import { type Keys, isRecord, propertyOf, valueAt } from '../../state/paths.js';
import { FORMAT_PREFIX } from './formats.js';
import { loadValidator } from './libraries.cjs';
import {
  boundWords,
  formatWords,
  invalid,
  lengthWords,
  multipleWords,
  notAllowed,
  repeated,
  required,
  sizeWords,
  typeWords,
  valueWords,
} from './plain-words.js';
import { unescapeKey } from './references.js';
import { type Rules, UNRESOLVED } from './rules.js';

/** A rule of a JSON Schema that a value breaks. */
export interface Fault {
  readonly keys: Keys;
  readonly keyword: string;
  /** The values that an `enum` or a `const` allows. */
  readonly allowed?: readonly unknown[];
  /** Its message. `labelOf` gives what the user calls a property of the same object. */
  words(labelOf: (name: string) => string): Words;
}

/** The validator reports these before the errors within them, which say more. */
const WRAPPERS = [
  'allOf',
  'if',
  'properties',
  'patternProperties',
  'additionalProperties',
  'unevaluatedProperties',
  'items',
  'prefixItems',
  'additionalItems',
  'unevaluatedItems',
  'dependentSchemas',
];

const keysIn = (pointer: string): string[] =>
  pointer
    .split('/')
    .slice(1)
    .map((key) => unescapeKey(decodeURIComponent(key)));
const isIn = (pointer: string, outer: string): boolean => `${pointer}/`.startsWith(`${outer}/`);
const fault = (keys: Keys, keyword: string, words: Words): Fault => ({ keys, keyword, words: () => words });
const choice = (keys: Keys, allowed: readonly unknown[]): Fault => ({
  ...fault(keys, 'enum', valueWords(allowed)),
  allowed,
});

/** All that is wrong with a value. */
export const faultsOf = (value: unknown, rules: Rules): Fault[] => faultsIn(asJson(value), rules, []);

/** A value as JSON would carry it. The validator knows no other types. */
function asJson(value: unknown): unknown {
  if (typeof value === 'bigint') return Number(value);
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Uint8Array) return plainText(value);
  if (Array.isArray(value)) return value.map(asJson);
  if (!isRecord(value)) return value ?? null;
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return Object.fromEntries(entries.map(([name, each]) => [name, asJson(each)]));
}

function faultsIn(value: unknown, rules: Rules, outer: Keys): Fault[] {
  const { errors } = loadValidator().validate(value, rules as never, '2020-12', {}, false);
  const faults: Fault[] = [];
  /** The places in the value at which each rule has been explained, with all that is within it. */
  const explained = new Map<string, Set<string>>();
  const isExplained = (rule: string, place: string): boolean =>
    [...explained].some(
      ([each, places]) =>
        isIn(rule, each) &&
        place.split('/').some((_, end, keys) => places.has(keys.slice(0, end + 1).join('/'))),
    );
  // The errors within a `contains` may come before its own.
  const isCount = ({ keyword }: { keyword: string }): boolean => keyword === 'minContains';
  for (const { keyword, keywordLocation, instanceLocation } of [
    ...errors.filter(isCount),
    ...errors.filter((each) => !isCount(each)),
  ]) {
    const rule = isCount({ keyword }) ? keywordLocation.replace(/minContains$/, 'contains') : keywordLocation;
    if (WRAPPERS.includes(keyword) || isExplained(rule, instanceLocation)) continue;
    // A dependency may be a schema, whose own errors follow.
    if (keyword !== 'dependencies')
      explained.set(rule, (explained.get(rule) ?? new Set<string>()).add(instanceLocation));
    const keys = keysIn(instanceLocation);
    const broken = valueAt(rules, keysIn(keywordLocation).slice(0, -1)) as Rules;
    faults.push(...explain(keyword, broken, valueAt(value, keys), [...outer, ...keys]));
  }
  return faults;
}

function explain(keyword: string, rules: Rules, value: unknown, keys: Keys): Fault[] {
  const lacks = (name: string): boolean => propertyOf(value, name) === undefined;
  switch (keyword) {
    case 'required':
      return rules.required!.filter(lacks).map((name) => fault([...keys, name], keyword, required()));
    case 'dependentRequired':
    case 'dependencies':
      return Object.entries(rules[keyword] as Record<string, unknown>).flatMap(([cause, names]) =>
        (Array.isArray(names) && !lacks(cause) ? (names as string[]) : [])
          .filter(lacks)
          .map((name): Fault => ({
            keys: [...keys, name],
            keyword: 'dependentRequired',
            words: (labelOf) => phrase('Required with {field}', { field: labelOf(cause) }),
          })),
      );
    case 'anyOf':
    case 'oneOf':
      return unionFaults(rules[keyword]!, value, keys);
    case 'enum':
    case 'const':
      return [choice(keys, keyword === 'enum' ? rules.enum! : [rules.const])];
    case 'not': {
      const reference = rules[UNRESOLVED] as string | undefined;
      if (reference !== undefined)
        return [fault(keys, '$ref', phrase('Could not check: the schema lacks {reference}', { reference }))];
      const names = isRecord(value) ? namesRequiredBy(rules.not as Rules).filter((name) => !lacks(name)) : [];
      const words = phrase('Not allowed with the other answers');
      return names.length > 0
        ? names.map((name) => fault([...keys, name], keyword, words))
        : [fault(keys, keyword, notAllowed())];
    }
    case 'propertyNames':
      return Object.keys(value as object)
        .filter((name) => faultsIn(name, rules.propertyNames as Rules, []).length > 0)
        .map((name) => fault([...keys, name], keyword, phrase('This name is not allowed')));
    case 'multipleOf':
      return isNearlyMultiple(value as number, rules.multipleOf!)
        ? []
        : [fault(keys, keyword, multipleWords(rules.multipleOf!))];
    default:
      return [fault(keys, keyword, keywordWords(keyword, rules))];
  }
}

function keywordWords(keyword: string, rules: Rules): Words {
  const count = (rules[keyword] ?? 1) as number;
  const side = /min/i.test(keyword) ? 'least' : 'most';
  if (/imum$/.test(keyword)) return boundWords(side, count, !keyword.startsWith('exclusive'));
  if (/Length$/.test(keyword)) return lengthWords(side, count);
  if (/^m..(Items|Properties)$/.test(keyword)) return sizeWords(side, count);
  if (keyword === 'type') return typeWords([rules.type].flat().filter((type) => type !== 'null'));
  if (keyword === 'format') return formatWords(rules.format!.slice(FORMAT_PREFIX.length));
  if (keyword === 'pattern') return formatWords();
  if (keyword === 'uniqueItems') return repeated();
  if (keyword === 'maxContains') return phrase('Has too many items of one kind');
  return /contains/i.test(keyword) ? phrase('Lacks an item that is required') : invalid();
}

/** The validator compares decimal digits, but 0.1 + 0.2 is not quite 0.3. */
function isNearlyMultiple(value: number, step: number): boolean {
  const times = value / step;
  return (
    Math.abs(times) < 1e14 && Math.abs(times - Math.round(times)) <= 4 * Number.EPSILON * Math.abs(times)
  );
}

const namesRequiredBy = (rules: Rules): string[] => [
  ...(rules.required ?? []),
  ...(rules.allOf ?? []).flatMap(namesRequiredBy),
];

/** What is wrong by the branch of a union that the value comes closest to. */
function unionFaults(branches: readonly Rules[], value: unknown, keys: Keys): Fault[] {
  const all = branches.map((branch) => faultsIn(value, branch, keys));
  const fitting = branches.filter((_, index) => all[index]!.length === 0);
  if (fitting.length > 0) return fitting.length === 1 ? [] : ambiguity(fitting, value, keys);

  const depthOf = (each: Fault): number => each.keys.length - keys.length;
  const typed = all.filter(
    (faults) => !faults.some((each) => depthOf(each) === 0 && each.keyword === 'type'),
  );
  if (typed.length === 0) return [fault(keys, 'type', typeWords(undefined))];
  // A constant that does not match, as the tag of another branch, rules a branch out.
  const isTag = (each: Fault): boolean => each.allowed !== undefined && depthOf(each) <= 1;
  const tags = typed.map((faults) => faults.filter(isTag));
  const fewest = Math.min(...tags.map(({ length }) => length));
  const left = typed.filter((_, index) => tags[index]!.length === fewest);
  for (const { keys: at } of tags[0]!) {
    const same = tags.map((faults) => faults.find((each) => each.keys.at(-1) === at.at(-1)));
    if (left.length > 1 && same.every((each) => each !== undefined))
      return [choice(at, [...new Set(same.flatMap(({ allowed }) => allowed))])];
  }

  const isMissing = (each: Fault): boolean => each.keyword === 'required' && depthOf(each) === 1;
  const lacking = left
    .filter((faults) => faults.every(isMissing))
    .map((faults) => faults.map((each) => each.keys.at(-1)!));
  if (lacking.length > 1 && lacking.length === left.length) {
    const common = lacking[0]!.filter((name) => lacking.every((names) => names.includes(name)));
    if (common.length > 0) return common.map((name) => fault([...keys, name], 'required', required()));
    return onEach(keys, [...new Set(lacking.map((names) => names[0]!))], (fields) =>
      phrase('Fill in one of these: {fields}', { fields }),
    );
  }
  // A branch that the user has begun to fill in is more likely the one that is meant.
  const distance = (faults: Fault[]): number =>
    faults.reduce((sum, each) => sum + (isMissing(each) ? 1.5 : each.keyword === 'not' ? 2 : 1), 0);
  return left.reduce((best, faults) => (distance(faults) < distance(best) ? faults : best));
}

/** A value fits several branches of a `oneOf`. */
function ambiguity(fitting: readonly Rules[], value: unknown, keys: Keys): Fault[] {
  const lists = fitting.map(namesRequiredBy);
  const own = lists.map((names) => names.find((name) => !lists.every((others) => others.includes(name))));
  if (!isRecord(value) || !own.every((name) => name !== undefined))
    return [fault(keys, 'oneOf', phrase('Fits more than one of the alternatives'))];
  return onEach(keys, [...new Set(own)], (fields) =>
    phrase('Fill in only one of these: {fields}', { fields }),
  );
}

/** One message on each of some properties, which names them all. */
const onEach = (keys: Keys, names: readonly string[], words: (fields: string) => Words): Fault[] =>
  names.map((name) => ({
    keys: [...keys, name],
    keyword: 'oneOf',
    words: (labelOf) => words(names.map(labelOf).join(', ')),
  }));
