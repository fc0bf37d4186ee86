import type { Node } from '../model/node.js';

const isClosed = (node: Node): boolean => !node.displayed || node.hasState('disabled');
const isVisible = (node: Node): boolean => node.style.values.visibility === 'visible';
const isStop = (node: Node): boolean =>
  (node.focusable === true || node.focusable === 'tab') && isVisible(node);

/** The tab stops at and below a node, forwards or backwards. They are found only as they are asked for. */
export function* stopsIn(node: Node, step: 1 | -1 = 1): Generator<Node, void> {
  if (isClosed(node)) return;
  if (step === 1 && isStop(node)) yield node;
  let found = false;
  for (const stop of stopsAmong(node, step === 1 ? 0 : node.children.length - 1, step)) {
    found = true;
    yield stop;
  }
  if (node.focusable === 'fallback' ? !found && isVisible(node) : step === -1 && isStop(node)) yield node;
}

/** The tab stops inside `root` that come after a node, or before it, nearest first. */
export function* stopsBeyond(root: Node, mark: Node, step: 1 | -1): Generator<Node, void> {
  let node = mark;
  for (let above: Node = mark; above !== root; above = above.parent!) if (isClosed(above)) node = above;
  if (step === 1 && !isClosed(node)) yield* stopsAmong(node, 0, 1);
  for (; node !== root; node = node.parent!) {
    yield* stopsAmong(node.parent!, node.index + step, step);
    if (step === -1 && isStop(node.parent!)) yield node.parent!;
  }
}

function* stopsAmong({ children }: Node, from: number, step: 1 | -1): Generator<Node, void> {
  for (let index = from; index >= 0 && index < children.length; index += step) {
    const child = children[index]!;
    if (child.focusable !== false || child.children.length > 0) yield* stopsIn(child, step);
  }
}

/** The first stop of some lists, passing over those that only Tab should reach unless there is no other. */
export function firstOrdinary(...lists: Iterable<Node>[]): Node | undefined {
  let first: Node | undefined;
  for (const list of lists) {
    for (const stop of list) {
      if (stop.focusable !== 'tab') return stop;
      first ??= stop;
    }
  }
  return first;
}
