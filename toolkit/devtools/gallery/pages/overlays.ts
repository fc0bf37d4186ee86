import { Tooltip } from '../../../../core/runtime/tooltips.js';
import { PromptDialog } from '../../../../widgets/overlays/prompt.js';
import { confirmDialog } from '../../../../widgets/overlays/questions.js';
import { Toast } from '../../../../widgets/overlays/toast.js';
import { text } from '../../../dsl/display.js';
import { button } from '../../../dsl/inputs.js';
import { dialog, popover } from '../../../dsl/overlays.js';
import type { GalleryPage } from '../page.js';

const timeout = Infinity;

export const overlaysPage: GalleryPage = {
  title: 'Overlays',
  specimens: [
    {
      name: 'Dialog',
      width: 48,
      focused: true,
      build: () =>
        dialog<string>('Unsaved changes', text('Save the changes to notes.txt before closing?'))
          .choice('Cancel')
          .choice('Discard', 'discard')
          .choice('Save', 'save', 'primary'),
    },
    {
      name: 'Dialog, dangerous confirm',
      build: () =>
        confirmDialog('Delete 3 orders?', { danger: true, confirmLabel: 'Delete', cancelLabel: 'Keep' }),
    },
    {
      name: 'Dialog, prompt',
      width: 40,
      build: () => new PromptDialog('New name', { title: 'Rename', value: 'notes.txt' }).maxWidth('100%'),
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
      name: 'Toast, error',
      build: () =>
        new Toast('The server at example.com did not answer in time.', {
          title: 'Cannot sync',
          variant: 'error',
          timeout,
        }),
    },
    {
      name: 'Popover',
      build: () => popover(button('Details'), text('Created by Sample User 1'), button('Copy link')),
    },
    { name: 'Tooltip', build: () => new Tooltip(() => 'Writes the file to disk').width('auto') },
    {
      name: 'Tooltip, on a button',
      build: () => button('Rest the pointer here').tooltip('Any widget can have one'),
    },
  ],
};
