import type { StyleNode } from '../../../core/css/selectors/style-node.js';

/** A widget as selectors see it. */
export class FakeNode implements StyleNode {
  types: Set<string>;
  id: string | undefined;
  classes: Set<string>;
  states: Set<string>;
  attributes = new Map<string, string>();
  parent: FakeNode | undefined;
  children: FakeNode[] = [];
  isPart = false;

  /** Takes a description such as `Button/Widget#save.primary:focus`. */
  constructor(description: string, children: FakeNode[] = []) {
    const all = (pattern: RegExp) => description.match(pattern) ?? [];
    this.types = new Set(description.split(/[#.:]/)[0]!.toLowerCase().split('/'));
    this.id = all(/(?<=#)[\w-]+/g)[0];
    this.classes = new Set(all(/(?<=\.)[\w-]+/g));
    this.states = new Set(all(/(?<=:)[\w-]+/g));
    for (const child of children) this.insert(child);
  }

  get index() {
    return this.parent?.children.indexOf(this) ?? 0;
  }

  get siblingCount() {
    return this.parent?.children.length ?? 1;
  }

  hasState(name: string) {
    return name === 'empty' ? this.children.length === 0 : this.states.has(name);
  }

  attribute(name: string) {
    return this.attributes.get(name);
  }

  insert(child: FakeNode, index = this.children.length) {
    child.parent = this;
    this.children.splice(index, 0, child);
  }

  all(): FakeNode[] {
    return [this, ...this.children.flatMap((child) => child.all())];
  }

  /** A part that this node draws, for one of five rows. */
  part(name: string, index = 0, states: string[] = []): StyleNode {
    return {
      types: new Set([...this.types].map((type) => `${type}-${name}`)),
      id: this.id,
      classes: this.classes,
      parent: this,
      children: [],
      isPart: true,
      index,
      siblingCount: 5,
      hasState: (state) => states.includes(state) || this.hasState(state),
      attribute: (attribute) => this.attribute(attribute),
    };
  }
}

export const node = (description: string, ...children: FakeNode[]) => new FakeNode(description, children);
