import { closest } from '../../core/base/suggest.js';
import { type Diagnostic, diagnose } from '../../core/css/syntax/diagnostics.js';
import { normalizeType, typesOf } from '../../core/css/selectors/selector.js';
import type { Sheet } from '../../core/css/sheets/sheet.js';
import type { ClassInfo } from '../../core/tree/model/class-info.js';

/** Warns of each `Type-part` whose type is one of the widgets, none of which has that part. */
export function partWarnings(sheets: readonly Sheet[], widgets: readonly ClassInfo[]): Diagnostic[] {
  const used = new Set(
    sheets.flatMap(({ rules }) => rules.flatMap(({ selectors }) => selectors.flatMap(typesOf))),
  );
  return [...used].flatMap(({ text, at }) => {
    const hyphen = text.indexOf('-');
    const type = text.slice(0, hyphen);
    const owners = hyphen > 0 ? widgets.filter(({ types }) => types.has(normalizeType(type))) : [];
    const parts = new Set(owners.flatMap((owner) => [...owner.parts]));
    const part = text.slice(hyphen + 1).toLowerCase();
    if (owners.length === 0 || parts.has(part)) return [];
    const near = closest(part, parts);
    const message = `${type} has no part "${part}". Its parts are: ${[...parts].join(', ')}.`;
    return [diagnose(at, message, { severity: 'warning', suggestion: near && `${type}-${near}` })];
  });
}
