import { realpathSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { scratchDirectory } from '../core/css/scratch-directory.js';

/** An empty folder that lasts for one test. */
export const temporaryFolder = () => realpathSync(scratchDirectory({ onTestFinished }, {})(''));
