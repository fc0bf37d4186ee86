import { scanStatements } from '../../core/css/syntax/statements.js';

const STRING_OR_SPACE = /"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*'|\\[^]|\s+/g;
const TRIVIA = /\/\*[^]*?\*\/|#[^\r\n]*|\r\n?|\n/g;

const squeezed = (text: string): string =>
  text.replace(STRING_OR_SPACE, (found) => (found.trim() ? found : ' '));

/**
 * A stylesheet with one declaration to a line, indented by its nesting. Comments and single blank lines stay. Gives
 * `undefined` for text with a syntax error, whose meaning is not known.
 */
export function formatSheet(source: string, indent = '  '): string | undefined {
  const lines: string[] = [];
  let [depth, done, isBroken] = [0, 0, false];
  const put = (text: string): unknown => lines.push(indent.repeat(depth) + text);

  /** Writes the comments between two statements. */
  const between = (text: string, isLast: boolean): void => {
    let breaks = 0;
    const keepBlankLine = (): unknown =>
      breaks > 1 && lines.length > 0 && !lines.at(-1)!.endsWith('{') && lines.push('');
    for (const [found] of text.matchAll(TRIVIA)) {
      if (found.trim() === '') {
        breaks++;
        continue;
      }
      keepBlankLine();
      if (breaks === 0 && lines.length > 0) lines.push(`${lines.pop()} ${found.trimEnd()}`);
      else put(found.trimEnd());
      breaks = 0;
    }
    if (!isLast) keepBlankLine();
  };

  scanStatements(
    source,
    () => (isBroken = true),
    ({ start, end, terminator, terminatorAt, restarts }, code) => {
      const text = source.slice(start, end);
      between(source.slice(done, start), text === '' && terminator !== '{');
      // A line break can end a variable or a comment, so a statement that has either keeps its lines.
      const isPlain =
        restarts.length === 0 && text.replace(/\s/g, '') === code.slice(start, end).replace(/\s/g, '');
      if (terminator === '{')
        put(`${isPlain && !/[\r\n]/.test(text) ? squeezed(text) : reindented(text, indent.repeat(depth))} {`);
      else if (text)
        put(
          `${isPlain ? squeezed(text).replace(/^(\$?[\w-]+) ?: ?/, '$1: ') : reindented(text, indent.repeat(depth))};`,
        );
      if (terminator === '{') depth++;
      between(source.slice(end, terminatorAt), true);
      if (terminator === '}') {
        isBroken ||= depth === 0;
        depth = Math.max(0, depth - 1);
        put('}');
      }
      done = terminatorAt + 1;
    },
  );
  if (isBroken || depth > 0) return undefined;
  const lineEnd = source.includes('\r\n') ? '\r\n' : '\n';
  return lines.map((line) => line + lineEnd).join('');
}

const reindented = (text: string, indent: string): string => text.replace(/\n[ \t]*(?=\S)/g, `\n${indent}`);
