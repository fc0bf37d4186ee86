import { compositeBackground, compositeForeground } from '../../color/composite.js';
import { type ColorDepth, downsample } from '../../color/depth.js';
import { DEFAULT_COLOR } from '../../color/packed.js';
import { UNDERLINE_MASK, UNDERLINE_SHIFT } from '../style/attributes.js';
import { sanitize } from '../characters/sanitize.js';
import { PLAIN_PEN, type Pen, changeLink, changePen } from '../style/sgr.js';
import { splitLines } from '../spans/span-list.js';
import { Span } from '../spans/span.js';
import type { Style } from '../style/style.js';

/** What the terminal that gets the output understands. By default, everything. */
export interface AnsiOptions {
  depth?: ColorDepth;
  hyperlinks?: boolean;
  /** Underline colours, and kinds other than 'single'. */
  styledUnderlines?: boolean;
}

function penFor(style: Style, { depth = 'truecolor', styledUnderlines = true }: AnsiOptions): Pen {
  const background = style.background ? compositeBackground(style.background, DEFAULT_COLOR) : DEFAULT_COLOR;
  const pack = (color: Style['foreground']): number =>
    color ? downsample(compositeForeground(color, background), depth) : DEFAULT_COLOR;
  const simplifies = !styledUnderlines && style.set & UNDERLINE_MASK;
  return {
    foreground: pack(style.foreground),
    background: downsample(background, depth),
    underlineColor: pack(styledUnderlines ? style.underlineColor : undefined),
    attributes: simplifies ? (style.set & ~UNDERLINE_MASK) | (1 << UNDERLINE_SHIFT) : style.set,
  };
}

function writeLine(spans: readonly Span[], options: AnsiOptions): string {
  let output = '';
  let pen = PLAIN_PEN;
  let url: string | undefined;
  // The empty span at the end turns everything off.
  for (const { content, style } of [...spans, new Span('')]) {
    const next = penFor(style, options);
    if (style.url !== url && options.hyperlinks !== false) output += changeLink((url = style.url));
    output += changePen(pen, next) + content.split('\t').map(sanitize).join('\t');
    pen = next;
  }
  return output;
}

/** The spans with escape sequences for their styles. Of the text's own control characters, only tabs stay. */
export function writeAnsi(spans: readonly Span[], options: AnsiOptions = {}): string {
  return splitLines(spans)
    .map((line) => writeLine(line, options))
    .join('\n');
}
