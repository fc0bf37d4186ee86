// A row holds JSON as its text. A parsed value could keep neither long numbers nor repeated keys, nor tell null from NULL.
import { phrase } from '../../../core/authoring.js';
import { jsonText } from '../../../widgets/inputs/json/json-text.js';
import { type Codec, refuse, spelled } from './codec.js';
import { exactFloat } from './numbers.js';
import { wellFormed } from './texts.js';

/** What a type does to the text that it is given. */
interface JsonTraits {
  readonly dropsRepeatedKeys?: boolean;
  /** Whether a number that is no 64-bit integer becomes a float. */
  readonly roundsNumbers?: boolean;
}

const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]|-?\d[\d.e+-]*/gi;

function checkKept(text: string, { dropsRepeatedKeys, roundsNumbers }: JsonTraits): void {
  const objects: Set<unknown>[] = [];
  for (const [token, string, colon] of text.matchAll(TOKEN)) {
    if (token === '{') objects.push(new Set());
    else if (token === '}') objects.pop();
    else if (colon && dropsRepeatedKeys) {
      const key: unknown = JSON.parse(string!);
      if (objects.at(-1)!.has(key)) refuse(phrase('The key {key} is repeated', { key: string! }));
      objects.at(-1)!.add(key);
    } else if (!string && roundsNumbers) {
      const isInteger = /^-?\d+$/.test(token) && BigInt(token) >= -(2n ** 63n) && BigInt(token) < 2n ** 64n;
      if (!isInteger) exactFloat(token);
    }
  }
}

export function jsonCodec(traits: JsonTraits = {}): Codec {
  return spelled({
    schema: { type: 'string', contentMediaType: 'application/json' },
    options: { type: 'text-area' },
    decode: (text) => text,
    encode(value) {
      const text = typeof value === 'string' ? wellFormed(value) : jsonText(value, '');
      try {
        JSON.parse(text);
      } catch {
        refuse(phrase('Enter valid JSON'));
      }
      checkKept(text, traits);
      return text;
    },
    compares: 'nothing',
  });
}
