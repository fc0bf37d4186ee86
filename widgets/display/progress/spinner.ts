import { signal } from '@preact/signals-core';
import { type Live, LiveValue, Widget, mapLive } from '../../../core/authoring.js';
import { checkWord } from '../../../core/base/arguments.js';
import { PropertyType, defineProperty } from '../../../core/css/properties/registry.js';
import type { Rect, Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { Line } from '../../../core/text/line.js';
import type { TextLike } from '../../../core/text/text.js';
import type { SpinnerState } from '../tick-state.js';
import { SPINNER_STYLES, type SpinnerStyle } from './spinner-styles.js';

const STYLE_NAMES = Object.keys(SPINNER_STYLES) as SpinnerStyle[];
const CUSTOM_INTERVAL = 100;

const styleProperty = defineProperty<SpinnerStyle>('spinner-style', {
  type: PropertyType.keyword(...STYLE_NAMES),
  initial: 'dots',
  dirties: 'layout',
  description: 'The built-in frames of a spinner.',
});
const framesProperty = defineProperty<readonly string[] | undefined>('spinner-frames', {
  type: PropertyType.strings,
  initial: undefined,
  dirties: 'layout',
  description: 'The frames of a spinner. They win over spinner-style.',
});
const intervalProperty = defineProperty<number | undefined>('spinner-interval', {
  type: PropertyType.integer(1),
  initial: undefined,
  description: 'The milliseconds that one frame of a spinner shows for.',
});

/**
 * Shows that something is going on. It runs no timer while it is hidden or scrolled out of view.
 *
 *     spinner('Connecting').spinnerStyle('arc')
 */
export class Spinner extends Widget {
  static override cssType: string = 'Spinner';
  static override parts: readonly string[] = ['frame', 'label'];
  static override defaultCss: string = `
    Spinner { width: auto; height: auto; color: $primary; }
    Spinner-label { color: $text; }
    Spinner:disabled, Spinner-label:disabled { color: $text-disabled; }
  `;

  readonly #label: LiveValue<TextLike>;
  readonly #chosen = new LiveValue<SpinnerStyle | readonly string[] | undefined>(undefined);
  readonly #state = signal<SpinnerState | undefined>(undefined);

  constructor(label: Live<TextLike> = '') {
    super();
    this.#label = new LiveValue(label);
  }

  /** The text after it. */
  label(label: Live<TextLike>): this {
    this.#label.set(label);
    return this;
  }

  /** Chooses built-in frames, whatever the stylesheets say. */
  spinnerStyle(style: Live<SpinnerStyle>): this {
    this.#chosen.set(mapLive(style, (name) => checkWord('A spinner style', name, STYLE_NAMES)));
    return this;
  }

  /** Gives it frames of your own, whatever the stylesheets say. */
  frames(...frames: string[]): this {
    if (frames.length === 0) throw new RangeError('A spinner needs at least one frame.');
    this.#chosen.set(frames);
    return this;
  }

  /** The milliseconds that one frame shows for. */
  interval(milliseconds: Live<number>): this {
    return this.style('spinner-interval', milliseconds);
  }

  /** The state that it follows instead of the clock, if any, or one to follow from now on. */
  state(): SpinnerState | undefined;
  state(state: SpinnerState): this;
  state(state?: SpinnerState): SpinnerState | undefined | this {
    if (!state) return this.#state.value;
    this.#state.value = state;
    return this;
  }

  override measure(): Size {
    const label = Line.from(this.#label.value).width;
    return { width: this.#animation().width + (label && label + 1), height: 1 };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const { frames, interval, width } = this.#animation();
    let tick = this.#state.value?.tick() ?? (this.isDisabled ? 0 : undefined);
    if (tick === undefined) {
      tick = Math.floor(this.now / interval);
      // On the clock's beat, so that all spinners share one frame.
      if (frames.length > 1) this.repaintAfter(interval - (this.now % interval));
    }
    buffer.write(area.x, area.y, frames[tick % frames.length]!, this.partStyle('frame'));
    const indent = width + 1;
    buffer.writeLine(
      area.x + indent,
      area.y,
      this.#label.value,
      this.partStyle('label'),
      area.width - indent,
    );
  }

  #animation(): { frames: readonly string[]; interval: number; width: number } {
    const chosen = this.#chosen.value ?? this.styleValue(framesProperty) ?? this.styleValue(styleProperty);
    const [source, usual] = typeof chosen === 'string' ? SPINNER_STYLES[chosen] : [chosen, CUSTOM_INTERVAL];
    const frames = [...source];
    const width = Math.max(...frames.map((frame) => stringWidth(frame)));
    return { frames, interval: this.styleValue(intervalProperty) ?? usual, width };
  }
}
