import type { Language } from '../../core/authoring.js';

/** In lower case and without accents, since "si" is a fair way to type "Sí". */
const bare = (text: string): string =>
  text
    .normalize('NFKD')
    .replace(/(?<=[a-z])\p{M}+/giu, '')
    .normalize()
    .trim()
    .toLowerCase();

const wordFor = (answer: boolean, language: Language): string =>
  answer ? language.say('Yes') : language.say('No');

/**
 * The letters that give an answer: the first of the language's own word, and the English one. A letter that starts
 * the opposite word, or the label of the opposite button, would mislead, and is left out.
 */
export function lettersFor(answer: boolean, language: Language, oppositeLabel = ''): string[] {
  const english = answer ? 'y' : 'n';
  const [own, opposite] = [wordFor(answer, language), wordFor(!answer, language)];
  const isEnglish = [own, opposite].sort().join() === 'No,Yes';
  const rivals = (isEnglish ? [] : [opposite, oppositeLabel]).map(bare);
  return [...new Set([...(/^\p{Ll}/u.exec(bare(own)) ?? []), english])].filter(
    (letter) => !rivals.some((rival) => rival.startsWith(letter)),
  );
}

/** What a typed answer means. The language's own words come before the English ones. */
export function yesOrNo(text: string, language: Language): boolean | undefined {
  const typed = bare(text);
  const english = (answer: boolean): string[] =>
    answer ? ['yes', 'true', 'on', '1'] : ['no', 'false', 'off', '0'];
  return (
    [true, false].find((answer) => typed === bare(wordFor(answer, language))) ??
    [true, false].find((answer) => [...lettersFor(answer, language), ...english(answer)].includes(typed))
  );
}
