import { expect, it } from 'vitest';
import { detectCapabilities, receivesMouse } from '../../../core/terminal/capabilities.js';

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
  [{ ...XTERM, NODE_DISABLE_COLORS: '1' }, true, 'none'],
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

it.each([
  [XTERM, { backgroundErase: true, scrolling: true }],
  [{ TERM: 'linux' }, { backgroundErase: true, scrolling: false }],
  [{ TERM: 'screen-256color' }, { backgroundErase: false }],
  [{ ...XTERM, STY: 'sample' }, { backgroundErase: false }],
  [{ TERM: 'screen-256color-bce', STY: 'sample' }, { backgroundErase: true }],
  [{ TERM: 'screen', TMUX: 'sample' }, { backgroundErase: true }],
])('%j erases and scrolls as %j', (env, expected) => {
  expect(detectCapabilities(env, true)).toMatchObject(expected);
});

it('leaves the mouse to the Windows console where Node would drop its reports', () => {
  const versions = ['20.19.0', '22.16.0', '22.17.0', '23.11.0', '24.1.0', '24.2.0', '26.0.0'];
  expect(versions.filter((each) => receivesMouse('win32', each))).toEqual(['22.17.0', '24.2.0', '26.0.0']);
  expect(receivesMouse('linux', '20.19.0')).toBe(true);
});
