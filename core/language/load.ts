import { didYouMean } from '../base/suggest.js';
import { type Catalogue, Language } from './language.js';
import { catalogues } from './locales/index.cjs';
import type { LanguageOptions } from './messages.js';

type Environment = Readonly<Record<string, string | undefined>>;

/** The language that the options ask for. Throws for a bad locale, and for a message that could never show. */
export function loadLanguage({ locale, messages }: LanguageOptions, env: Environment): Language {
  const tag = locale === 'auto' ? localeIn(env) : locale === undefined ? undefined : checkedTag(locale);
  if (tag === undefined && messages === undefined) return Language.DEFAULT;
  const own = Object.entries(messages ?? {}).filter(([, text]) => text !== undefined);
  for (const [key, text] of own) checkMessage(key, text);
  const builtIn = tag === undefined ? undefined : catalogues[new Intl.Locale(tag).language]?.();
  return new Language(tag, { ...builtIn, ...Object.fromEntries(own) });
}

/** POSIX writes `de_DE.UTF-8@euro` for `de-DE`. */
function canonical(locale: string): string | undefined {
  try {
    return Intl.getCanonicalLocales(locale.replace(/[.@].*/, '').replaceAll('_', '-'))[0];
  } catch {
    return undefined;
  }
}

function checkedTag(locale: unknown): string {
  const tag = typeof locale === 'string' && /^[a-z]{2,3}(?![a-z])/i.test(locale) && canonical(locale);
  if (tag) return tag;
  throw new RangeError(`"${String(locale)}" is not a locale. Give a tag such as 'de' or 'pt-BR', or 'auto'.`);
}

/** Windows has no such variables, and there `Intl` knows the system's setting. */
function localeIn(env: Environment): string | undefined {
  const name = env.LC_ALL || env.LC_MESSAGES || env.LANG;
  if (!name) return env === process.env ? Intl.DateTimeFormat().resolvedOptions().locale : undefined;
  return /^(C|POSIX)\b/.test(name) ? undefined : canonical(name);
}

const placeholdersOf = (text: string): string[] => text.match(/\{\w+\}/g) ?? [];

function checkMessage(key: string, message: Catalogue[string]): void {
  const english = catalogues.en();
  if (!Object.hasOwn(english, key))
    throw new RangeError(`There is no built-in message "${key}".${didYouMean(key, Object.keys(english))}`);
  const forms = typeof message === 'string' ? [message] : [message?.other, ...Object.values(message ?? {})];
  for (const form of forms) {
    if (typeof form !== 'string')
      throw new TypeError(`The message "${key}" must be text, or plural forms that include "other".`);
    const unknown = placeholdersOf(form).find((name) => !key.includes(name));
    if (unknown) throw new RangeError(`The message "${key}" has no placeholder ${unknown}.`);
  }
}
