import type { Binding, Bindings } from '../../input/bindings.js';
import type { Language } from '../../language/language.js';

/** Marks a binding whose texts are built-in messages. It is a property, so that a copy of the binding keeps it. */
const BUILT_IN = Symbol('built-in');

type Texts = Pick<Binding, 'label' | 'description' | 'group'>;

/** Has the label, the description and the group of a built-in binding translated. An app's own stay as they are. */
export function translated<const T extends Texts>(binding: T): T {
  return Object.assign(binding, { [BUILT_IN]: [binding.label, binding.description, binding.group] });
}

/** The same for all the bindings of a class. */
export function translatedKeys<T extends Bindings>(bindings: T): T {
  for (const binding of Object.values(bindings)) if (binding) translated(binding);
  return bindings;
}

/** A binding's texts as they show. */
export function textsOf(
  binding: Texts,
  language: Language,
): Required<Record<keyof Texts, string | undefined>> {
  const builtIn = (binding as { [BUILT_IN]?: unknown[] })[BUILT_IN] ?? [];
  const shown = (text: string | undefined): string | undefined =>
    text !== undefined && builtIn.includes(text) ? language.say(text) : text;
  return {
    label: shown(binding.label),
    description: shown(binding.description),
    group: shown(binding.group),
  };
}
