import type { Widget } from '../../../../core/tree/widget.js';
import type { Command } from '../../../../widgets/navigation/command.js';
import { Footer } from '../../../../widgets/navigation/footer.js';
import { MenuList } from '../../../../widgets/navigation/menu-list.js';
import { column } from '../../../dsl/containers.js';
import { text } from '../../../dsl/display.js';
import {
  accordion,
  accordionGroup,
  breadcrumb,
  commandPalette,
  header,
  keyHelp,
  menu,
  menuBar,
  splitPane,
  tabs,
  vsplitPane,
} from '../../../dsl/navigation.js';
import type { GalleryPage } from '../page.js';

const item = (label: string, more: Partial<Command> = {}): Command => ({ label, run() {}, ...more });

class SampleFooter extends Footer {
  static override cssType: string = 'Footer';

  protected override shownBindings(): ReturnType<Footer['shownBindings']> {
    return [
      { keys: ['ctrl+s'], label: 'Save', footer: true, run() {} },
      { keys: ['escape'], label: 'Back', footer: true, run() {} },
      { keys: ['ctrl+p'], label: 'Commands', footer: 'end', run() {} },
    ];
  }
}

const openMenu = (): Widget =>
  new MenuList([
    { label: 'Save', shortcut: '^s', command: item('Save') },
    { label: 'Revert', shortcut: '', command: item('Revert', { enabled: false }) },
    { label: 'Recent', shortcut: '▸', submenu: menu('Recent', item('notes.txt')) },
    { label: '', shortcut: '' },
    { label: 'Autosave', shortcut: '', command: item('Autosave', { checked: true }) },
  ]).width(24);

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
      width: 48,
      build: () => header('Orders', text('Sample User 1')).subtitle('12 open').dock('none'),
    },
    { name: 'Footer', width: 48, build: () => new SampleFooter().dock('none') },
    { name: 'Tabs', build: settings },
    { name: 'Tabs, focused', focused: true, build: settings },
    { name: 'Tabs, closable and too many', build: files },
    { name: 'Tabs, titles only', build: () => tabs('Day', 'Week', 'Month').divider('│') },
    {
      name: 'MenuBar',
      build: () =>
        menuBar(
          menu('File', item('New'), '-', item('Close')),
          menu('Edit', item('Undo')),
          menu('View', item('Wrap', { checked: true })),
        ).dock('none'),
    },
    { name: 'Menu', focused: true, build: openMenu },
    {
      name: 'CommandPalette',
      width: 48,
      build: () =>
        commandPalette([
          item('Save', { keys: ['ctrl+s'], group: 'File' }),
          item('Export', { description: 'Write the rows as CSV' }),
          item('Wrap lines', { checked: true, group: 'View' }),
        ]),
    },
    { name: 'KeyHelp', width: 48, build: () => keyHelp().height(6) },
    {
      name: 'SplitPane',
      build: () =>
        splitPane(text('Files'), vsplitPane(text(' Preview'), text(' Log')))
          .ratio(0.3)
          .height(5),
    },
    {
      name: 'SplitPane, focused',
      focused: true,
      build: () => splitPane(text('Before'), text(' After')).height(3),
    },
    {
      name: 'Accordion',
      focused: true,
      build: () =>
        accordionGroup(
          accordion('Shipping', text('Two to four days')).expanded(),
          accordion('Returns', text('Within thirty days')),
          accordion('Warranty', text('None')).disabled(),
        ),
    },
    {
      name: 'Breadcrumb',
      build: () =>
        column(
          breadcrumb('Home', 'Settings', 'Profile'),
          breadcrumb('Home', 'Projects', 'Sample', 'Reports', 'Summary').onActivate(() => {}),
        ),
    },
  ],
};
