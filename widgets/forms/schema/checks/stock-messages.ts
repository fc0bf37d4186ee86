import { type Words, phrase } from '../../../../core/authoring.js';
import type { SchemaIssue } from '../json-schema.js';
import {
  type Side,
  boundWords,
  formatWords,
  invalid,
  lengthWords,
  multipleWords,
  notAllowed,
  notAnOption,
  partWords,
  required,
  sizeWords,
  typeWords,
  valueWords,
} from './plain-words.js';

// A library's own messages are English, are written for programmers, and may quote a secret. No library marks them as
// its own, so they are known by their code and their form together. Any other message is the author's, and stays.

type Issue = SchemaIssue & Readonly<Record<string, unknown>>;

/** How most of zod 4's and valibot's own messages start. */
export const STOCK =
  /^(Too small|Too big|Invalid [\w -]+): ([Ee]xpected|Received) |^Invalid (string: must|number: must|discriminator value\.|input$)/;

const ZOD_3_LIMIT =
  /^(String|Array|Number|BigInt|Date) must (contain \D+\d+ \w+\(s\)$|be (exactly|(greater|less|smaller) than) )/;
/** The other messages of zod 3 and 4, by their code. */
const ZOD: Readonly<Record<string, RegExp>> = {
  too_small: ZOD_3_LIMIT,
  too_big: ZOD_3_LIMIT,
  invalid_type: /^Expected .+, received \w+$/,
  invalid_format:
    /^Invalid (email address|URL|emoji|[UG]UID(v\d)?|nanoid|cuid2?|ULID|XID|KSUID|ISO \w+|IPv[46] (address|range)|MAC address|base64(url)?-encoded string|JSON string|E\.164 number|JWT|hostname|hex|lowercase|uppercase)$/,
  invalid_string:
    /^Invalid( (email|url|emoji|uuid|nanoid|cuid2?|ulid|datetime|date|time|duration|ip|cidr|jwt|base64(url)?))?$|^Invalid input: must /,
  invalid_literal: /^Invalid literal value, expected /,
  invalid_enum_value: /^Invalid enum value\. Expected /,
  invalid_date: /^Invalid date$/,
  invalid_key: /^Invalid key in \w+$/,
  invalid_element: /^Invalid value in \w+$/,
  invalid_union: /^Invalid input: more than one /,
  not_multiple_of: /^Number must be a multiple of [\d.e-]+$/,
  not_finite: /^Number must be finite$/,
  unrecognized_keys: /^Unrecognized key(s?: "|\(s\) in object: )/,
};

/** The plain words for a library's own message, and `undefined` for one that the schema's author wrote. */
export function stockWords(vendor: string, issue: SchemaIssue): Words | undefined {
  if (vendor === 'arktype') return arktypeWords(issue as Issue);
  if (vendor === 'zod') return zodWords(issue as Issue);
  return STOCK.test(issue.message) ? valibotWords(issue as Issue) : undefined;
}

function zodWords(issue: Issue): Words | undefined {
  const { code, message } = issue;
  if (message === 'Required' && issue.received === 'undefined') return required();
  if (!STOCK.test(message) && !ZOD[String(code)]?.test(message)) return undefined;
  switch (code) {
    case 'too_small':
    case 'too_big': {
      const side = issue.exact ? 'exactly' : code === 'too_small' ? 'least' : 'most';
      const [kind, limit] = [issue.origin ?? issue.type, (issue.minimum ?? issue.maximum) as number];
      if (kind === 'string') return lengthWords(side, limit);
      if (kind === 'array' || kind === 'set') return sizeWords(side, limit);
      return boundWords(side, kind === 'date' ? new Date(limit) : limit, issue.inclusive !== false);
    }
    case 'invalid_type':
      return /received (undefined|null)$/.test(message) ? required() : typeWords(issue.expected);
    case 'invalid_format':
    case 'invalid_string': {
      const {
        startsWith = issue.prefix,
        endsWith = issue.suffix,
        includes = issue.includes,
      } = (typeof issue.validation === 'object' ? issue.validation : {}) as Issue;
      if (startsWith !== undefined) return partWords('start', startsWith);
      if (endsWith !== undefined) return partWords('end', endsWith);
      if (includes !== undefined) return partWords('within', includes);
      const format = String(issue.format ?? issue.validation);
      // zod's time has no offset, and so is not like JSON Schema's.
      return formatWords(format === 'time' ? '' : format.replace('datetime', 'date-time'));
    }
    case 'invalid_value':
    case 'invalid_enum_value':
    case 'invalid_union_discriminator':
      return valueWords((issue.values ?? issue.options) as unknown[]);
    case 'invalid_literal':
      return valueWords([issue.expected]);
    case 'not_multiple_of':
      return multipleWords((issue.divisor ?? issue.multipleOf) as number);
    case 'invalid_date':
      return typeWords('date');
    case 'not_finite':
      return typeWords('number');
    case 'invalid_key':
      return phrase('This name is not allowed');
    case 'unrecognized_keys':
      return phrase('Not allowed: {names}', { names: (issue.keys as string[]).join(', ') });
    default:
      return message.startsWith('Invalid discriminator') ? notAnOption() : invalid();
  }
}

function valibotWords({ kind, type, expected, requirement, input }: Issue): Words {
  const name = String(type);
  if (kind === 'schema') {
    if (expected === 'never') return notAllowed();
    if (input === undefined || input === null) return required();
    return ['picklist', 'enum', 'literal', 'variant'].includes(name)
      ? notAnOption()
      : typeWords(name.replace(/^(loose|strict)_|_with_rest$/, ''));
  }
  const side: Side = /^(min|gt)_/.test(name) ? 'least' : /^(max|lt)_/.test(name) ? 'most' : 'exactly';
  const limit = requirement as number;
  if (/^(min_|max_)?(length|graphemes|size|entries)$/.test(name))
    return (typeof input === 'string' ? lengthWords : sizeWords)(side, limit);
  if (/^(min|max|gt|lt)_value$/.test(name)) return boundWords(side, limit, name.startsWith('m'));
  if (name === 'non_empty') return typeof input === 'string' ? required() : sizeWords('least', 1);
  if (name === 'integer' || name === 'safe_integer') return typeWords('integer');
  if (name === 'multiple_of') return multipleWords(limit);
  if (name === 'starts_with' || name === 'ends_with')
    return partWords(name === 'ends_with' ? 'end' : 'start', requirement);
  if (name === 'includes') return partWords('within', requirement);
  if (name === 'value' || name === 'values') return valueWords([requirement].flat());
  const isFormat = requirement instanceof RegExp || name === 'url';
  return isFormat ? formatWords({ iso_date: 'date', iso_timestamp: 'date-time' }[name] ?? name) : invalid();
}

/** How arktype describes its own keywords. An author's `describe()` or `mustBe()` comes in the same place. */
const ARKTYPE_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^an email address$/, 'email'],
  [/^a URL string$/, 'url'],
  [/^a UUID(v\d)?$/, 'uuid'],
  [/^an? IP(v[46])? address$/, ''],
  [
    /^(matched by |only (letters|digits|lowercase|uppercase)|a well-formed |a parsable date$|an ISO 8601 |a semantic version|base64(url)?-encoded$|a JSON string$)/,
    '',
  ],
];

function arktypeWords(issue: Issue): Words | undefined {
  const { code, rule, data, message, expected } = issue;
  const meta = Object(issue.meta) as Issue;
  if (['message', 'problem', 'expected'].some((key) => key in meta)) return undefined;
  if (code === 'intersection') return arktypeWords((issue.errors as Issue[])[0]!);
  if (!message.includes('must be ')) return undefined;
  if (code === 'required') return required();
  const format = ARKTYPE_FORMATS.find(([description]) => description.test(String(expected)));
  if (format) return formatWords(format[1]);
  if (expected === 'removed') return notAllowed();
  if (meta.description !== undefined && meta.keyword === undefined) return undefined;
  const side: Side = /^(min|after)/.test(String(code))
    ? 'least'
    : code === 'exactLength'
      ? 'exactly'
      : 'most';
  switch (code) {
    case 'minLength':
    case 'maxLength':
    case 'exactLength':
      return (typeof data === 'string' ? lengthWords : sizeWords)(side, rule as number);
    case 'min':
    case 'max':
    case 'after':
    case 'before':
      return boundWords(side, rule as number | Date, issue.exclusive !== true);
    case 'divisor':
      return rule === 1 ? typeWords('integer') : multipleWords(rule as number);
    case 'domain':
      return data === undefined || data === null ? required() : typeWords(issue.domain);
    case 'proto':
      return typeWords((issue.proto as { name?: string } | undefined)?.name);
    case 'unit':
      return valueWords([issue.unit]);
    case 'pattern':
      return formatWords();
    case 'predicate':
      return meta.keyword !== undefined || String(expected).startsWith('valid according to ')
        ? invalid()
        : undefined;
    default:
      return issue.discriminantKind === 'unit' ? valueWords(issue.cases as unknown[]) : invalid();
  }
}
