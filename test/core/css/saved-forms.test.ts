import { expect, it } from 'vitest';
import { button, list, panel, text } from 'casement';
import { show } from '../../support/screen.js';
import { scratchDirectory } from '../../support/scratch-directory.js';

const SHEET = `/* Café */
$edge: #ff8800;
Panel {
  border: rounded $edge;
  width: 50%;
  padding: 1 2;
  Text { color: red; text-style: bold italic; }
}
Button:focus { background: rgb(1, 2, 3) 50%; width: 1fr !important; }
@media (width > 10) { List { highlight-symbol: "€» "; } }
`;
const utf16 = Buffer.from(`\ufeff${SHEET}`, 'utf16le');

async function drawn(bytes, context) {
  const stylesheets = [scratchDirectory(context, { 'a.tcss': bytes })('a.tcss')];
  const choices = list(['one']);
  const pilot = await show(panel(text('text'), button('go'), choices), {
    width: 40,
    height: 12,
    stylesheets,
  });
  await pilot.click(choices, { offset: { x: 0, y: 0 } });
  await pilot.press('shift+tab');
  expect([pilot.cell(19, 0), pilot.text()]).toMatchObject([
    { char: '╮', fg: '#ff8800' },
    expect.stringContaining('€» one'),
  ]);
  return pilot.svg();
}

it.for([
  ['a byte order mark', `\ufeff${SHEET}`],
  ['UTF-16 LE', utf16],
  ['UTF-16 BE', Buffer.from(utf16).swap16()],
  ['Windows-1252', Buffer.from(SHEET.replace('€', '\x80'), 'latin1')],
  ['CRLF', SHEET.replaceAll('\n', '\r\n')],
  ['upper case', SHEET.toUpperCase()],
])('a stylesheet saved with %s draws the same screen', async ([, bytes], context) => {
  expect(await drawn(bytes, context)).toBe(await drawn(SHEET, context));
});
