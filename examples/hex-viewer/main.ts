// Shows the bytes of a file of any size, by default Node itself: npm run example -- hex-viewer [FILE]
import { basename } from 'node:path';
import { FileBytes } from './bytes.js';
import { HexViewer } from './viewer.js';

const [path = process.execPath] = process.argv.slice(2);
let bytes: FileBytes;
try {
  bytes = new FileBytes(path);
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}
await new HexViewer(basename(path), bytes).run();
bytes.close();
