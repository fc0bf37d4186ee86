// CPU time of typing and pasting, from the bytes to the written frame. Run `npm run build` first.
import { TextAreaState, column, textArea, textInput } from 'casement';
import { codeEditor } from 'casement/content';
import { mount } from 'casement/testing';

const SIZE = { width: 120, height: 40 };
const SENTENCE = 'The quick brown fox jumps over the lazy dog. ';

async function report(name, times, action) {
  const before = process.cpuUsage();
  for (let count = 0; count < times; count++) await action();
  const { user, system } = process.cpuUsage(before);
  console.log(`${name.padEnd(48)} ${((user + system) / 1000 / times).toFixed(2).padStart(8)} ms`);
}

async function typing(name, pilot, key = 'x', times = 500) {
  for (let count = 0; count < times; count++) await pilot.press(key);
  await report(name, times, () => pilot.press(key));
}

const form = await mount(column(...Array.from({ length: 100 }, () => textInput())), SIZE);
await typing('A key in one of 100 fields', form, 'x', 3000);
await typing('Backspace there', form, 'backspace', 2000);
await form.close();

const lines = Array.from({ length: 100_000 }, (_, row) => `${row} ${SENTENCE.repeat(row % 10 ? 1 : 4)}`);
const text = lines.join('\n');
let state, editor;
await report('Open 100,000 lines, a tenth of which wrap', 1, async () => {
  state = new TextAreaState(text);
  state.moveCursorTo({ row: 50_001, column: 0 });
  editor = await mount(textArea(state).showLineNumbers(), SIZE);
});
await typing('A key in the middle of them', editor);
await typing('Enter there', editor, 'enter');
await typing('Down there', editor, 'down');
await report('Paste 100 kB of lines there', 5, () => editor.paste(text.slice(0, 100_000)));
await report('Change the width', 1, () => editor.resize(100, 40));
await editor.close();

const FUNCTION =
  'export function total(items: Item[]): number {\n  // Sample code.\n  const sum = add(items, "price", 0);\n  return sum * 2;\n}\n';
const source = new TextAreaState(FUNCTION.repeat(2000));
source.moveCursorTo({ row: 5002, column: 2 });
const coding = await mount(codeEditor(source, 'ts').fill(), SIZE);
await typing('A key in 10,000 lines of highlighted code', coding, 'x', 50);
await coding.close();

for (const [kind, piece] of [
  ['Latin', SENTENCE],
  ['CJK and emoji', '漢字と👍🏽'],
]) {
  for (const [name, build] of Object.entries({ TextInput: textInput, TextArea: textArea })) {
    const pilot = await mount(build(), SIZE);
    const line = piece.repeat(100_000 / Buffer.byteLength(piece));
    await report(`${name}: paste 100 kB as one ${kind} line`, 1, () => pilot.paste(line));
    await typing(`${name}: a key after it`, pilot, 'x', 50);
    await pilot.close();
  }
}
