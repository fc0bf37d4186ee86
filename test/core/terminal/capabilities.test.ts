import { expect, it } from 'vitest';
import { detectCapabilities } from '../../../core/terminal/capabilities.js';

const XTERM = { TERM: 'xterm-256color' };

it.each([
  [{}, true, 16],
  [XTERM, true, 256],
  [XTERM, false, 'none'],
  [{ ...XTERM, COLORTERM: 'truecolor' }, true, 'truecolor'],
  [{ TERM: 'xterm-direct' }, true, 'truecolor'],
  [{ TERM: 'xterm-kitty' }, true, 'truecolor'],
  [{ WT_SESSION: 'sample' }, true, 'truecolor'],
  [{ ...XTERM, TERM_PROGRAM: 'iTerm.app' }, true, 'truecolor'],
  [{ TERM: 'xterm', TERM_PROGRAM: 'Apple_Terminal' }, true, 256],
  [{ TERM: 'screen', TMUX: 'sample', WT_SESSION: 'sample' }, true, 256],
  [{ TERM: 'screen-256color', STY: 'sample', COLORTERM: 'truecolor' }, true, 256],
  [{ TERM: 'linux', COLORTERM: 'truecolor' }, true, 16],
  [{ TERM: 'dumb' }, true, 'none'],
  [{ ...XTERM, NO_COLOR: '1' }, true, 'none'],
  [{ ...XTERM, NO_COLOR: '' }, true, 256],
  [{ ...XTERM, NO_COLOR: '1', CLICOLOR_FORCE: '1' }, true, 'none'],
  [{ ...XTERM, NO_COLOR: '1', FORCE_COLOR: '3' }, true, 'truecolor'],
  [{ ...XTERM, FORCE_COLOR: '0' }, true, 'none'],
  [{ ...XTERM, FORCE_COLOR: '1' }, false, 16],
  [{ ...XTERM, FORCE_COLOR: 'true' }, false, 256],
  [{ ...XTERM, CLICOLOR: '0' }, true, 'none'],
  [{ ...XTERM, CLICOLOR_FORCE: '1' }, false, 256],
  [{ ...XTERM, CLICOLOR_FORCE: '0' }, false, 'none'],
])('%j, on a terminal: %s, has the depth %s', (env, isTerminal, depth) => {
  expect(detectCapabilities(env, isTerminal, 'linux').depth).toBe(depth);
});

it('gives the Windows console, which sets no TERM, all colours', () => {
  expect(detectCapabilities({}, true, 'win32').depth).toBe('truecolor');
});

it('sends links only to terminals known to take them', () => {
  const links = (env, isTerminal = true) => detectCapabilities(env, isTerminal).hyperlinks;
  const wezTerm = { ...XTERM, TERM_PROGRAM: 'WezTerm' };
  expect([
    links(wezTerm),
    links(XTERM),
    links(wezTerm, false),
    links({ ...wezTerm, TMUX: 'sample' }),
  ]).toEqual([true, false, false, false]);
});
