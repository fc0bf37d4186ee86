import { signal } from '@preact/signals-core';
import {
  type ImageSupport,
  Latest,
  type Live,
  LiveValue,
  type Runner,
  Widget,
  reportError,
} from '../../../core/authoring.js';
import { PropertyType } from '../../../core/css/properties/property-type.js';
import { defineProperty } from '../../../core/css/properties/registry.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { ContentError, attempt, messageFor } from '../content-error.js';
import { Memo } from '../memo.js';
import { drawMessage, measureMessage } from '../message.js';
import { Bitmap } from './bitmap.js';
import { drawHalfBlocks, drawShades } from './half-blocks.js';
import { BLOCK_COLORS, blockColorsCss } from './block-colors.js';
import { PictureGraphic } from './picture-graphic.js';
import { KittyProtocol, type Picture, SixelProtocol } from './protocols.js';
import { resample } from './resample.js';

/** A bitmap, the bytes of a PNG or a JPEG, or the path or URL of such a file. */
export type ImageSource = Bitmap | Uint8Array | string | URL;

const OBJECT_FIT = defineProperty('object-fit', {
  type: PropertyType.keyword('contain', 'cover', 'fill', 'scale-down'),
  initial: 'scale-down',
  dirties: 'layout',
  description: 'How an image is fitted to its box.',
});

const USUAL_CELL: Size = { width: 8, height: 16 };
/** An image one pixel wide would otherwise ask for millions of rows. */
const MOST_ROWS = 1_000;

/** A terminal is asked once, however many images it shows. */
const answers = new WeakMap<Runner, Promise<ImageSupport>>();

function decode(source: ImageSource): Bitmap {
  if (source instanceof Bitmap) return source;
  return source instanceof Uint8Array ? Bitmap.decode(source) : Bitmap.fromFile(source);
}

/**
 * A picture: real pixels where the terminal has kitty or sixel graphics, and half blocks everywhere else.
 *
 *     image('logo.png').alt('The logo').width(30)
 */
export class Image extends Widget {
  static override cssType: string = 'Image';
  static override parts: readonly string[] = ['alt', 'error'];
  static override defaultCss: string = `
    Image { max-height: 100vh; }
    Image:disabled { opacity: 50%; }
    Image-alt { color: $text-muted; }
    Image-error { color: $text-error; }
    ${blockColorsCss('Image')}
  `;

  readonly #source: LiveValue<ImageSource | undefined>;
  readonly #alt = new LiveValue('');
  readonly #wantsGraphics = new LiveValue(true);
  readonly #terminal = signal<{ cell: Size; graphic?: PictureGraphic }>({ cell: USUAL_CELL });
  readonly #bitmap = new Memo<Bitmap | ContentError | undefined>();
  readonly #picture = new Memo<{ picture: Picture; halves: Bitmap }>();

  constructor(source?: Live<ImageSource | undefined>) {
    super();
    this.#source = new LiveValue(source);
    this.whileMounted(() => this.#useGraphics());
  }

  /** Replaces the picture. */
  content(source: Live<ImageSource | undefined>): this {
    this.#source.set(source);
    return this;
  }

  /** What shows while there is no picture, or it cannot be read. */
  alt(text: Live<string>): this {
    this.#alt.set(text);
    return this;
  }

  /** With `false`, it keeps to half blocks whatever the terminal can do. */
  graphics(flag: Live<boolean>): this {
    this.#wantsGraphics.set(flag);
    return this;
  }

  /** How it is fitted to its box. The default, `'scale-down'`, never gives a pixel more than one column. */
  objectFit(fit: Live<'contain' | 'cover' | 'fill' | 'scale-down'>): this {
    return this.style('object-fit', fit);
  }

  /** Why the picture cannot be shown, if it cannot. The widget then shows this message in its place. */
  get errorMessage(): string | undefined {
    const bitmap = this.#decoded();
    return bitmap instanceof ContentError ? messageFor(this, bitmap) : undefined;
  }

  override measure(availableWidth: number): Size {
    const bitmap = this.#decoded();
    if (!(bitmap instanceof Bitmap)) return measureMessage(this.#message(), availableWidth);
    const grows = this.styleValue(OBJECT_FIT) !== 'scale-down' && Number.isFinite(availableWidth);
    const width = grows ? availableWidth : Math.min(bitmap.width, availableWidth);
    const rows = Math.max(1, Math.round(width * this.#rowsPerColumn(bitmap)));
    return { width: bitmap.width, height: Math.min(MOST_ROWS, rows) };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const bitmap = this.#decoded();
    const { graphic } = this.#terminal.value;
    if (!(bitmap instanceof Bitmap)) {
      graphic?.drew(undefined, buffer);
      return drawMessage(this.#message(), area, buffer, this.partStyle(bitmap ? 'error' : 'alt'));
    }
    const { picture, halves } = this.#fit(bitmap, area);
    const box = Rect.of(area.x, area.y, picture.width, picture.height);
    const coloring = this.styleValue(BLOCK_COLORS);
    const hasPixels = graphic !== undefined && coloring === 'color' && this.#wantsGraphics.value;
    if (coloring === 'color') drawHalfBlocks(halves, box, buffer, hasPixels);
    else drawShades(halves, box, buffer, coloring === 'light');
    graphic?.drew(
      hasPixels ? { picture, box, shown: Rect.intersection(box, buffer.clip) } : undefined,
      buffer,
    );
  }

  #decoded(): Bitmap | ContentError | undefined {
    const source = this.#source.value;
    return this.#bitmap.get([source], () => (source ? attempt(() => decode(source)) : undefined));
  }

  #message(): string {
    return [this.#alt.value, this.errorMessage].filter(Boolean).join('\n');
  }

  #rowsPerColumn({ width, height }: Bitmap): number {
    const { cell } = this.#terminal.value;
    return (height / width) * (cell.width / cell.height);
  }

  #fit(bitmap: Bitmap, area: Size): { picture: Picture; halves: Bitmap } {
    const [fit, { cell }, ratio] = [
      this.styleValue(OBJECT_FIT),
      this.#terminal.value,
      this.#rowsPerColumn(bitmap),
    ];
    return this.#picture.get([bitmap, area.width, area.height, fit, cell], () => {
      const whole = (size: number): number => Math.max(1, Math.round(size));
      let { width, height } = area;
      let part = Rect.of(0, 0, bitmap.width, bitmap.height);
      if (fit === 'cover') {
        const excess = (width * ratio) / height;
        const [across, down] = [
          whole(bitmap.width * Math.min(1, excess)),
          whole(bitmap.height / Math.max(1, excess)),
        ];
        part = Rect.of((bitmap.width - across) >> 1, (bitmap.height - down) >> 1, across, down);
      } else if (fit !== 'fill') {
        if (fit === 'scale-down') width = Math.min(width, bitmap.width);
        if (whole(width * ratio) > height) width = whole(height / ratio);
        else height = whole(width * ratio);
      }
      return {
        picture: { bitmap, part, cell, width, height },
        halves: resample(bitmap, part, width, 2 * height),
      };
    });
  }

  #useGraphics(): () => void {
    const { runner } = this;
    const asking = new Latest();
    let remove: (() => void) | undefined;
    if (runner && !answers.has(runner)) answers.set(runner, runner.imageSupport());
    const done = ({ graphics, cellSize }: ImageSupport): void => {
      // Sixels cannot be fitted to cells of an unknown size.
      const protocol =
        graphics === 'kitty' ? new KittyProtocol() : graphics && cellSize && new SixelProtocol();
      const graphic = protocol && new PictureGraphic(protocol);
      remove = graphic && runner!.addGraphic(graphic);
      this.#terminal.value = { cell: cellSize ?? USUAL_CELL, graphic: remove && graphic };
    };
    if (runner)
      void asking.run(() => answers.get(runner)!, { done, failed: (error) => reportError(this, error) });
    return () => {
      asking.cancel();
      remove?.();
      this.#terminal.value = { cell: USUAL_CELL };
    };
  }
}
