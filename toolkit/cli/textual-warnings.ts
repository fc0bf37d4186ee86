import { type Selector, normalizeType, typesOf } from '../../core/css/selectors/selector.js';
import { TEXTUAL_NAMES } from '../../core/css/selectors/textual-names.js';
import type { Sheet } from '../../core/css/sheets/sheet.js';
import { type Diagnostic, diagnose } from '../../core/css/syntax/diagnostics.js';
import type { ClassInfo } from '../../core/tree/model/class-info.js';

/** Textual's widgets that nothing here answers to, each with what to write. */
export const TYPE_ADVICE: Readonly<Record<string, string>> = {
  Bar: 'ProgressBar-filled and ProgressBar-unfilled',
  CommandInput: 'CommandPalette-input',
  HeaderIcon: 'Header-title',
  HelpPanel: 'KeyHelp',
  KeyPanel: 'KeyHelp',
  Link: 'link-color and link-style on Text',
  MarkdownBlock: 'Markdown-paragraph',
  MarkdownBulletList: 'Markdown-bullet',
  MarkdownOrderedList: 'Markdown-bullet',
  MarkdownTable: 'Markdown-table-header and Markdown-table-border',
  Placeholder: 'Panel',
  RadioButton: 'RadioGroup-option',
  Right: 'Row with justify-content: end',
  SelectCurrent: 'Select',
  ToastHolder: 'Toast',
  ToastRack: 'Toast',
  Underline: 'Tabs-divider',
  Welcome: 'Markdown',
};

/** The beginnings of Textual's component classes, each with the widget that has the parts. */
const COMPONENTS: Readonly<Record<string, string>> = {
  bar: 'ProgressBar',
  'command-palette': 'CommandPalette',
  datatable: 'Table',
  'directory-tree': 'DirectoryTree',
  footer: 'Footer',
  'footer-key': 'Footer',
  input: 'TextInput',
  'option-list': 'List',
  'selection-list': 'CheckboxGroup',
  tabs: 'Tabs',
  'text-area': 'TextArea',
  toggle: 'Checkbox',
  tree: 'Tree',
  underline: 'Tabs',
};

const classesOf = ({ compounds }: Selector): string[] =>
  compounds.flatMap(({ tests }) =>
    tests.flatMap((test) =>
      test.kind === 'class' ? [test.name] : 'selectors' in test ? test.selectors.flatMap(classesOf) : [],
    ),
  );

/** Warns of each of Textual's types and component classes that has no counterpart. */
export function textualWarnings(sheets: readonly Sheet[], widgets: readonly ClassInfo[]): Diagnostic[] {
  const advice = new Map(Object.entries(TYPE_ADVICE).map(([type, ours]) => [normalizeType(type), ours]));
  const warnings = new Map<string, Diagnostic>();
  const warn = (...[at, message]: Parameters<typeof diagnose>): unknown =>
    warnings.set(`${at.source.name}:${at.offset}:${message}`, diagnose(at, message, { severity: 'warning' }));
  for (const { selectors, at } of sheets.flatMap(({ rules }) => rules)) {
    for (const { name, text, at: typeAt } of selectors.flatMap(typesOf)) {
      if (advice.has(name))
        warn(
          typeAt,
          `${text} is Textual's, and cannot match unless your app has a class of that name. Write ${advice.get(name)}.`,
        );
    }
    for (const { type, tests } of selectors.flatMap(({ compounds }) => compounds)) {
      const focused = tests.some((test) => test.kind === 'state' && test.name === 'focus' && test.holds);
      if (focused && (type?.name === 'tabs' || type?.name === 'contenttabs'))
        warn(type.at, `${type.text}:focus cannot match, as the focus is on a title. Write Tabs-tab:focus.`);
    }
    for (const name of selectors.flatMap(classesOf)) {
      const [prefix = '', part] = name.split('--');
      if (!part || !Object.hasOwn(COMPONENTS, prefix) || TEXTUAL_NAMES.has(`.${name}`)) continue;
      const widget = widgets.find((each) => each.name === COMPONENTS[prefix])!;
      const parts = [...widget.parts]
        .filter((each) => !each.startsWith('scrollbar-'))
        .map((each) => `${widget.name}-${each}`)
        .join(', ');
      warn(at, `.${name} is a component class of Textual's, and cannot match. Write one of ${parts}.`);
    }
  }
  return [...warnings.values()];
}
