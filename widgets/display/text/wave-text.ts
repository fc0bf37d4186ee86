import { signal } from '@preact/signals-core';
import { type ColorValue, type Live, LiveValue, Widget } from '../../../core/authoring.js';
import { PropertyType, defineProperty } from '../../../core/css/properties/registry.js';
import { fraction, number } from '../../../core/css/values/numbers.js';
import type { Rect, Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { graphemes } from '../../../core/text/characters/graphemes.js';
import { alignOffset } from '../../../core/text/characters/truncate.js';
import { Line } from '../../../core/text/line.js';
import type { Style } from '../../../core/text/style/style.js';
import type { TextLike } from '../../../core/text/text.js';
import type { WaveTextState } from '../tick-state.js';

const TICK_MILLISECONDS = 50;
const CELLS_PER_TICK = 0.5;

const dimFactor = defineProperty('wave-dim-factor', {
  type: fraction,
  initial: 0.3,
  description: 'The brightness of the dim part of a wave.',
});
const peakWidth = defineProperty('wave-peak-width', {
  type: PropertyType.integer(1),
  initial: 3,
  description: 'The cells from the middle of a peak to where it ends.',
});
const peakCount = defineProperty('wave-peak-count', {
  type: PropertyType.integer(1),
  initial: 1,
  description: 'How many peaks a wave has.',
});
const speed = defineProperty('wave-speed', {
  type: number(0),
  initial: 1,
  description: 'The speed of a wave. 1 is ten cells a second.',
});
const mode = defineProperty<'loop' | 'oscillate'>('wave-mode', {
  type: PropertyType.keyword('loop', 'oscillate'),
  initial: 'loop',
  description: 'Whether a wave goes round, or back and forth.',
});
const inverted = defineProperty('wave-inverted', {
  type: PropertyType.boolean,
  initial: false,
  description: 'Whether a wave is a light in dim text, and not a shadow in bright text.',
});

/**
 * One line of text with a shadow that moves through it.
 *
 *     waveText('Thinking…').inverted().mode('oscillate')
 */
export class WaveText extends Widget {
  static override cssType: string = 'WaveText';
  static override defaultCss: string = `
    WaveText { height: auto; color: $text-primary; }
    WaveText:disabled { color: $text-disabled; }
  `;

  readonly #text: LiveValue<TextLike>;
  readonly #state = signal<WaveTextState | undefined>(undefined);

  constructor(text: Live<TextLike> = '') {
    super();
    this.#text = new LiveValue(text);
  }

  /** Replaces the text. */
  text(text: Live<TextLike>): this {
    this.#text.set(text);
    return this;
  }

  /** The colour at its brightest. */
  color(color: ColorValue): this {
    return this.fg(color);
  }

  /** The brightness of the dim part, from 0 to 1. */
  dimFactor(factor: Live<number>): this {
    return this.style(dimFactor.name, factor);
  }

  /** The cells from the middle of a peak to where it ends. */
  peakWidth(cells: Live<number>): this {
    return this.style(peakWidth.name, cells);
  }

  /** How many peaks there are. */
  peakCount(count: Live<number>): this {
    return this.style(peakCount.name, count);
  }

  /** 1 is ten cells a second, and 0 stands still. */
  speed(multiplier: Live<number>): this {
    return this.style(speed.name, multiplier);
  }

  /** Whether the wave goes round, or back and forth. */
  mode(way: Live<'loop' | 'oscillate'>): this {
    return this.style(mode.name, way);
  }

  /** Makes it a light in dim text. */
  inverted(flag: Live<boolean> = true): this {
    return this.style(inverted.name, flag);
  }

  /** The state that it follows instead of the clock, if any, or one to follow from now on. */
  state(): WaveTextState | undefined;
  state(state: WaveTextState): this;
  state(state?: WaveTextState): WaveTextState | undefined | this {
    if (!state) return this.#state.value;
    this.#state.value = state;
    return this;
  }

  override measure(): Size {
    return { width: Line.from(this.#text.value).width, height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const line = Line.from(this.#text.value).expandTabs().truncate(area.width);
    const left = area.x + alignOffset(line.width, area.width, this.computedStyle.textAlign);
    if (this.isDisabled || line.width === 0) return void buffer.writeLine(left, area.y, line);
    const strengthAt = this.#wave(line.width);
    let column = 0;
    for (const { content, style } of line.resolvedSpans())
      for (const grapheme of graphemes(content))
        column += buffer.write(left + column, area.y, grapheme, this.#shade(style, strengthAt(column)));
  }

  /** For each column, from 1 in the middle of a peak to 0 outside it. */
  #wave(width: number): (column: number) => number {
    const state = this.#state.value;
    const pace = this.styleValue(speed) * CELLS_PER_TICK;
    if (!state && pace > 0) this.repaintAfter(TICK_MILLISECONDS - (this.now % TICK_MILLISECONDS));
    const travelled = (state?.tick() ?? Math.floor(this.now / TICK_MILLISECONDS)) * pace;
    const reach = this.styleValue(peakWidth);
    const count = this.styleValue(peakCount);
    const swings = this.styleValue(mode) === 'oscillate';
    const last = Math.max(1, width - 1);
    const head = swings ? last - Math.abs((travelled % (2 * last)) - last) : travelled;
    // A lone peak leaves at one end before it comes in at the other.
    const period = (width + (count === 1 ? reach : 0)) / count;
    return (column) => {
      const ahead = Math.abs(column - head) % period;
      const distance = Math.min(ahead, period - ahead);
      return distance >= reach ? 0 : (1 + Math.cos((Math.PI * distance) / reach)) / 2;
    };
  }

  #shade(style: Style, strength: number): Style {
    const light = this.styleValue(inverted) ? strength : 1 - strength;
    if (this.isUnshaded) return light < 0.5 ? style.dim() : style;
    const least = this.styleValue(dimFactor);
    const color = style.foreground ?? this.computedStyle.color;
    return style.fg(color.withAlpha(color.alpha * (least + (1 - least) * light)));
  }
}
