import { Color } from '../color/color.js';
import type { Size } from '../geometry/rect.js';
import type { ImageSupport } from './backend.js';

/** How long a terminal has to answer. */
const REPLY_PATIENCE_MS = 500;

/** The questions that a terminal is asked. */
export const Query = {
  SYNCHRONIZED_OUTPUT: '\x1b[?2026$p',
  KITTY_KEYBOARD: '\x1b[?u',
  BACKGROUND: '\x1b]11;?\x1b\\',
  /** Offers one pixel, which is neither stored nor shown. */
  KITTY_GRAPHICS: '\x1b_Gi=31,s=1,v=1,a=q,t=d,f=24;AAAA\x1b\\',
  /** Where the cursor stops on its way to the far corner. To `CSI 18 t`, tmux 3.3 answers with the two swapped. */
  SIZE: '\x1b7\x1b[9999;9999H\x1b[6n\x1b8',
  PIXEL_SIZES: '\x1b[16t\x1b[14t',
} as const;

const DEVICE_ATTRIBUTES = '\x1b[c';
const SIXEL_ATTRIBUTE = '4';

/** What the terminal has said so far. */
interface Answers {
  synchronized?: boolean;
  background?: Color;
  kittyGraphics?: boolean;
  sixel?: boolean;
  cellPixels?: Size;
  windowPixels?: Size;
}

/**
 * Tracks questions and reads their answers. Terminals ignore what they do not know but answer in order, and
 * all answer the request for device attributes: each batch ends with that, so its reply closes the batch.
 */
export class Queries {
  readonly answers: Answers = {};
  #batches: (() => void)[] = [];
  #deadline = 0;

  /** Whether replies may still be on their way. */
  get outstanding(): boolean {
    return this.#batches.length > 0 && Date.now() < this.#deadline;
  }

  /** Whether the terminal has ever closed a batch. */
  get answered(): boolean {
    return this.answers.sixel !== undefined;
  }

  /** What the answers so far say about pictures, on a screen of that many cells. */
  imageSupport(screen: Size): ImageSupport {
    const { kittyGraphics, sixel, cellPixels, windowPixels } = this.answers;
    const share = windowPixels && {
      width: Math.max(1, Math.floor(windowPixels.width / screen.width)),
      height: Math.max(1, Math.floor(windowPixels.height / screen.height)),
    };
    return { graphics: kittyGraphics ? 'kitty' : sixel ? 'sixel' : undefined, cellSize: cellPixels ?? share };
  }

  /** The size in a report of mode 2048, whose fields may have sub-fields, or in the answer to `Query.SIZE`. */
  sizeIn(reply: string): Size | undefined {
    const match =
      /^\x1b\[48;(\d+)(?::[\d:]*)?;(\d+)(?:[:;][\d:;]*)?t$/.exec(reply) ??
      (this.#batches.length > 0 ? /^\x1b\[(\d+);(\d+)R$/.exec(reply) : null);
    return match ? { width: Number(match[2]), height: Number(match[1]) } : undefined;
  }

  /** Opens a batch, and returns what to send. `done` is called when it closes. */
  open(questions: string, done: () => void = () => {}): string {
    this.#batches.push(done);
    this.#deadline = Date.now() + REPLY_PATIENCE_MS;
    return questions + DEVICE_ATTRIBUTES;
  }

  /** Sends a batch and waits, for a bounded time, until it is answered. */
  ask(questions: string, send: (data: string) => void): Promise<void> {
    return new Promise((resolve) => {
      const timer = setTimeout(resolve, REPLY_PATIENCE_MS);
      send(
        this.open(questions, () => {
          clearTimeout(timer);
          resolve();
        }),
      );
    });
  }

  /** Closes every batch unanswered. */
  cancel(): void {
    for (const done of this.#batches.splice(0)) done();
  }

  read(reply: string): void {
    const { answers } = this;
    let match: RegExpExecArray | null;
    if ((match = /^\x1b\[\?([\d;]*)c$/.exec(reply))) {
      answers.sixel = match[1]!.split(';').includes(SIXEL_ATTRIBUTE, 1);
      this.#batches.shift()?.();
    } else if ((match = /^\x1b\[\?2026;(\d)\$y$/.exec(reply))) {
      answers.synchronized = match[1] === '1' || match[1] === '2';
    } else if ((match = /^\x1b\]11;rgba?:([\da-f]{1,4})\/([\da-f]{1,4})\/([\da-f]{1,4})/i.exec(reply))) {
      const [red, green, blue] = match
        .slice(1)
        .map((hex) => Math.round((255 * parseInt(hex, 16)) / (16 ** hex.length - 1)));
      answers.background = Color.rgb(red!, green!, blue!);
    } else if ((match = /^\x1b\[([46]);([1-9]\d{0,4});([1-9]\d{0,4})t$/.exec(reply))) {
      answers[match[1] === '6' ? 'cellPixels' : 'windowPixels'] = {
        width: Number(match[3]),
        height: Number(match[2]),
      };
    } else if (reply.startsWith('\x1b_Gi=31;')) {
      answers.kittyGraphics = reply.startsWith('\x1b_Gi=31;OK');
    }
  }
}
