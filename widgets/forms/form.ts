import { computed, signal, untracked } from '@preact/signals-core';
import {
  type Child,
  type Live,
  LiveValue,
  PostedEvent,
  Screen,
  Widget,
  type WidgetMessage,
  bindKeys,
  holdInput,
  isHeard,
  postLater,
  say,
  shareLanguage,
  translated,
  translatedKeys,
  widgetMessage,
} from '../../core/authoring.js';
import type { Size } from '../../core/geometry/rect.js';
import type { Bindings } from '../../core/input/bindings.js';
import { buildFolded, reveal } from '../containers/reveal.js';
import { Spinner } from '../display/progress/spinner.js';
import { Alert } from '../display/status/alert.js';
import { Button } from '../inputs/button.js';
import { type Draft, draftsIn } from '../inputs/draft.js';
import { sameValue } from '../records/same-value.js';
import { FastEntry } from './fast-entry.js';
import { FieldRoster } from './field-roster.js';
import { FormField } from './form-field.js';
import { FormGroup } from './form-group.js';
import { viewOf } from './nested-views.js';
import { NODE, driveCheck, isOutOfUse, viewsIn } from './node-view.js';
import { inSections } from './sections.js';
import { within } from './state/checking.js';
import type { FieldName, FieldValue } from './state/field-names.js';
import { type FieldExtra, sortExtras } from './state/field-options.js';
import type { FormNode } from './state/form-node.js';
import { FormState, isFromSchema, nodeNamed, rootOf } from './state/form-state.js';
import { type Outcome, Submission } from './submission.js';
import type { FormValues } from './validation/validator.js';

/** What a form asks for where its parent takes its width from its content, as a dialog does. */
const NATURAL_WIDTH = 48;

/** How a form is worked. */
export interface FormOptions {
  /**
   * For people who type fast. Tab selects a field's text and takes a typed match, Enter goes on and adds rows, an
   * empty row at the end of a list is dropped, and Ctrl+S submits.
   */
  readonly fastEntry?: boolean;
  /** Adds the button "Save and add another", and Alt+S for it. After that submit, the form starts afresh. */
  readonly addAnother?: boolean;
}

/** @internal What a wizard, an admin's dialog and line mode need of a form beyond its public members. */
export interface FormInternals {
  readonly submission: Submission;
  /** The row of buttons. */
  readonly actions: Widget;
  /** What `submitButton()` was given. */
  readonly buttonLabel: string | false | undefined;
  /** Whether `onSubmit()` has listeners. */
  readonly hasHandlers: boolean;
  /** Turns fast entry on. */
  enterFast(): void;
  /** Adds a group, which takes what is added next. */
  startGroup(group: FormGroup): void;
  /** Checks some nodes, and the inputs in a widget. If they pass, it acts. */
  attempt(nodes: () => FormNode[], act: () => unknown[], inside: Widget): Outcome;
}

/** @internal */
export const BUTTON_TEXT = Symbol('buttonText');
/** @internal */
export const PROCEED = Symbol('proceed');
/** @internal */
export const IS_REACHABLE = Symbol('isReachable');
/** @internal */
export const GO_TO = Symbol('goTo');
/** @internal */
export const PAGE = Symbol('page');
/** @internal */
export const IS_LAST_PAGE = Symbol('isLastPage');
/** @internal */
export const START_OVER = Symbol('startOver');

/** @internal A form's internals, as they are now. */
export let internalsOf: <Values, Input>(form: Form<Values, Input>) => FormInternals;

/**
 * The fields of a `FormState`, with their labels in line, and the way to submit them. With no `field()` calls
 * it shows them all. It scrolls when it does not fit.
 *
 *     form(user).field('email', 'Email').submitOnEnter().onSubmit((state) => save(state.values()))
 */
export class Form<Values = FormValues, Input = Values> extends Widget {
  /** Posted with what `onSubmit()` hears. */
  static readonly Submitted: WidgetMessage<Form, { state: FormState }> = widgetMessage('state');
  static override cssType: string = 'Form';
  static override bindings: Bindings = translatedKeys({
    confirm: { keys: ['@confirm'], label: 'Submit' },
    advance: { keys: ['@confirm'], description: 'Next field' },
    nextField: { keys: ['@down'], description: 'Next field' },
    previousField: { keys: ['@up'], description: 'Previous field' },
  });
  static override parts: readonly string[] = ['error', 'actions', 'submit', 'another', 'status'];
  static override defaultCss: string = `
    Form { overflow-y: auto; scrollbar-gap: 1; field-spacing: 1; border-color: $border; grid-rows: auto; }
    Form-error, Form-actions, Tabs[sections] { column-span: all; }
    /* The form scrolls as a whole, so that the fields above cannot squeeze a tab out of sight. */
    Form Tabs[sections] { height: auto; flex-grow: 0; flex-shrink: 0; }
    Tabs[sections] > Tabs-pane { height: auto; flex-shrink: 0; overflow-y: visible; }
    Form-error { margin-bottom: 1; }
    Form-actions { height: auto; flex-direction: row; flex-shrink: 0; justify-content: end; column-gap: 2; }
    Form-status { color: $text-muted; }
  `;

  readonly #state: FormState<Values, Input>;
  readonly #submission: Submission = new Submission(this);
  readonly #actions = this.asPart('actions', new Widget());
  readonly #buttonLabel = new LiveValue<string | false | undefined>(undefined);
  readonly #roster = FieldRoster.open(this);
  readonly #submitted = new PostedEvent<[state: FormState<Values, Input>]>('Submitted');
  readonly #submitsOnEnter = new LiveValue(false);
  readonly #validates = new LiveValue(true);
  readonly #showsAll = signal(false);
  readonly #error = computed(() => this.#submission.error.value ?? this.#homelessError());
  readonly #banner = this.asPart('error', new Alert(() => this.errorMessage ?? '', 'error'));
  #group: FormGroup | undefined;
  #entry: FastEntry | undefined;

  static {
    internalsOf = (form) => ({
      submission: form.#submission,
      actions: form.#actions,
      get buttonLabel() {
        return form.#buttonLabel.value;
      },
      hasHandlers: isHeard(form, form.#submitted),
      enterFast: () => form.#enterFast(),
      startGroup: (group) => form.#startGroup(group),
      attempt: (nodes, act, inside) => form.#attempt(nodes, act, inside),
    });
  }

  /** With no state it only lays out, validates and submits the form fields that are added to it. */
  constructor(state?: FormState<Values, Input>, options?: FormOptions) {
    super();
    this.#state = state ?? (FormState.builder().build() as never);
    const root = rootOf(this.#state);
    shareLanguage(this, root);
    this.#actions.add(
      this.asPart('status', new Spinner()).visible(() => this.isSubmitting),
      options?.addAnother === true && this.#offerAnother(),
      this.asPart('submit', new Button(() => this[BUTTON_TEXT] || ''))
        .primary()
        .onPress(() => this[PROCEED]()),
    );
    if (options?.addAnother === true) this.submitButton(() => say(this, 'Save'));
    if (options?.fastEntry === true) this.#enterFast();
    // These are in the tree only while they show, so that a query for `Button` finds the app's own.
    this.watch(
      () => this.errorMessage !== undefined,
      (shows) => (shows ? this.#insertLast(this.#banner.remove()) : this.#banner.remove()),
    );
    this.watch(
      () => this[BUTTON_TEXT] !== false,
      (shows) =>
        shows ? (this.#actions.parent ?? this.insert(Infinity, this.#actions)) : this.#actions.remove(),
    );
    this.#roster.takeEnter = () => {
      if (!this.canRun('advance')) return false;
      if (this.canRun('confirm')) this.confirm();
      else this.advance();
      return true;
    };
    this.setPseudoClass('pending', () => this.isSubmitting);
    this.setPseudoClass('invalid', () => this.errorMessage !== undefined);
    this.whileMounted(() => this.#showAllIfNoneListed());
    // A failure is about the values that were sent, and another record or an edit ends it.
    this.watch(
      () => (this.#submission.error.value === undefined ? undefined : root.value),
      this.#forgetErrorOnChange(),
    );
    for (const check of [root.check, root.judge?.check]) if (check) driveCheck(this, check);
  }

  /** Its values. */
  state(): FormState<Values, Input> {
    return this.#state;
  }

  /** Adds a field of the state, or a whole group or list of rows. Validators, options and a type may follow. */
  field<Name extends FieldName<Input>>(
    name: Name,
    label?: string,
    ...extras: FieldExtra<FieldValue<Input, Name>, Input & FormValues>[]
  ): this {
    const { options, validators } = sortExtras(extras);
    const { parent, name: own } = nodeNamed(this.#state, name);
    // Each branch of a union may have a field of this name.
    for (const node of parent!.children.filter((child) => child.name === own)) {
      node.configure(label === undefined ? options : { label, ...options });
      const view = viewOf(node);
      if (validators.length > 0 && view instanceof FormField) view.validate(...(validators as never[]));
      else if (validators.length > 0) node.addValidators(validators);
      this.add(view);
    }
    return this;
  }

  /** Adds several fields, with the labels that they have. */
  fields(...names: FieldName<Input>[]): this {
    for (const name of names) this.field(name);
    return this;
  }

  /** Starts a group: what is added next goes under this heading. */
  group(title: Live<string>, help?: Live<string>): this {
    return this.#startGroup(new FormGroup(title, help));
  }

  /** Adds widgets after the fields so far, in their group. */
  override add(...children: Child[]): this {
    if (this.#group) this.#group.add(children);
    else this.#insertLast(children);
    return this;
  }

  /** The width of the labels. Default: that of the widest. */
  labelWidth(cells: Live<number | undefined>): this {
    return this.style('label-width', cells);
  }

  /** The rows between fields. Help and errors go in them. Default: 1. */
  override spacing(rows: Live<number>): this {
    return this.style('field-spacing', rows);
  }

  /** Lets Enter submit, from any field that has no use for the key. */
  submitOnEnter(flag: Live<boolean> = true): this {
    this.#submitsOnEnter.set(flag);
    return this;
  }

  /** With `false`, a submit goes ahead whatever the validators say. */
  validateOnSubmit(flag: Live<boolean> = true): this {
    this.#validates.set(flag);
    return this;
  }

  /** Lets Up and Down move between fields, from any that has no use for them. */
  arrowNavigation(flag: Live<boolean> = true): this {
    this.#roster.arrowsMove.set(flag);
    return this;
  }

  /** With `false`, fields are marked as invalid but show no message. */
  showInlineErrors(flag: Live<boolean> = true): this {
    this.#roster.showsErrors.set(flag);
    return this;
  }

  /** Ends the form with a button that submits it. One that shows a whole schema has it unless given `false`. */
  submitButton(label: Live<string | false> = () => say(this, 'Submit')): this {
    this.#buttonLabel.set(label);
    return this;
  }

  /** Hears each submit that passes validation. What it throws or rejects with is shown: see `FieldError`. */
  onSubmit(handler: (state: FormState<Values, Input>) => unknown): this {
    this.#submitted.add(handler);
    return this;
  }

  /**
   * Takes any choice that is typed but not confirmed, validates, and calls the handlers. Tells whether they were
   * called and did not throw. If a search or async validators have yet to answer, it returns `false` and submits when they pass.
   */
  submit(): boolean {
    return this.#submit().acted;
  }

  /** The same, but it waits for async validators and for the handlers. It never rejects for a handler. */
  submitAsync(): Promise<boolean> {
    return this.#submit().done;
  }

  /** Whether a submit is under way. Another does nothing until it ends. */
  get isSubmitting(): boolean {
    return this.#submission.pending.value !== undefined;
  }

  /** The error that shows under the fields: one that belongs to none of them. */
  get errorMessage(): string | undefined {
    return this.#error.value;
  }

  /** The widget of a field, to style it or to give it the focus. */
  formField<Name extends FieldName<Input>>(name: Name): FormField<FieldValue<Input, Name>> {
    this.#showAllIfNoneListed();
    const node = nodeNamed(this.#state, name);
    const view = viewsIn(this).find((each) => each[NODE] === node);
    if (view instanceof FormField) return view;
    throw new RangeError(`This form shows no single field "${name}".`);
  }

  /** Does what Enter does under `submitOnEnter()`. */
  confirm(): void {
    this[PROCEED]();
  }

  /** Does what Enter does in a form that has a button: goes on towards it. */
  advance(): void {
    this.ancestor(Screen)?.focusNext(this);
  }

  /** Moves the focus as Tab does. */
  nextField(): void {
    this.ancestor(Screen)?.focusNext();
  }

  /** Moves the focus as Shift+Tab does. */
  previousField(): void {
    this.ancestor(Screen)?.focusPrevious();
  }

  override canRun(action: string): boolean {
    if (action === 'confirm') return this.#submitsOnEnter.value;
    if (action === 'advance') return this[BUTTON_TEXT] !== false;
    return action === 'nextField' || action === 'previousField' ? this.#roster.arrowsMove.value : true;
  }

  override measure(): Size {
    return { width: NATURAL_WIDTH, height: 0 };
  }

  /** @internal */
  protected get [BUTTON_TEXT](): string | false {
    return (
      this.#buttonLabel.value ?? (this.#showsAll.value && isFromSchema(this.#state) && say(this, 'Submit'))
    );
  }

  /** @internal What its button does. */
  protected [PROCEED](): void {
    this.submit();
  }

  /** @internal What holds the fields that Enter goes through. */
  protected get [PAGE](): Widget {
    return this;
  }

  /** @internal Whether its button submits. */
  protected get [IS_LAST_PAGE](): boolean {
    return true;
  }

  /** @internal Takes the user to the first field. */
  protected [START_OVER](): void {
    const first = viewsIn(this).find((view) => view[NODE].isEditable && this[IS_REACHABLE](view));
    if (first) this[GO_TO](first);
  }

  #enterFast(): void {
    this.#roster.entry = this.#entry ??= new FastEntry(this, {
      page: () => this[PAGE],
      isReachable: (view) => this[IS_REACHABLE](view),
      finish: () => {
        const asksFirst = this[IS_LAST_PAGE] && this[BUTTON_TEXT] !== false && !this.#submitsOnEnter.value;
        if (asksFirst) this.#actions.children.at(-1)!.focus();
        else this[PROCEED]();
      },
      submit: () => this.submit(),
    });
  }

  #offerAnother(): Widget {
    const run = (): unknown => holdInput(this, this.#submitAndStartOver());
    const enabled = (): boolean => this[IS_LAST_PAGE];
    bindKeys(
      this,
      'alt+s',
      run,
      translated({ action: 'addAnother', label: 'Save and add another', enabled }),
    );
    const button = new Button(() => say(this, 'Save and add another'));
    return this.asPart('another', button).visible(enabled).onPress(run);
  }

  async #submitAndStartOver(): Promise<void> {
    const root = rootOf(this.#state);
    let sent: unknown;
    if (!(await this.#submit(() => (sent = root.value)).done)) return;
    // What the mouse changed during the save, or what the handler has loaded, must stay.
    if (sameValue(sent, root.value)) this.#state.load({} as never);
    // Leaving a field shows its error, which the new record has not earned.
    this[START_OVER]();
    for (const node of root.walk()) node.touched.value = false;
  }

  #startGroup(group: FormGroup): this {
    this.#insertLast((this.#group = group));
    return this;
  }

  /** @internal Whether the user can get to a widget. */
  [IS_REACHABLE](view: Widget): boolean {
    return !isOutOfUse(view, this);
  }

  /** @internal */
  protected [GO_TO](view: Widget): void {
    reveal(view);
    // A field whose list is open has the focus in its search, where it must stay.
    if (!view.hasFocusWithin) view.focus();
    view.scrollIntoView();
  }

  #attempt(nodes: () => FormNode[], act: () => unknown[], inside: Widget = this): Outcome {
    untracked(() => {
      buildFolded(inside);
      if (!this.isSubmitting) this.#entry?.dropSpareRows(inside);
    });
    const drafts = (): Draft[] => draftsIn(inside).filter(({ input }) => this[IS_REACHABLE](input));
    return this.#submission.start({
      nodes,
      validates: untracked(() => this.#validates.value),
      drafts,
      root: rootOf(this.#state),
      act,
      failed: (isEditing) => this.#showError(isEditing, drafts()[0]?.input),
    });
  }

  #submit(onSending?: () => void): Outcome {
    const nodes = (): FormNode[] => {
      const others = viewsIn(this).filter(
        (view) => view[NODE].root !== rootOf(this.#state) && this[IS_REACHABLE](view),
      );
      return within([rootOf(this.#state), ...others.map(({ [NODE]: node }) => node)]);
    };
    return this.#attempt(nodes, () => {
      onSending?.();
      const post = postLater(this, this.#submitted, this.#state);
      const results = this.#submitted.listeners.map((handler) => handler(this.#state));
      post();
      return results;
    });
  }

  #showError(isEditing: boolean, unconfirmed: Widget | undefined): void {
    const faulty = viewsIn(this).filter(({ [NODE]: node }) => node.applies && node.shownError !== undefined);
    const first = faulty.find((view) => this[IS_REACHABLE](view));
    const target = first ?? unconfirmed;
    // Moving the focus of someone who is typing would put the rest of their text into another field.
    if (target && !isEditing) return this[GO_TO](target);
    const hidden = first ?? faulty.find(({ [NODE]: node }) => node.root === rootOf(this.#state));
    if (hidden) this.#submission.error.value ??= sentenceOf(hidden[NODE]);
    if (this.#banner.isMounted && !isEditing) this.#banner.scrollIntoView();
  }

  /** An error must never go unseen just because no widget shows its field. */
  #homelessError(): string | undefined {
    // The error is read first, or each field that is removed would start this walk again.
    const node = within([rootOf(this.#state)]).find(
      (each) => each.shownError !== undefined && each.views.value === 0,
    );
    return node && sentenceOf(node);
  }

  #forgetErrorOnChange(): (values: unknown) => void {
    let last: unknown;
    return (values) => {
      if (last !== undefined && values !== undefined) this.#submission.error.value = undefined;
      last = values;
    };
  }

  #showAllIfNoneListed(): void {
    const root = rootOf(this.#state);
    const isListed = (): boolean => viewsIn(this).some(({ [NODE]: node }) => node.root === root);
    if (isListed()) return;
    // They may all be on tabs whose content is not made yet.
    if (root.children.length > 0) untracked(() => buildFolded(this));
    if (isListed()) return;
    this.#showsAll.value = true;
    (this.#group ?? this).insert(this.#group ? Infinity : 0, inSections(root.children, viewOf));
  }

  #insertLast(children: Child): void {
    const index = this.children.findIndex((child) => child === this.#banner || child === this.#actions);
    this.insert(index < 0 ? Infinity : index, children);
  }
}

const sentenceOf = ({ parent, fullLabel, shownError, language }: FormNode): string =>
  parent ? say(language, '{label}: {message}', { label: fullLabel, message: shownError! }) : shownError!;
