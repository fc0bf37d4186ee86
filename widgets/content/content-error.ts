import { grouped } from '../../core/text/words.js';

/** Content that cannot be read or shown. The message names the cause, and is fit to show to a user. */
export class ContentError extends Error {
  override name: string = 'ContentError';
}

/** @internal Refuses what is larger than a limit. */
export function checkLimit(subject: string, count: number, limit: number, unit: string): void {
  if (count > limit)
    throw new ContentError(`${subject} has ${grouped(count)} ${unit}. The limit is ${grouped(limit)}.`);
}

/** @internal What `read` gives, or its refusal. Other errors are faults, and pass. */
export function attempt<T>(read: () => T): T | ContentError {
  try {
    return read();
  } catch (error) {
    if (error instanceof ContentError) return error;
    throw error;
  }
}
