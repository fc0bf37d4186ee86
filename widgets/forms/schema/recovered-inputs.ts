import { FieldNode } from '../state/field-node.js';
import type { FormNode } from '../state/form-node.js';
import type { StandardSchema } from './json-schema.js';
import { samplesFor } from './samples.js';
import { type Asking, type StandIns, tryOut } from './stand-ins.js';

/**
 * For each stored number that its field's schema scales or shifts, an input that gives exactly that number. With it,
 * a rule over several fields sees the number as it is stored, and not transformed a second time.
 */
export function* recoveredInputs(node: FormNode, found = new Map<FormNode, unknown>()): Asking<StandIns> {
  for (const child of node.cleanChildren) yield* recoveredInputs(child, found);
  const [stored, { schema, isInvertible }] = [node.stored.value?.value, node.plan];
  if (!(node instanceof FieldNode) || !schema || isInvertible || typeof stored !== 'number') return found;
  // Another branch of a union may transform the number that the field shows in another way.
  if (node.baseline.value!.value !== stored || 'branches' in node.blueprint) return found;
  if ((yield* outputFor(schema, stored)) === stored) return found;
  const input = yield* inputFor(schema, stored, [stored, stored + 1, ...samplesFor(node.plan), 1, 2]);
  return input === undefined ? found : found.set(node, input);
}

/** Guesses along the line through two inputs that the schema takes. Only a guess that proves right is returned. */
function* inputFor(schema: StandardSchema, output: number, probes: unknown[]): Asking<number | undefined> {
  const points: [input: number, output: number][] = [];
  for (const probe of new Set(probes)) {
    if (typeof probe !== 'number' || points.length === 2) continue;
    const made = yield* outputFor(schema, probe);
    if (typeof made === 'number') points.push([probe, made]);
  }
  if (!points[0] || !points[1]) return undefined;
  const [[x0, y0], [x1, y1]] = [points[0], points[1]];
  const guess = x0 + ((output - y0) * (x1 - x0)) / (y1 - y0);
  // Users type short decimals, which the arithmetic above misses by a rounding error.
  for (const input of new Set([Number(guess.toPrecision(10)), Number(guess.toPrecision(13)), guess]))
    if (Number.isFinite(input) && (yield* outputFor(schema, input)) === output) return input;
  return undefined;
}

function* outputFor(schema: StandardSchema, input: number): Asking<unknown> {
  const result = yield* tryOut(schema, input);
  return result.issues ? undefined : result.value;
}
