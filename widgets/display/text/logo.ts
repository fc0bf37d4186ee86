import { type Live, LiveValue, Widget, mapLive } from '../../../core/authoring.js';
import { checkWord } from '../../../core/base/arguments.js';
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { alignOffset } from '../../../core/text/characters/truncate.js';
import { bigRows } from './big-text.js';
import { gradientAngle, paintGradient, textGradient } from './gradient.js';

/** How large a `Logo` is: two rows, or three. */
export type LogoSize = 'tiny' | 'normal';

interface Picture {
  readonly mark: readonly string[];
  readonly name: readonly string[];
}

const GAP = 2;
const TINY: Picture = {
  mark: ['█▀█▀█', '█▄█▄█'],
  name: ['█▀▀ ▄▀█ █▀ █▀▀ █▀▄▀█ █▀▀ █▄ █ ▀█▀', '█▄▄ █▀█ ▄█ ██▄ █ ▀ █ ██▄ █ ▀█  █ '],
};
const WORD: Picture = { mark: ['⊞'], name: ['Casement'] };
const normal = (): Picture => ({ mark: ['█▀▀█▀▀█', '█▀▀█▀▀█', '▀▀▀▀▀▀▀'], name: bigRows('Casement', 1) });
const widthOf = ({ mark, name }: Picture): number => mark[0]!.length + GAP + name[0]!.length;

/**
 * Casement's window and name. Where there is too little room, it takes a smaller form.
 *
 *     logo('normal').centered()
 */
export class Logo extends Widget {
  static override cssType: string = 'Logo';
  static override parts: readonly string[] = ['mark'];
  static override defaultCss: string = `
    Logo { height: auto; text-gradient: $primary, $secondary; }
    Logo-mark { color: $text; }
  `;

  readonly #size: LiveValue<LogoSize>;

  constructor(size: Live<LogoSize> = 'tiny') {
    super();
    this.#size = new LiveValue(mapLive(size, (word) => checkWord("A logo's size", word, ['tiny', 'normal'])));
  }

  override measure(availableWidth: number): Size {
    return { width: widthOf(this.#picture(Infinity)), height: this.#picture(availableWidth).name.length };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const picture = this.#picture(area.width);
    const { mark, name } = picture;
    const x = area.x + alignOffset(widthOf(picture), area.width, this.computedStyle.textAlign);
    const letters = Rect.of(x + mark[0]!.length + GAP, area.y, name[0]!.length, name.length);
    mark.forEach((row, y) => buffer.write(x, area.y + y, row, this.partStyle('mark')));
    name.forEach((row, y) => buffer.write(letters.x, area.y + y, row));
    paintGradient(buffer, letters, this.styleValue(textGradient), this.styleValue(gradientAngle));
  }

  #picture(width: number): Picture {
    const pictures = this.#size.value === 'normal' ? [normal(), TINY] : [TINY];
    return pictures.find((picture) => widthOf(picture) <= width) ?? WORD;
  }
}
