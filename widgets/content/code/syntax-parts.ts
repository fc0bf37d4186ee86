/** The kinds of syntax that the theme has a colour for. */
const THEMED = ['keyword', 'string', 'number', 'comment', 'function', 'type', 'variable', 'operator'];

/** The parts of highlighted code. */
export const SYNTAX_PARTS: readonly string[] = [...THEMED, 'property', 'inserted', 'deleted'];

/** Their default rules, for one type of widget. */
export const syntaxCss = (type: string): string => `
  ${THEMED.map((kind) => `${type}-${kind} { color: $syntax-${kind}; }`).join('\n')}
  ${type}-comment { font-style: italic; }
  ${type}-property { color: $syntax-function; }
  ${type}-inserted { color: $text-success; }
  ${type}-deleted { color: $text-error; }
  ${type}-keyword:nocolor { font-weight: bold; }
`;
