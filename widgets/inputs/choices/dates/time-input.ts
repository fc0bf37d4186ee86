import { type WidgetMessage, say, widgetMessage } from '../../../../core/authoring.js';
import { ParsedField } from '../../parsed-field.js';
import { TimeInputState, impliedOffset } from './time-input-state.js';

/**
 * A field for a time of day, on the 24-hour or the 12-hour clock. Leaving it rewrites the text as `14:30`.
 *
 *     timeInput('09:00').onChange((time) => setAlarm(time))
 */
export class TimeInput extends ParsedField<TimeInputState> {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<TimeInput, { value: string | undefined }> = widgetMessage('value');
  /** Posted with what `onSubmit()` hears. */
  static readonly Submitted: WidgetMessage<TimeInput, { value: string | undefined }> = widgetMessage('value');
  static override cssType: string = 'TimeInput';

  constructor(state?: TimeInputState | string) {
    super(state instanceof TimeInputState ? state : new TimeInputState(state), (value) => value);
    this.placeholder(() => say(this, 'HH:MM')).suffix(() => impliedOffset(this.state()).replace('Z', 'UTC'));
  }
}
