import { effect } from '@preact/signals-core';
import {
  type Screen,
  type Widget,
  hasCssType,
  isDisplayed,
  isFocusable,
  phrase,
  say,
} from '../../core/authoring.js';
import { nextTurn } from '../../core/base/next-turn.js';
import { buildFolded, canUnfold } from '../../widgets/containers/reveal.js';
import { Button } from '../../widgets/inputs/button.js';
import { ReferenceState } from '../../widgets/inputs/choices/references/reference-state.js';
import { InputControl } from '../../widgets/inputs/input-control.js';
import { FormField, labelTextOf } from '../../widgets/forms/form-field.js';
import { Form, IS_REACHABLE, internalsOf } from '../../widgets/forms/form.js';
import { FormRows } from '../../widgets/forms/nested-views.js';
import { NODE, viewsIn } from '../../widgets/forms/node-view.js';
import { Review } from '../../widgets/forms/review.js';
import { Wizard, currentStep } from '../../widgets/forms/wizard.js';
import { Lines, NoAnswer } from './lines.js';
import { type Action, askField, choose, confirm } from './questions.js';
import { labelledLine } from './labelled-lines.js';
import { Patience } from './patience.js';
import { spokenText, spokenTitle } from './spoken-text.js';
import type { LineSession } from './session.js';
import { RowView } from '../../widgets/data/rows/row-view.js';
import { Tabs } from '../../widgets/navigation/tabs.js';
import { Controls, actionOf, isOffered, nameOf } from './controls.js';
import { KeyEvent } from '../../core/input/events.js';

/** What repeats in other words, or is only of use on a screen. */
const UNSPOKEN = [
  'footer',
  'form-actions',
  'form-error',
  'wizard-steps',
  'formobject-error',
  'tabs-bar',
  'menubar',
  'toast-icon',
  'spinner',
];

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
  readonly #controls: Controls;
  readonly #patience: Patience;
  readonly #said = new WeakMap<Widget, string>();
  /** The forms and the lone fields that have had their turn. */
  #asked = new WeakSet<Widget>();
  /** Why the last submit failed, if it did. */
  #failure: string | undefined;

  constructor(readonly session: LineSession) {
    this.#lines = new Lines(session);
    this.#patience = new Patience(session);
    this.#controls = new Controls(this.#lines, (depth) => this.#afterwards(depth));
  }

  async run(): Promise<void> {
    try {
      await this.session.settled();
      await this.#attend(0);
    } catch (error) {
      if (!(error instanceof NoAnswer)) throw error;
      // Ctrl+D is how a person quits. A script that ran out of answers, or was refused, must not seem to succeed.
      if (this.#lines.isTerminal) return;
      if (!error.isMenu) throw error;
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
      await this.#patience.wait();
      if (signal.aborted || runner.screens.at(-1) !== screen) continue;
      await this.#visit(screen, []);
      await nextTurn();
      if (signal.aborted || runner.screens.at(-1) !== screen) continue;
      // Once more, for what the answers have changed.
      const found: Widget[] = [];
      await this.session.settled();
      await this.#visit(screen, found);
      await this.#visit(runner.overlay, found);
      if (signal.aborted || runner.screens.at(-1) !== screen) continue;
      // An empty line reads out whatever has happened since.
      await (await choose(this.#lines, this.#actionsOn(screen, found)))?.run();
      await this.session.settled();
    }
  }

  /** Attends to what an action has opened, and reads out what it has changed. */
  async #afterwards(depth: number): Promise<void> {
    const { runner, signal } = this.session;
    await this.#attend(depth);
    await this.#patience.wait();
    if (signal.aborted || runner.screens.length !== depth) return;
    await this.#visit(runner.screens.at(-1)!, []);
    await this.#visit(runner.overlay, []);
  }

  async #visit(widget: Widget, found: Widget[], asks = false): Promise<void> {
    // A form's questions include those on its other tabs and in its closed sections.
    const isFolded = asks && canUnfold(widget) && widget.query('FormItem') !== undefined;
    if (!(isFolded || this.#isShown(widget)) || UNSPOKEN.some((type) => hasCssType(widget, type))) return;
    const isQuestion = widget instanceof Form || widget instanceof FormField || widget instanceof FormRows;
    const isDue = isQuestion && (asks || !this.#asked.has(widget));
    if (isQuestion) this.#asked.add(widget);
    if (isDue) buildFolded(widget);
    if (widget instanceof FormField) return isDue ? this.#ask(widget) : undefined;
    if (widget instanceof FormRows) return isDue ? this.#askRows(widget) : undefined;
    if (widget instanceof Button) return void (widget.isDisabled || found.push(widget));
    if (widget instanceof Review) {
      if (asks)
        for (const node of widget.answers())
          this.#lines.writeLine(
            `${node.fullLabel}: ${node.summary || say(this.session.runner, 'answer|none')}`,
          );
      return;
    }
    if (widget instanceof Tabs || widget instanceof RowView || isFocusable(widget))
      if (!widget.isDisabled) found.push(widget);
    if (widget instanceof RowView) return;
    const line = labelledLine(widget);
    if (line !== undefined) {
      found.push(
        ...widget
          .queryAll('*')
          .filter((each) => isFocusable(each) && this.#isShown(each) && !each.isDisabled),
      );
      return this.#tell(widget, line);
    }
    // What takes the focus is there to be worked, and may be of any length.
    const text = isFocusable(widget) ? '' : spokenText(widget);
    this.#tell(widget, [spokenTitle(widget), text].filter(Boolean).join('\n'));
    if (widget instanceof Wizard && isDue) return this.#askSteps(widget, found);
    for (const child of widget.children) await this.#visit(child, found, asks || isDue);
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

  async #askSteps(wizard: Wizard, found: Widget[]): Promise<void> {
    for (let page = currentStep(wizard); page && this.#isShown(wizard); page = currentStep(wizard)) {
      const isLast = (): boolean => wizard.stepIndex === wizard.stepCount - 1;
      this.#lines.writeLine(
        phrase('Step {step} of {steps}: {title}', {
          step: wizard.stepIndex + 1,
          steps: wizard.stepCount,
          title: page.titleText,
        }),
      );
      await this.#visit(page, found, true);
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

  #actionsOn(screen: Screen<unknown>, found: readonly Widget[]): Action[] {
    const { runner } = this.session;
    const act = (run: () => unknown) => (): Promise<void> => this.#controls.act(run);
    const isOwn = ({ owner }: { owner: string }): boolean =>
      !(screen.query(owner) instanceof Form || screen.query(owner) instanceof InputControl);
    const again = { label: say(runner, 'Change the answers'), run: () => (this.#asked = new WeakSet()) };
    const hasFields = screen.query('FormField') !== undefined;
    const usual: Action[] = [
      ...found
        .filter((widget) => widget instanceof Button)
        .map((button) => ({
          label: spokenText(button).replace(/^\[\s*|\s*\]$/g, ''),
          run: act(() => button.press()),
        })),
      ...(hasFields ? [again] : []),
      ...runner
        .activeBindings(screen)
        .filter((binding) => binding.footer === true && isOwn(binding))
        .map(({ label = '', run }) => ({ label, run: act(run) })),
      ...(screen.isModal ? [] : [{ label: say(runner, 'Quit'), run: () => runner.quit() }]),
    ];
    const commands = runner
      .allBindings(screen)
      .filter((binding) => binding.label && isOffered(binding) && isOwn(binding))
      .map(actionOf)
      .filter(({ label }) => !usual.some((each) => each.label === label));
    const chooseCommand = async (): Promise<void> => {
      const command = await choose(this.#lines, commands);
      if (command) await this.#controls.act(command.run);
    };
    const canCancel = screen.isModal && !found.some((widget) => widget instanceof Button);
    const controls: Action[] = [
      ...numbered(found.flatMap((widget) => this.#entriesFor(widget))),
      ...(commands.length > 0 ? [{ label: say(runner, 'Menus and commands'), run: chooseCommand }] : []),
      ...(canCancel
        ? [{ label: say(runner, 'Close'), run: () => this.session.send(new KeyEvent('escape')) }]
        : []),
    ];
    // A script may answer a form's menu by number, so there the usual entries come first.
    return hasFields ? [...usual, ...controls] : [...controls, ...usual];
  }

  #entriesFor(widget: Widget): Action[] {
    if (widget instanceof Button) return [];
    if (!(widget instanceof Tabs)) return [{ label: nameOf(widget), run: () => this.#controls.work(widget) }];
    return widget.children[0]!.queryAll('Tabs-tab').flatMap((tab, index) => {
      const title = spokenText(tab).replace(/ ×$/, '');
      const isShown = index === widget.state().selected();
      const label = say(widget, isShown ? 'Tab {title} (shown)' : 'Tab {title}', { title });
      return tab.isDisabled || !isDisplayed(tab) ? [] : [{ label, run: () => widget.select(index) }];
    });
  }

  #tell(widget: Widget, text: string): void {
    if (text !== '' && text !== this.#said.get(widget)) this.#lines.writeLine(text);
    this.#said.set(widget, text);
  }

  #isShown(widget: Widget): boolean {
    return widget.isMounted && widget.computedStyle.visibility === 'visible' && isDisplayed(widget);
  }
}

/** Two lists with no titles must both be offered. */
function numbered(actions: readonly Action[]): Action[] {
  return actions.map((action) => {
    const alike = actions.filter(({ label }) => label === action.label);
    return alike.length > 1 ? { ...action, label: `${action.label} ${alike.indexOf(action) + 1}` } : action;
  });
}
