import type { Rect, Size } from '../../core/geometry/rect.js';
import type { MouseEvent } from '../../core/input/events.js';
import { formatKey } from '../../core/input/keys.js';
import type { CellBuffer } from '../../core/screen/cell-buffer.js';
import { stringWidth } from '../../core/text/width.js';
import type { ActiveBinding } from '../../core/tree/key-bindings.js';
import { Screen } from '../../core/tree/screen.js';
import { Widget } from '../../core/tree/widget.js';

interface Hint {
  readonly binding: ActiveBinding;
  readonly key: string;
  readonly label: string;
  readonly x: number;
  readonly width: number;
}

/** A bar of the keys that work now: each binding that has a `label`, nearest first. A click on one runs it. */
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
    const last = this.#hints().at(-1);
    return { width: last ? last.x + last.width : 0, height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const hovered = this.#hintAt(this.pointer?.x, area.width)?.x;
    for (const { key, label, x, width } of this.#hints()) {
      if (x + width - 1 > area.width) return void buffer.write(area.x + x + 1, area.y, '…');
      const state = { hover: x === hovered };
      const item = this.partStyle('item', state);
      buffer.fill({ x: area.x + x, y: area.y, width, height: 1 }, item);
      const used = buffer.write(area.x + x + 1, area.y, key, item.patch(this.partStyle('key', state)));
      buffer.write(area.x + x + used + 2, area.y, label, item.patch(this.partStyle('label', state)));
    }
  }

  override handleClick(event: MouseEvent): void {
    const hint = this.#hintAt(this.toLocal(event).x, this.viewport?.width ?? 0);
    if (!hint) return;
    event.stop();
    hint.binding.run();
  }

  #hintAt(column: number | undefined, room: number): Hint | undefined {
    if (column === undefined) return undefined;
    return this.#hints().find(({ x, width }) => column >= x && column < x + width && x + width - 1 <= room);
  }

  #hints(): Hint[] {
    const bindings = this.runner?.activeBindings(this.ancestor(Screen)) ?? [];
    let x = 0;
    return bindings.flatMap((binding) => {
      const { label } = binding;
      if (!label) return [];
      const key = formatKey(binding.keys[0]!);
      const hint = { binding, key, label, x, width: stringWidth(key) + stringWidth(label) + 3 };
      x += hint.width;
      return [hint];
    });
  }
}
