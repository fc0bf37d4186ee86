import { realpathSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { scratchDirectory } from './scratch-directory.js';

/** An empty folder that lasts for one test. */
export const temporaryFolder = () => realpathSync(scratchDirectory({ onTestFinished }, {})(''));
