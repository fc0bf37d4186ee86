// The pages and the editor data that are made from the property table and the theme tokens.
import { NAME_ALIASES, WITHOUT_EFFECT } from '../../core/css/values/aliases.js';
import {
  type Property,
  TOPICS,
  allProperties,
  lookUp,
  propertyByKey,
} from '../../core/css/properties/registry.js';
import { FUNCTIONS, pseudoClassNames } from '../../core/css/selectors/pseudo-classes.js';
import { THEME_TOKENS } from '../../core/css/variables/theme-tokens.js';
import '../../toolkit/devtools/built-in-widgets.js';
import { TEXTUAL_NAMES } from '../../core/css/selectors/textual-names.js';

const NOTE = '<!-- Made by `npm run docs` from the source. -->';
const code = (text: string): string => `\`${text.replaceAll('|', '\\|')}\``;
const table = (head: string[], rows: string[][]): string =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const prose = (text: string): string => text.replaceAll('|', '\\|');

function longhands(properties: readonly Property[]): string {
  const rows = properties.map(({ name, syntax, initial, format, inherited, description }) => [
    code(name),
    code(syntax),
    initial === undefined ? 'unset' : code(format(initial)),
    prose(description) + (inherited ? ' Inherited.' : ''),
  ]);
  return table(['Property', 'Values', 'Initial', 'Meaning'], rows);
}

function widgetProperties(): Property[] {
  const builtIn = new Set(TOPICS.flatMap((topic) => Object.keys(topic.longhands)));
  return allProperties()
    .filter(({ key }) => !builtIn.has(key))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
}

function propertiesPage(): string[] {
  return [
    '# TCSS properties',
    NOTE,
    'Every property also takes `inherit`, `initial` and `unset`. [Styling](styling.md) explains sizes and colours.',
    ...TOPICS.flatMap(({ title, longhands: own, shorthands }) => {
      const rows = Object.entries(shorthands).map(([name, each]) => [
        code(name),
        code(each.syntax),
        prose(each.description),
      ]);
      return [
        `## ${title}`,
        ...(rows.length ? [table(['Shorthand', 'Values', 'Meaning'], rows)] : []),
        longhands(Object.keys(own).map(propertyByKey)),
      ];
    }),
    '## Properties of widgets',
    longhands(widgetProperties()),
    '## Other spellings',
    table(
      ['Spelling', 'Means'],
      [...NAME_ALIASES].map((names) => names.map(code)),
    ),
    '## Properties that do nothing here',
    'Each gives a warning, and the sheet still loads.',
    table(
      ['Property', 'Advice'],
      [...WITHOUT_EFFECT].map(([name, advice]) => [code(name), advice]),
    ),
  ];
}

function tokensPage(): string[] {
  const rows = [...THEME_TOKENS.values()].map(({ name, derivation, description }) => [
    code(`$${name}`),
    description,
    code(derivation),
  ]);
  return [
    '# Theme variables',
    NOTE,
    'Every [theme](themes.md) has all of these. One that a theme does not set is derived as shown. Any colour variable also has the shades `-lighten-1` to `-lighten-3`, `-darken-1` to `-darken-3`, and `-muted`.',
    table(['Variable', 'Use', 'Unless set'], rows),
  ];
}

function textualPage(): string[] {
  return [
    "# Textual's names",
    NOTE,
    'In your stylesheets, each of these stands for the selector beside it. See [Coming from Textual](migrating.md).',
    table(
      ['In Textual', 'Here'],
      [...TEXTUAL_NAMES].map((names) => names.map(code)),
    ),
  ];
}

/** In the custom data format of the CSS language service, version 1.1. */
function editorData(): object {
  const shorthands = TOPICS.flatMap((topic) => Object.keys(topic.shorthands));
  const properties = [...shorthands, ...allProperties().map(({ name }) => name), ...NAME_ALIASES.keys()]
    .sort()
    .map((name) => {
      const { syntax, description } = lookUp(name)!;
      const keywords = new Set(
        syntax.replace(/<[^>]*>|\{[^}]*\}|[\w-]+\([^)]*\)/g, '').match(/[a-z][a-z-]*/g),
      );
      return {
        name,
        description: { kind: 'markdown', value: `${description}\n\n\`${syntax}\`` },
        values: [...keywords].map((keyword) => ({ name: keyword })),
        ...(syntax.includes('<color>') && { restrictions: ['color'] }),
      };
    });
  return {
    version: 1.1,
    properties,
    pseudoClasses: [...pseudoClassNames(), ...FUNCTIONS].map((name) => ({ name: `:${name}` })),
  };
}

/** The content of each generated file, by its path. */
export function generatedFiles(): Record<string, string> {
  return {
    'docs/properties.md': `${propertiesPage().join('\n\n')}\n`,
    'docs/theme-variables.md': `${tokensPage().join('\n\n')}\n`,
    'docs/textual-names.md': `${textualPage().join('\n\n')}\n`,
    'themes/tcss.css-data.json': `${JSON.stringify(editorData(), undefined, 1)}\n`,
  };
}
