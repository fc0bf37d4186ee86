import { batch, signal } from '@preact/signals-core';
import { Latest } from '../../../core/authoring.js';

/**
 * Text that arrives in pieces.
 *
 *     const reply = new StreamingTextState();
 *     await reply.consume(response.body);
 */
export class StreamingTextState {
  readonly #text = signal('');
  readonly #streaming = signal(false);
  readonly #consuming = new Latest();

  constructor(text = '') {
    this.#text.value = text;
  }

  /** All that has arrived. */
  text(): string {
    return this.#text.value;
  }

  /** Whether more is expected. */
  isStreaming(): boolean {
    return this.#streaming.value;
  }

  /** Empties it, and expects text. */
  start(): void {
    batch(() => {
      this.clear();
      this.#streaming.value = true;
    });
  }

  /** Adds text at the end. */
  push(chunk: string): void {
    if (typeof chunk !== 'string') throw new TypeError(`A chunk must be a string, not ${String(chunk)}.`);
    this.#text.value = this.#text.peek() + chunk;
  }

  /** Expects no more, and keeps the text. It also ends a `consume()`. */
  finish(): void {
    this.#consuming.cancel();
    this.#streaming.value = false;
  }

  /** Finishes, and empties it. */
  clear(): void {
    batch(() => {
      this.finish();
      this.#text.value = '';
    });
  }

  /**
   * Starts, takes each chunk of text or UTF-8, and finishes. It resolves with the text, early if it is
   * finished or started again. If the source fails it rejects, and what had arrived stays.
   */
  async consume(chunks: AsyncIterable<string | Uint8Array>): Promise<string> {
    this.start();
    let received: string | undefined;
    const stopped = new Promise<void>((resolve) => {
      this.#consuming.start().addEventListener('abort', () => {
        received = this.#text.peek();
        resolve();
      });
    });
    const read = async (): Promise<void> => {
      const decoder = new TextDecoder();
      for await (const chunk of chunks) {
        if (received !== undefined) return;
        this.push(chunk instanceof Uint8Array ? decoder.decode(chunk, { stream: true }) : chunk);
      }
      if (received === undefined) this.push(decoder.decode());
    };
    try {
      await Promise.race([read(), stopped]);
    } finally {
      if (received === undefined) this.finish();
    }
    return received!;
  }
}

/** The same state, under the name that goes with `streamingMarkdown()`. */
export class StreamingMarkdownState extends StreamingTextState {}
