import { holdInput, languageOf, say, wordsOf } from '../../core/authoring.js';
import { Text } from '../../core/text/text.js';
import type { FlowHost } from './flow-host.js';

/** What the user is asked before rows are deleted. */
export function deleteQuestion<Row, Values>(host: FlowHost<Row, Values>, rows: readonly Row[]): Text {
  const language = languageOf(host.widget);
  const bold = (text: string): Text => Text.assemble([text, 'bold']);
  if (rows.length === 1)
    return language.sayStyled('Delete {name}? This cannot be undone.', { name: bold(host.nameOf(rows[0]!)) });
  const count = rows.length;
  const question = language.say(
    {
      one: 'Delete {count} row? This cannot be undone.',
      other: 'Delete {count} rows? This cannot be undone.',
    },
    { count },
  );
  // The amount stands out, in a language that words it here as it does alone.
  const amount = language.say({ one: '{count} row', other: '{count} rows' }, { count });
  const at = question.indexOf(amount);
  if (at < 0) return Text.assemble(question);
  return Text.assemble(question.slice(0, at), bold(amount), question.slice(at + amount.length));
}

/** Deletes rows one by one, up to the first that fails. Keys wait until the table shows what is left. */
export async function deleteRows<Row, Values>(
  host: FlowHost<Row, Values>,
  rows: readonly Row[],
): Promise<void> {
  await holdInput(host.widget, deleteEach(host, rows));
  void holdInput(host.widget, host.rows.state.settled());
}

async function deleteEach<Row, Values>(host: FlowHost<Row, Values>, rows: readonly Row[]): Promise<void> {
  const { widget } = host;
  const count = rows.length;
  let done = 0;
  try {
    for (; done < rows.length; done++) await host.rows.writer.delete(rows[done]!);
  } catch (error) {
    const title =
      done > 0
        ? say(
            widget,
            { one: 'Deleted only {done} of {count} row', other: 'Deleted only {done} of {count} rows' },
            { done, count },
          )
        : say(widget, 'Not deleted');
    const values = { name: host.nameOf(rows[done]!), reason: wordsOf(error) };
    host.report(say(widget, '{name}: {reason}', values), { title, variant: 'error' });
  }
  if (done === count) {
    const message =
      count === 1
        ? say(widget, 'Deleted {name}', { name: host.nameOf(rows[0]!) })
        : say(widget, { one: 'Deleted {count} row', other: 'Deleted {count} rows' }, { count });
    host.report(message, { variant: 'success' });
  }
  // What is left stays checked, for another try.
  host.rows.uncheck(rows.slice(0, done));
  host.rows.state.refresh();
}
