import { phrase } from '../../../core/authoring.js';
import { type Codec, refuse, scalarText, spelled } from './codec.js';

/** Half of a surrogate pair has no encoding, and would be stored as another character. */
export const wellFormed = (text: string): string =>
  /\p{Surrogate}/u.test(text) ? refuse(phrase('Has a character that cannot be stored')) : text;

interface TextTraits {
  /** In characters. */
  readonly length?: number | undefined;
  /** Whether the column fills up with spaces, which are no part of the value. */
  readonly isPadded?: boolean;
  readonly takesNul?: boolean;
}

export function textCodec({ length, isPadded, takesNul }: TextTraits = {}): Codec {
  const decode = (text: string): string => (isPadded ? text.replace(/(?<! ) +$/, '') : text);
  const codec: Codec = {
    schema: { type: 'string', ...(length !== undefined && { maxLength: length }) },
    decode,
    encode(value) {
      const text = decode(wellFormed(scalarText(value)));
      if (!takesNul && text.includes('\0')) refuse(phrase('Has a character that cannot be stored'));
      // A server cuts off spaces that do not fit, and does not say so.
      if (length !== undefined && text.length > length && [...text].length > length)
        refuse(
          phrase(
            { one: 'Must be at most {count} character', other: 'Must be at most {count} characters' },
            { count: length },
          ),
        );
      return text;
    },
    compares: 'text',
  };
  return spelled(codec, { takesEmpty: true });
}

/** A type that is edited in the database's own notation, which the database checks. */
export const notationCodec = (compares: Codec['compares'], example?: string): Codec => ({
  ...spelled({ ...textCodec(), compares }),
  ...(example !== undefined && { options: { placeholder: example } }),
});

export const readOnly = (codec: Codec): Codec => ({ ...codec, schema: { ...codec.schema, readOnly: true } });

function matching(pattern: RegExp, example: string, compares: Codec['compares']): Codec {
  const encode = (value: unknown): string =>
    pattern.test(scalarText(value))
      ? String(value)
      : refuse(phrase('Enter a value such as {example}', { example }));
  return spelled({ schema: { type: 'string' }, decode: (text) => text, encode, compares });
}

export const uuidCodec: Codec = {
  ...matching(
    /^[\da-f]{8}(-?[\da-f]{4}){3}-?[\da-f]{12}$/i,
    '123e4567-e89b-12d3-a456-426614174000',
    'equality',
  ),
  schema: { type: 'string', format: 'uuid' },
};

/** Bits are a string of noughts and ones. */
export const bitsCodec = (length: number | undefined, isVarying: boolean): Codec =>
  matching(
    new RegExp(`^[01]{${isVarying ? 0 : (length ?? 0)},${length ?? ''}}$`),
    '1'.padStart(isVarying ? 1 : (length ?? 1), '0'),
    'equality',
  );

const chosen = (labels: readonly string[], value: unknown): string =>
  labels.find((label) => label === scalarText(value)) ?? refuse(phrase('Choose from the options'));

export const enumCodec = (labels: readonly string[]): Codec => ({
  schema: { type: 'string', enum: labels },
  decode: (text) => text,
  encode: (value) => chosen(labels, value),
  compares: 'equality',
});

export function setCodec(labels: readonly string[]): Codec {
  const decode = (text: string): string[] => (text === '' ? [] : text.split(','));
  return {
    schema: { type: 'array', items: { type: 'string', enum: labels }, uniqueItems: true },
    decode,
    encode: (value) =>
      (Array.isArray(value) ? value : decode(scalarText(value)))
        .map((each) => chosen(labels, each))
        .join(','),
    compares: 'equality',
  };
}
