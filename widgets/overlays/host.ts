import { type Runner, Widget, lastRunnerOf } from '../../core/authoring.js';

/** Whoever shows a dialog, a toast or a menu: a runner, an app or a widget that is or was mounted. */
export type OverlayHost = Runner | { readonly runner: Runner | undefined };

/** Throws if the host is not running. `what` names the thing to be shown. */
export function runnerOf(host: OverlayHost, what: string): Runner {
  const runner = host instanceof Widget ? lastRunnerOf(host) : host && 'runner' in host ? host.runner : host;
  if (typeof runner?.pushScreen === 'function') return runner;
  throw new Error(`Cannot show ${what}: it needs a runner, a running app or a mounted widget.`);
}
