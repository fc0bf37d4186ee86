import type { SuggestionSource } from '../../inputs/suggestions.js';
import { TagsInputState, splitTags } from '../../inputs/tags/tags-input-state.js';
import { plainText } from '../../records/value-text.js';
import type { Control } from '../state/control.js';

/** What a field of tags can be given. */
export interface TagsOptions {
  /** Tags to offer while the user types. */
  readonly suggestions?: SuggestionSource;
}

/** A list of strings. */
export function tagsControl(state: TagsInputState = new TagsInputState()): Control<TagsInputState> {
  return {
    type: 'tags',
    state,
    read: () => state.value(),
    // A value of another type shows as text, so that the user can see it and remove it.
    write: (value) => state.setValue([value ?? []].flat().map(plainText)),
    fits: (value) => Array.isArray(value) && value.every((tag) => typeof tag === 'string'),
    enter: (text) => state.setValue(tagsIn(text, state.value())),
    copy: (value) => (Array.isArray(value) ? [...value] : value),
    save() {
      const tags = state.value();
      return () => state.setValue(tags);
    },
    entered: () => state.value(),
    isEmpty: () => state.value().length === 0,
    summary: () => state.value().join(', '),
  };
}

/** The tags of a list that was edited as text. An old one that is still there keeps its commas and its spaces. */
function tagsIn(text: string, old: readonly string[]): string[] {
  const pieces = splitTags(text);
  const unused = old.map((tag) => ({ tag, parts: splitTags(tag) })).filter(({ parts }) => parts.length > 0);
  const tags: string[] = [];
  for (let at = 0; at < pieces.length;) {
    const index = unused.findIndex(({ parts }) =>
      parts.every((part, offset) => part === pieces[at + offset]),
    );
    const [kept] = index < 0 ? [] : unused.splice(index, 1);
    if (kept || !tags.includes(pieces[at]!)) tags.push(kept?.tag ?? pieces[at]!);
    at += kept?.parts.length ?? 1;
  }
  return tags;
}
