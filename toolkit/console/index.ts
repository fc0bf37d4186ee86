import { loadFlexEngine } from '../../core/layout/flex-engine.js';
import { Console } from './console.js';

export type { HtmlOptions } from '../../core/screen/export/to-html.js';
export type { SvgOptions } from '../../core/screen/export/to-svg.js';
export {
  Console,
  type ConsoleOptions,
  type LiveDisplay,
  type LiveOptions,
  type Progress,
  type ProgressOptions,
  type Status,
} from './console.js';
export { joinHorizontal, joinVertical, place } from './join.js';
export type { LogLevel, LogRecord, Logger, LoggerOptions } from './logger.js';
export type { JobOptions, ProgressColumn, ProgressJob } from './progress.js';
export type { AskOptions } from './prompts.js';

// Printing is synchronous, so it cannot wait for Yoga as an app does.
await loadFlexEngine();

let standard: Console | undefined;

/** A method of the console on stdout, which is made at first use. */
function onStdout<Name extends keyof Console>(name: Name): Console[Name] {
  return ((...args: unknown[]) =>
    Reflect.apply((standard ??= new Console())[name] as () => unknown, standard, args)) as Console[Name];
}

/** Prints text, widgets, errors and other values to stdout. Strings are literal. */
export const print: Console['print'] = onStdout('print');
/** What `print()` would write, as a string. */
export const renderToString: Console['renderToString'] = onStdout('renderToString');
/** Prints a line across the width, with a title if one is given. */
export const printRule: Console['rule'] = onStdout('rule');
/** Returns what `print()` would write while some work runs. */
export const capture: Console['capture'] = onStdout('capture');
/** A logger that prints to stdout. */
export const logger: Console['logger'] = onStdout('logger');
/** Shows a widget that follows its signals, below what is printed. */
export const live: Console['live'] = onStdout('live');
/** Shows a spinner until it is stopped, or while some work runs. */
export const status: Console['status'] = onStdout('status');
/** Shows the progress of some jobs until it is stopped. */
export const progress: Console['progress'] = onStdout('progress');
/** Gives the items one by one, and shows the progress of the loop over them. */
export const track: Console['track'] = onStdout('track');
/** Shows content on a screen that scrolls, if it does not fit. */
export const pager: Console['pager'] = onStdout('pager');
/** Asks for a line of text. */
export const ask: Console['ask'] = onStdout('ask');
/** Asks for one of some options. */
export const choose: Console['choose'] = onStdout('choose');
/** Asks for yes or no. */
export const confirm: Console['confirm'] = onStdout('confirm');
