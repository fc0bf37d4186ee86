import type { Bindings } from '../../../../core/input/bindings.js';
import type { Dropdown } from '../dropdown.js';
import { OptionList } from '../option-list.js';
import { indexOfValue } from '../option.js';
import { PickerField } from '../picker.js';
import { FilePickerState } from './file-picker-state.js';
import { PathCompletion, endsInFolder } from './path-completion.js';

const WHILE_OPEN = ['previousEntry', 'nextEntry', 'pageUp', 'pageDown', 'complete', 'goUp', 'toggleHidden'];

/**
 * A field for a path. Typing lists what it can go on to, Tab completes it, and Down browses.
 *
 *     filePicker(new FilePickerState('', { extensions: ['csv'] })).onSubmit((path) => load(path))
 */
export class FilePicker extends PickerField<FilePickerState> {
  static override cssType: string = 'FilePicker';
  static override bindings: Bindings = {
    previousEntry: { keys: ['@up'], description: 'Previous entry' },
    nextEntry: { keys: ['@down'], description: 'Next entry' },
    pageUp: { keys: ['@pageUp'], description: 'A page up' },
    pageDown: { keys: ['@pageDown'], description: 'A page down' },
    complete: { keys: ['tab'], label: 'Complete' },
    goUp: { keys: ['alt+up'], description: 'Go to the folder above' },
    toggleHidden: { keys: ['alt+.'], label: 'Hidden files' },
  };

  /** @internal */
  declare protected readonly dropdown: Dropdown<OptionList<string>>;
  #completion: PathCompletion | undefined;

  constructor(state: FilePickerState | string = '') {
    super(state instanceof FilePickerState ? state : new FilePickerState(state));
    this.placeholder(this.state().kind === 'directory' ? 'Choose a folder' : 'Choose a file');
  }

  /** With the cursor on an entry, Enter takes that. */
  override submit(): boolean {
    if (this.dropdown.content?.activate()) return true;
    this.close();
    return super.submit();
  }

  override close(): void {
    super.close();
    this.#completion = undefined;
  }

  override canRun(action: string): boolean {
    return WHILE_OPEN.includes(action) ? this.isOpen : super.canRun(action);
  }

  /** @internal With nothing to add, Tab moves the focus as it does anywhere. */
  protected complete(): boolean {
    const list = this.dropdown.content!;
    // Tab never leads up, or it would go round in an empty folder for ever.
    if (list.cursor.selectedKey() !== this.#completion!.parent && list.activate()) return true;
    const text = this.#completion!.completed();
    if (text !== undefined) this.#write(text);
    return text !== undefined;
  }

  /** @internal */
  protected previousEntry(): void {
    this.dropdown.content!.selectPrevious();
  }

  /** @internal */
  protected nextEntry(): void {
    this.dropdown.content!.selectNext();
  }

  /** @internal */
  protected pageUp(): void {
    this.dropdown.content!.pageUp();
  }

  /** @internal */
  protected pageDown(): void {
    this.dropdown.content!.pageDown();
  }

  /** @internal */
  protected goUp(): void {
    this.#take(this.#completion!.parent);
  }

  /** @internal */
  protected toggleHidden(): void {
    this.state().setShowHidden(!this.state().showsHidden());
  }

  /** @internal */
  protected override showDropdown(): void {
    const { name } = this.#list(true);
    this.#pointAt(name);
  }

  /** @internal Typing opens the list with no cursor in it, so that Enter means the text as it stands. */
  protected override perform(action: (state: FilePickerState) => unknown): void {
    const before = this.state().text();
    super.perform(action);
    if (this.state().text() === before || !this.isFocused) return;
    if (!this.isOpen) this.#list(false);
    this.dropdown.content!.scrollTo({ y: 0 }).cursor.select(undefined);
  }

  #list(browses: boolean): PathCompletion {
    const completion = (this.#completion = new PathCompletion(this.state(), browses));
    const list = new OptionList({ options: () => completion.options, query: () => completion.query })
      .error(() => completion.error)
      .emptyText(() => (completion.query === '' ? 'No files' : 'No matches'))
      .onActivate(({ value }) => this.#take(value));
    this.dropdown.show(this.asPart('dropdown', list), { matchWidth: true });
    return completion;
  }

  #write(text: string): void {
    this.perform((state) => state.replaceAll(text));
  }

  #take(name: string): void {
    this.#write(this.#completion!.textFor(name));
    if (endsInFolder(name)) return this.#pointAt('');
    this.close();
    this.finish();
  }

  /** Puts the cursor on a name, or else on the first row that does not lead up. */
  #pointAt(name: string): void {
    if (!this.#completion) return;
    const { options, parent } = this.#completion;
    const index = indexOfValue(options, name);
    this.dropdown.content!.cursor.select(index >= 0 ? index : Number(options[0]?.value === parent));
  }
}
