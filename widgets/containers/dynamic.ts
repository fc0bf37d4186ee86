import { type Child, type Live, Widget, readLive } from '../../core/authoring.js';

/**
 * A column whose children are made again whenever a live value changes.
 *
 *     dynamic(user, (current) => (current ? profile(current) : signIn))
 */
export class Dynamic<T> extends Widget {
  static override cssType: string = 'Dynamic';

  constructor(source: Live<T>, build: (value: T) => Child) {
    super();
    let built: { value: T } | undefined;
    this.watch(source, (value) => {
      // Being mounted again is no change, and what was typed into the children stays.
      if (built && Object.is(built.value, value)) return;
      this.setChildren(build(value));
      built = { value };
    });
  }
}

/**
 * A column with one child for each item of a live list. An item keeps its widget for as long as its key is there.
 *
 *     each(tasks, (task) => text(task.title), (task) => task.id)
 */
export class Each<T> extends Widget {
  static override cssType: string = 'Each';

  constructor(
    items: Live<readonly T[]>,
    build: (item: T) => Widget,
    keyOf: (item: T) => unknown = (item) => item,
  ) {
    super();
    let built = new Map<unknown, Widget[]>();
    this.watch(
      () => [...readLive(items)],
      (list) => {
        const old = built;
        built = new Map();
        const children = list.map((item) => {
          const key = keyOf(item);
          const widget = old.get(key)?.shift() ?? build(item);
          if (!built.get(key)?.push(widget)) built.set(key, [widget]);
          return widget;
        });
        this.setChildren(children);
      },
    );
  }
}
