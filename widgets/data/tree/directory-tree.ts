import { signal } from '@preact/signals-core';
import { type Live, LiveValue, type PartState } from '../../../core/authoring.js';
import { paths } from '../../../core/base/paths.js';
import { sanitize } from '../../../core/text/characters/sanitize.js';
import { Text, type TextLike } from '../../../core/text/text.js';
import { whenReady } from '../rows/slices.js';
import {
  type DirectoryEntry,
  type DirectoryReader,
  readDirectory,
  sortEntries,
} from './directory-entries.js';
import { decorate, successor } from './members.js';
import { TreeNode } from './tree-node.js';
import { Tree } from './tree.js';

type Entry = TreeNode<DirectoryEntry>;

/**
 * A folder and all below it. Each folder is read, without blocking, when it is first expanded.
 *
 *     directoryTree('.').extensions('ts', 'tcss').onOpenFile((path) => edit(path))
 */
export class DirectoryTree extends Tree<DirectoryEntry> {
  static override cssType: string = 'DirectoryTree';
  static override parts: readonly string[] = ['folder', 'file', 'link', 'hidden'];
  static override defaultCss: string = `
    DirectoryTree-folder:enabled { bold: true; }
    DirectoryTree-folder:enabled:not(:selected) { color: $text-primary; }
    DirectoryTree-link { italic: true; }
    DirectoryTree-hidden:enabled:not(:selected) { color: $text-muted; }
  `;

  readonly #root: LiveValue<string | URL>;
  readonly #showsHidden = new LiveValue(false);
  readonly #extensions = signal<readonly string[]>([]);
  readonly #test = signal<((entry: DirectoryEntry) => boolean) | undefined>(undefined);
  readonly #reader = signal<DirectoryReader>(readDirectory);

  constructor(root: Live<string | URL> = '.') {
    super();
    this.#root = new LiveValue(root);
    this.watch(
      () => [
        this.rootPath(),
        this.#showsHidden.value,
        this.#extensions.value,
        this.#test.value,
        this.#reader.value,
      ],
      () => this.reload(),
    );
  }

  /** Shows another folder. */
  root(path: Live<string | URL>): this {
    this.#root.set(path);
    return this;
  }

  /** The absolute path of the folder at the top. */
  rootPath(): string {
    const root = this.#root.value;
    return paths().resolve(
      root instanceof URL ? process.getBuiltinModule('node:url').fileURLToPath(root) : root,
    );
  }

  /** Also shows the names that start with a dot. */
  showHidden(flag: Live<boolean> = true): this {
    this.#showsHidden.set(flag);
    return this;
  }

  /** Shows only folders, and files that end in one of these. */
  extensions(...extensions: string[]): this {
    this.#extensions.value = extensions.map((each) => `.${each.replace(/^\./, '').toLowerCase()}`);
    return this;
  }

  /** Shows only the files and folders that pass a test. It runs when a folder is read. */
  where(test: ((entry: DirectoryEntry) => boolean) | undefined): this {
    this.#test.value = test;
    return this;
  }

  /** Lists folders with this function, as for an archive or another machine. */
  reader(read: DirectoryReader): this {
    this.#reader.value = read;
    return this;
  }

  /** Hears Enter and double clicks on a file. */
  onOpenFile(handler: (path: string, entry: DirectoryEntry) => unknown): this {
    return this.onActivate((node) =>
      node.data().isDirectory ? undefined : handler(node.data().path, node.data()),
    );
  }

  /** The file or folder under the cursor. */
  selectedEntry(): DirectoryEntry | undefined {
    return this.state().selectedNode()?.data();
  }

  /** Reads the expanded folders again. The cursor, the checks and the expansion stay. */
  reload(): void {
    const path = this.rootPath();
    const [root] = this.state().roots();
    if (root?.data().path === path) return void root.reload();
    const entry = { name: paths().basename(path) || path, path, isDirectory: true, isSymbolicLink: false };
    this.state()
      .setRoots([this.#nodeOf(entry).key(path).expanded()])
      .selectFirst();
  }

  /** Reads the folders on the way to a path, and puts the cursor there. Resolves with whether it was found. */
  async reveal(path: string): Promise<boolean> {
    const { relative, resolve, sep } = paths();
    const top = this.rootPath();
    if (this.state().roots().length === 0) this.reload();
    let node: Entry | undefined = this.state().roots()[0];
    for (const name of relative(top, resolve(top, path)).split(sep).filter(Boolean)) {
      // While it loads, a reload may put another node in its place.
      do await (node = node![successor]).expanded().settled();
      while (node !== node[successor]);
      node = node.children().find((child) => child.data().name === name);
      if (!node) return false;
    }
    return this.state().selectNode(node?.[successor]);
  }

  /** Resolves when no folder is being read. */
  settled(): Promise<void> {
    return this.state().settled();
  }

  /** @internal */
  protected override [decorate](label: TextLike, node: Entry, state: PartState): TextLike {
    const { name, isDirectory, isSymbolicLink } = node.data();
    let style = this.partStyle(isDirectory ? 'folder' : 'file', state);
    if (isSymbolicLink) style = style.patch(this.partStyle('link', state));
    if (name.startsWith('.')) style = style.patch(this.partStyle('hidden', state));
    return Text.assemble([label, style]);
  }

  #nodeOf(entry: DirectoryEntry): Entry {
    // A name can hold a line break, which must not pass for another file.
    const node = new TreeNode(sanitize(entry.name), entry).key(entry.name);
    return entry.isDirectory ? node.childrenLoader((_, abort) => this.#read(entry.path, abort)) : node;
  }

  #read(path: string, abort: AbortSignal): Entry[] | Promise<Entry[]> {
    return whenReady(this.#reader.value(path, abort), (entries) =>
      sortEntries(entries.filter((entry) => this.#shows(entry))).map((entry) => this.#nodeOf(entry)),
    );
  }

  #shows(entry: DirectoryEntry): boolean {
    const name = entry.name.toLowerCase();
    const endings = this.#extensions.value;
    if (name.startsWith('.') && !this.#showsHidden.value) return false;
    if (!entry.isDirectory && endings.length > 0 && !endings.some((each) => name.endsWith(each)))
      return false;
    return this.#test.value?.(entry) ?? true;
  }
}
