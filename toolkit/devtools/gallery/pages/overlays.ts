import type { Widget } from '../../../../core/tree/widget/widget.js';
import { PromptDialog } from '../../../../widgets/overlays/prompt.js';
import { confirmDialog } from '../../../../widgets/overlays/questions.js';
import { Toast } from '../../../../widgets/overlays/toast.js';
import { column } from '../../../dsl/containers.js';
import { text } from '../../../dsl/display.js';
import { button } from '../../../dsl/inputs.js';
import { dialog, overlay, popover } from '../../../dsl/overlays.js';
import { type GalleryPage, HALF, afterKeys } from '../page.js';

const timeout = Infinity;
const LINES = Array.from({ length: 9 }, (_, index) => `Line ${index + 1} of the screen behind`).join('\n');

function asking(): Widget {
  const trigger = button('Delete');
  const ask = (): void =>
    void confirmDialog('Delete 3 orders?', {
      danger: true,
      confirmLabel: 'Delete',
      cancelLabel: 'Keep',
    }).show(trigger);
  return column(trigger.onPress(ask), text(LINES));
}

export const overlaysPage: GalleryPage = {
  title: 'Overlays',
  specimens: [
    {
      name: 'Dialog',
      width: HALF,
      focused: true,
      build: () =>
        dialog<string>('Unsaved changes', text('Save the changes to notes.txt before closing?'))
          .choice('Cancel')
          .choice('Discard', 'discard')
          .choice('Save', 'save', 'primary'),
    },
    {
      name: 'Dialog, prompt',
      width: HALF,
      build: () => new PromptDialog('New name', { title: 'Rename', value: 'notes.txt' }).width('100%'),
    },
    {
      name: 'Dialog, dangerous and over its screen',
      width: HALF,
      scene: afterKeys(10, 'enter'),
      build: asking,
    },
    {
      name: 'Toast, error',
      width: HALF,
      build: () =>
        new Toast('The server at example.com did not answer in time.', {
          title: 'Cannot sync',
          variant: 'error',
          timeout,
        }),
    },
    { name: 'Toast, info', build: () => new Toast('3 new messages', { timeout }) },
    {
      name: 'Toast, success',
      build: () => new Toast('12 rows written', { title: 'Saved', variant: 'success', timeout }),
    },
    {
      name: 'Toast, warning with an action',
      build: () =>
        new Toast('Order deleted', { variant: 'warning', timeout, action: { label: 'Undo', run() {} } }),
    },
    {
      name: 'Popover, open',
      scene: afterKeys(5, 'enter'),
      build: () => popover(button('Details'), text('Created by Sample User 1'), button('Copy link')),
    },
    {
      name: 'Tooltip',
      scene: { height: 4, play: (pilot) => pilot.hover('Button').then(() => pilot.advance(1000)) },
      build: () => button('Save').tooltip('Writes the file to disk'),
    },
    {
      name: 'Overlay',
      scene: { height: 5 },
      build: () =>
        column(text(LINES).fg('$text-muted').height(5), overlay('top-right', text('60 fps')).padding(0, 1)),
    },
  ],
};
