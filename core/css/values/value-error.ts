import { type Diagnostic, diagnose } from '../syntax/diagnostics.js';
import type { Position } from '../syntax/source.js';

/** Why a value cannot be read. It becomes a diagnostic once the value's place in its file is known. */
export class ValueError extends Error {
  constructor(
    message: string,
    /** From the start of the value. */
    readonly offset: number,
    readonly suggestion?: string,
  ) {
    super(message);
  }

  /** The diagnostic for a value that starts at `start`. */
  at(start: Position, subject: string): Diagnostic {
    const position = { source: start.source, offset: start.offset + this.offset };
    return diagnose(position, `${subject}: ${this.message}`, { suggestion: this.suggestion });
  }
}

/** Runs `read`, and returns the `ValueError` that it throws instead of its result. */
export function attempt<T>(read: () => T): T | ValueError {
  try {
    return read();
  } catch (error) {
    if (error instanceof ValueError) return error;
    throw error;
  }
}

/** Shortens text from a stylesheet for use in a message. */
export function excerpt(text: string): string {
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

const MAX_DIAGNOSTICS = 500;

/** Whether there are so many diagnostics that checking should stop. The last one then says so. */
export function isFull(diagnostics: Diagnostic[], at: Position): boolean {
  if (diagnostics.length === MAX_DIAGNOSTICS) {
    diagnostics.push(diagnose(at, `Stopped here, after ${MAX_DIAGNOSTICS} problems.`));
  }
  return diagnostics.length > MAX_DIAGNOSTICS;
}
