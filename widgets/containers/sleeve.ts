import { type Child, Widget } from '../../core/authoring.js';

/** A widget with parts of its own around a body. What is added to it, or composed by a subclass, goes in the body. */
export abstract class Sleeve extends Widget {
  static override cssType: string = 'Widget';

  readonly #body = new Widget();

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

  /** @internal */
  protected get innerBox(): Widget {
    return this.#body;
  }

  /** @internal Adds its own children, of which the body is one. */
  protected addParts(...parts: Child[]): this {
    return super.add(parts);
  }
}
