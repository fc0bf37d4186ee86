import { TuiRunner } from '../../core/runtime/tui-runner.js';

TuiRunner.attachInspector = async (runner) =>
  new (await import('./inspector/inspector.js')).Inspector(runner);
