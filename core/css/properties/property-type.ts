import { messageOf } from '../../base/error-message.js';
import type { Color } from '../../color/color.js';
import type { Dimension } from '../values/style-values.js';
import { color } from '../values/colors.js';
import { size } from '../values/dimensions.js';
import { boolean, keyword } from '../values/keywords.js';
import { integer, number } from '../values/numbers.js';
import { string, strings } from '../values/strings.js';
import type { ValueType } from '../values/value-type.js';

/** A kind of value that a property can hold. */
export type PropertyType<T> = ValueType<T>;

/** The kinds of value for `defineProperty()`. */
export const PropertyType = {
  /** Any colour, such as `$primary 50%`. */
  color: color as PropertyType<Color>,
  /** A whole number, with an optional least value. */
  integer: (min?: number): PropertyType<number> => integer(min),
  /** Any number. */
  number: number() as PropertyType<number>,
  /** `true` or `false`. */
  boolean: boolean as PropertyType<boolean>,
  /** A string in quotes. */
  string: string as PropertyType<string>,
  /** One string in quotes, or several. */
  strings: strings as PropertyType<readonly string[]>,
  /** One of these words. A stylesheet may write it in any case. */
  keyword<const Word extends string>(...words: Word[]): PropertyType<Word> {
    const folded = words.map((word) => [word.toLowerCase().replaceAll('_', '-'), word] as const);
    return keyword(words, Object.fromEntries(folded.filter(([spelling, word]) => spelling !== word)));
  },
  /** A size such as `10`, `50%`, `1fr` or `auto`. */
  dimension: size as PropertyType<Dimension>,
  /**
   * A value that `parse` makes from the text, after variables are filled in.
   * It rejects the text by returning `undefined` or by throwing.
   */
  custom<T>(
    syntax: string,
    parse: (text: string) => T | undefined,
    format: (value: T) => string = String,
  ): PropertyType<T> {
    return {
      syntax,
      format,
      read(reader) {
        const first = reader.peek();
        const text = reader.rest();
        let reason = '';
        try {
          const value = parse(text);
          if (value !== undefined) return value;
        } catch (error) {
          reason = ` (${messageOf(error)})`;
        }
        return reader.fail(syntax + reason, [], first && { ...first, kind: 'mark', text, args: undefined });
      },
    };
  },
};
