import { lstatSync, readlinkSync, statSync } from 'node:fs';
import { dirname, join, parse, resolve, sep } from 'node:path';
import type { FSWatcher, watch } from 'chokidar';

/** A running watch over some files. */
export interface FileWatch {
  /** Replaces the files that are watched. */
  update(files: string[]): void;
  close(): Promise<void>;
}

/** How long files must stay as they are before a change is told, in milliseconds. */
const QUIET = 60;
/** A file that was just emptied or deleted is usually in the middle of a save, so these wait longer. */
const QUIET_WHEN = new Map([
  ['empty', 300],
  ['missing', 1000],
]);
const MAX_LINKS = 40;

/** Calls `onChange` once for each finished save of any of the files. Resolves when it is watching. */
export async function watchFiles(files: string[], onChange: () => void): Promise<FileWatch> {
  const known = versionsOf(files);
  const watcher = new Watcher((await import('chokidar')).watch, known, onChange);
  await watcher.subscribe();
  return watcher;
}

/** Differs whenever a file's contents may. */
function versionOf(file: string): string {
  try {
    const { size, ino, mtimeMs, ctimeMs } = statSync(file);
    return size === 0 ? 'empty' : `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return 'missing';
  }
}

function versionsOf(files: Iterable<string>, known?: Map<string, string>): Map<string, string> {
  const paths = Array.from(files, (file) => resolve(file));
  return new Map(paths.map((path) => [path, known?.get(path) ?? versionOf(path)]));
}

/** The directory entries that decide what a path holds: each link on the way, then the file or the first gap. */
function entriesOf(path: string, links = 0): string[] {
  let entry = parse(path).root;
  const names = path.slice(entry.length).split(sep);
  for (const [index, name] of names.entries()) {
    entry = join(entry, name);
    try {
      if (!lstatSync(entry).isSymbolicLink()) continue;
      const target = resolve(dirname(entry), readlinkSync(entry), ...names.slice(index + 1));
      return links < MAX_LINKS ? [entry, ...entriesOf(target, links + 1)] : [entry];
    } catch {
      break;
    }
  }
  return [entry];
}

/**
 * Watches directories and not files, which editors replace. An event only prompts a comparison of versions,
 * so nothing is lost to an event that is merged, or that falls between two subscriptions.
 */
class Watcher implements FileWatch {
  readonly #watch: typeof watch;
  readonly #onChange: () => void;
  /** The version of each file as last told. */
  #known: Map<string, string>;
  #subscription: FSWatcher | undefined;
  #subscribing = Promise.resolve();
  #timer: NodeJS.Timeout | undefined;
  #polling = false;
  #closed = false;

  constructor(start: typeof watch, known: Map<string, string>, onChange: () => void) {
    this.#watch = start;
    this.#known = known;
    this.#onChange = onChange;
  }

  update(files: string[]): void {
    const before = this.#known;
    this.#known = versionsOf(files, before);
    if ([...this.#known.keys()].some((file) => !before.has(file))) void this.subscribe();
  }

  async close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#timer);
    await this.#subscribing;
    await this.#subscription?.close();
  }

  subscribe(): Promise<void> {
    return (this.#subscribing = this.#subscribing.then(() => this.#resubscribe()));
  }

  async #resubscribe(): Promise<void> {
    await this.#subscription?.close();
    const entries = new Set([...this.#known.keys()].flatMap((file) => entriesOf(file)));
    if (this.#closed || entries.size === 0) return;
    const directories = new Set(Array.from(entries, (entry) => dirname(entry)));
    const subscription = this.#watch([...directories], {
      depth: 0,
      ignoreInitial: true,
      followSymlinks: false,
      atomic: false,
      backend: this.#polling ? 'polling' : 'auto',
      ignored: (path) => !entries.has(resolve(path)) && !directories.has(resolve(path)),
    });
    this.#subscription = subscription;
    subscription.on('all', () => this.#compare(true));
    await new Promise<void>((done) => {
      subscription.once('ready', done).on('error', () => {
        done();
        // Such as when the system has no watches left.
        if (!this.#polling) void this.subscribe();
        this.#polling = true;
      });
    });
    this.#compare(false);
  }

  /** Waits for the files to come to rest, and then tells of any change. */
  #compare(stirred: boolean): void {
    if (this.#closed) return;
    const current = versionsOf(this.#known.keys());
    const changed = [...current].filter(([file, version]) => this.#known.get(file) !== version);
    if (changed.length === 0 && !stirred) return;
    clearTimeout(this.#timer);
    const quiet = Math.max(QUIET, ...changed.map(([, version]) => QUIET_WHEN.get(version) ?? 0));
    this.#timer = setTimeout(() => {
      if ([...current].some(([file, version]) => versionOf(file) !== version)) return this.#compare(true);
      this.#known = versionsOf(this.#known.keys(), new Map([...this.#known, ...current]));
      // Links may now lead elsewhere, and directories may have come or gone.
      void this.subscribe();
      if (changed.length > 0) this.#onChange();
    }, quiet);
  }
}
