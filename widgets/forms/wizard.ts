import { computed, signal } from '@preact/signals-core';
import {
  type Live,
  PostedEvent,
  type Widget,
  type WidgetMessage,
  isWithin,
  lastTabStop,
  say,
  translatedKeys,
  widgetMessage,
} from '../../core/authoring.js';
import type { Bindings } from '../../core/input/bindings.js';
import { Button } from '../inputs/button.js';
import { FormGroup } from './form-group.js';
import {
  BUTTON_TEXT,
  Form,
  type FormOptions,
  GO_TO,
  IS_LAST_PAGE,
  IS_REACHABLE,
  PAGE,
  PROCEED,
  START_OVER,
  internalsOf,
} from './form.js';
import { NODE, isOutOfUse, viewsIn } from './node-view.js';
import { Review } from './review.js';
import { within } from './state/checking.js';
import type { FieldName } from './state/field-names.js';
import { FieldNode } from './state/field-node.js';
import type { FormNode } from './state/form-node.js';
import type { FormState } from './state/form-state.js';
import type { FormValues } from './validation/validator.js';
import { WizardSteps } from './wizard-steps.js';

/** @internal The step that a wizard shows. */
export let currentStep: <Values, Input>(wizard: Wizard<Values, Input>) => FormGroup | undefined;

/**
 * A form in steps. A step is validated on the way forward, and skipped while none of its fields applies.
 *
 *     wizard(account).step('Sign in', 'email', 'password').step('Profile', 'name').review().onSubmit(create)
 */
export class Wizard<Values = FormValues, Input = Values> extends Form<Values, Input> {
  /** Posted with what `onStep()` hears. */
  static readonly Stepped: WidgetMessage<Wizard, { index: number }> = widgetMessage('index');
  static override cssType: string = 'Wizard';
  static override bindings: Bindings = translatedKeys({
    confirm: null,
    advance: { keys: ['@confirm'], label: 'Next' },
    back: { keys: ['@cancel'], label: 'Back' },
  });
  static override parts: readonly string[] = ['steps', 'step', 'connector', 'page', 'back'];
  static override defaultCss: string = `
    Wizard-steps, Wizard-page { column-span: all; }
    Wizard-steps { height: auto; flex-shrink: 0; margin-bottom: 1; }
    Wizard-step { color: $text-muted; }
    Wizard-step:checked { color: $text-success; }
    Wizard-step:selected { color: $text-primary; text-style: bold; }
    Wizard-connector { color: $border; }
    Wizard-page { height: initial; flex-grow: 1; flex-shrink: 1; overflow-y: auto; scrollbar-gap: 1; }
    Wizard-page > FormGroup-title { display: none; }
  `;

  readonly #pages = signal<readonly FormGroup[]>([]);
  readonly #used = computed(() => this.#pages.value.filter((page) => page.isInUse));
  readonly #wanted = signal(0);
  /** If a step's fields all go while it shows, the one after it takes its place. */
  readonly #page = computed(
    () => this.#pages.value.slice(this.#wanted.value).find((page) => page.isInUse) ?? this.#used.value.at(-1),
  );
  readonly #stepped = new PostedEvent<[index: number]>('Stepped');

  static {
    currentStep = (wizard) => wizard.#page.value;
  }

  constructor(state?: FormState<Values, Input>, options?: FormOptions) {
    super(state, options);
    const steps = new WizardSteps({
      titles: () => this.#used.value.map((page) => page.titleText),
      current: () => this.stepIndex,
      style: (part, partState) => this.partStyle(part, partState),
      choose: (index) => index < this.stepIndex && !this.isSubmitting && this.#show(this.#used.value[index]!),
    });
    const back = new Button(() => say(this, 'Back'))
      .visible(() => this.stepIndex > 0)
      .onPress(() => this.back());
    this.insert(0, this.asPart('steps', steps));
    internalsOf(this).actions.insert(1, this.asPart('back', back));
  }

  /** Starts a step, with some fields. What is added next, as by `field()`, goes in it too. */
  step(title: Live<string>, ...names: FieldName<Input>[]): this {
    return this.group(title).fields(...names);
  }

  /** In a wizard, a group is a step. */
  override group(title: Live<string>, help?: Live<string>): this {
    const page = this.asPart('page', new FormGroup(title, help));
    this.#pages.value = [...this.#pages.peek(), page];
    internalsOf(this).startGroup(page.visible(() => this.#page.value === page));
    return this;
  }

  /** Adds a step that lists the answers. Secrets stay hidden. */
  review(title: Live<string> = () => say(this, 'Review')): this {
    const answers = (): FieldNode[] =>
      within(viewsIn(this).map((view) => view[NODE])).filter((node) => node instanceof FieldNode);
    return this.group(title).add(new Review(answers));
  }

  /** The index of the step that shows, among those that apply. */
  get stepIndex(): number {
    return Math.max(0, this.#used.value.indexOf(this.#page.value!));
  }

  /** How many steps apply. */
  get stepCount(): number {
    return this.#used.value.length;
  }

  /** Hears when another step is shown. */
  onStep(handler: (index: number) => unknown): this {
    this.#stepped.add(handler);
    return this;
  }

  /** Validates this step and goes on, or on the last one submits. Resolves with whether that worked. */
  next(): Promise<boolean> {
    const page = this.#page.peek();
    if (!page || this.#isLast) return this.submitAsync();
    const nodes = (): FormNode[] =>
      within(
        viewsIn(page)
          .filter((view) => this[IS_REACHABLE](view))
          .map((view) => view[NODE]),
      );
    return internalsOf(this).attempt(
      nodes,
      () => [this.#show(this.#used.value[this.stepIndex + 1] ?? page)],
      page,
    ).done;
  }

  /** Goes back a step. Nothing is validated, and nothing is lost. */
  back(): void {
    if (this.canRun('back')) this.#show(this.#used.value[this.stepIndex - 1]!);
  }

  /** Goes to the next field of the step, or from the last one to the next step. */
  override advance(): void {
    const page = this.#page.peek();
    if (page && this.#isAtEndOf(page)) void this.next();
    else super.advance();
  }

  override canRun(action: string): boolean {
    return action === 'back' ? this.stepIndex > 0 && !this.isSubmitting : super.canRun(action);
  }

  /** @internal A field on another step counts too. */
  override [IS_REACHABLE](view: Widget): boolean {
    return !isOutOfUse(view, this.#pageOf(view) ?? this);
  }

  /** @internal */
  protected override get [BUTTON_TEXT](): string {
    return this.#isLast ? internalsOf(this).buttonLabel || say(this, 'Submit') : say(this, 'Next');
  }

  /** @internal */
  protected override [PROCEED](): void {
    void this.next();
  }

  /** @internal */
  protected override [GO_TO](view: Widget): void {
    const page = this.#pageOf(view);
    if (page && page !== this.#page.peek()) this.#show(page, view);
    super[GO_TO](view);
  }

  /** @internal */
  protected override get [PAGE](): Widget {
    return this.#page.value ?? this;
  }

  /** @internal */
  protected override get [IS_LAST_PAGE](): boolean {
    return this.#isLast;
  }

  /** @internal */
  protected override [START_OVER](): void {
    const [first] = this.#used.peek();
    if (first) this.#show(first);
  }

  get #isLast(): boolean {
    return this.stepIndex >= this.stepCount - 1;
  }

  #isAtEndOf(page: FormGroup): boolean {
    const last = lastTabStop(page);
    return last === undefined || last.hasFocusWithin;
  }

  #pageOf(view: Widget): FormGroup | undefined {
    return this.#pages.peek().find((page) => isWithin(view, page));
  }

  #show(page: FormGroup, first: Widget = page): void {
    this.#wanted.value = this.#pages.peek().indexOf(page);
    if (this.isMounted && !first.focus().hasFocusWithin) this.query('Form-submit')?.focus();
    this.emit(this.#stepped, this.stepIndex);
  }
}
