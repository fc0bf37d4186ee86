import {
  PostedEvent,
  type WidgetMessage,
  defineActions,
  defineBindings,
  say,
  shareLanguage,
  translatedKeys,
  widgetMessage,
} from '../../../../core/authoring.js';
import type { Bindings } from '../../../../core/input/bindings.js';
import type { MouseEvent } from '../../../../core/input/events.js';
import { replaceText } from '../../editing/editor-state.js';
import { LineField } from '../../line-field.js';
import { AROUND, type Action, CURRENT_VALUE, EDITOR, type Perform } from '../../text-field.js';
import { arrowOf } from '../dropdown.js';
import { OptionList } from '../option-list.js';
import { indexOfValue } from '../option.js';
import { PICKER_BINDINGS, PICKER_CSS, Picker } from '../picker.js';
import { FilePickerState } from './file-picker-state.js';
import { PathCompletion, endsInFolder } from './path-completion.js';

const WHILE_OPEN = ['previousEntry', 'nextEntry', 'pageUp', 'pageDown', 'complete', 'goUp', 'toggleHidden'];

/**
 * A field for a path. Typing lists what it can go on to, Tab completes it, and Down browses.
 *
 *     filePicker(new FilePickerState('', { extensions: ['csv'] })).onSubmit((path) => load(path))
 */
export class FilePicker extends LineField<FilePickerState, string | undefined> {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<FilePicker, { value: string | undefined }> = widgetMessage('value');
  /** Posted with what `onSubmit()` hears. */
  static readonly Submitted: WidgetMessage<FilePicker, { value: string | undefined }> =
    widgetMessage('value');
  static override cssType: string = 'FilePicker';
  static override cssAliases: readonly string[] = ['PickerField'];
  static override parts: readonly string[] = ['dropdown'];
  static override defaultCss: string = PICKER_CSS;
  static override bindings: Bindings = translatedKeys({
    previousEntry: { keys: ['@up'], description: 'Previous entry' },
    nextEntry: { keys: ['@down'], description: 'Next entry' },
    pageUp: { keys: ['@pageUp'], description: 'A page up' },
    pageDown: { keys: ['@pageDown'], description: 'A page down' },
    complete: { keys: ['tab'], label: 'Complete' },
    goUp: { keys: ['alt+up'], description: 'Go to the folder above' },
    toggleHidden: { keys: ['alt+.'], label: 'Hidden files' },
  });

  readonly #changed = new PostedEvent<[value: string | undefined]>('Changed');
  readonly #picker = new Picker<FilePickerState, OptionList<string>>(this, {
    show: () => this.#pointAt(this.#list(true).name),
    changed: (value) => this.emit(this.#changed, value),
  });
  #completion: PathCompletion | undefined;

  static {
    defineBindings(this, PICKER_BINDINGS);
    defineActions(this, {
      previousEntry: (field) => void field.#entries!.selectPrevious(),
      nextEntry: (field) => void field.#entries!.selectNext(),
      pageUp: (field) => void field.#entries!.pageUp(),
      pageDown: (field) => void field.#entries!.pageDown(),
      complete: (field) => field.#complete(),
      goUp: (field) => field.#take(field.#completion!.parent),
      toggleHidden: (field) => field.state().setShowHidden(!field.state().showsHidden()),
    });
  }

  constructor(state: FilePickerState | string = '') {
    super(state instanceof FilePickerState ? state : new FilePickerState(state));
    this.suffix(() => arrowOf(this.isOpen)).invalid(false);
    this.setPseudoClass('open', () => this.isOpen);
    shareLanguage(this, this.state());
    const isFolder = this.state().kind === 'directory';
    this.placeholder(() => (isFolder ? say(this, 'Choose a folder') : say(this, 'Choose a file')));
  }

  /** Hears when the user changes the value. It is `undefined` while the text is blank or has an error. */
  override onChange(handler: (value: string | undefined) => unknown): this {
    this.#changed.add(handler);
    return this;
  }

  /** It also shows as wrong when its text has an error and the user has finished typing. */
  override get isInvalid(): boolean {
    return super.isInvalid || this.#picker.showsError;
  }

  /** Whether its dropdown shows. */
  get isOpen(): boolean {
    return this.#picker.isOpen;
  }

  /** Shows the dropdown, and takes the focus. It does nothing unless the user could do it. */
  open(): void {
    this.#picker.open();
  }

  /** Hides the dropdown. */
  close(): void {
    this.#picker.dropdown.hide();
    this.#completion = undefined;
  }

  /** With the cursor on an entry, Enter takes that. Text with an error is not given to the listeners: the field shows as wrong instead. */
  override submit(): boolean {
    if (this.#entries?.activate()) return true;
    this.close();
    return this.#picker.finish() ? super.submit() : super.canRun('submit');
  }

  override canRun(action: string): boolean {
    if (WHILE_OPEN.includes(action)) return this.isOpen;
    return this.#picker.canRun(action) ?? super.canRun(action);
  }

  override handleMouse(event: MouseEvent): void {
    if (!this.#picker.takeMouse(event)) super.handleMouse(event);
  }

  override handleClick(event: MouseEvent): void {
    if (this.#picker.dropdown.holds(event)) event.stop();
  }

  /** @internal */
  protected override [CURRENT_VALUE](): string | undefined {
    return this.state().value();
  }

  /** @internal Typing opens the list with no cursor in it, so that Enter means the text as it stands. */
  protected override [AROUND](action: Action<FilePickerState>, perform: Perform<FilePickerState>): void {
    const before = this.state().text();
    this.#picker.around(action, (each) => super[AROUND](each, perform));
    if (this.state().text() === before || !this.isFocused) return;
    if (!this.isOpen) this.#list(false);
    this.#entries!.scrollTo({ y: 0 }).cursor.select(undefined);
  }

  /** The list, while it is open. */
  get #entries(): OptionList<string> | undefined {
    return this.#picker.dropdown.content;
  }

  /** With nothing to add, Tab moves the focus as it does anywhere. */
  #complete(): boolean {
    const list = this.#entries!;
    // Tab never leads up, or it would go round in an empty folder for ever.
    if (list.cursor.selectedKey() !== this.#completion!.parent && list.activate()) return true;
    const text = this.#completion!.completed();
    if (text !== undefined) this.#write(text);
    return text !== undefined;
  }

  #list(browses: boolean): PathCompletion {
    const completion = (this.#completion = new PathCompletion(this.state(), browses));
    const list = new OptionList({ options: () => completion.options, query: () => completion.query })
      .error(() => completion.error)
      .emptyText(() => (completion.query === '' ? say(this, 'No files') : say(this, 'No matches')))
      .onActivate(({ value }) => this.#take(value));
    this.#picker.dropdown.show(this.asPart('dropdown', list), { matchWidth: true });
    return completion;
  }

  #write(text: string): void {
    this[EDITOR].edit((state) => replaceText(state, text));
  }

  #take(name: string): void {
    this.#write(this.#completion!.textFor(name));
    if (endsInFolder(name)) return this.#pointAt('');
    this.close();
    this.#picker.finish();
  }

  /** Puts the cursor on a name, or else on the first row that does not lead up. */
  #pointAt(name: string): void {
    if (!this.#completion) return;
    const { options, parent } = this.#completion;
    const index = indexOfValue(options, name);
    this.#entries!.cursor.select(index >= 0 ? index : Number(options[0]?.value === parent));
  }
}
