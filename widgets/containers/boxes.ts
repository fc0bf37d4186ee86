import { type Child, type Live, type SizeValue, Widget } from '../../core/authoring.js';

/** Children from top to bottom. */
export class Column extends Widget {
  static override cssType: string = 'Column';

  constructor(...children: Child[]) {
    super();
    this.add(children);
  }
}

/** Children from left to right. */
export class Row extends Widget {
  static override cssType: string = 'Row';
  static override defaultCss: string = 'Row { flex-direction: row; }';

  constructor(...children: Child[]) {
    super();
    this.add(children);
  }
}

/** Children from left to right, going on in a new row where one is full. */
export class Flow extends Widget {
  static override cssType: string = 'Flow';
  static override defaultCss: string = 'Flow { flex-direction: row; flex-wrap: wrap; }';

  constructor(...children: Child[]) {
    super();
    this.add(children);
  }

  /** The gap between rows. */
  rowSpacing(cells: Live<number>): this {
    return this.style('row-gap', cells);
  }
}

/** Children on top of each other, the last in front. */
export class Stack extends Widget {
  static override cssType: string = 'Stack';
  static override defaultCss: string = 'Stack { layout: stack; }';

  constructor(...children: Child[]) {
    super();
    this.add(children);
  }

  /** Where children go, at their own size. With `'stretch'`, the default, they cover it. */
  alignment(
    where: Live<'stretch' | 'center' | `${'top' | 'center' | 'bottom'}-${'left' | 'center' | 'right'}`>,
  ): this {
    return this.style('content-align', where);
  }
}

/** Children in the middle of the room that is left. */
export class Centered extends Widget {
  static override cssType: string = 'Centered';
  static override defaultCss: string =
    'Centered { flex-basis: 1fr; align-items: center; justify-content: center; }';

  constructor(...children: Child[]) {
    super();
    this.add(children);
  }
}

/** Empty room: all that is left, or a number of cells. */
export class Spacer extends Widget {
  static override cssType: string = 'Spacer';
  static override defaultCss: string = 'Spacer { flex-basis: 1fr; }';

  constructor(size?: SizeValue) {
    super();
    if (size !== undefined) this.style('flex-basis', size);
  }
}

/** A column that scrolls, by wheel, by its scrollbar, by keys, and to follow the focus. */
export class ScrollView extends Widget {
  static override cssType: string = 'ScrollView';
  static override defaultCss: string = `
    ScrollView { overflow: auto; }
    ScrollView:focus { scrollbar-color: $scrollbar-active; }
  `;

  constructor(...children: Child[]) {
    super();
    this.focusable('fallback').add(children);
  }
}
