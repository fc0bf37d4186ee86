import { type Widget, languageOf, phrase, say, wordsOf } from '../../../core/authoring.js';
import { showConfirm } from '../../../widgets/overlays/questions.js';
import { UnknownOutcomeError } from '../../sources/write-errors.js';
import type { Office } from '../model/office.js';
import { PartialWriteError } from '../writes/errors.js';
import { flow, report } from './flow.js';
import { withProgress } from './progress.js';

/** Says what undoing the last write would do, and does it once the user confirms. */
export function undoLast(widget: Widget, { writes }: Office): Promise<void> {
  return flow(widget, async () => {
    const last = writes.last();
    if (!last) return report(widget, phrase('There is nothing to undo.'), { variant: 'warning' });
    if (last.obstacle !== undefined)
      return report(widget, last.obstacle, { title: say(widget, 'Not undone'), variant: 'error' });
    const language = languageOf(widget);
    const effects = last.effects.map((words) => language.word(words));
    const question = [
      say(widget, 'Undo the last change to {title}?', { title: last.resource.title }),
      '',
      ...effects,
    ];
    const title = say(widget, 'Undo');
    const options = { title, confirmLabel: title, cancelLabel: say(widget, 'Cancel') };
    if (!(await showConfirm(widget, question.join('\n'), options)) || !widget.isMounted) return;
    try {
      if (await withProgress(widget, title, ({ signal, report }) => last.undo(signal, report)))
        report(widget, phrase('Undone'), { variant: 'success' });
      else report(widget, phrase('Cancelled. Nothing was changed.'), { variant: 'warning' });
    } catch (error) {
      const mayBeWritten = error instanceof PartialWriteError || error instanceof UnknownOutcomeError;
      report(widget, wordsOf(error), {
        title: mayBeWritten ? title : say(widget, 'Not undone'),
        variant: 'error',
      });
    }
  });
}
