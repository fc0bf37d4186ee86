import { resolve } from 'node:path';
import { type Language, wordsOf } from '../../core/authoring.js';
import { loadLanguage } from '../../core/language/load.js';
import { backOffice, writesUnderWay } from '../office/back-office.js';
import { UnknownOutcomeError } from '../sources/write-errors.js';
import { type Database, openDatabase } from '../sql/index.js';
import { UsageError } from './command.js';

interface AdminFlags {
  readonly readOnly: boolean;
  readonly theme: string;
  readonly locale: string | undefined;
  readonly stylesheet: string | undefined;
}

function languageFor(locale: string | undefined): Language {
  try {
    return loadLanguage({ locale }, process.env);
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** A file gets its whole path, so that an error says where it was looked for. What may be a URL stays as it is. */
const located = (target: string | undefined): string | undefined =>
  target && !/[:=]/.test(target) ? resolve(target) : target;

/** Runs a back office on every table of a database. With no target, the environment names it. */
export async function runAdmin(target: string | undefined, flags: AdminFlags): Promise<number> {
  const { readOnly, theme, locale, stylesheet } = flags;
  const language = languageFor(locale);
  const complaints: string[] = [];
  let database: Database | undefined;
  let writes: Promise<PromiseSettledResult<unknown>[]> | undefined;
  try {
    database = await openDatabase(located(target), { readOnly });
    if (!process.stdout.isTTY && process.env.CASEMENT_ACCESSIBLE !== '1')
      throw new UsageError('The back office needs a terminal.');
    const app = backOffice({ database });
    app.whileMounted(() => () => void (writes = Promise.allSettled(writesUnderWay(app))));
    await app.run({
      theme,
      locale,
      ...(stylesheet !== undefined && { stylesheets: [stylesheet], watch: true }),
    });
  } catch (error) {
    if (error instanceof UsageError) throw error;
    complaints.push(language.word(wordsOf(error)));
  } finally {
    await database?.close();
  }
  const lost = (await writes)?.find((write) => write.status === 'rejected');
  if (lost)
    complaints.push(
      lost.reason instanceof UnknownOutcomeError
        ? language.word(wordsOf(lost.reason))
        : language.say('The last change was not saved: it had failed or was still under way when you quit.'),
    );
  // A message may quote the database, whose text must not steer the terminal.
  for (const text of complaints) console.error(text.replace(/(?!\n)\p{Cc}/gu, '\ufffd'));
  return complaints.length > 0 ? 1 : 0;
}
