import { Phrase, type Words, phrase, readLive } from '../../core/authoring.js';
import type { MultiSelectState } from '../../widgets/inputs/choices/multi-select-state.js';
import { type SelectOption, labelOf } from '../../widgets/inputs/choices/option.js';
import { meantBy } from '../../widgets/inputs/choices/references/reference-lookup.js';
import { type ReferenceState, internalsOf } from '../../widgets/inputs/choices/references/reference-state.js';
import type { SelectFieldState } from '../../widgets/inputs/choices/select-field-state.js';
import { readNumber } from '../../widgets/inputs/numbers/number-text.js';
import type { SliderState } from '../../widgets/inputs/numbers/slider-state.js';
import type { TextInputState } from '../../widgets/inputs/editing/text-input-state.js';
import { yesOrNo } from '../../widgets/overlays/yes-no.js';
import { storedNote } from '../../widgets/forms/field-notes.js';
import { finishChecks, showErrors } from '../../widgets/forms/state/checking.js';
import type { FieldNode } from '../../widgets/forms/state/field-node.js';
import type { Lines } from './lines.js';

/** A longer list is searched and not read out. */
const MOST_LISTED = 30;
const CLEAR = '-';

type Option = SelectOption<unknown>;
/** Puts an answer into a field, or says why it cannot be. */
type Take = (answer: string) => Words | void | Promise<Words | void>;

const folded = (text: string): string => text.normalize('NFKC').trim().toLowerCase();

export async function confirm(lines: Lines, question: Words, usual: boolean): Promise<boolean> {
  const { language } = lines;
  for (;;) {
    const answer = await lines.ask(
      `${language.word(question)} (${language.say('yes or no')}) [${language.say(usual ? 'Yes' : 'No')}]`,
    );
    const meant = answer.trim() === '' ? usual : yesOrNo(answer, language);
    if (meant !== undefined) return meant;
    lines.writeError(phrase('Answer yes or no'));
  }
}

/** Options to read out and to pick from, by number, by name or by a part of a name. */
export class Menu {
  readonly #options: readonly Option[];
  /** Where labels are numbers, "2" could not also mean the second. */
  readonly #isNumbered: boolean;

  constructor(
    options: readonly Option[],
    readonly mostListed: number = MOST_LISTED,
  ) {
    this.#options = options.filter(({ disabled }) => !disabled);
    this.#isNumbered =
      this.#options.length <= mostListed && !options.some((each) => /^\d+$/.test(labelOf(each)));
  }

  list(): Words {
    if (this.#options.length > this.mostListed)
      return new Phrase('  {note}', {
        note: phrase(
          { one: '{count} option. Type a part of a name.', other: '{count} options. Type a part of a name.' },
          { count: this.#options.length },
        ),
      });
    const line = (option: Option, index: number): string =>
      `  ${this.#isNumbered ? `${index + 1}. ` : ''}${labelOf(option)}${option.description ? ` (${option.description})` : ''}`;
    return this.#options.map(line).join('\n');
  }

  /** The option, or why the answer names no single one. */
  pick(answer: string): Option | Phrase {
    const wanted = folded(answer);
    const options = this.#options;
    if (this.#isNumbered && /^\d+$/.test(wanted))
      return options[Number(wanted) - 1] ?? phrase('Choose from 1 to {last}', { last: options.length });
    const tests = [
      (option: Option): boolean => labelOf(option) === answer.trim(),
      (option: Option): boolean => folded(labelOf(option)) === wanted,
      (option: Option): boolean => typeof option.value === 'string' && folded(option.value) === wanted,
      (option: Option): boolean => /\D/.test(wanted) && folded(labelOf(option)).includes(wanted),
    ];
    const found = tests.map((test) => options.filter(test)).find(({ length }) => length > 0) ?? [];
    if (found.length === 0) return phrase('"{answer}" is not one of the options', { answer: answer.trim() });
    return found.length === 1
      ? found[0]!
      : phrase('That could be {options}', { options: found.slice(0, MOST_LISTED).map(labelOf).join(', ') });
  }
}

/** Asks for a field until the answer is valid. An empty line keeps the value that it has. */
export async function askField(lines: Lines, node: FieldNode, label: string): Promise<void> {
  const { masked, help = '' } = node.options;
  const { language } = lines;
  const { hint, list, take } = mannerOf(node, lines);
  if (list !== undefined) lines.writeLine(`${label}:\n${language.word(list)}`);
  if (readLive(help)) lines.writeLine(phrase('Hint for {label}: {hint}', { label, hint: readLive(help) }));
  for (let isRetry = false; ; isRetry = true) {
    const canClear =
      !node.isEmpty &&
      !node.isRequired &&
      !masked &&
      !['checkbox', 'slider', 'select'].includes(node.control.type);
    const notes = [
      node.isRequired && language.say('required'),
      hint,
      canClear && language.say('{key} to clear', { key: CLEAR }),
    ]
      .filter(Boolean)
      .join(', ');
    const kept = masked && !node.isEmpty ? language.say('hidden') : node.summary.replace(/\s*\n\s*/g, ' ');
    let answer = await lines.ask(`${label}${notes && ` (${notes})`}${kept && ` [${kept}]`}`, Boolean(masked));
    if (node.control.type === 'text-area' && answer !== '' && !(canClear && answer === CLEAR))
      for (
        let line = await lines.ask(language.say('next line|More'));
        line !== '.';
        line = await lines.ask(language.say('next line|More'))
      )
        answer += `\n${line}`;

    const keeps = masked ? answer === '' : answer.trim() === '';
    let refusal: Words | void = undefined;
    if (canClear && answer.trim() === CLEAR) node.write(null);
    else if (!keeps) refusal = await take(answer);
    if (!refusal) {
      showErrors([node]);
      await finishChecks([node]);
    }
    const error = refusal || node.error;
    const note = error ? undefined : storedNote(node.language, node.storedAs);
    if (note) lines.writeLine(note);
    // The fault may lie in a field that comes later. The submit will bring the user back if it does not.
    if (!error || (keeps && isRetry && !node.isEmpty)) return;
    lines.writeError(error);
  }
}

/** Searches for an answer. Several matches are read out to choose from, and any other answer is a new search. */
async function chooseRecord(
  lines: Lines,
  state: ReferenceState<unknown>,
  query: string,
): Promise<Words | void> {
  const found = await internalsOf(state)
    .search(query, new AbortController().signal)
    .catch(() => undefined);
  if (!found) return phrase('Could not load the options');
  const meant = meantBy(query, found);
  if (meant.length === 0) return phrase('No option matches');
  if (meant.length === 1) return state.selectOption(meant[0]!);
  const menu = new Menu(meant);
  lines.writeLine(menu.list());
  const answer = (await lines.ask(lines.language.say('Which one'))).trim();
  if (answer === '') return phrase('Choose one of the matches');
  const picked = menu.pick(answer);
  return picked instanceof Phrase ? chooseRecord(lines, state, answer) : state.selectOption(picked);
}

function mannerOf(node: FieldNode, lines: Lines): { hint?: string; list?: Words; take: Take } {
  const { language } = lines;
  const { state, type } = node.control;
  const setText: Take = (answer) => (state as TextInputState).setText(answer);
  switch (type) {
    case 'checkbox':
      return {
        hint: language.say('yes or no'),
        take: (answer) => {
          const meant = yesOrNo(answer, language);
          return meant === undefined ? phrase('Answer yes or no') : node.write(meant);
        },
      };
    case 'select': {
      const select = state as SelectFieldState<unknown>;
      const menu = new Menu(select.choices());
      const take: Take = (answer) => {
        const picked = menu.pick(answer);
        return picked instanceof Phrase ? picked : select.selectOption(picked);
      };
      return { list: menu.list(), take };
    }
    case 'multi-select': {
      const choices = (state as MultiSelectState<unknown>).choices();
      const menu = new Menu(choices);
      const take: Take = (answer) => {
        const whole = menu.pick(answer);
        const picked =
          whole instanceof Phrase
            ? answer
                .split(',')
                .filter((each) => each.trim())
                .map((each) => menu.pick(each))
            : [whole];
        const refusal = picked.find((each) => each instanceof Phrase);
        return (
          refusal ?? node.write(choices.filter((each) => picked.includes(each)).map(({ value }) => value))
        );
      };
      return { hint: language.say('any number, with commas between'), list: menu.list(), take };
    }
    case 'slider': {
      const { min, max } = (state as SliderState).options();
      const take: Take = (answer) => {
        const { value = NaN, error } = readNumber(answer, language.locale);
        return (
          error ??
          (value >= min && value <= max
            ? node.write(value)
            : phrase('Must be between {min} and {max}', { min, max }))
        );
      };
      return { hint: language.say('{from} to {to}', { from: min, to: max }), take };
    }
    case 'tags':
      return {
        hint: language.say('any number, with commas between'),
        take: (answer) => node.control.enter!(answer),
      };
    case 'json':
      return { hint: language.say('JSON on one line'), take: setText };
    case 'reference':
      return {
        hint: language.say('a part of a name'),
        take: (answer) => chooseRecord(lines, state as ReferenceState<unknown>, answer.trim()),
      };
    case 'text-area':
      return { hint: language.say('end with a line that is only a full stop'), take: setText };
    default:
      return {
        hint:
          {
            date: language.say('year-month-day'),
            number: language.say('a number'),
            file: language.say('a path'),
          }[type as string] ?? language.word(node.control.hint?.()),
        take: setText,
      };
  }
}

/** Something that a menu offers. */
export interface Action {
  readonly label: string;
  run(): unknown;
}

/** Reads out a menu, and asks for one of its entries. An empty line chooses none. */
export async function choose(lines: Lines, offered: readonly Action[]): Promise<Action | undefined> {
  const actions = offered.filter(
    ({ label }, index) => label && offered.findIndex((each) => each.label === label) === index,
  );
  const menu = new Menu(
    actions.map((action) => ({ value: action, label: action.label })),
    Infinity,
  );
  lines.writeLine(menu.list());
  for (;;) {
    const answer = await lines.askMenu(lines.language.say('Choose'));
    if (answer.trim() === '') return undefined;
    const picked = menu.pick(answer);
    if (!(picked instanceof Phrase)) return picked.value as Action;
    lines.writeError(picked);
  }
}
