import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { decode } from '../../text/characters/decode.js';
import { diagnose, type Diagnostic } from '../syntax/diagnostics.js';
import { MAX_SIZE, parseSheet } from './parse.js';
import { emptySheet, type Sheet } from './sheet.js';
import type { Position, Source } from '../syntax/source.js';

/** Gives the text of an `@import` that names no file, such as a built-in theme. */
export type ImportResolver = (specifier: string) => Source | undefined;

const MAX_IMPORTS = 256;
/** Imports may repeat a sheet, but not until there are more selectors than this. */
const MAX_IMPORTED_SELECTORS = 200_000;
const MISSING = 'there is no such file';
const REASONS: Partial<Record<string, string>> = {
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EACCES: 'permission is denied',
  ELOOP: 'its symbolic links form a loop',
};

/** Reads and parses a stylesheet file with its imports. It never throws: a missing file is a diagnostic. */
export function loadSheet(file: string | URL, resolver?: ImportResolver): Sheet {
  const loader = new Loader(resolver);
  const name = String(file);
  const found = loader.read(name, '.');
  if (typeof found !== 'string') return loader.finish(loader.parse(found));
  const at = { source: { name: loader.files.values().next().value ?? name, text: '' }, offset: 0 };
  return loader.finish(emptySheet(diagnose(at, `Cannot read this stylesheet: ${found}`)));
}

/** Parses the unsaved text of a file. Its imports are read from beside it. */
export function loadDraft(path: string, text: string, resolver?: ImportResolver): Sheet {
  const loader = new Loader(resolver);
  const identity = existsSync(path) ? realpathSync.native(path) : path;
  return loader.finish(loader.parse({ source: { name: path, text }, identity, directory: dirname(path) }));
}

/** Parses text that has no file. Its imports are relative to the working directory. */
export function loadSource(source: Source, resolver?: ImportResolver): Sheet {
  const loader = new Loader(resolver);
  return loader.finish(loader.parse({ source, identity: source.name, directory: '.' }));
}

interface Found {
  source: Source;
  /** The same for every path that leads to one file. */
  identity: string;
  /** What its imports are relative to. */
  directory: string;
}

/** Loads one stylesheet and all that it imports, under one set of limits. */
class Loader {
  readonly files = new Set<string>();
  readonly #resolver: ImportResolver | undefined;
  readonly #chain: Found[] = [];
  #imports = 0;
  #size = 0;
  #selectors = 0;
  #exhausted = false;

  constructor(resolver: ImportResolver | undefined) {
    this.#resolver = resolver;
  }

  /** The file's text, or why there is none. */
  read(name: string, directory: string): Found | string {
    if (/^(?!file:)[a-z][a-z\d+.-]+:\/\//i.test(name)) return 'only local files can be read';
    try {
      const path = /^file:/i.test(name) ? fileURLToPath(name) : resolve(directory, name);
      if (path.includes('\0')) return MISSING;
      this.files.add(path);
      const stats = statSync(path);
      if (stats.isDirectory()) return 'it is a directory';
      if (!stats.isFile()) return 'it is not a regular file';
      if (stats.size > MAX_SIZE) return 'it is larger than 10 MB';
      const text = decode(readFileSync(path));
      if (text === undefined) return 'it is a binary file';
      const identity = realpathSync.native(path);
      return { source: { name: path, text }, identity, directory: dirname(path) };
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      return REASONS[code] ?? message;
    }
  }

  parse(found: Found): Sheet {
    this.#size += found.source.text.length;
    this.#chain.push(found);
    const before = this.#selectors;
    const sheet = parseSheet(found.source, (specifier, at) => this.#import(specifier, at));
    this.#selectors = sheet.rules.reduce((count, rule) => count + rule.selectors.length, before);
    this.#chain.pop();
    return sheet;
  }

  finish(sheet: Sheet): Sheet {
    // A file that is imported twice has its errors twice.
    const key = ({ file, line, column, message }: Diagnostic) => `${file}:${line}:${column}:${message}`;
    const diagnostics = new Map(sheet.diagnostics.map((diagnostic) => [key(diagnostic), diagnostic]));
    return { ...sheet, diagnostics: [...diagnostics.values()], files: [...this.files] };
  }

  #import(specifier: string, at: Position): Sheet {
    if (this.#exhausted) return emptySheet();
    const refuse = (reason: string) => emptySheet(diagnose(at, `Cannot import "${specifier}": ${reason}`));
    const found = this.#find(specifier);
    const excess = this.#excess(typeof found === 'string' ? 0 : found.source.text.length);
    this.#exhausted = excess !== undefined;
    if (excess !== undefined) return refuse(excess);
    if (typeof found === 'string') return refuse(found);
    const cycle = this.#chain.findIndex(({ identity }) => identity === found.identity);
    if (cycle < 0) return this.parse(found);
    const names = [...this.#chain.slice(cycle), found].map(({ source }) => basename(source.name));
    return refuse(`the imports form a cycle, ${names.join(' → ')}`);
  }

  #excess(size: number): string | undefined {
    if (++this.#imports > MAX_IMPORTS) return `there are more than ${MAX_IMPORTS} imports in all`;
    if (this.#size + size > MAX_SIZE) return 'with its imports the stylesheet is larger than 10 MB';
    return this.#selectors > MAX_IMPORTED_SELECTORS ? 'the imports hold too many selectors' : undefined;
  }

  /** A name that the resolver knows is never a file: write `./nord` for a file of that name. */
  #find(specifier: string): Found | string {
    const source = /^\.{0,2}[/\\]/.test(specifier) ? undefined : this.#resolver?.(specifier);
    if (source) return { source, identity: source.name, directory: '.' };
    return this.read(specifier, this.#chain.at(-1)!.directory);
  }
}
