export type { ThemeName } from '../../themes/index.js';
export type { RunnerConfig, Theme } from './config.js';
export type { FrameInfo } from './event-loop.js';
export { themeNames } from './theme-loader.js';
export { TuiRunner } from './tui-runner.js';
export {
  type SpringOptions,
  type Timing,
  type TweenOptions,
  animate,
  spring,
  stagger,
  tween,
} from './animation.js';
export type { Owner } from './owner.js';
export { type EffectContext, Store, type StoreOptions, type Subscription } from './store.js';
export { type Stream, type StreamOptions, stream } from './stream.js';
export { type Task, type TaskOptions, task } from './task.js';
