// Reads a Markdown file, with an outline and a way back: npm run example -- markdown-viewer [FILE]
import { pathToFileURL } from 'node:url';
import { ContentError } from 'casement/content';
import { MarkdownReader } from './viewer.js';

const [file] = process.argv.slice(2);
try {
  await new MarkdownReader(file ? pathToFileURL(file) : new URL('./tour.md', import.meta.url)).run();
} catch (error) {
  if (!(error instanceof ContentError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
