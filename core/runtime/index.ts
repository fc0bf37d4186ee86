export type { ThemeName } from '../../themes/index.js';
export type { RunnerConfig, Theme } from './config.js';
export type { FrameInfo } from './event-loop.js';
export { themeNames } from './theme-loader.js';
export {
  type SpringOptions,
  type Timing,
  type TweenOptions,
  animate,
  spring,
  stagger,
  tween,
} from './work/animation.js';
export type { Owner } from './work/owner.js';
export { type EffectContext, Store, type StoreOptions, type Subscription } from './work/store.js';
export { type Stream, type StreamOptions, stream } from './work/stream.js';
export { type Task, type TaskOptions, task } from './work/task.js';
export { type Job, type WorkOptions, cancelWork, isWorking, startWork } from './work/jobs.js';
export { type ThreadOptions, inThread } from './work/thread.js';
