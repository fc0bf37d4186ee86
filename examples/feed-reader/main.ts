// Reads an RSS or Atom feed: npm run example -- feed-reader [URL]. With no URL it shows a sample.
import { FeedReader } from './feed-reader.js';
import { faultOfAddress } from './feed.js';

const address = process.argv[2];
const fault = address === undefined ? undefined : faultOfAddress(address);
if (fault) {
  console.error(`Cannot open "${address}". ${fault}`);
  process.exitCode = 2;
} else await new FeedReader(address).run();
