import { basename, dirname, resolve } from 'node:path';
import {
  App,
  type Bindings,
  type Child,
  directoryTree,
  dynamic,
  footer,
  header,
  panel,
  row,
  signal,
  task,
} from 'casement';
import { inspect } from './inspect.js';
import { previewOf, summaryOf } from './preview.js';

export class FileBrowser extends App {
  static override bindings: Bindings = {
    goUp: { keys: ['backspace'], label: 'Up' },
    toggleHidden: { keys: ['.'], label: 'Hidden' },
    refresh: { keys: ['ctrl+r', 'f5'], label: 'Refresh' },
    copyPath: { keys: ['ctrl+y'], label: 'Copy path' },
    leave: { keys: ['escape'], label: 'Quit' },
  };
  override stylesheets = [new URL('./file-browser.tcss', import.meta.url)];

  readonly showsHidden = signal(false);
  readonly files = directoryTree().showHidden(this.showsHidden).guideStyle('rounded');
  readonly path = (): string => this.files.selectedEntry()?.path ?? this.files.rootPath();
  readonly inspection = task(this, (_signal, path: string) => inspect(path), { input: this.path });
  readonly preview = dynamic(this.inspection.data, (found) => found && previewOf(found));

  constructor(folder: string) {
    super();
    this.files.root(resolve(folder)).onOpenFile(() => this.preview.focus());
  }

  compose(): Child {
    const { data } = this.inspection;
    return [
      header('Files').subtitle(this.path),
      row(
        panel(this.files).id('files'),
        panel(() => basename(data.value?.path ?? ''), this.preview)
          .id('preview')
          .subtitle(() => (data.value ? summaryOf(data.value) : '')),
      ).id('main'),
      footer(),
    ];
  }

  /** Makes the folder above the top of the tree, and keeps the cursor where it is. */
  async goUp(): Promise<void> {
    const path = this.path();
    await this.files.root(dirname(this.files.rootPath())).focus().reveal(path);
  }

  toggleHidden(): void {
    this.showsHidden.value = !this.showsHidden.value;
  }

  refresh(): void {
    this.files.reload();
    this.inspection.reload();
  }

  copyPath(): void {
    this.runner.copy(this.path());
    this.notify('Path copied');
  }

  /** Goes back from the preview to the tree, and from there out. */
  leave(): void {
    if (this.files.isFocused) this.quit();
    else this.files.focus();
  }
}
