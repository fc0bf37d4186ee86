import { computed } from '@preact/signals-core';
import { type Live, LiveValue, Widget, readLive } from '../../../core/authoring.js';
import type { Rect, Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Line } from '../../../core/text/line.js';
import { Text, type TextLike } from '../../../core/text/text.js';
import { HangingText } from './hanging-text.js';

type Description = Live<TextLike | boolean | null | undefined>;

/** Terms and their descriptions: an object, a `Map`, or an array of pairs. */
export type Definitions = Readonly<Record<string, Description>> | Iterable<readonly [TextLike, Description]>;

const GAP = 2;

/**
 * Terms beside their descriptions, in two aligned columns.
 *
 *     definitionList({ Host: 'db.example.com', Connections: () => open.value })
 */
export class DefinitionList extends Widget {
  static override cssType: string = 'DefinitionList';
  static override parts: readonly string[] = ['term', 'description'];
  static override defaultCss: string = `
    DefinitionList-term { color: $text-muted; }
    DefinitionList-term:nocolor { text-style: bold; }
    DefinitionList:disabled, DefinitionList-term:disabled { color: $text-disabled; }
  `;

  readonly #items: LiveValue<Definitions>;
  readonly #text = computed(() => {
    const items = this.#items.value;
    const pairs = (Symbol.iterator in items ? [...items] : Object.entries(items)).map(
      ([term, description]) => {
        const value = readLive(description) ?? '–';
        return { lead: Line.from(term), body: Text.from(typeof value === 'boolean' ? String(value) : value) };
      },
    );
    const bodyColumn = pairs.reduce((most, { lead }) => Math.max(most, lead.width), 0) + GAP;
    return new HangingText(pairs.map((pair, index) => ({ ...pair, leadColumn: 0, bodyColumn, index })));
  });

  constructor(items: Live<Definitions> = []) {
    super();
    this.#items = new LiveValue(items);
  }

  /** Replaces what it shows. */
  items(items: Live<Definitions>): this {
    this.#items.set(items);
    return this;
  }

  override measure(availableWidth: number): Size {
    return this.#text.value.measure(availableWidth);
  }

  override render(area: Rect, buffer: CellBuffer): void {
    this.#text.value.render(area, buffer, (side, index) =>
      this.partStyle(side === 'lead' ? 'term' : 'description', { index }),
    );
  }
}
