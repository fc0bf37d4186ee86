import {
  Bitmap,
  StreamingTextState,
  ToolApprovalState,
  code,
  codeEditor,
  contextBar,
  csvTable,
  diff,
  image,
  inspect,
  json,
  markdown,
  markdownViewer,
  qrCode,
  streamingText,
  toolApproval,
} from '../../../content/index.js';
import { type GalleryPage, HALF, TWO_THIRDS, afterKeys } from '../page.js';

const PROSE = `# Release notes

Text can be **bold**, *italic*, ~~struck~~ or \`code\`, and can [link](https://example.com).

1. Install it
   - with a nested item
2. Run it

- [x] Write the parser
- [ ] Write the manual

> A quotation.

> [!WARNING]
> Back up your data first.`;

const BLOCKS = `## Limits

| Plan | Seats | Notes |
| :-- | --: | :-- |
| Free | 3 | No support |
| Team | 50 | Billed by the **month** |

### Usage

\`\`\`ts
// Greets someone.
const greet = (name: string) => \`Hi \${name}\`;
\`\`\``;

const BEFORE = `function total(items: Item[]) {
  let sum = 0;
  for (const item of items) {
    sum += item.price;
  }
  log('summed');
  return sum;
}
`;
const AFTER = BEFORE.replace('item.price', 'item.price * item.count').replace("  log('summed');\n", '');

const SOURCES = [
  { label: 'main.ts', tokens: 1200 },
  { label: 'README.md', tokens: 800 },
  { label: 'history', tokens: 2600 },
];

/** A disc of changing colour on a clear ground. */
function disc(size: number): Bitmap {
  const data = new Uint8ClampedArray(4 * size * size);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const inside = size / 2 - Math.hypot(x + 0.5 - size / 2, y + 0.5 - size / 2);
      data.set([(255 * x) / size, (255 * y) / size, 220, 255 * inside], 4 * (y * size + x));
    }
  }
  return new Bitmap(data, size, size);
}

function streaming(text: string): StreamingTextState {
  const state = new StreamingTextState();
  state.start();
  state.push(text);
  return state;
}

function request(answer?: 'approve' | 'reject'): ToolApprovalState {
  const state = new ToolApprovalState('read_file', 'Read config.toml');
  if (answer) state[answer]();
  return state;
}

export const contentPage: GalleryPage = {
  title: 'Content',
  specimens: [
    { name: 'Markdown', width: HALF, build: () => markdown(PROSE) },
    { name: 'Markdown, table and code', width: HALF, build: () => markdown(BLOCKS) },
    { name: 'Markdown, streaming', build: () => markdown(streaming('The **first** step is to')) },
    { name: 'Markdown, disabled', build: () => markdown('Read **this** later.').disabled() },
    { name: 'Markdown, refused', build: () => markdown('>'.repeat(100)) },
    {
      name: 'Code',
      width: HALF,
      build: () =>
        code(AFTER, 'ts').showLineNumbers().marks({ 2: 'warning', 4: 'modified' }).highlightLines([4]),
    },
    { name: 'CodeEditor', width: HALF, focused: true, build: () => codeEditor(AFTER, 'ts').height(7) },
    {
      name: 'CodeEditor, finding',
      width: HALF,
      scene: afterKeys(8, 'ctrl+f', 's', 'u', 'm', 'enter'),
      build: () => codeEditor(AFTER, 'ts').fill(),
    },
    { name: 'CodeEditor, disabled', build: () => codeEditor('let sum = 0;', 'ts').disabled() },
    {
      name: 'MarkdownViewer',
      width: TWO_THIRDS,
      scene: afterKeys(12),
      build: () => markdownViewer('sample:/limits.md', { load: () => BLOCKS }).height(12),
    },
    {
      name: 'Diff',
      width: HALF,
      build: () => diff(BEFORE, AFTER).labels('total.ts').language('ts').context(1),
    },
    {
      name: 'Diff, side by side',
      width: TWO_THIRDS,
      build: () => diff(BEFORE, AFTER).language('ts').sideBySide(),
    },
    { name: 'Diff, no differences', build: () => diff(BEFORE, BEFORE) },
    { name: 'Json', width: HALF, build: () => json('{"id":7,"tags":["a","b"],"admin":false,"team":null}') },
    {
      name: 'Inspect',
      width: HALF,
      focused: true,
      build: () =>
        inspect({
          id: 7,
          name: 'Sample User 1',
          roles: new Set(['admin']),
          joined: new Date(0),
          limits: { seats: [1, 2] },
        }),
    },
    { name: 'CsvTable', build: () => csvTable('Sample prices\nItem;Price\nTea;3,50\nCoffee;12,00') },
    { name: 'Json, invalid', build: () => json('{"id":7,}') },
    { name: 'Image, unreadable', build: () => image(Buffer.from('GIF89a')).alt('A sample logo') },
    { name: 'QrCode', build: () => qrCode('https://example.com') },
    { name: 'Image', build: () => image(disc(96)).width(24) },
    { name: 'ToolApproval, focused', focused: true, build: () => toolApproval(request()) },
    { name: 'ToolApproval, approved', build: () => toolApproval(request('approve')) },
    { name: 'ToolApproval, rejected', build: () => toolApproval(request('reject')) },
    { name: 'StreamingText', build: () => streamingText(streaming('Thinking about your question')) },
    { name: 'ContextBar', width: TWO_THIRDS, build: () => contextBar(SOURCES).limit(8000) },
    { name: 'ContextBar, empty', build: () => contextBar() },
    { name: 'ContextBar, over its limit', width: TWO_THIRDS, build: () => contextBar(SOURCES).limit(4000) },
  ],
};
