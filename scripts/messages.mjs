// Writes the English catalogue and the type of its keys, and lists what each translation lacks.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { findMessages } from './find-messages.mjs';

const LOCALES = 'core/language/locales';

async function write(filepath, text) {
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

const { english } = findMessages();
const keys = Object.keys(english);
await write(`${LOCALES}/en.json`, JSON.stringify(english, undefined, 2));
await write(
  'core/language/message-key.ts',
  `// Written by \`npm run messages\`.

/** The English text of each built-in message, which is its name in \`Messages\`. */
export type MessageKey = ${keys.map((key) => JSON.stringify(key)).join(' | ')};`,
);

for (const name of readdirSync(LOCALES).filter((each) => each.endsWith('.json'))) {
  const catalogue = JSON.parse(readFileSync(`${LOCALES}/${name}`, 'utf8'));
  const missing = keys.filter((key) => !(key in catalogue));
  if (missing.length > 0) console.log(`${name} lacks ${missing.length}, such as "${missing[0]}".`);
}
