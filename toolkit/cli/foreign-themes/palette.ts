import { readFileSync } from 'node:fs';
import { Color } from '../../../core/color/color.js';
import { decode } from '../../../core/text/characters/decode.js';
import { READABLE } from '../../devtools/contrast.js';

/** Colours by the names of theme variables. It always has `background`. */
export type Palette = Map<string, Color>;

/** Text has to be read on surfaces and washes too, which are closer to it than the screen is. */
const BODY_CONTRAST = 7;
/** What a background must allow against black or white for all of those to be readable. */
const BACKGROUND_CONTRAST = 12;

export function readText(path: string): string {
  const text = decode(readFileSync(path));
  if (text === undefined) throw new Error('it is a binary file');
  return text.replace(/^\ufeff/, '');
}

/** The values of a theme's variables, each moved from the palette's only as far as reading needs. */
export function readableValues(palette: Palette): Map<string, string> {
  const given = palette.get('background')!;
  const background = given.readableOn(Color.auto().over(given), BACKGROUND_CONTRAST);
  const valueOf = (name: string, color: Color): string => {
    if (name === 'background') return String(background);
    if (name.startsWith('syntax-')) return `readable(${color}, $background, $surface, $panel)`;
    return String(color.readableOn(background, name === 'foreground' ? BODY_CONTRAST : READABLE));
  };
  return new Map([...palette].map(([name, color]) => [name, valueOf(name, color)]));
}
