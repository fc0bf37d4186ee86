import { App, type Bindings, Store, button, centered, footer, panel, row, text } from 'casement';

interface State {
  readonly count: number;
  readonly running: boolean;
}

type Action = 'increase' | 'decrease' | 'reset' | 'toggle';

/** All the rules of the counter. They need no terminal. */
export function reduce(state: State, action: Action): State {
  switch (action) {
    case 'increase':
      return { ...state, count: state.count + 1 };
    case 'decrease':
      return { ...state, count: state.count - 1 };
    case 'reset':
      return { count: 0, running: false };
    case 'toggle':
      return { ...state, running: !state.running };
  }
}

/** A counter on a `Store`. While it runs, a subscription counts the seconds. */
export class Counter extends App {
  static override bindings: Bindings = {
    increase: { keys: ['+', '@up'], label: 'More' },
    decrease: { keys: ['-', '@down'], label: 'Less' },
    reset: { keys: ['r'], label: 'Reset' },
    quit: { keys: ['q'], label: 'Quit' },
  };

  readonly store: Store<State, Action> = new Store<State, Action>({
    state: { count: 0, running: false },
    reduce,
    subscriptions: ({ running }) => ({
      seconds: running && (({ dispatch }) => this.setInterval(() => dispatch('increase'), 1000)),
    }),
  }).ownedBy(this);

  increase(): void {
    this.store.dispatch('increase');
  }

  decrease(): void {
    this.store.dispatch('decrease');
  }

  reset(): void {
    this.store.dispatch('reset');
  }

  compose() {
    const count = this.store.select((state) => state.count);
    const buttons = row(
      button(() => (this.store.state.value.running ? 'Pause' : 'Start')).onPress(() =>
        this.store.dispatch('toggle'),
      ),
      button('-').onPress(() => this.decrease()),
      button('+').onPress(() => this.increase()),
    );
    const number = text(count)
      .bold()
      .centered()
      .fg(() => (count.value < 0 ? '$text-error' : '$text-primary'));
    return [
      centered(panel('Counter', number, buttons.spacing(1)).rounded().padding(1, 3).spacing(1)),
      footer(),
    ];
  }
}
