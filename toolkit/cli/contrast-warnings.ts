import type { Cascade } from '../../core/css/cascade/cascade.js';
import { winners } from '../../core/css/cascade/resolve.js';
import { type Diagnostic, diagnose } from '../../core/css/syntax/diagnostics.js';
import type { Position } from '../../core/css/syntax/source.js';
import { contrastPairs } from '../../core/css/variables/theme-tokens.js';
import { READABLE, contrastOf } from '../devtools/contrast.js';
import { Color } from '../../core/color/color.js';
import { LEAST_CONTRAST } from '../../core/color/guards.js';

function warning(at: Position, subject: string, ratio: number): Diagnostic {
  const message = `${subject} has a contrast of ${Math.floor(ratio * 10) / 10}:1, which is hard to read. Aim for ${READABLE}:1.`;
  return diagnose(at, message, { severity: 'warning' });
}

/** Warns of rules that set an unreadable pair of colours, and of variables that make a theme's text unreadable. */
export function contrastWarnings({ entries, variables, sheets }: Cascade): Diagnostic[] {
  const warnings = new Map<Position, Diagnostic>();
  for (const { rule, selector, origin } of entries) {
    if (origin < 2 || selector.text.includes(':disabled')) continue;
    const won = winners([rule.declarations]);
    const color = won.get('color');
    const ratio = contrastOf(color?.value, won.get('background')?.value, variables.color('background'));
    // The theme's text variables take their contrast from the background.
    const adapts =
      color?.value instanceof Color && color.value.guard?.source === 'text' && ratio! < LEAST_CONTRAST;
    if (ratio && ratio < READABLE && !adapts)
      warnings.set(color!.at!, warning(color!.at!, 'This colour on this background', ratio));
  }
  const declared = new Map(sheets.app.flatMap((sheet) => sheet.variables.map(({ name, at }) => [name, at])));
  for (const { text, background, over = 'background' } of contrastPairs()) {
    const at = [text, background, over, 'foreground'].map((name) => declared.get(name)).find(Boolean);
    const ratio = at && contrastOf(variables.color(text), variables.color(background), variables.color(over));
    if (ratio && ratio < READABLE && !warnings.has(at))
      warnings.set(at, warning(at, `$${text} on $${background}`, ratio));
  }
  return [...warnings.values()];
}
