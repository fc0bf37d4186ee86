import { type Language, type Live, LiveValue, Widget, languageOf, phrase } from '../../../core/authoring.js';
import { checkWord } from '../../../core/base/arguments.js';
import type { Rect, Size } from '../../../core/geometry/rect.js';
import type { CellBuffer } from '../../../core/screen/cells/cell-buffer.js';
import { Style } from '../../../core/text/style/style.js';
import { ContentError, contentError, large, messageFor } from '../content-error.js';
import { loadUqr } from '../libraries.cjs';
import { Memo } from '../memo.js';
import { drawMessage, measureMessage } from '../message.js';
import { BLOCK_COLORS, blockColorsCss } from './block-colors.js';

/** How much of a QR code can be lost: about 7%, 15%, 25% or 30%. */
export type ErrorCorrection = 'L' | 'M' | 'Q' | 'H';

type Modules = readonly (readonly boolean[])[];

const BYTE_CAPACITY: Readonly<Record<ErrorCorrection, number>> = { L: 2953, M: 2331, Q: 1663, H: 1273 };
/** The most digits that fit, and so the most characters of any kind. */
const LONGEST = 7089;
/** The light margin that the standard asks for, in modules. It narrows to one where room is short. */
const QUIET_ZONE = 4;

function encode(data: string, ecc: ErrorCorrection): Modules | ContentError {
  checkWord('Error correction', ecc, Object.keys(BYTE_CAPACITY));
  try {
    if (data.length <= LONGEST)
      return loadUqr().encode(Buffer.from(data).toString(), { ecc, border: 0 }).data;
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  const [size, limit] = [large(Buffer.byteLength(data)), large(BYTE_CAPACITY[ecc])];
  return contentError(
    phrase('This text has {size} bytes. A QR code at level {level} holds {limit}.', {
      size,
      level: ecc,
      limit,
    }),
  );
}

/**
 * A QR code. It is dark on light in every theme, since many scanners read no other way.
 *
 *     qrCode('https://example.com')
 */
export class QrCode extends Widget {
  static override cssType: string = 'QrCode';
  static override parts: readonly string[] = ['dark', 'light', 'error'];
  // These are the code's data and not its look, so no theme token will do.
  static override defaultCss: string = `
    QrCode-dark { color: #000000; }
    QrCode-light { color: #ffffff; }
    QrCode-error { color: $text-error; }
    ${blockColorsCss('QrCode')}
  `;

  readonly #data: LiveValue<string>;
  readonly #level = new LiveValue<ErrorCorrection>('M');
  readonly #modules = new Memo<Modules | ContentError>();

  constructor(data: Live<string> = '') {
    super();
    this.#data = new LiveValue(data);
  }

  /** Replaces the text. With none, nothing shows. */
  content(data: Live<string>): this {
    this.#data.set(data);
    return this;
  }

  /** How much of it can be lost. The default is `'M'`; a lower level makes it smaller. */
  errorCorrection(level: Live<ErrorCorrection>): this {
    this.#level.set(level);
    return this;
  }

  /** Why the text has no QR code, if it has none. The widget then shows this message in its place. */
  get errorMessage(): string | undefined {
    const modules = this.#encoded();
    return modules instanceof ContentError ? messageFor(this, modules) : undefined;
  }

  override measure(availableWidth: number): Size {
    const modules = this.#encoded();
    if (modules instanceof ContentError) return measureMessage(messageFor(this, modules), availableWidth);
    if (modules.length === 0) return { width: 0, height: 0 };
    const margin = marginIn(modules, { width: availableWidth, height: Infinity });
    const height =
      margin > 0
        ? modules.length / 2 + margin
        : measureMessage(tooSmall(modules, languageOf(this)), availableWidth).height;
    return { width: modules.length + 2 * QUIET_ZONE, height: Math.ceil(height) };
  }

  override render(area: Rect, buffer: CellBuffer): void {
    const modules = this.#encoded();
    if (modules instanceof ContentError)
      return drawMessage(messageFor(this, modules), area, buffer, this.partStyle('error'));
    if (modules.length === 0) return;
    const margin = marginIn(modules, area);
    // Part of a code looks right and cannot be scanned.
    if (margin < 1)
      return drawMessage(tooSmall(modules, languageOf(this)), area, buffer, this.partStyle('error'));

    const coloring = this.styleValue(BLOCK_COLORS);
    const [dark, light] = [this.partValues('dark').color, this.partValues('light').color];
    const plain = Style.EMPTY.reversed(false).dim(false).bold(false);
    const [onLight, onDark] =
      coloring === 'color' ? [plain.fg(dark).bg(light), plain.fg(dark).bg(dark)] : [plain, plain];
    const isInked = (x: number, y: number): number =>
      Number((modules[y - margin]?.[x - margin] ?? false) !== (coloring === 'light'));
    const side = modules.length + 2 * margin;
    for (let y = 0; y < side; y += 2) {
      for (let x = 0; x < side; x++) {
        const halves = isInked(x, y) + 2 * isInked(x, y + 1);
        // A dark background closes the gaps that some fonts leave around a full block.
        buffer.write(area.x + x, area.y + y / 2, ' ▀▄█'[halves]!, halves === 3 ? onDark : onLight);
      }
    }
  }

  #encoded(): Modules | ContentError {
    const [data, level] = [this.#data.value, this.#level.value];
    return this.#modules.get([data, level], () => (data ? encode(data, level) : []));
  }
}

const marginIn = ({ length }: Modules, { width, height }: Size): number =>
  Math.min(QUIET_ZONE, Math.floor((Math.min(width, 2 * height) - length) / 2));

const tooSmall = ({ length }: Modules, language: Language): string =>
  language.say('This QR code needs {columns} columns and {rows} rows.', {
    columns: length + 2,
    rows: (length + 3) / 2,
  });
