import { batch } from '@preact/signals-core';
import type { AsyncCheck } from './async-check.js';
import type { FormNode } from './form-node.js';

/** Some parts of a form and all that applies in them, each once. */
export const within = (nodes: readonly FormNode[]): FormNode[] => [
  ...new Set(nodes.filter((node) => node.applies).flatMap((node) => [...node.walk()])),
];

/** The async checks that these parts wait for. A schema's bears on every part. */
export function dueChecks(nodes: readonly FormNode[]): AsyncCheck<unknown>[] {
  return checksOf(nodes).filter((check) => check.question);
}

export const areValid = (nodes: readonly FormNode[]): boolean =>
  nodes.every((node) => node.error === undefined) && dueChecks(nodes).length === 0;

/** Lets the errors of these parts show. What a server or a failed check said is dropped, to be asked again. */
export function showErrors(nodes: readonly FormNode[]): void {
  batch(() => {
    for (const check of checksOf(nodes)) check.forgetFailure();
    for (const node of nodes) {
      node.touched.value = true;
      node.report(undefined);
    }
  });
}

/** Runs the async checks that are due, without waiting for typing to pause. */
export async function finishChecks(nodes: readonly FormNode[]): Promise<void> {
  await Promise.all(dueChecks(nodes).map((check) => check.run()));
}

function checksOf(nodes: readonly FormNode[]): AsyncCheck<unknown>[] {
  const judges = new Set(nodes.flatMap((node) => node.root.judge?.check ?? []));
  return [...nodes.map((node) => node.check), ...judges];
}
