import { type Words, phrase } from '../../../../core/authoring.js';

// What a user is told of a broken rule, whichever library found it.

type Limit = number | bigint;
export type Side = 'least' | 'most' | 'exactly';

const EXAMPLES = new Map([
  ['date', '2026-03-09'],
  ['time', '14:30:00Z'],
  ['date-time', '2026-03-09T14:30:00Z'],
  ['ipv4', '192.0.2.1'],
  ['ipv6', '2001:db8::1'],
  ['hostname', 'example.com'],
  ['uuid', '123e4567-e89b-12d3-a456-426614174000'],
]);

export const required = (): Words => phrase('Field is required');
export const invalid = (): Words => phrase('Invalid value');
export const notAllowed = (): Words => phrase('Not allowed');
export const notAnOption = (): Words => phrase('Choose from the options');
export const repeated = (): Words => phrase('Must not repeat');

export const multipleWords = (step: Limit): Words => phrase('Must be a multiple of {step}', { step });

/** Text that shows what a format looks like. */
export const formatExample = (format: string): string | undefined => EXAMPLES.get(format);

export function formatWords(format = ''): Words {
  if (format.endsWith('email')) return phrase('Invalid email');
  if (format === 'uri' || format === 'url') return phrase('Must be an address such as https://example.com');
  const example = formatExample(format);
  return example ? phrase('Must be like {example}', { example }) : phrase('Invalid format');
}

export function typeWords(type: unknown): Words {
  switch (String(type).toLowerCase()) {
    case 'string':
      return phrase('Must be text');
    case 'number':
      return phrase('Must be a number');
    case 'int':
    case 'integer':
    case 'bigint':
      return phrase('Must be a whole number');
    case 'boolean':
      return phrase('Must be true or false');
    case 'date':
      return phrase('Must be a date');
    case 'array':
    case 'tuple':
      return phrase('Must be a list');
    case 'object':
    case 'record':
      return phrase('Must be an object');
    case 'never':
      return notAllowed();
    default:
      return phrase('Holds a value of another type');
  }
}

/** A JSON field offers no options, so a few are spelled out. */
export function valueWords(values: readonly unknown[]): Words {
  if (values.length === 0) return notAllowed();
  const list = values
    .map((each) => (typeof each === 'object' ? JSON.stringify(each) : String(each)))
    .join(', ');
  if (list.length > 60 || list === '') return notAnOption();
  return values.length === 1
    ? phrase('Must be {value}', { value: list })
    : phrase('Must be one of these: {values}', { values: list });
}

export function boundWords(side: Side, bound: Limit | Date, isInclusive = true): Words {
  if (bound instanceof Date) {
    const date = bound.toJSON().replace('T00:00:00.000Z', '');
    if (side === 'least')
      return isInclusive
        ? phrase('Must be {date} or later', { date })
        : phrase('Must be after {date}', { date });
    return isInclusive
      ? phrase('Must be {date} or earlier', { date })
      : phrase('Must be before {date}', { date });
  }
  if (side === 'exactly') return phrase('Must be {value}', { value: bound });
  if (side === 'least')
    return isInclusive
      ? phrase('Must be {min} or more', { min: bound })
      : phrase('Must be more than {min}', { min: bound });
  return isInclusive
    ? phrase('Must be {max} or less', { max: bound })
    : phrase('Must be less than {max}', { max: bound });
}

export function lengthWords(side: Side, count: number): Words {
  if (side === 'least')
    return phrase(
      { one: 'Must be at least {count} character', other: 'Must be at least {count} characters' },
      { count },
    );
  if (side === 'most')
    return phrase(
      { one: 'Must be at most {count} character', other: 'Must be at most {count} characters' },
      { count },
    );
  return phrase(
    { one: 'Must be exactly {count} character', other: 'Must be exactly {count} characters' },
    { count },
  );
}

export function sizeWords(side: Side, count: number): Words {
  if (side === 'least')
    return phrase(
      { one: 'Must have at least {count} item', other: 'Must have at least {count} items' },
      { count },
    );
  if (side === 'most')
    return phrase(
      { one: 'Must have at most {count} item', other: 'Must have at most {count} items' },
      { count },
    );
  return phrase(
    { one: 'Must have exactly {count} item', other: 'Must have exactly {count} items' },
    { count },
  );
}

export function partWords(where: 'start' | 'end' | 'within', part: unknown): Words {
  const text = String(part);
  if (where === 'within') return phrase('Must contain "{text}"', { text });
  return where === 'start'
    ? phrase('Must start with "{text}"', { text })
    : phrase('Must end with "{text}"', { text });
}
