import type { Widget } from '../../../../core/tree/widget/widget.js';
import type { Command } from '../../../../widgets/navigation/commands/command.js';
import { column } from '../../../dsl/containers.js';
import { text } from '../../../dsl/display.js';
import {
  accordion,
  accordionGroup,
  breadcrumb,
  commandPalette,
  footer,
  header,
  keyHelp,
  menu,
  menuBar,
  splitPane,
  tabs,
  vsplitPane,
} from '../../../dsl/navigation.js';
import { type GalleryPage, HALF, afterKeys } from '../page.js';

const item = (label: string, more: Partial<Command> = {}): Command => ({ label, run() {}, ...more });

const nothing = (): void => {};

const keyed = (...children: Widget[]): Widget =>
  column(children)
    .focusable()
    .bind('ctrl+s', nothing, { label: 'Save' })
    .bind('escape', nothing, { label: 'Back' })
    .fill();

const menus = (): Widget =>
  menuBar(
    menu(
      'File',
      item('Save', { keys: ['ctrl+s'] }),
      item('Revert', { enabled: false }),
      menu('Recent', item('notes.txt'), item('todo.md')),
      '-',
      item('Autosave', { checked: true }),
    ),
    menu('Edit', item('Undo')),
    menu('View', item('Wrap')),
  );

const settings = (): Widget =>
  tabs()
    .tab('General', text('Name and language'))
    .tab('Sharing', text('Who can see it'))
    .tab('Billing', text('Not on this plan'), { disabled: true });

const files = (): Widget =>
  ['notes.txt', 'todo.md', 'budget.csv', 'letter.txt', 'ideas.md'].reduce(
    (all, name) => all.tab(name, text(`The text of ${name}`), { closable: true }),
    tabs(),
  );

export const navigationPage: GalleryPage = {
  title: 'Navigation',
  specimens: [
    {
      name: 'Header',
      width: HALF,
      build: () => header('Orders', text('Sample User 1')).subtitle('12 open').dock('none'),
    },
    { name: 'Footer', width: HALF, scene: { height: 1 }, build: () => keyed(footer()) },
    { name: 'Tabs', build: settings },
    { name: 'Tabs, focused', focused: true, build: settings },
    { name: 'Tabs, closable and too many', build: files },
    { name: 'Tabs, titles only', width: HALF, build: () => tabs('Day', 'Week', 'Month').divider('│') },
    { name: 'MenuBar', width: HALF, scene: { height: 1 }, build: () => keyed(menus()) },
    { name: 'MenuBar, open', width: HALF, scene: afterKeys(8, 'f10', 'down', 'right'), build: menus },
    {
      name: 'CommandPalette',
      width: HALF,
      build: () =>
        commandPalette([
          item('Save', { keys: ['ctrl+s'], group: 'File' }),
          item('Export', { description: 'Write the rows as CSV' }),
          item('Wrap lines', { checked: true, group: 'View' }),
        ]),
    },
    {
      name: 'SplitPane',
      build: () =>
        splitPane(text('Files'), vsplitPane(text(' Preview'), text(' Log')))
          .ratio(0.3)
          .height(5),
    },
    {
      name: 'SplitPane, focused',
      scene: afterKeys(3, 'tab'),
      build: () => splitPane(text('Before'), text(' After')).height(3),
    },
    {
      name: 'Accordion, focused',
      focused: true,
      build: () =>
        accordionGroup(
          accordion('Shipping', text('Two to four days')).expanded(),
          accordion('Returns', text('Within thirty days')),
          accordion('Warranty', text('None')).disabled(),
        ),
    },
    { name: 'KeyHelp', width: HALF, scene: { height: 6 }, build: () => keyHelp() },
    {
      name: 'Breadcrumb',
      width: HALF,
      build: () =>
        column(
          breadcrumb('Home', 'Settings', 'Profile'),
          breadcrumb('Home', 'Projects', 'Sample', 'Reports', 'Summary').onActivate(nothing).width(36),
        ),
    },
  ],
};
