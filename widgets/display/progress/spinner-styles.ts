import { FROM_BOTTOM, FROM_LEFT } from './blocks.js';

/** The frames of each style, and the milliseconds that one shows for. A string has one frame per character. */
export const SPINNER_STYLES: Readonly<Record<SpinnerStyle, readonly [string | readonly string[], number]>> = {
  dots: ['⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏', 80],
  line: ['-\\|/', 120],
  arc: ['◜◠◝◞◡◟', 100],
  circle: ['◴◷◶◵', 120],
  'bouncing-bar': [
    ['[=   ]', '[==  ]', '[=== ]', '[ ===]', '[  ==]', '[   =]', '[  ==]', '[ ===]', '[=== ]', '[==  ]'],
    100,
  ],
  toggle: ['⊶⊷', 250],
  gauge: [FROM_LEFT.slice(1), 100],
  'vertical-gauge': [FROM_BOTTOM.slice(1), 100],
  arrows: ['←↖↑↗→↘↓↙', 100],
  clock: ['🕐🕑🕒🕓🕔🕕🕖🕗🕘🕙🕚🕛', 100],
  moon: ['🌑🌒🌓🌔🌕🌖🌗🌘', 100],
  'square-corners': ['◰◳◲◱', 150],
  'growing-dots': ['⡀⣀⣄⣤⣦⣶⣷⣿', 100],
  'bouncing-ball': ['⠁⠂⠄⡀⠄⠂', 100],
};

/** A built-in set of frames. */
export type SpinnerStyle =
  | 'dots'
  | 'line'
  | 'arc'
  | 'circle'
  | 'bouncing-bar'
  | 'toggle'
  | 'gauge'
  | 'vertical-gauge'
  | 'arrows'
  | 'clock'
  | 'moon'
  | 'square-corners'
  | 'growing-dots'
  | 'bouncing-ball';
