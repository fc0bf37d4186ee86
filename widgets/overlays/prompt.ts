import { signal } from '@preact/signals-core';
import { holdInput, say, unposted } from '../../core/authoring.js';
import type { TextLike } from '../../core/text/text.js';
import { Paragraph } from '../display/text/paragraph.js';
import { Button } from '../inputs/button.js';
import { TextInput } from '../inputs/text-input.js';
import type { OverlayHost } from './host.js';
import { type AlertOptions, MessageDialog } from './questions.js';

/** What a prompt starts with, and what it accepts. */
export interface PromptOptions extends AlertOptions {
  readonly cancelLabel?: TextLike;
  /** The text at the start. It is selected, so typing replaces it. */
  readonly value?: string;
  readonly placeholder?: TextLike;
  /** Hides what is typed, as for a password. */
  readonly masked?: boolean;
  /** Gives what is wrong with the text, or nothing. The dialog stays until the text is right. */
  validate?(text: string): string | undefined | Promise<string | undefined>;
}

export class PromptDialog extends MessageDialog<string> {
  static override cssType: string = 'PromptDialog';
  static override parts: readonly string[] = ['input', 'error'];
  static override defaultCss: string = `
    PromptDialog { width: 52; }
    PromptDialog-input { margin-top: 1; flex-shrink: 0; }
    PromptDialog-error { color: $text-error; }
    @media (max-height: 9) { PromptDialog-input { margin-top: 0; } }
  `;

  constructor(message: TextLike, options: PromptOptions = {}) {
    const { title = '', confirmLabel, cancelLabel, value = '', placeholder = '' } = options;
    super(title, message);
    const fault = signal('');
    const input = this.asPart('input', unposted(new TextInput(value)))
      .placeholder(placeholder)
      .masked(options.masked ?? false);
    input.invalid(() => fault.value !== '').onChange(() => (fault.value = ''));
    input.state().selectAll();
    const submit = (): unknown => {
      const text = input.state().text();
      const finish = (found: string | undefined): void => {
        // The verdict on a text that has been changed since says nothing.
        if (text !== input.state().text()) return;
        if (!found) return this.close(text);
        fault.value = found;
        input.focus();
      };
      const verdict = options.validate?.(text);
      return verdict instanceof Promise ? holdInput(this, verdict.then(finish)) : finish(verdict);
    };
    this.add(
      input,
      this.asPart('error', new Paragraph(fault)).visible(() => fault.value !== ''),
    ).buttons(
      unposted(new Button(() => cancelLabel ?? say(this, 'Cancel')))
        .id('cancel')
        .onPress(() => this.close()),
      unposted(new Button(() => confirmLabel ?? say(this, 'OK')))
        .id('confirm')
        .primary()
        .onPress(submit),
    );
  }
}

/** Asks for a line of text in a dialog. Resolves with it, or with `undefined` if the user cancels. */
export function showPrompt(
  host: OverlayHost,
  message: TextLike,
  options?: PromptOptions,
): Promise<string | undefined> {
  return new PromptDialog(message, options).show(host);
}
