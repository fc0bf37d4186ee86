import { type Live, LiveValue, phrase } from '../../../core/authoring.js';
import { messageOf } from '../../../core/base/error-message.js';
import { Code, SOURCE_TEXT } from '../code/code.js';
import { ContentError, attempt, contentError } from '../content-error.js';
import { cleanText } from '../files/read-text.js';
import { Memo } from '../memo.js';
import { formatJson } from './format-json.js';

function toJson(value: unknown): string {
  try {
    return JSON.stringify(value) ?? '';
  } catch (error) {
    const reason = messageOf(error).split('\n')[0]!;
    throw contentError(phrase('This value has no JSON form: {reason}. Show it with inspect().', { reason }), {
      cause: error,
    });
  }
}

/**
 * JSON, indented and highlighted. A string is read as JSON text, and any other value is written as JSON.
 *
 *     json(await response.text()).showLineNumbers()
 */
export class Json extends Code {
  static override cssType: string = 'Json';

  readonly #value: LiveValue<unknown>;
  readonly #indent = new LiveValue(2);
  readonly #text = new Memo<string | ContentError>();

  constructor(source: Live<unknown> = '') {
    super('', 'json');
    this.#value = new LiveValue(source);
  }

  /** Replaces the text or the value. */
  override content(source: Live<unknown>): this {
    this.#value.set(source);
    return this;
  }

  /** The spaces for each level. The default is 2. */
  indent(spaces: Live<number>): this {
    this.#indent.set(spaces);
    return this;
  }

  /** @internal */
  protected override [SOURCE_TEXT](): string {
    const [value, indent] = [this.#value.value, this.#indent.value];
    const text = this.#text.get([value, indent], () =>
      attempt(() => formatJson(typeof value === 'string' ? cleanText(value) : toJson(value), indent)),
    );
    if (text instanceof ContentError) throw text;
    return text;
  }
}
