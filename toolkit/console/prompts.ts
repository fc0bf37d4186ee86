import type { RunnerConfig } from '../../core/runtime/config.js';
import { TuiRunner } from '../runner/tui-runner.js';
import { Text } from '../../core/text/text.js';
import { NoAnswer } from '../line-mode/lines.js';
import { Form } from '../../widgets/forms/form.js';
import { FormState } from '../../widgets/forms/state/form-state.js';
import type { Validator } from '../../widgets/forms/validation/validator.js';
import { Validators } from '../../widgets/forms/validation/validators.js';
import type { OptionLike } from '../../widgets/inputs/choices/option.js';

/** How to ask for text. */
export interface AskOptions {
  readonly initial?: string;
  /** Whether what is typed is hidden. */
  readonly masked?: boolean;
  /** The question is asked again until this finds no fault. */
  readonly validate?: Validator;
}

/** One question as a form, with the words for its answer. */
export interface Question<T> {
  readonly label: string;
  readonly state: FormState<{ answer: T }>;
  describe(): string;
}

/** From so many options on, a list that can be searched is easier than radio buttons. */
const MANY_OPTIONS = 10;

export function textQuestion(
  label: string,
  { initial = '', masked = false, validate }: AskOptions,
): Question<string> {
  const state = FormState.builder()
    .textField('answer', initial, { label, masked }, ...(validate ? [validate] : []))
    .build();
  return { label, state, describe: () => (masked ? '********' : state.values().answer) };
}

export function choiceQuestion<T>(
  label: string,
  options: readonly OptionLike<T>[],
  initial = 0,
): Question<T> {
  if (options.length === 0) throw new RangeError(`"${label}" has no options to choose from.`);
  const type = options.length < MANY_OPTIONS ? 'radio' : 'select';
  const state = FormState.builder()
    .selectField('answer', options, initial, { label, type }, Validators.required())
    .build();
  return {
    label,
    state: state as FormState<{ answer: T }>,
    describe: () => state.selectField('answer').selectedLabel() ?? '',
  };
}

/** Asks inline on a terminal, and line by line anywhere else. The answer is `undefined` if the user gives up. */
export async function pose<T>(
  { label, state, describe }: Question<T>,
  config: RunnerConfig,
  interactive: boolean,
): Promise<{ answer: T | undefined; summary: Text | undefined }> {
  const input = config.input ?? process.stdin;
  const accessible = !interactive || !input.isTTY || undefined;
  const runner = TuiRunner.create({ ...config, inline: true, mouse: false, accessible });
  const form = new Form(state).submitOnEnter().submitButton(false);
  const end = (answer?: T): void => {
    form.visible(false);
    runner.exit(answer);
  };
  form.onSubmit(() => end(state.values().answer));
  form.bind(['@cancel', '@quit'], () => end());
  const answer = await runner.run<T>(form).catch((error: unknown) => {
    if (error instanceof NoAnswer) return undefined;
    throw error;
  });
  const shown = runner.loop.started && answer !== undefined;
  return { answer, summary: shown ? Text.assemble([label, 'bold'], ' ', describe()) : undefined };
}
