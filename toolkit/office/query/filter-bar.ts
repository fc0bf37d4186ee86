import { computed } from '@preact/signals-core';
import { Screen, Widget, say, translated } from '../../../core/authoring.js';
import type { Rect, Size } from '../../../core/geometry/rect.js';
import type { MouseEvent } from '../../../core/input/events.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import { Button } from '../../../widgets/inputs/button.js';
import type { ListFilters } from './list-filters.js';

/** The cells at a chip's right that remove it: the cross, and one on each side. */
const CROSS_WIDTH = 3;

/** One column's filter. Enter or a click changes it, and Delete or its cross removes it. */
class FilterChip extends Widget {
  static override cssType: string = 'FilterChip';
  static override parts: readonly string[] = ['remove'];
  static override defaultCss: string = `
    FilterChip {
      width: auto; max-width: 56; min-width: 0; height: 1; flex-shrink: 1;
      color: $text-primary; background: $primary-muted;
    }
    FilterChip:hover, FilterChip:focus { color: $on-primary; background: $primary; }
    FilterChip:focus { text-style: bold; }
    FilterChip:nocolor:focus { text-style: bold reverse; }
  `;

  readonly #text;
  readonly #filters: ListFilters;

  constructor(
    filters: ListFilters,
    readonly column: string,
  ) {
    super();
    this.#filters = filters;
    this.#text = computed(() => Line.from(filters.textOf(column)));
    this.focusable()
      .bind('@select', () => filters.edit(column), translated({ action: 'editFilter', label: 'Edit' }))
      .bind(
        ['delete', 'backspace'],
        () => this.#removeFilter(),
        translated({ action: 'removeFilter', label: 'Remove' }),
      );
  }

  override handleClick(event: MouseEvent): void {
    event.stop();
    if (this.toLocal(event).x >= (this.viewport?.width ?? 0) - CROSS_WIDTH) this.#removeFilter();
    else this.#filters.edit(this.column);
  }

  override measure(): Size {
    return { width: 1 + this.#text.value.width + CROSS_WIDTH, height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const end = area.x + area.width;
    if (this.computedStyle.reverse) buffer.fill(area);
    buffer.writeLine(
      area.x + 1,
      area.y,
      this.#text.value,
      undefined,
      Math.max(0, area.width - 1 - CROSS_WIDTH),
    );
    buffer.write(end - 2, area.y, '✕', this.partStyle('remove'));
    // Where its background cannot show, brackets tell one chip from the next.
    if (!this.isUnshaded) return;
    buffer.write(area.x, area.y, '[');
    buffer.write(end - 1, area.y, ']');
  }

  #removeFilter(): void {
    this.#filters.table.focus();
    this.#filters.query.setFilter(this.column, []);
  }
}

/** A list's filters, as chips. It takes no room while there are none. */
export class FilterBar extends Widget {
  static override cssType: string = 'FilterBar';
  static override parts: readonly string[] = ['add'];
  static override defaultCss: string = `
    FilterBar {
      height: auto; max-height: 3; flex-shrink: 0; flex-direction: row; flex-wrap: wrap; column-gap: 1;
      padding: 0 1; margin-bottom: 1; overflow-y: auto;
    }
    @media (max-height: 15) { FilterBar { max-height: 1; margin-bottom: 0; } }
  `;

  constructor(filters: ListFilters) {
    super();
    const chips = new Map<string, FilterChip>();
    this.add(
      this.asPart('add', new Button(() => say(this, '+ Filter')))
        .variant('flat')
        .focusable(false)
        .visible(() => filters.areOffered)
        .onPress(() => filters.add()),
    );
    this.visible(() => filters.query.where.value.length > 0);
    this.watch(
      () => filters.query.filtered(),
      (columns) => {
        for (const [column, chip] of chips)
          if (!columns.includes(column) && chips.delete(column)) chip.remove();
        for (const column of columns.filter((each) => !chips.has(each))) {
          const chip = new FilterChip(filters, column);
          this.insert(chips.size, chip);
          chips.set(column, chip);
        }
      },
    );
    this.bind(
      '@left',
      () => this.ancestor(Screen)?.focusPrevious(this),
      translated({ action: 'previousFilter', description: 'Previous filter' }),
    )
      .bind(
        '@right',
        () => this.ancestor(Screen)?.focusNext(this),
        translated({ action: 'nextFilter', description: 'Next filter' }),
      )
      .bind(
        ['@down', '@cancel'],
        () => filters.table.focus(),
        translated({ action: 'leaveFilters', label: 'Rows' }),
      );
  }
}
