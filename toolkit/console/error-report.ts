import { readFileSync, statSync } from 'node:fs';
import { isAbsolute, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { phrase, languageOf, wordsOf } from '../../core/authoring.js';
import { Widget } from '../../core/tree/widget/widget.js';
import { Row } from '../../widgets/containers/boxes.js';
import { Paragraph } from '../../widgets/display/text/paragraph.js';

interface Frame {
  readonly name: string;
  readonly file: string;
  readonly line: number;
  /** Whether it is in the app's own code. */
  readonly own: boolean;
}

const MOST_CAUSES = 8;
const LARGEST_SOURCE = 2 * 1024 * 1024;
const CONTEXT_LINES = 2;

/** An error as it is printed: its message, the code around the line that threw, its stack, and its causes. */
export class ErrorReport extends Widget {
  static override cssType: string = 'ErrorReport';
  static override parts: readonly string[] = ['message', 'source', 'number', 'culprit', 'frame', 'library'];
  static override defaultCss: string = `
    ErrorReport { border: rounded $error; padding: 0 1; border-title-color: $text-error; border-title-style: bold; }
    ErrorReport ErrorReport { margin-top: 1; border-color: $border; }
    ErrorReport-message { text-style: bold; }
    ErrorReport-source { margin: 1 0; text-wrap: none; }
    ErrorReport-source Row { color: $text-muted; }
    ErrorReport-source ErrorReport-culprit { color: $text; text-style: bold; }
    ErrorReport-number { flex-shrink: 0; }
    ErrorReport-library { color: $text-muted; }
  `;

  constructor(error: unknown, seen: unknown[] = []) {
    super();
    const known = error instanceof Error;
    const name = known && error.name !== 'Error' ? error.name : phrase('Error');
    const title = seen.length > 0 ? phrase('Caused by {error}', { error: name }) : name;
    this.borderTitle(() => languageOf(this).word(title));
    const message = known ? error.message && wordsOf(error) : String(error);
    this.add(this.asPart('message', new Paragraph(() => languageOf(this).word(message))));
    if (!known) return;
    seen.push(error);
    const frames = framesOf(error);
    const culprit = frames.find(({ own }) => own);
    this.add(
      culprit && this.#source(culprit),
      frames.map(({ name, file, line, own }) =>
        this.asPart(
          own ? 'frame' : 'library',
          new Paragraph(`at ${name && `${name} `}${shortPath(file)}:${line}`),
        ),
      ),
    );
    for (const cause of [error.cause, ...(error instanceof AggregateError ? error.errors : [])]) {
      if (cause !== undefined && !seen.includes(cause) && seen.length < MOST_CAUSES)
        this.add(new ErrorReport(cause, seen));
    }
  }

  #source({ file, line }: Frame): Widget | undefined {
    const first = Math.max(1, line - CONTEXT_LINES);
    const lines = readLines(file).slice(first - 1, line + CONTEXT_LINES);
    const digits = String(line + CONTEXT_LINES).length;
    const rows = lines.map((code, index) => {
      const hit = first + index === line;
      const number = new Paragraph(`${hit ? '❯' : ' '} ${String(first + index).padStart(digits)} │ `);
      const row = new Row(
        this.asPart('number', number),
        new Paragraph(code.slice(0, 1000)).ellipsis().fill(),
      );
      return hit ? this.asPart('culprit', row) : row;
    });
    return rows.length > 0 ? this.asPart('source', new Widget().add(rows)) : undefined;
  }
}

function framesOf({ stack = '', message }: Error): Frame[] {
  // A message can hold anything, lines that look like frames too, and a frame's file is read.
  const start = stack.indexOf(message);
  const trace = start < 0 ? '' : stack.slice(start + message.length);
  return [...trace.matchAll(/^\s+at (?:(.*?) \()?(.+?):(\d+):\d+\)?$/gm)].flatMap(
    ([, name = '', place = '', line]) => {
      if (place.startsWith('node:')) return [];
      const file = /^file:\/\/\//.test(place) ? fileURLToPath(place) : place;
      return {
        name,
        file,
        line: Number(line),
        own: isAbsolute(file) && !/[\\/]node_modules[\\/]/.test(file),
      };
    },
  );
}

function readLines(file: string): string[] {
  try {
    const stats = statSync(file);
    return stats.isFile() && stats.size <= LARGEST_SOURCE
      ? readFileSync(file, 'utf8').trimEnd().split(/\r?\n/)
      : [];
  } catch {
    return [];
  }
}

function shortPath(file: string): string {
  const near = isAbsolute(file) ? relative('.', file) : file;
  return near.startsWith('..') ? file : near;
}
