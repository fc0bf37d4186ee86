import type { Widget } from '../../../../core/tree/widget/widget.js';
import {
  CalendarState,
  DateFieldState,
  DateTimeFieldState,
  FilePickerState,
  MultiSelectState,
  ReferenceState,
  SelectFieldState,
} from '../../../../widgets/inputs/choices/index.js';
import {
  calendar,
  checkboxGroup,
  datePicker,
  dateTimePicker,
  filePicker,
  multiSelect,
  radioGroup,
  referenceSelect,
  select,
  timeInput,
} from '../../../dsl/choices.js';
import { type GalleryPage, type Specimen, afterKeys } from '../page.js';

const SIZES = ['Small', 'Medium', 'Large'];
const RIGHTS = ['Read', 'Write', 'Delete', 'Share', 'Administer'];
const PLANS = [
  { value: 'free', label: 'Free', description: '1 project' },
  { value: 'team', label: 'Team', description: '20 projects' },
  { value: 'company', label: 'Company', description: 'sold out', disabled: true },
];
const DATES = { today: '2026-03-12' };

const unchosen = (): SelectFieldState => new SelectFieldState(SIZES, -1);
const meeting = (value?: string): DateTimeFieldState =>
  new DateTimeFieldState(value, { ...DATES, timeZone: 'UTC' });
const rights = (count: number): MultiSelectState => new MultiSelectState(RIGHTS, RIGHTS.slice(0, count));
const specimen = (name: string, build: () => Widget): Specimen => ({
  name,
  build,
  focused: name.endsWith('focused'),
});

function customer(labelOf: () => string | Promise<string>): Widget {
  const search = (): { value: number; label: string }[] => [{ value: 4711, label: 'Sample Customer' }];
  return referenceSelect(new ReferenceState({ search, labelOf }, 4711));
}

function impossible(): DateFieldState {
  const state = new DateFieldState(undefined, DATES);
  state.setText('2026-02-30');
  return state;
}

/** Selects, option groups, dates and files. */
export const choicesPage: GalleryPage = {
  title: 'Choices',
  specimens: [
    specimen('Select', () => select(SIZES)),
    specimen('Select, focused', () => select(SIZES)),
    specimen('Select, dropdown', () => select(PLANS).dropdown()),
    specimen('Select, dropdown, focused', () => select(PLANS).dropdown()),
    specimen('Select, searchable', () => select(unchosen()).searchable().placeholder('Choose a size')),
    specimen('Select, loading', () => select().loadOptions(() => new Promise<string[]>(() => {}))),
    specimen('Select, invalid', () => select(unchosen()).dropdown().placeholder('Choose a size').invalid()),
    specimen('Select, disabled', () => select(SIZES).dropdown().disabled()),
    specimen('MultiSelect, empty', () => multiSelect(rights(0)).placeholder('No rights')),
    { name: 'Select, open', scene: afterKeys(6, 'enter', 'down'), build: () => select(PLANS).dropdown() },
    {
      name: 'Select, searching',
      scene: afterKeys(6, 'e'),
      build: () => select(RIGHTS.slice(0, 3)).searchable(),
    },
    { name: 'MultiSelect, open', scene: afterKeys(8, 'enter'), build: () => multiSelect(rights(2)) },
    specimen('MultiSelect', () => multiSelect(rights(5))),
    specimen('ReferenceSelect', () => customer(() => 'Sample Customer')),
    specimen('ReferenceSelect, loading', () => customer(() => new Promise(() => {}))),
    specimen('ReferenceSelect, failed', () => customer(() => Promise.reject(new Error('Offline')))),
    specimen('FilePicker', () => filePicker(new FilePickerState('report.csv', { mustExist: false }))),
    specimen('FilePicker, empty', () => filePicker()),
    specimen('RadioGroup, focused', () => radioGroup(new SelectFieldState(PLANS, 1))),
    specimen('CheckboxGroup, focused', () => checkboxGroup(new MultiSelectState(PLANS, ['team']))),
    specimen('CheckboxGroup, horizontal', () => checkboxGroup(rights(2)).horizontal()),
    specimen('RadioGroup, horizontal', () => radioGroup(SIZES).horizontal()),
    specimen('RadioGroup, invalid', () => radioGroup(unchosen()).horizontal().invalid()),
    specimen('RadioGroup, disabled', () => radioGroup(SIZES).horizontal().disabled()),
    specimen('Calendar, focused', () => {
      const state = new CalendarState('2026-03-09', DATES);
      state.moveDays(8);
      return calendar(state).marked(['2026-03-20', '2026-03-27']);
    }),
    specimen('Calendar, with limits', () =>
      calendar(new CalendarState('2026-03-18', { ...DATES, min: '2026-03-10' })).showSurrounding(),
    ),
    specimen('Calendar, disabled', () => calendar(new CalendarState('2026-03-18', DATES)).disabled()),
    specimen('DatePicker', () => datePicker(new DateFieldState('2026-03-09', DATES))),
    specimen('DatePicker, empty', () => datePicker(new DateFieldState(undefined, DATES))),
    specimen('DatePicker, invalid', () => datePicker(impossible())),
    {
      name: 'DatePicker, open',
      scene: afterKeys(11, 'down'),
      build: () => datePicker(new DateFieldState('2026-03-09', DATES)),
    },
    specimen('DatePicker, disabled', () => datePicker(new DateFieldState('2026-03-09', DATES)).disabled()),
    specimen('DateTimePicker', () => dateTimePicker(meeting('2026-03-09T14:30:00Z'))),
    specimen('DateTimePicker, empty', () => dateTimePicker(meeting())),
    specimen('TimeInput', () => timeInput('14:30')),
    specimen('TimeInput, empty', () => timeInput()),
  ],
};
