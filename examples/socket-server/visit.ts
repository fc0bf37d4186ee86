import {
  App,
  type Bindings,
  type Child,
  type ReadonlySignal,
  footer,
  header,
  log,
  panel,
  textInput,
} from 'casement';

/** What one connection sees: notes of its own, and a count that all of them share. */
export class Visit extends App {
  static override bindings: Bindings = { quit: { keys: ['escape'], label: 'Leave' } };

  constructor(
    readonly number: number,
    readonly online: ReadonlySignal<number>,
  ) {
    super();
  }

  compose(): Child {
    const notes = log();
    const input = textInput().placeholder('Write a note, and press Enter');
    input.onSubmit(() => {
      notes.writeLine(input.state().text());
      input.state().clear();
    });
    return [
      header(`Visitor ${this.number}`).subtitle(() => `${this.online.value} online`),
      panel('Your notes', notes.fill()).fill(),
      input.focus(),
      footer(),
    ];
  }
}
