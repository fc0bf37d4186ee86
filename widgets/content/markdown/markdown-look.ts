// What stylesheets can say about Markdown: its parts, its own properties, and the defaults.
import { defineProperty } from '../../../core/css/properties/registry.js';
import { PropertyType } from '../../../core/css/properties/property-type.js';

export const LIST_BULLETS = defineProperty('list-bullets', {
  type: PropertyType.strings,
  initial: ['•', '◦', '▪'],
  dirties: 'layout',
  description: 'The bullets of Markdown lists, by depth.',
});

export const TASK_MARKS = defineProperty('task-marks', {
  type: PropertyType.strings,
  initial: ['☐', '☑'],
  dirties: 'layout',
  description: 'The marks of an open task and a done one in Markdown.',
});

export const HEADING_RULE = defineProperty('heading-rule', {
  type: PropertyType.string,
  initial: '',
  dirties: 'layout',
  description: 'What is repeated under a Markdown heading. Set it on `Markdown-h1` to `Markdown-h6`.',
});

export const CODE_QUOTE = defineProperty('code-quote', {
  type: PropertyType.string,
  initial: '',
  dirties: 'layout',
  description: 'What is written before and after inline code in Markdown.',
});

export const HEADING_PARTS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];

const ALERTS = { note: 'info', tip: 'success', important: 'secondary', warning: 'warning', caution: 'error' };

export const MARKDOWN_PARTS: readonly string[] = [
  ...['heading', ...HEADING_PARTS, 'paragraph', 'strong', 'emphasis', 'strike', 'code', 'code-block', 'html'],
  ...['link', 'image', 'url', 'quote', 'quote-bar', 'bullet', 'task', 'task-done', 'rule'],
  ...['table-header', 'table-border', ...Object.keys(ALERTS)],
];

// Parts lie over each other, so each sets only its own attribute: `text-style` would turn the others off.
export const MARKDOWN_CSS = `
  Markdown:nocolor { code-quote: "\`"; }
  Markdown-heading, Markdown-strong, Markdown-table-header { font-weight: bold; }
  Markdown-h1 { color: $text-primary; heading-rule: "━"; }
  Markdown-h2 { color: $text-primary; heading-rule: "─"; }
  Markdown-h3 { color: $text-primary; }
  Markdown-h4, Markdown-emphasis { font-style: italic; }
  Markdown-h5, Markdown-h6 { color: $text-muted; font-style: italic; }
  Markdown-strike { strike: true; }
  Markdown-code { color: $text-secondary; background: $boost; }
  Markdown-code-block { background: $surface; padding: 0 2; }
  Markdown-code-block:nocolor { padding: 0 0 0 4; }
  Markdown-link, Markdown-image { color: $link; underline: single; }
  Markdown-link:selected, Markdown-image:selected { color: $selection-text; background: $selection-background; }
  Markdown-link:selected:nocolor, Markdown-image:selected:nocolor { reverse: true; }
  Markdown-html, Markdown-url, Markdown-quote, Markdown-task { color: $text-muted; }
  Markdown-quote-bar, Markdown-rule, Markdown-table-border { color: $border; }
  Markdown-bullet { color: $text-primary; }
  Markdown-task-done { color: $text-success; }
  ${Object.entries(ALERTS)
    .map(([kind, role]) => `Markdown-${kind} { color: $text-${role}; font-weight: bold; }`)
    .join('\n')}
`;
