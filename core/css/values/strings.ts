import { graphemeCount, graphemes } from '../../text/characters/graphemes.js';
import { stringWidth } from '../../text/characters/width.js';
import { quote } from './terms.js';
import type { ValueType } from './value-type.js';

export const string: ValueType<string> = {
  syntax: '<string>',
  read: (reader) => reader.takeKind('string')?.name ?? reader.fail('a string in quotes'),
  format: quote,
};

export const strings: ValueType<readonly string[]> = {
  syntax: '<string>+',
  read: (reader) =>
    reader.list(() => {
      const item = string.read(reader);
      reader.accept(',');
      return item;
    }),
  format: (values) => values.map(quote).join(' '),
};

/** A string that fills one cell. An empty one is a space. */
export const character: ValueType<string> = {
  syntax: '<character>',
  read(reader) {
    const term = reader.peek();
    const char = term?.kind === 'string' ? term.name || ' ' : '';
    if (graphemeCount(char) !== 1 || stringWidth(char) !== 1) {
      reader.fail('one character in quotes, one cell wide');
    }
    reader.take();
    return char;
  },
  format: quote,
};

/** Characters that fill one cell each, and repeat along a line. An empty string is a space. */
export const pattern: ValueType<string> = {
  syntax: '<string>',
  read(reader) {
    const term = reader.peek();
    const text = term?.kind === 'string' ? term.name || ' ' : '';
    if (!text || [...graphemes(text)].some((char) => stringWidth(char) !== 1))
      reader.fail('characters in quotes, each one cell wide');
    reader.take();
    return text;
  },
  format: quote,
};

/** A name that the author chose. It keeps its case. */
export const identifier: ValueType<string> = {
  syntax: '<name>',
  read: (reader) => reader.takeKind('word')?.text ?? reader.fail('a name'),
  format: String,
};

export const identifiers: ValueType<readonly string[]> = {
  syntax: '<name>+',
  read: (reader) => reader.list(identifier.read),
  format: (names) => names.join(' '),
};
