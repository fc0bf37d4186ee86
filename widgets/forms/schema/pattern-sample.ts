const ATOM = /^(?:\[(?:\\.|[^\]\\])*\]|\\[pP]\{[^}]*\}|\\u[\da-fA-F]{4}|\\.|[^()|])/su;
const GROUP = /^\((\?(?:<?[=!]|<\w+>|:))?/;
const REPEAT = /^(?:[*+?]|\{(\d+)(?:,\d*)?\})\??/;
const LETTERS = [..."abcdefzABCDEFZ123456780-_.:/@+#$%&*=!?,; ()[]{}|^~'"];

/**
 * A short text that is likely to match a regular expression. Lookarounds and back references are passed over, so the
 * caller must check it. `pick` is 0 for the first character that fits each place, and -1 for the last.
 */
export function textMatching(pattern: string, pick: number): string {
  let rest = pattern;
  const take = (expression: RegExp): RegExpExecArray | null => {
    const match = expression.exec(rest);
    rest = rest.slice(match?.[0].length ?? 0);
    return match;
  };
  const atom = (): string => {
    const group = take(GROUP);
    if (!group) return characterFor(take(ATOM)![0], pick);
    const text = alternatives();
    take(/^\)/);
    return /[=!]$/.test(group[0]) ? '' : text;
  };
  const alternatives = (): string => {
    let text = '';
    while (/^[^|)]/.test(rest)) {
      const piece = atom();
      const [repeat = '+', least] = take(REPEAT) ?? [];
      text += piece.repeat(Number(least ?? repeat.startsWith('+')));
    }
    if (take(/^\|/)) alternatives();
    return text;
  };
  return alternatives();
}

function characterFor(atom: string, pick: number): string {
  if (/^(\^|\$|\\[bB])$/.test(atom)) return '';
  if (!/^[[\\.]/.test(atom)) return atom;
  const expression = new RegExp(`^${atom}$`, /\\p/i.test(atom) ? 'u' : '');
  const fitting = LETTERS.filter((letter) => expression.test(letter));
  const plain = fitting.filter((letter) => /\w/.test(letter));
  return plain.at(pick) ?? fitting[0] ?? '';
}
