export type { ThemeName } from '../../themes/index.js';
export type { RunnerConfig, Theme } from './config.js';
export type { FrameInfo } from './event-loop.js';
export { themeNames } from './theme-loader.js';
export { TuiRunner } from './tui-runner.js';
