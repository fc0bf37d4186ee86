import { type Child, Widget } from '../../core/authoring.js';

/** @internal The widget that holds what is added to a wrapper. */
export let bodyOf: (wrapper: Wrapper) => Widget;
/** @internal Adds a wrapper's own children, one of which is its body. */
export let addOwnChildren: (wrapper: Wrapper, ...children: Child[]) => void;

/** A widget with parts of its own around a body. What is added to it, or composed by a subclass, goes in the body. */
export abstract class Wrapper extends Widget {
  static override cssType: string = 'Widget';

  readonly #body = new Widget();

  static {
    bodyOf = (wrapper): Widget => wrapper.#body;
    addOwnChildren = (wrapper, ...children): void => wrapper.#addOwn(children);
  }

  override add(...children: Child[]): this {
    this.#body.add(children);
    return this;
  }

  override insert(index: number, ...children: Child[]): this {
    this.#body.insert(index, children);
    return this;
  }

  override setChildren(...children: Child[]): this {
    this.#body.setChildren(children);
    return this;
  }

  #addOwn(children: Child[]): void {
    super.add(children);
  }
}
