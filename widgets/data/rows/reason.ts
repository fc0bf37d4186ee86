import { languageOf, wordsOf } from '../../../core/authoring.js';

/** What to show for an error, in the language of a widget's app. */
export const reasonFor = (owner: object, error: unknown): string => languageOf(owner).word(wordsOf(error));
