import { effect } from '@preact/signals-core';
import {
  type LineSession,
  Phrase,
  type Screen,
  type Widget,
  hasCssType,
  isDisplayed,
  isFocusable,
  phrase,
  say,
} from '../../../core/authoring.js';
import { nextTurn } from '../../../core/base/next-turn.js';
import { buildFolded, canUnfold } from '../../containers/reveal.js';
import { Button } from '../../inputs/button.js';
import { ReferenceState } from '../../inputs/choices/references/reference-state.js';
import { InputControl } from '../../inputs/input-control.js';
import { FormField, labelTextOf } from '../form-field.js';
import { Form, IS_REACHABLE, internalsOf } from '../form.js';
import { FormRows } from '../nested-views.js';
import { NODE, viewsIn } from '../node-view.js';
import { Review } from '../review.js';
import { Wizard, currentStep } from '../wizard.js';
import { Lines, NoAnswer } from './lines.js';
import { Menu, askField, confirm } from './questions.js';
import { spokenText, spokenTitle } from './spoken-text.js';

interface Action {
  readonly label: string;
  run(): unknown;
}

/** What repeats in other words, or is only of use on a screen. */
const UNSPOKEN = ['footer', 'form-actions', 'form-error', 'wizard-steps', 'formobject-error'];

/** Leads an app as questions and answers, until it ends or the user quits. */
export function converse(session: LineSession): Promise<void> {
  return new Conversation(session).run();
}

/**
 * Reads each screen out from top to bottom, asks for its fields and submits its forms. If the app goes on after
 * that, it offers the screen's buttons and labelled keys.
 */
class Conversation {
  readonly #lines: Lines;
  readonly #said = new WeakMap<Widget, string>();
  /** The forms and the lone fields that have had their turn. */
  #asked = new WeakSet<Widget>();
  /** Why the last submit failed, if it did. */
  #failure: string | undefined;

  constructor(readonly session: LineSession) {
    this.#lines = new Lines(session);
  }

  async run(): Promise<void> {
    try {
      await nextTurn();
      await this.#attend(0);
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      // Ctrl+D is how a person quits. A script that ran out of answers, or was refused, must not seem to succeed.
      if (this.#lines.isTerminal) return;
      if (error.question !== say(this.session.runner, 'Choose')) throw error;
      if (this.#failure)
        throw new Error(
          say(this.session.runner, 'The form was not submitted: {reason}', { reason: this.#failure }),
          { cause: error },
        );
    }
  }

  /** Deals with the screen in front for as long as there are more than `depth` screens. */
  async #attend(depth: number): Promise<void> {
    const { runner, signal } = this.session;
    while (!signal.aborted && runner.screens.length > depth) {
      const screen = runner.screens.at(-1)!;
      await this.#visit(screen, []);
      await nextTurn();
      if (signal.aborted || runner.screens.at(-1) !== screen) continue;
      // Once more, for what the answers have changed.
      const buttons: Button[] = [];
      await this.#visit(screen, buttons);
      await this.#visit(runner.overlay, buttons);
      if (signal.aborted || runner.screens.at(-1) !== screen) continue;
      await this.#offer(this.#actionsOn(screen, buttons));
      await nextTurn();
    }
  }

  async #visit(widget: Widget, buttons: Button[], asks = false): Promise<void> {
    // A form's questions include those on its other tabs and in its closed sections.
    const isFolded = asks && canUnfold(widget) && widget.query('FormItem') !== undefined;
    if (!(isFolded || this.#isShown(widget)) || UNSPOKEN.some((type) => hasCssType(widget, type))) return;
    const isQuestion = widget instanceof Form || widget instanceof FormField || widget instanceof FormRows;
    const isDue = isQuestion && (asks || !this.#asked.has(widget));
    if (isQuestion) this.#asked.add(widget);
    if (isDue) buildFolded(widget);
    if (widget instanceof FormField) return isDue ? this.#ask(widget) : undefined;
    if (widget instanceof FormRows) return isDue ? this.#askRows(widget) : undefined;
    if (widget instanceof Button) return void (widget.isDisabled || buttons.push(widget));
    if (widget instanceof Review) {
      if (asks)
        for (const node of widget.answers())
          this.#lines.writeLine(
            `${node.fullLabel}: ${node.summary || say(this.session.runner, 'answer|none')}`,
          );
      return;
    }
    // What takes the focus, such as a list, is there to be worked with keys, and may be of any length.
    const text = isFocusable(widget) ? '' : spokenText(widget);
    this.#tell(widget, [spokenTitle(widget), text].filter(Boolean).join('\n'));
    if (widget instanceof Wizard && isDue) return this.#askSteps(widget, buttons);
    for (const child of widget.children) await this.#visit(child, buttons, asks || isDue);
    if (widget instanceof Form && isDue && internalsOf(widget).hasHandlers && widget.isMounted)
      await this.#settle(widget, () => widget.submitAsync());
  }

  async #ask(field: FormField<unknown>): Promise<void> {
    const node = field[NODE];
    const label = node.parent?.parent?.blueprint.kind === 'rows' ? node.fullLabel : labelTextOf(field);
    // A line cannot be rewritten when a label arrives.
    if (node.control.state instanceof ReferenceState) await node.control.state.settled();
    if (node.control.type === 'custom')
      this.#lines.writeLine(phrase('{label}: cannot be answered line by line', { label }));
    else if (node.isReadOnly)
      this.#lines.writeLine(`${label}: ${node.summary || say(this.session.runner, 'answer|none')}`);
    else if (!field.isDisabled) await askField(this.#lines, node, label);
  }

  async #askRows(rows: FormRows): Promise<void> {
    const node = rows[NODE];
    const isFixed = node.isReadOnly || rows.isDisabled;
    for (let index = 0; ; index++) {
      const row = node.children[index];
      if (
        row &&
        !isFixed &&
        node.canRemove &&
        !(await confirm(this.#lines, phrase('Keep {row}?', { row: row.fullLabel }), true))
      ) {
        node.remove(index--);
        continue;
      }
      if (
        !row &&
        (isFixed ||
          !node.canAdd ||
          !(await confirm(this.#lines, phrase('Add to {label}?', { label: node.label }), false)))
      )
        return;
      if (!row) node.add();
      await this.#visit(rows.rowViews[index]!, [], true);
    }
  }

  async #askSteps(wizard: Wizard, buttons: Button[]): Promise<void> {
    for (let page = currentStep(wizard); page && this.#isShown(wizard); page = currentStep(wizard)) {
      const isLast = (): boolean => wizard.stepIndex === wizard.stepCount - 1;
      this.#lines.writeLine(
        phrase('Step {step} of {steps}: {title}', {
          step: wizard.stepIndex + 1,
          steps: wizard.stepCount,
          title: page.titleText,
        }),
      );
      await this.#visit(page, buttons, true);
      if (
        isLast() &&
        page.query('FormReview') &&
        !(await confirm(this.#lines, phrase('Is this right?'), true))
      ) {
        while (wizard.stepIndex > 0) wizard.back();
        continue;
      }
      const ends = isLast();
      const passed = await this.#settle(wizard, () => (ends ? wizard.submitAsync() : wizard.next()));
      if (ends || !passed) return;
    }
  }

  /** Tries until it works, asking again for the fields that are refused, or until the user changes nothing. */
  async #settle(form: Form, attempt: () => Promise<boolean>): Promise<boolean> {
    while (!(await this.#meanwhile(attempt))) {
      if (!form.isMounted) return false;
      const faulty = viewsIn(form).filter(
        (view) => view[NODE].shownError && view[NODE].applies && form[IS_REACHABLE](view),
      );
      const errors = [
        ...faulty.map(({ [NODE]: node }) => `${node.fullLabel}: ${node.shownError}`),
        form.errorMessage ?? [],
      ].flat();
      this.#failure = errors.join('; ');
      for (const error of errors) this.#lines.writeError(error);
      const before = faulty.map(({ [NODE]: node }) => node.value);
      for (const view of faulty)
        await (view instanceof FormField ? this.#ask(view) : this.#visit(view, [], true));
      if (faulty.every(({ [NODE]: node }, index) => node.value === before[index])) return false;
    }
    this.#failure = undefined;
    return true;
  }

  /** Waits for some work, and attends to any dialog that it opens and waits for. */
  async #meanwhile<T>(start: () => Promise<T>): Promise<T> {
    const { runner } = this.session;
    const depth = runner.screens.length;
    const work = start();
    for (;;) {
      let stop!: () => void;
      const covered = new Promise<undefined>((resolve) => {
        stop = effect(() => void (runner.screens.length > depth && resolve(undefined)));
      });
      const done = await Promise.race([work.then((result) => ({ result })), covered]).finally(stop);
      if (done) return done.result;
      await this.#attend(depth);
    }
  }

  #actionsOn(screen: Screen<unknown>, buttons: readonly Button[]): Action[] {
    const { runner } = this.session;
    const isOwn = ({ owner }: { owner: string }): boolean =>
      !(screen.query(owner) instanceof Form || screen.query(owner) instanceof InputControl);
    const again = { label: say(runner, 'Change the answers'), run: () => (this.#asked = new WeakSet()) };
    const actions: Action[] = [
      ...buttons.map((button) => ({
        label: spokenText(button).replace(/^\[\s*|\s*\]$/g, ''),
        run: () => button.press(),
      })),
      ...(screen.query('FormField') ? [again] : []),
      ...runner
        .activeBindings(screen)
        .filter((binding) => binding.footer === true && isOwn(binding))
        .map(({ label = '', run }) => ({ label, run })),
      ...(screen.isModal ? [] : [{ label: say(runner, 'Quit'), run: () => runner.quit() }]),
    ];
    return actions.filter(
      ({ label }, index) => label && actions.findIndex((each) => each.label === label) === index,
    );
  }

  async #offer(actions: readonly Action[]): Promise<void> {
    const menu = new Menu(actions.map((action) => ({ value: action, label: action.label })));
    this.#lines.writeLine(menu.list());
    for (;;) {
      const answer = await this.#lines.ask(say(this.session.runner, 'Choose'));
      // An empty line reads out whatever has happened since.
      if (answer.trim() === '') return;
      const picked = menu.pick(answer);
      if (!(picked instanceof Phrase)) return void (picked.value as Action).run();
      this.#lines.writeError(picked);
    }
  }

  #tell(widget: Widget, text: string): void {
    if (text !== '' && text !== this.#said.get(widget)) this.#lines.writeLine(text);
    this.#said.set(widget, text);
  }

  #isShown(widget: Widget): boolean {
    return widget.isMounted && widget.computedStyle.visibility === 'visible' && isDisplayed(widget);
  }
}
