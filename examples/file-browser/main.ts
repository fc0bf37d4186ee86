// A tree of files with a preview. An argument names the folder to start in. It only reads.
import { FileBrowser } from './file-browser.js';

await new FileBrowser(process.argv[2] ?? '.').run({ watch: true });
