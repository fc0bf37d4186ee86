import { type ActiveBinding, Screen, Widget } from '../../core/authoring.js';
import type { Rect, Size } from '../../core/geometry/rect.js';
import type { MouseEvent } from '../../core/input/events.js';
import { formatKey } from '../../core/input/keys.js';
import type { CellBuffer } from '../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../core/text/characters/width.js';
import { showKeyHelp } from './commands/key-help.js';

interface Hint {
  readonly key: string;
  readonly label: string;
  readonly width: number;
  readonly atEnd: boolean;
  run(): unknown;
}

type FooterBinding = Pick<ActiveBinding, 'keys' | 'label' | 'footer' | 'run'>;
type PlacedHint = Hint & { readonly x: number };

const widthOf = (hints: readonly Hint[]): number => hints.reduce((sum, { width }) => sum + width, 0);

function hintOf({ keys, label = '', footer, run }: FooterBinding): Hint {
  const key = formatKey(keys[0]!);
  return { key, label, run, width: stringWidth(key) + stringWidth(label) + 3, atEnd: footer === 'end' };
}

function inRow(hints: readonly Hint[], x: number): PlacedHint[] {
  return hints.map((hint) => ({ ...hint, x: (x += hint.width) - hint.width }));
}

/**
 * A bar of the keys that work now: each binding that has a `label`, nearest first. A click on one runs it, and a
 * click on the `…` that stands for those with no room shows the key help.
 */
export class Footer extends Widget {
  static override cssType: string = 'Footer';
  static override parts: readonly string[] = ['item', 'key', 'label'];
  static override defaultCss: string = `
    Footer { dock: bottom; height: 1; background: $panel; color: $text-muted; }
    Footer-key { color: $text-primary; text-style: bold; }
    Footer-item:hover { background: $hover-background; }
    Footer-label:hover { color: $text; }
  `;

  override measure(): Size {
    return { width: widthOf(this.#hints()), height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const pointer = this.pointer?.x ?? -1;
    for (const { key, label, x, width } of this.#placed(area.width)) {
      const state = { hover: pointer >= x && pointer < x + width };
      const item = this.partStyle('item', state);
      buffer.fill({ x: area.x + x, y: area.y, width, height: 1 }, item);
      const used = buffer.write(area.x + x + 1, area.y, key, item.patch(this.partStyle('key', state)));
      buffer.write(area.x + x + used + 2, area.y, label, item.patch(this.partStyle('label', state)));
    }
  }

  override handleClick(event: MouseEvent): void {
    const column = this.toLocal(event).x;
    const hint = this.#placed(this.viewport?.width ?? 0).find(
      ({ x, width }) => column >= x && column < x + width,
    );
    if (!hint) return;
    event.stop();
    hint.run();
  }

  #hints(): Hint[] {
    const bindings = this.runner?.activeBindings(this.ancestor(Screen)) ?? [];
    return bindings.filter(({ label, footer }) => label && footer).map(hintOf);
  }

  /** The space after the last hint needs no room. Those at the right end are the first to go. */
  #placed(room: number): PlacedHint[] {
    const hints = this.#hints();
    const start = hints.filter(({ atEnd }) => !atEnd);
    const end = hints.filter(({ atEnd }) => atEnd);
    if (widthOf(hints) <= room) return [...inRow(start, 0), ...inRow(end, room - widthOf(end))];
    if (widthOf(start) - 1 <= room) return inRow(start, 0);
    const more = { key: '…', label: '', width: 3, atEnd: false, run: () => showKeyHelp(this) };
    const fitting = inRow(start, 0).filter(({ x, width }) => x + width + 2 <= room);
    return inRow([...fitting, more], 0);
  }
}
