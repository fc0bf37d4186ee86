/** A name from code as a label: `firstName` and `first_name` are "First name", and `apiURL` is "API URL". */
export function nameInWords(name: string): string {
  const words = name
    .replace(/(\p{Ll}|\d)(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})/gu, '$1$3 $2$4')
    .split(/[\s_-]+/)
    .filter(Boolean)
    .map((word) => (/^(id|url|ip|api|uuid|\p{Lu}{2,}s?)$/u.test(word) ? word : word.toLowerCase()))
    .map((word) => (/^(id|url|ip|api|uuid)$/.test(word) ? word.toUpperCase() : word));
  return words.join(' ').replace(/^./u, (first) => first.toUpperCase()) || name;
}

/** "12,345", with no wait for `Intl` to load. */
export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ',');

/** "1 row", "2,000 rows". */
export const counted = (count: number, noun: string): string =>
  `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
