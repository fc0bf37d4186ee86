/** How selectors see one widget, or one part of a widget. */
export interface StyleNode {
  /**
   * The type selectors it answers to, in lower case and with no `Element` suffix.
   * A part answers to `owner-part` for each type of its owner.
   */
  readonly types: ReadonlySet<string>;
  readonly id: string | undefined;
  readonly classes: ReadonlySet<string>;
  readonly parent: StyleNode | undefined;
  /** Child widgets. Drawn parts have their owner as parent, but are not among its children. */
  readonly children: readonly StyleNode[];
  /** True for a part that its owner draws. Only a selector that ends in a part's type can match it. */
  readonly isPart: boolean;
  /** Its place among its siblings, from 0. For a part, the row or item that it stands for. */
  readonly index: number;
  readonly siblingCount: number;
  /** Whether a pseudo-class holds, such as `focus`, `checked`, `empty`, `root` or `dark`. */
  hasState(name: string): boolean;
  attribute(name: string): string | undefined;
  /** Whether it answers to a class's type by its own name alone, without being of that class. */
  isNamesakeOf?(owner: SheetOwner): boolean;
}

/** The class that a default stylesheet belongs to. */
export interface SheetOwner {
  /** Its own type, as nodes answer to it. */
  readonly type: string;
  /** How far down the class hierarchy it is. */
  readonly depth: number;
}
