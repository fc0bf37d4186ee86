// Makes widgets leave, move, stop or close in the middle of their own handlers and tasks, and then carry on.
import {
  App,
  Dialog,
  Screen,
  Widget,
  appOf,
  column,
  listen,
  notify,
  post,
  showAlert,
  showLoading,
  startWork,
  text,
} from 'casement';

class Echo {}

/** Every message class that a widget's class has. */
const messagesOf = (widget) =>
  [
    'Pressed',
    'Changed',
    'Submitted',
    'Selected',
    'Activated',
    'Checked',
    'Toggled',
    'Closed',
    'Dismissed',
    'Sorted',
    'Edited',
    'Resized',
    'Stepped',
  ]
    .map((name) => widget.constructor[name])
    .filter(Boolean);

/** An app of some specimens, each of which does one of those things in about a third of its events. */
export function sabotaged(specimens, random) {
  const [home, away] = [column().scrollable().fill(), column().scrollable().maxHeight(6)];
  let depth = 0;
  const strike = (widget) => {
    if (depth > 0 || random.below(3) > 0 || !widget.isMounted) return;
    const back = (undo) => appOf(widget).setTimeout(undo, 1);
    const victim = [widget, widget.parent, widget.ancestor(Specimen)][random.below(3)];
    const specimen = widget instanceof Specimen ? widget : widget.ancestor(Specimen);
    if (!specimen) return;
    depth++;
    try {
      const blows = [
        () => (back(() => home.add(specimen)), specimen.remove()),
        () => (specimen.parent === home ? away : home).insert(0, specimen),
        () => specimen.parent.insert(random.below(3), specimen),
        () =>
          victim &&
          victim !== home &&
          victim !== away &&
          (back(() => victim.disabled(false)), victim.disabled()),
        () => (back(() => specimen.visible()), specimen.visible(false)),
        () => (back(() => showLoading(specimen, false)), showLoading(specimen)),
        () => widget.ancestor(Dialog)?.close(),
        () => widget.runner.screens.length > 1 && widget.runner.screens.at(-1).close(),
        () =>
          widget.runner.screens.length < 3 &&
          void widget.runner.pushScreen(
            new Screen(text('Cover')).onKey(function close(event) {
              event.stop();
              appOf(widget).popScreen();
            }),
          ),
      ];
      blows[random.below(blows.length)]();
      const acts = [
        () => notify(widget, 'Done'),
        () => post(widget, new Echo()),
        () => appOf(widget).runner.screens.length < 3 && void showAlert(widget, 'Done'),
        () => widget.focus().scrollIntoView(),
        () =>
          startWork(widget, async () => (await Promise.resolve(), strike(widget), notify(widget, 'Later'))),
      ];
      acts[random.below(acts.length)]();
    } finally {
      depth--;
    }
  };
  for (const { build } of specimens) {
    const specimen = new Specimen().add(build());
    for (const widget of specimen.queryAll('*')) {
      widget
        .onKey(() => strike(widget))
        .onClick(() => strike(widget))
        .onMouse(({ kind }) => kind === 'down' && strike(widget));
      for (const type of messagesOf(widget)) listen(widget, type, () => strike(widget));
    }
    home.add(specimen);
  }
  return new (class extends App {
    compose = () => [home, away];
  })();
}

class Specimen extends Widget {
  static defaultCss = 'Specimen { flex-shrink: 0; max-height: 12; }';
}
