import { signal } from '@preact/signals-core';
import { type Live, LiveValue, languageOf } from '../../../core/authoring.js';
import { clamp } from '../../../core/geometry/numbers.js';
import type { Rect, Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { stringWidth } from '../../../core/text/characters/width.js';
import { formatDuration } from './duration.js';
import { FILLED_CELLS, LineGauge } from './line-gauge.js';
import { percentage, shareOf } from './meter.js';

const SWEEP_MILLISECONDS = 1500;
const FRAME_MILLISECONDS = 50;

/**
 * How far some work has come. With no ratio it is `:indeterminate`, and a highlight sweeps along it.
 *
 *     progressBar(() => done.value / total).label('Copying').showEta()
 */
export class ProgressBar extends LineGauge {
  static override cssType: string = 'ProgressBar';
  static override parts: readonly string[] = ['percentage', 'eta'];
  static override defaultCss: string = `
    ProgressBar:where([complete]:enabled) { color: $success; }
    ProgressBar-percentage { color: $text; }
    ProgressBar-eta { color: $text-muted; }
    ProgressBar-percentage:disabled, ProgressBar-eta:disabled { color: $text-disabled; }
  `;

  readonly #showsPercentage = new LiveValue(true);
  readonly #showsEta = new LiveValue(false);
  readonly #remaining = signal(NaN);
  #start: { time: number; share: number } | undefined;
  #previous = 0;

  constructor(ratio?: Live<number | undefined>) {
    super(ratio);
    this.setPseudoClass('indeterminate', () => shareOf(this) === undefined);
    this.attr('complete', () => (shareOf(this) === 1 ? '' : undefined));
    this.watch(
      () => shareOf(this),
      (share) => this.#estimate(share),
    );
  }

  /** Whether the percentage follows the bar. It does by default. */
  showPercentage(flag: Live<boolean> = true): this {
    this.#showsPercentage.set(flag);
    return this;
  }

  /** Whether the time that is left follows the bar, judged by the pace so far. */
  showEta(flag: Live<boolean> = true): this {
    this.#showsEta.set(flag);
    return this;
  }

  override measure(): Size {
    return {
      width: super.measure().width + stringWidth(this.#percentage()) + stringWidth(this.#eta()),
      height: 1,
    };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const [percent, eta] = [this.#percentage(), this.#eta()];
    const width = Math.max(0, area.width - stringWidth(percent) - stringWidth(eta));
    super.render({ ...area, width }, buffer);
    buffer.write(area.x + width, area.y, percent, this.partStyle('percentage'));
    buffer.write(area.x + width + stringWidth(percent), area.y, eta, this.partStyle('eta'));
  }

  /** @internal */
  protected override [FILLED_CELLS](width: number, stepsPerCell: number): [from: number, to: number] {
    if (shareOf(this) !== undefined || this.isDisabled) return super[FILLED_CELLS](width, stepsPerCell);
    this.repaintAfter(FRAME_MILLISECONDS - (this.now % FRAME_MILLISECONDS));
    const time = this.now - (this.now % FRAME_MILLISECONDS);
    const length = Math.ceil(width / 4);
    const eased = (1 - Math.cos((Math.PI * time) / SWEEP_MILLISECONDS)) / 2;
    const from = clamp(Math.round(eased * (width - length)), 0, width);
    return [from, from + length];
  }

  #percentage(): string {
    const share = shareOf(this);
    if (!this.#showsPercentage.value || share === undefined) return '';
    const language = languageOf(this);
    return percentage(share, language).padStart(percentage(1, language).length + 1);
  }

  #eta(): string {
    return this.#showsEta.value && shareOf(this) !== undefined
      ? ` ${formatDuration(this.#remaining.value, 0)}`
      : '';
  }

  #estimate(share: number | undefined): void {
    // Going backwards means that other work has begun.
    if (share === undefined || share < this.#previous) this.#start = undefined;
    this.#previous = share ?? 0;
    if (share === undefined) return;
    const start = (this.#start ??= { time: this.now, share });
    const remaining = ((this.now - start.time) * (1 - share)) / (share - start.share);
    this.#remaining.value = share === 1 ? 0 : Math.round(remaining / 1000) * 1000;
  }
}
