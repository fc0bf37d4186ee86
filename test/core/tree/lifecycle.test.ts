import { expect, test } from 'vitest';
import { App, Button, Context, Screen, Widget, button, column, dynamic, each, signal, text } from 'casement';
import { mount } from 'casement/testing';
import { show } from '../../support/screen.js';

test('composes once, and is mounted after its children each time it is added', async () => {
  const log = [];
  class Noted extends Widget {
    mounted = () => log.push(`+${this.id()}`);
    unmounted = () => log.push(`-${this.id()}`);
  }
  class Outer extends Noted {
    compose() {
      log.push('compose');
      return new Noted().id('inner');
    }
  }
  const outer = new Outer().id('outer');
  const root = column(outer);
  await show(root);
  root.add(outer.remove());
  expect(log.join(' ')).toBe('compose +inner +outer -inner -outer +inner +outer');
});

test('leaves no timer or watcher behind 10,000 widgets, also with a frame pending', async () => {
  let watchers = 0;
  const shared = signal(0, { watched: () => watchers++, unwatched: () => watchers-- });
  const root = column();
  const pilot = await show(root);
  const widgets = Array.from({ length: 10_000 }, () => {
    const widget = text(() => shared.value).bold(() => shared.value > 0);
    widget.setInterval(() => {}, 100);
    widget.watch(shared, () => {});
    return widget;
  });
  root.add(widgets);
  await pilot.settle();
  expect([watchers, pilot.clock.pending]).toEqual([1, 10_000]);
  shared.value++;
  root.setChildren();
  await pilot.settle();
  expect([watchers, pilot.clock.pending, pilot.text().trim()]).toEqual([0, 0, '']);
});

test('unmounts a child that was added because the others were leaving', async () => {
  const left = signal(false);
  const [first, late] = [text('first'), text('late')];
  first.whileMounted(() => () => (left.value = true));
  late.setInterval(() => {}, 100);
  const box = column(first);
  box.watch(left, (hasLeft) => hasLeft && box.add(late));
  const pilot = await show(box);
  box.remove();
  expect([late.parent === box, late.isMounted, pilot.clock.pending]).toEqual([true, false, 0]);
});

test('measures a widget although an earlier one forced a layout while they were being mounted', async () => {
  class Curious extends Widget {
    mounted = () => this.runner.widgetAt(0, 0);
  }
  class Tall extends Widget {
    measure = () => ({ width: 1, height: 3 });
  }
  const tall = new Tall();
  const root = column();
  const pilot = await show(root);
  root.add(column(new Curious(), tall));
  await pilot.settle();
  expect(tall.region.height).toBe(3);
});

test('starts again what was set up before the mount, and does not double what mounted() starts', async () => {
  const ticks = { early: 0, composed: 0, late: 0 };
  class Timed extends Widget {
    early = this.setInterval(() => ticks.early++, 10);
    compose = () => void this.setInterval(() => ticks.composed++, 10);
    mounted = () => void this.setInterval(() => ticks.late++, 10);
  }
  const timed = new Timed();
  const root = column(timed);
  const pilot = await show(root);
  timed.remove();
  await pilot.advance(100);
  root.add(timed);
  await pilot.advance(30);
  expect(ticks).toEqual({ early: 3, composed: 3, late: 3 });
});

test('shows what changed while it was removed', async () => {
  const value = signal('old');
  const label = text(value).bold(() => value.value === 'new');
  const root = column(label);
  const pilot = await show(root, { height: 1 });
  label.remove();
  value.value = 'new';
  root.add(label);
  await pilot.settle();
  expect([pilot.text(), pilot.cell(0, 0).bold]).toEqual(['new', true]);
});

test('refuses cycles, text as a child, screens as children and trees past 256 levels', () => {
  const inner = column();
  const outer = column(inner);
  expect(() => inner.add(outer)).toThrow('Column cannot be added to itself or to a widget inside it.');
  expect(() => column('hi')).toThrow('A child must be a widget, not "hi". Wrap text in text().');
  expect(() => column(new Screen())).toThrow('pushScreen()');
  expect(() => Array.from({ length: 256 }).reduce((child) => column(child), column())).toThrow(
    'at most 256 deep',
  );
});

test('draws the deepest tree that it accepts', async () => {
  const deep = Array.from({ length: 254 }).reduce((child) => column(child), text('deep'));
  expect((await show(deep, { height: 1 })).text()).toBe('deep');
});

test('finds widgets by selector and by class', () => {
  const root = column(text('a').addClass('x y'), column(button('b').addClass('x')));
  expect(root.queryAll('.x').length).toBe(2);
  expect(root.query('.x', Button)).toBe(root.query('Column > Button'));
  expect(root.query('#none')).toBeUndefined();
});

test('keeps the widget of each item for as long as its key is there', async () => {
  const items = signal(['a', 'b']);
  const list = each(items, text);
  const pilot = await show(
    [
      list,
      dynamic(
        () => items.value.length,
        (count) => text(`${count} items`),
      ),
    ],
    { height: 4 },
  );
  const [, b] = list.children;
  items.value = ['b', 'c', 'c'];
  await pilot.settle();
  expect([list.children[0] === b, pilot.lines()]).toEqual([true, ['b', 'c', 'c', '3 items']]);
});

test('injects from the nearest provider, the app or the fallback, and names what is missing', async () => {
  const [Name, Mood] = [new Context('Name'), new Context('Mood', 'calm')];
  class Greeting extends Widget {
    compose = () => text(`${this.inject(Name)} ${this.inject(Mood)}`);
  }
  class Host extends App {
    compose = () => [new Greeting(), column(new Greeting()).provide(Name, 'near')];
  }
  expect((await show(new Host().provide(Name, 'app'), { height: 2 })).lines()).toEqual([
    'app calm',
    'near calm',
  ]);
  await expect(mount(new Greeting())).rejects.toThrow('Nothing provides Name to this Greeting.');
});
