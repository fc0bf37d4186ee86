import { Widget, say } from '../../core/authoring.js';
import { PropertyType, defineProperty } from '../../core/css/properties/registry.js';
import type { Size } from '../../core/geometry/rect.js';
import { Paragraph } from '../display/text/paragraph.js';
import { MESSAGE_ICONS } from '../display/variant.js';
import type { FieldStatus } from './validation/validation-result.js';

const fieldSpacing = defineProperty('field-spacing', {
  type: PropertyType.integer(0),
  initial: 0,
  inherited: true,
  dirties: 'layout',
  description:
    'The rows under each form field. Help and errors go in them, so that nothing moves when they show.',
});

/** The room under an input. */
export class FieldNotes extends Widget {
  static override cssType: string = 'FormNotes';

  override measure(): Size {
    return { width: 0, height: this.styleValue(fieldSpacing) };
  }
}

/** Text that shows only while there is some, and that wraps before it widens its form. */
export class Note extends Paragraph {
  static override cssType: string = 'FormNote';

  constructor(text: () => string | undefined) {
    super(text);
    this.visible(() => Boolean(text()));
  }

  override measure(availableWidth: number): Size {
    return { ...super.measure(availableWidth), width: 0 };
  }
}

/** The note on an edit that a schema turns into something else. */
export const storedNote = (owner: object, text: string | undefined): string | undefined =>
  text && say(owner, 'Will be stored as {value}', { value: text });

/** A message behind the mark that tells its status where there is no colour. */
export const withMark = (status: FieldStatus, message = ''): string =>
  `${MESSAGE_ICONS[status]} ${message}`.trimEnd();
