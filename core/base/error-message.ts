/** The message of whatever was thrown. */
export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The same for showing alone, where an empty message would leave no sign of the failure. */
export const causeOf = (error: unknown): string => messageOf(error) || 'Something went wrong';
