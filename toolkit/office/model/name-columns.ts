/** `FirstName`, `first-name` and `first_name` are all `first_name`. */
const normal = (name: string): string =>
  name
    .replace(/(?<=[\p{Ll}\d])\p{Lu}/gu, '_$&')
    .replace(/[\s.-]+/g, '_')
    .toLowerCase();

/** A column with such a name is not spread over other tables' screens, even if nobody has hidden it. */
const SENSITIVE = /(^|_)(pass(word|wd|phrase)?|secret|token|hash|salt|ssn|(api|private)_?key)(_|$)/;
const FIRST = /^(first_?name|given_?name|forename|vorname|prenom)$/;
const LAST = /^(last_?name|family_?name|surname|nachname)$/;
const BEST = [/^(name|(display|full)_?name)$/];
const GOOD = [
  /^(title|label|subject|headline|caption|nombre|nome?|titel|titre|titulo|bezeichnung)$/,
  /^(user_?name|login|company(_?name)?)$/,
];
const FAIR = [
  /(^|_)(name|title|label)$/,
  /^e_?mail/,
  /^(code|sku|slug|number|reference)$/,
  /^(description|summary)$/,
];

/** The columns of text that name a row of a table best. There are none if nothing looks like a name. */
export function nameColumns(table: string, texts: readonly string[]): string[] {
  const usable = texts.filter((name) => !SENSITIVE.test(normal(name)));
  const find = (pattern: RegExp): string | undefined => usable.find((name) => pattern.test(normal(name)));
  const firstOf = (patterns: readonly RegExp[]): string | undefined => patterns.map(find).find(Boolean);
  const whole = normal(table.split('.').at(-1)!);
  const nouns = [whole, whole.replace(/s$/, ''), whole.replace(/es$/, ''), whole.replace(/ies$/, 'y')];
  const own = usable.find((name) => nouns.includes(normal(name).replace(/_?(name|title|number|no)$/, '')));
  const [best, first, last] = [firstOf(BEST), find(FIRST), find(LAST)];
  // An employee's title is a job, so a person's names come before it.
  if (best === undefined && first !== undefined && last !== undefined) return [first, last];
  const only =
    texts.length === 1 && !/note|comment|status|state|type/.test(normal(texts[0]!)) ? usable[0] : undefined;
  const name = best ?? firstOf(GOOD) ?? own ?? firstOf(FAIR) ?? only;
  return name === undefined ? [] : [name];
}
