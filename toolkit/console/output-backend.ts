import type { Color } from '../../core/color/color.js';
import type { Size } from '../../core/geometry/rect.js';
import type { OutputOptions } from '../../core/screen/output/output-options.js';
import type { Backend, BackendListener } from '../../core/terminal/backend.js';
import { guardProcess } from '../../core/terminal/process-guard.js';
import type { Destination } from './destination.js';

const HIDE_CURSOR = '\x1b[?25l';
const SHOW_CURSOR = '\x1b[?25h';

/** A terminal that is only written to. Its input is left alone, so Ctrl+C and type-ahead work as in any script. */
export class OutputBackend implements Backend {
  readonly interactive = true;
  readonly blocked = false;
  readonly suspended = false;
  #stop: (() => void) | undefined;

  constructor(readonly destination: Destination) {}

  get size(): Size {
    return this.destination.size;
  }

  get output(): OutputOptions {
    return this.destination.options;
  }

  start(listener: BackendListener): void {
    const { stream, isStandard } = this.destination;
    const resize = (): void => listener.resize();
    const release = isStandard
      ? guardProcess({
          isSuspended: () => false,
          end: () => listener.end(),
          fail: (error) => listener.failure(error),
          continued: () => listener.redraw(),
        })
      : undefined;
    stream.on('resize', resize);
    this.write(HIDE_CURSOR);
    this.#stop = () => {
      release?.();
      stream.off('resize', resize);
      this.write(SHOW_CURSOR);
    };
  }

  write(data: string): void {
    this.destination.write(data);
  }

  stop(): void {
    this.#stop?.();
    this.#stop = undefined;
  }

  async suspend<T>(work: () => T | Promise<T>): Promise<T> {
    return work();
  }

  stopProcess(): void {}

  copy(): void {}

  setTitle(): void {}

  bell(): void {}

  background(): Promise<Color | undefined> {
    return Promise.resolve(undefined);
  }
}
