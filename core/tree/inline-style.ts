import { compileDeclaration } from '../css/compile.js';
import { invalidateStyle } from './invalidate.js';
import type { Node } from './node.js';
import type { StyleValue } from './styleable.js';

const MOST_REMEMBERED = 1024;
const valid = new Set<string>();

/** Throws for a bad declaration where it is written. One with variables can be checked only once it is mounted. */
export function checkInline(property: string, value: StyleValue): void {
  const text = `${property}:${String(value)}`;
  if (value === undefined || valid.has(text) || text.includes('$')) return;
  compileDeclaration(property, String(value));
  if (valid.size >= MOST_REMEMBERED) valid.clear();
  valid.add(text);
}

export function setInline(node: Node, property: string, value: StyleValue): void {
  const text = value === undefined ? undefined : `${property}:${String(value)}`;
  if (node.inline?.get(property) === text) return;
  if (text === undefined) node.inline!.delete(property);
  else (node.inline ??= new Map()).set(property, text);
  if (node.tree) invalidateStyle(node, false);
}
