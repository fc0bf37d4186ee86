// The two ways in which terminals show pixels.
import { Rect, type Size } from '../../../core/geometry/rect.js';
import type { GraphicUpdate } from '../../../core/screen/cells/graphics.js';
import type { Bitmap } from './bitmap.js';
import { resample } from './resample.js';
import { encodeSixel } from './sixel.js';

/** A part of a bitmap, fitted to some cells. */
export interface Picture extends Size {
  readonly bitmap: Bitmap;
  readonly part: Rect;
  /** The size of one cell in pixels. */
  readonly cell: Size;
}

/** Where a picture is on the screen. */
export interface Placement {
  readonly picture: Picture;
  /** All its cells. */
  readonly box: Rect;
  /** Those that are not clipped. */
  readonly shown: Rect;
}

/** Puts one picture at a time on a terminal. */
export interface Protocol {
  /** Shows a picture in place of the one that it showed before, which may be the same one elsewhere. */
  show(placement: Placement, screen: Size): GraphicUpdate;
  /** Takes the picture off the screen. */
  hide(): GraphicUpdate | undefined;
  /** Also frees what the terminal holds. */
  free(): GraphicUpdate | undefined;
}

/** The pixels of `whole` that lie under the cells that show. */
function cropOf({ box, shown }: Placement, whole: Rect): Rect {
  const edge = (cells: number, of: number, pixels: number): number => Math.floor((cells * pixels) / of);
  const [x, y] = [
    edge(shown.x - box.x, box.width, whole.width),
    edge(shown.y - box.y, box.height, whole.height),
  ];
  const right = edge(shown.x + shown.width - box.x, box.width, whole.width);
  const bottom = edge(shown.y + shown.height - box.y, box.height, whole.height);
  return Rect.of(whole.x + x, whole.y + y, Math.max(1, right - x), Math.max(1, bottom - y));
}

const CHUNK = 4096;
/** The most pixels that are sent for one picture. The terminal enlarges them as it must. */
const MOST_SENT = 4_000_000;

/** `q=2` keeps the terminal from answering. */
const command = (keys: string, payload = ''): string => `\x1b_G${keys},q=2${payload && `;${payload}`}\x1b\\`;

/** The kitty graphics protocol. The pixels are sent once; moving and cropping them is one short command. */
export class KittyProtocol implements Protocol {
  /** Ids are shared with whatever else runs in the terminal. */
  readonly #id = 0x100 + Math.floor(Math.random() * 0x7fff_ff00);
  #sent: { picture: Picture; pixels: Rect } | undefined;

  show(placement: Placement): GraphicUpdate {
    const { picture, shown } = placement;
    const upload = this.#sent?.picture === picture ? '' : (this.free()?.data ?? '') + this.#transmit(picture);
    const { x, y, width, height } = cropOf(placement, this.#sent!.pixels);
    const where = `x=${x},y=${y},w=${width},h=${height},c=${shown.width},r=${shown.height}`;
    // The same placement id replaces the old placement, and `C=1` keeps the screen from scrolling.
    return { at: shown, data: upload + command(`a=p,i=${this.#id},p=1,${where},C=1`) };
  }

  hide(): GraphicUpdate {
    return { data: command(`a=d,d=i,i=${this.#id}`) };
  }

  free(): GraphicUpdate | undefined {
    if (!this.#sent) return undefined;
    this.#sent = undefined;
    return { data: command(`a=d,d=I,i=${this.#id}`) };
  }

  #transmit(picture: Picture): string {
    const { bitmap, part, cell } = picture;
    // A whole number of pixels to each cell makes every crop exact, and in the shape of its cells.
    const shrink = Math.min(
      1,
      Math.sqrt(MOST_SENT / (picture.width * cell.width * picture.height * cell.height)),
    );
    const width = picture.width * Math.max(1, Math.floor(cell.width * shrink));
    const height = picture.height * Math.max(1, Math.floor(cell.height * shrink));
    const { data } = resample(bitmap, part, width, height);
    const payload = process.getBuiltinModule('node:zlib').deflateSync(data, { level: 1 }).toString('base64');
    let commands = '';
    for (let at = 0; at < payload.length; at += CHUNK) {
      const first = at === 0 ? `a=t,i=${this.#id},f=32,s=${width},v=${height},o=z,` : '';
      commands += command(`${first}m=${Number(at + CHUNK < payload.length)}`, payload.slice(at, at + CHUNK));
    }
    this.#sent = { picture, pixels: Rect.of(0, 0, width, height) };
    return commands;
  }
}

/** Sixel graphics. The terminal keeps nothing: pixels are sent for each place, and wiped by writing over them. */
export class SixelProtocol implements Protocol {
  #scaled: { picture: Picture; bitmap: Bitmap } | undefined;
  #covered: Rect | undefined;

  show(placement: Placement, screen: Size): GraphicUpdate {
    const { picture, shown } = placement;
    const { cell } = picture;
    const whole = Rect.of(0, 0, picture.width * cell.width, picture.height * cell.height);
    if (this.#scaled?.picture !== picture)
      this.#scaled = { picture, bitmap: resample(picture.bitmap, picture.part, whole.width, whole.height) };
    const crop = cropOf(placement, whole);
    // Many terminals put the cursor below the last band of six, and would scroll if that reached the last row.
    const height = Math.min(crop.height, 6 * Math.floor(((screen.height - 1 - shown.y) * cell.height) / 6));
    const spoiled = this.#covered;
    this.#covered = shown;
    if (height <= 0) return { spoiled, data: '' };
    const pixels = resample(this.#scaled.bitmap, { ...crop, height }, crop.width, height);
    return { spoiled, at: shown, data: encodeSixel(pixels) };
  }

  hide(): GraphicUpdate | undefined {
    const spoiled = this.#covered;
    this.#covered = undefined;
    return spoiled && { spoiled, data: '' };
  }

  free(): GraphicUpdate | undefined {
    return this.hide();
  }
}
