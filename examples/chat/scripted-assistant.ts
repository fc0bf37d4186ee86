import type { Assistant, Turn } from './chat.js';

const BEFORE = `export function total(items: Item[]): number {
  return items.reduce((sum, item) => sum + item.price, 0);
}
`;

const FINDING = `This is a **scripted** reply, about a sample bug: \`total()\` ignores each item's count.

| Basket | Expected | Got |
| --- | --: | --: |
| 1 × tea | 3.50 | 3.50 |
| 4 × tea | 14.00 | 3.50 |

May I change it?`;

const DONE = `In a real app, the file would now be changed. To check it:

1. Run the tests:
   \`\`\`sh
   npm test -- --run "basket"
   \`\`\`
2. Try a basket with *several* of one item.`;

async function* wordByWord(message: string, turn: Turn): AsyncIterable<string> {
  for (const word of message.split(/(?<=\s)/)) {
    await turn.pause(30);
    yield word;
  }
}

/** Stands in for a model, and touches no file. To use a real one, hand its stream to `turn.say()`. */
export const scriptedAssistant: Assistant = async (_prompt, turn) => {
  await turn.say(wordByWord(FINDING, turn));
  const after = BEFORE.replace('item.price', 'item.price * item.count');
  const approved = await turn.ask({ file: 'basket.ts', before: BEFORE, after });
  await turn.say(wordByWord(approved ? DONE : 'Then I will leave it as it is.', turn));
};
