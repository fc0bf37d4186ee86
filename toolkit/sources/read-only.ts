import { type Words, phrase } from '../../core/authoring.js';

const REASONS = {
  asked: phrase('The database was opened read-only.'),
  server: phrase('The server is read-only.'),
  file: phrase('The file is read-only.'),
  folder: phrase('Its folder is read-only, so no journal can be kept there.'),
  view: phrase('A view is read-only.'),
  virtual: phrase('A virtual table is read-only.'),
  privileges: phrase('You may only read this table.'),
  unreadable: phrase('Its columns cannot be read.'),
};

/** A source's `readOnly`, in English. */
export const readOnlyBecause = (cause: keyof typeof REASONS): string => String(REASONS[cause]);

/** A built-in reason can be translated. An app's own stays as it is. */
export const readOnlyWords = (reason: string): Words =>
  Object.values(REASONS).find((each) => String(each) === reason) ?? reason;
