import { App, type Bindings, footer, header, text } from 'casement';
import type { Bytes } from './bytes.js';
import { HexView, hex } from './hex-view.js';

/** Shows the bytes of a file, and says what is under the cursor. */
export class HexViewer extends App {
  static override bindings: Bindings = {
    quit: { keys: ['q'], label: 'Quit' },
  };
  override stylesheets = [new URL('./viewer.tcss', import.meta.url)];

  readonly view: HexView;

  constructor(
    readonly fileName: string,
    readonly bytes: Bytes,
  ) {
    super();
    this.view = new HexView(bytes);
  }

  compose() {
    return [header(this.fileName), this.view.focus(), text(() => this.status()).id('status'), footer()];
  }

  status(): string {
    const { cursor } = this.view;
    const [byte] = this.bytes.read(cursor, 1);
    if (byte === undefined) return '';
    const place = `Byte ${(cursor + 1).toLocaleString('en')} of ${this.bytes.size.toLocaleString('en')}`;
    return `${place}   0x${hex(byte, 2)} = ${byte} = 0b${byte.toString(2).padStart(8, '0')}`;
  }
}
