import { createRequire } from 'node:module';
import { join } from 'node:path';
import { failure, phrase } from '../../../core/authoring.js';

/** The file of an optional driver. Under `npx`, Casement lies outside the project that has the driver installed. */
export function locateDriver(name: string, install = name): string {
  for (const base of [import.meta.url, join(process.cwd(), 'package.json')]) {
    try {
      return createRequire(base).resolve(name);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
    }
  }
  const command = `npm install ${install}`;
  throw failure(phrase('The driver for this database is not installed. Run: {command}', { command }));
}

export const loadDriver = <Driver>(name: string): Driver =>
  createRequire(import.meta.url)(locateDriver(name)) as Driver;
