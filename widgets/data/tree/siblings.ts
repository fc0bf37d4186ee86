import { Spans } from '../rows/spans.js';
import { place, rowCount } from './members.js';

/** What a run of siblings needs from each of them. */
interface Sibling {
  /** The rows that it takes: its own, and those of all that shows below it. */
  readonly [rowCount]: number;
  /** Its index when it was last looked up. */
  [place]: number;
}

/**
 * The children of a node, or the roots of a tree. It maps rows to nodes without listing the rows, so expanding
 * a node costs the same however many others there are.
 */
export class Siblings<Node extends Sibling, Owner> {
  nodes: Node[] = [];
  /** Shared by all the nodes that nothing else holds. */
  readonly alone: readonly this[] = [this];
  #spans: Spans | undefined = new Spans();

  constructor(readonly owner: Owner) {}

  get rows(): number {
    return this.startOf(this.nodes.length);
  }

  /** The row of a node, counted from the first one's. */
  startOf(index: number): number {
    return this.#measured().startOf(index);
  }

  /** The node that has a row, as its own or below it. */
  indexAt(row: number): number {
    return this.#measured().indexAt(row);
  }

  indexOf(node: Node): number {
    return this.nodes[node[place]] === node ? node[place] : (node[place] = this.nodes.indexOf(node));
  }

  push(node: Node): void {
    node[place] = this.nodes.push(node) - 1;
    this.resized(node);
  }

  delete(node: Node): void {
    this.nodes.splice(this.indexOf(node), 1);
    this.#spans = undefined;
  }

  clear(): void {
    this.nodes = [];
    this.#spans = new Spans();
  }

  resized(node: Node): void {
    this.#spans?.set(this.indexOf(node), node[rowCount]);
  }

  #measured(): Spans {
    if (this.#spans) return this.#spans;
    const spans = (this.#spans = new Spans());
    this.nodes.forEach((node, index) => spans.set((node[place] = index), node[rowCount]));
    return spans;
  }
}
