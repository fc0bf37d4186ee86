import type { ColorLike } from '../../color/color.js';
import { compileDeclaration } from '../../css/cascade/compile.js';
import { Inline } from '../../css/cascade/inline.js';
import { invalidateStyle } from '../model/invalidate.js';
import type { Node } from '../model/node.js';

/** The value of an inline style, as it is written in TCSS. `undefined` leaves the property to the stylesheets. */
export type StyleValue = ColorLike | number | boolean | undefined;

const inlineOf = (property: string, value: StyleValue): Inline | undefined =>
  value === undefined ? undefined : Inline.of(property, String(value));

/** Throws for a bad declaration where it is written. One with variables can be checked only once it is mounted. */
export function checkInline(property: string, value: StyleValue): void {
  const inline = inlineOf(property, value);
  if (!inline || inline.checked || inline.value.includes('$')) return;
  compileDeclaration(property, inline.value);
  inline.checked = true;
}

/** Sets or removes a declaration. It keeps its place among the others, unless it is to be the `strongest`. */
export function setInline(node: Node, property: string, value: StyleValue, strongest: boolean): void {
  const inline = inlineOf(property, value);
  const list = (node.inline ??= []);
  let index = list.length - 1;
  while (index >= 0 && list[index]!.name !== property) index--;
  const stays = !strongest || index === list.length - 1;
  if (index < 0 ? !inline : stays && list[index] === inline) return;
  if (index >= 0 && inline && stays) list[index] = inline;
  else {
    if (index >= 0) list.splice(index, 1);
    if (inline) list.push(inline);
  }
  if (node.tree) invalidateStyle(node, false);
}
