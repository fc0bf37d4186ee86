import { computed, signal, untracked } from '@preact/signals-core';
import {
  type ColorValue,
  type Live,
  LiveValue,
  PostedEvent,
  Screen,
  Widget,
  type WidgetMessage,
  hasPseudoClass,
  isWithin,
  readLive,
  say,
  translated,
  widgetMessage,
} from '../../core/authoring.js';
import type { KeyEvent } from '../../core/input/events.js';
import type { BorderKind } from '../../core/screen/borders/border-kinds.js';
import { Paragraph } from '../display/text/paragraph.js';
import { OptionField, takeMatchOnTab } from '../inputs/choices/option-field.js';
import { LineField } from '../inputs/line-field.js';
import { expectInput, inputFor } from './field-input.js';
import { FieldLabel } from './field-label.js';
import { FieldNotes, Note, storedNote, withMark } from './field-notes.js';
import { FieldRoster } from './field-roster.js';
import { nodeFor } from './field-source.js';
import { NODE, NodeView, SHOWN_ERROR, statusOf } from './node-view.js';
import { finishChecks, showErrors } from './state/checking.js';
import type { FieldNode } from './state/field-node.js';
import type { FieldType } from './state/field-options.js';
import { ValidationResult } from './validation/validation-result.js';
import type { AnyValidator, Validator } from './validation/validator.js';

const isInGrid = ({ parent }: Pick<FieldNode, 'parent'>): boolean =>
  parent !== undefined && (parent.options.grid === true || isInGrid(parent));

/** @internal The label that a field shows. */
export let labelTextOf: <T>(field: FormField<T>) => string;

/**
 * An input with a label, help, and an error that shows once the field is left. The label moves above the input
 * when there is no room beside it.
 *
 *     formField('Email').placeholder('you@example.com').validate(Validators.required(), Validators.email())
 */
export class FormField<T = string> extends NodeView {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<FormField<unknown>, { value: unknown }> = widgetMessage('value');
  static override cssType: string = 'FormField';
  static override parts: readonly string[] = [
    'label',
    'required',
    'body',
    'input',
    'value',
    'help',
    'error',
    'warning',
    'success',
  ];
  static override defaultCss: string = `
    FormField { height: auto; flex-direction: row; flex-wrap: wrap; flex-shrink: 0; column-gap: 1; }
    FormField-label { height: auto; flex-shrink: 1; color: $text-muted; }
    FormField[bordered] > FormField-label { padding-top: 1; }
    FormField:focus-within > FormField-label { color: $text-primary; text-style: bold; }
    FormField:invalid > FormField-label { color: $text-error; }
    FormField[status=warning] > FormField-label { color: $text-warning; }
    FormField:disabled > FormField-label { color: $text-disabled; }
    FormField-required { color: $text-muted; text-style: none; }
    FormField-body { flex-basis: 20; flex-grow: 1; flex-shrink: 1; height: auto; }
    FormField-input { height: auto; border-color: $border; }
    FormField-input:focus-within { border-color: $border-focus; }
    FormField:invalid FormField-input { border-color: $error; }
    FormField[status=warning] FormField-input { border-color: $warning; }
    FormField[status=success] FormField-input { border-color: $success; }
    FormField[bordered] FormField-input > * { background: transparent; }
    FormField[bordered] InputField-line { underline: false; }
    FormField-value { padding: 0 1; }
    FormField-help { color: $text-muted; }
    FormField-help:disabled { color: $text-disabled; }
    FormField-help:nocolor { text-style: dim; }
    FormField-error { color: $text-error; }
    FormField-warning { color: $text-warning; }
    FormField-success { color: $text-success; }
  `;

  /** @internal */
  declare readonly [NODE]: FieldNode;
  readonly #label = new LiveValue<string | undefined>(undefined);
  readonly #error = new LiveValue<string | undefined>(undefined);
  readonly #showsErrors = new LiveValue<boolean | undefined>(undefined);
  readonly #roster = signal<FieldRoster | undefined>(undefined);
  readonly #frame = this.asPart('input', new Widget());
  readonly #borderColors = new LiveValue<Partial<Record<'usual' | 'focused' | 'error', ColorValue>>>({});
  readonly #changed = new PostedEvent<[value: T]>('Changed');
  readonly #kind = computed(() => `${this[NODE].type} ${this[NODE].options.placeholder !== undefined}`);
  readonly #input = computed(() => {
    void this.#kind.value;
    return untracked(() => this.#connect(inputFor(this[NODE], () => this[SHOWN_ERROR] !== undefined)));
  });
  readonly #validators: AnyValidator[] = [];
  #last = ValidationResult.valid();
  /** Whether another screen has opened over it while it had the focus. */
  #isCovered = false;

  static {
    labelTextOf = (field) => field.#labelText;
  }

  /** `source` is the state of an input, or an input of your own. With none, the field holds text. */
  constructor(label?: Live<string>, source?: object, type?: FieldType) {
    super(nodeFor(source));
    const node = this[NODE];
    if (label !== undefined) this.label(label);
    if (type) node.configure({ type });
    if (source instanceof Widget) node.configure({ input: () => source });
    expectInput(node);
    this.add(this.#makeLabel(), this.asPart('body', new Widget().add(this.#frame, this.#makeNotes())));
    this.#frame.style('border-color', () => readLive(this.#borderColor()));

    this.#announceChanges();
    this.whileMounted(() => (this.#roster.value = FieldRoster.around(this)).enrol(() => this.#labelText));
    this.watch(
      () => (node.isReadOnly ? undefined : this.input),
      (input) =>
        this.#frame.setChildren(input ?? this.asPart('value', new Paragraph(() => node.summary || '—'))),
    );
    // In a grid, that key adds a row.
    if (node.control.switchBlank && !isInGrid(node))
      this.bind(
        'ctrl+n',
        () => void (node.isEditable && node.control.switchBlank?.()),
        translated({ description: 'Empty the field, then switch between no value and empty text' }),
      );
    // A click must not scroll the input from under the pointer.
    this.onFocus(() => this.isHovered || this.scrollIntoView());
    this.onBlur(() => this.#left());
  }

  /** The widget that edits the value. */
  get input(): Widget {
    return this.#input.value;
  }

  /** The value, as a validator gets it. */
  value(): T {
    return this[NODE].value as T;
  }

  /** Replaces the label. */
  label(text: Live<string>): this {
    if (typeof text === 'string') this[NODE].configure({ label: text });
    this.#label.set(text);
    return this;
  }

  /** The width of the label. Default: that of the widest label in the form, or among its siblings. */
  labelWidth(cells: Live<number | undefined>): this {
    return this.style('label-width', cells);
  }

  /** The gap between the label and the input. */
  override spacing(cells: Live<number>): this {
    return this.style('column-gap', cells);
  }

  /** A hint under the input. An error takes its place. */
  help(text: Live<string>): this {
    this[NODE].configure({ help: text });
    return this;
  }

  /** The hint in the input while it is empty. */
  placeholder(text: Live<string>): this {
    this[NODE].configure({ placeholder: text });
    return this;
  }

  /** Shows `*`, or the character given, for each character. */
  masked(mask: boolean | string = true): this {
    this[NODE].configure({ masked: mask });
    return this;
  }

  /** Chooses the input, such as `'toggle'` for a boolean. */
  type(type: FieldType): this {
    this[NODE].configure({ type });
    return this;
  }

  /** Shows the value as text, in place of the input. */
  readOnly(flag: Live<boolean> = true): this {
    this[NODE].configure({ readOnly: flag });
    return this;
  }

  /** Adds validators. The first message counts. */
  validate(...validators: Validator<T>[]): this {
    this.#validators.push(...validators);
    this[NODE].addValidators(this.#validators);
    return this;
  }

  /** Validates now, and shows the error. While an async validator has yet to answer, the value is not valid. */
  validateField(): ValidationResult {
    showErrors([this[NODE]]);
    void finishChecks([this[NODE]]);
    const waiting = this[NODE].check.question && say(this, 'Checking…');
    return (this.#last = ValidationResult.from(this[SHOWN_ERROR] ?? waiting));
  }

  /** What `validateField()` last found. */
  lastValidation(): ValidationResult {
    return this.#last;
  }

  /** Shows an error that the app works out by itself. It is only shown: validators decide on a submit. */
  error(message: Live<string | undefined>): this {
    this.#error.set(message);
    return this;
  }

  /** Whether the message of an error shows under the input. Default: as in its form, or else true. */
  showInlineErrors(flag: Live<boolean> = true): this {
    this.#showsErrors.set(flag);
    return this;
  }

  /** Hears each change of the value while the field is mounted, by the user or by code. */
  onChange(handler: (value: T) => unknown): this {
    this.#changed.add(handler);
    return this;
  }

  #announceChanges(): void {
    let last: { value: T } | undefined;
    this.whileMounted(() => () => (last = undefined));
    this.watch(
      () => this.value(),
      (value) => {
        const isChange = last !== undefined && !Object.is(last.value, value);
        last = { value };
        if (isChange) this.emit(this.#changed, value);
      },
    );
  }

  /** A border around the input. The label stays outside it. */
  override border(kind: Live<BorderKind> = 'solid'): this {
    this.#frame.border(kind);
    return this.attr('bordered', () => (readLive(kind) === 'none' ? undefined : ''));
  }

  /** The colour of that border. */
  override borderColor(color: ColorValue): this {
    return this.#setBorderColor({ usual: color });
  }

  /** Its colour while the field has the focus. */
  override focusedBorderColor(color: ColorValue): this {
    return this.#setBorderColor({ focused: color });
  }

  /** Its colour while the field shows an error. */
  errorBorderColor(color: ColorValue): this {
    return this.#setBorderColor({ error: color });
  }

  get #labelText(): string {
    return this.#label.value ?? this[NODE].label;
  }

  /** @internal */
  override get [SHOWN_ERROR](): string | undefined {
    return this.#error.value || super[SHOWN_ERROR];
  }

  #makeLabel(): Widget {
    const label = new FieldLabel({
      text: () => this.#labelText,
      widest: () => this.#roster.value?.widest ?? 0,
      mark: () => (this[NODE].isRequired ? this.partStyle('required') : undefined),
    });
    return this.asPart('label', label).onClick(() => {
      this.#frame.focus();
      if (this.#frame.hasFocusWithin && this[NODE].control.type === 'checkbox')
        this[NODE].write(!this[NODE].control.read());
    });
  }

  #makeNotes(): Widget {
    const node = this[NODE];
    const isChecking = (): boolean =>
      node.check.question !== undefined && (node.isDirty || node.touched.value);
    const help = (): string | undefined =>
      isChecking()
        ? say(this, 'Checking…')
        : (storedNote(this, node.storedAs) ?? readLive(node.options.help));
    const status = computed(() => {
      const shows = this.#showsErrors.value ?? this.#roster.value?.showsErrors.value;
      return shows ? statusOf(this) : undefined;
    });
    const text = (): string | undefined =>
      status.value ? withMark(status.value, this[SHOWN_ERROR] ?? node.statusMessage ?? help()) : help();
    const notes = new FieldNotes().onClick(() => void this.#frame.focus());
    notes.watch(
      () => status.value ?? (help() ? 'help' : undefined),
      (part) => notes.setChildren(part !== undefined && this.asPart(part, new Note(text))),
    );
    return notes;
  }

  #borderColor(): ColorValue {
    const { usual, focused, error } = this.#borderColors.value;
    if (this[SHOWN_ERROR] !== undefined) return error;
    return usual === undefined && focused === undefined ? undefined : this.hasFocusWithin ? focused : usual;
  }

  #setBorderColor(change: Partial<Record<'usual' | 'focused' | 'error', ColorValue>>): this {
    this.#borderColors.set({ ...untracked(() => this.#borderColors.value), ...change });
    return this;
  }

  /** Lets the form and the grid around the field have a say in what reaches its input. */
  #connect(input: Widget): Widget {
    for (const each of [input, ...input.queryAll('InputControl')]) {
      each.onPaste((event) => this.#roster.value?.takePaste(this, event));
      if (each instanceof OptionField) takeMatchOnTab(each, () => this.#roster.value?.entry !== undefined);
      if (each instanceof LineField) each.onFocus(() => this.#entered(each.state()));
    }
    return input.onKey((event) => this.#passOn(event));
  }

  /** Someone who walks through a form with Enter or the arrows must not check each box, or change each number. */
  #passOn(event: KeyEvent): void {
    this.#roster.value?.entry?.takeKey(this, event);
    if (event.handled) return;
    if (this[NODE].control.type === 'checkbox' && event.isConfirm() && this.#roster.value?.takeEnter())
      event.stop();
    if (
      !this.#roster.value?.arrowsMove.value ||
      !['number', 'date', 'date-time', 'file'].includes(this[NODE].type)
    )
      return;
    if ((this.input as { isOpen?: boolean }).isOpen || event.text || !(event.isUp() || event.isDown()))
      return;
    event.stop();
    this.ancestor(Screen)?.[event.isUp() ? 'focusPrevious' : 'focusNext']();
  }

  /** In fast entry, typing replaces the text. That must not happen to someone who was only interrupted by a dialog. */
  #entered(text: { selectAll(): void }): void {
    if (this.#roster.value?.entry && !this.#isCovered) text.selectAll();
    this.#isCovered = false;
  }

  /** A dialog that opens over the field does not count as leaving it. */
  #left(): void {
    const screen = this.ancestor(Screen);
    this.#isCovered = isWithin(screen?.focused, this);
    if (!screen || !this[NODE].applies || this.#isCovered) return;
    if (this.#roster.value?.entry?.isSpare(this[NODE])) return;
    const touch = (): void => void (this[NODE].touched.value = true);
    if (!hasPseudoClass(screen, 'active')) return touch();
    // An error that showed between a press and its release could move the button from under the pointer.
    const stop = this.whileMounted(() =>
      this.runner!.onEvent((event) => {
        if (event.type === 'mouse' && event.kind !== 'up') return;
        stop();
        touch();
      }),
    );
  }
}
