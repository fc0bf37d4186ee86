// `casement dev` loads this before the app. Node would print a mistake in the user's files as a dump of the error.
import { writeSync } from 'node:fs';

process.on('uncaughtExceptionMonitor', (error: unknown) => {
  const { name, message } = Object(error) as Partial<Error>;
  const namesItsPlace = name === 'StyleError' || (name === 'SyntaxError' && /:\d+:\d+:/.test(message ?? ''));
  // A listener, such as that of a running app, deals with the error itself.
  if (!namesItsPlace || process.listenerCount('uncaughtException') > 0) return;
  writeSync(2, `${message!.trimEnd()}\n`);
  process.exit(1);
});
