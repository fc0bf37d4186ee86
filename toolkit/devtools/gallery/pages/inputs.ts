import type { Widget } from '../../../../core/tree/widget/widget.js';
import {
  DecimalInputState,
  JsonInputState,
  TextAreaState,
  TextInputState,
} from '../../../../widgets/inputs/index.js';
import { row } from '../../../dsl/containers.js';
import {
  button,
  checkbox,
  decimalInput,
  jsonInput,
  numberInput,
  slider,
  tagsInput,
  textArea,
  textInput,
  toggle,
} from '../../../dsl/inputs.js';
import { type GalleryPage, type Specimen } from '../page.js';

const NOTES = 'A long line wraps at the edge of the field.\n\n日本語の行\nThe fourth line\nThe fifth line';

const plain = (name: string, build: () => Widget): Specimen => ({ name, build });
const focused = (name: string, build: () => Widget): Specimen => ({ name, build, focused: true });
const spaced = (...widgets: Widget[]): Widget => row(...widgets).spacing(2);

function selectedLine(): Widget {
  const state = new TextInputState('Sample User 1');
  state.select(7, 11);
  return textInput(state);
}

function selectedLines(): Widget {
  const state = new TextAreaState(NOTES);
  state.select(12, { row: 2, column: 3 });
  return textArea(state).showLineNumbers().height(5);
}

function brokenJson(): Widget {
  const state = new JsonInputState();
  state.setText('{ "retries": 3 "verbose": true }');
  return jsonInput(state);
}

function unreadableNumber(): Widget {
  const field = numberInput().locale('en-US');
  field.state().setText('1,5');
  return field;
}

export const inputsPage: GalleryPage = {
  title: 'Inputs',
  specimens: [
    plain('TextInput', () => textInput('Sample User 1')),
    plain('TextInput, empty', () => textInput().placeholder('you@example.com')),
    focused('TextInput, focused', selectedLine),
    plain('TextInput, masked', () => textInput('sample secret').masked('•')),
    plain('TextInput, pattern', () => textInput('(555) 01').inputPattern('(999) 999-9999')),
    plain('TextInput, too long', () =>
      textInput('example.com/a/long/path/that/does/not/fit').prefix('https://'),
    ),
    plain('TextInput, invalid', () => textInput('sample@').invalid()),
    plain('TextInput, read-only', () => textInput('usr_0001').readOnly()),
    plain('TextInput, disabled', () => textInput('Sample User 1').disabled()),
    plain('TextInput, rounded', () => textInput().placeholder('Search').rounded()),
    focused('TextInput, rounded and focused', () => textInput('Sample').rounded().borderTitle('Name')),
    plain('TextInput, rounded and invalid', () => textInput('sample@').rounded().invalid()),
    plain('NumberInput', () => numberInput(1234.5).locale('en-US').decimals(2).prefix('$')),
    focused('NumberInput, focused', () => numberInput(512).suffix('MiB').textAlign('right')),
    plain('NumberInput, ambiguous', unreadableNumber),
    plain('DecimalInput', () => decimalInput(new DecimalInputState('1234.5', { currency: 'USD' }))),
    plain('DecimalInput, too precise', () => decimalInput(new DecimalInputState('0.125', { scale: 2 }))),
    plain('TextArea, empty', () =>
      textArea().placeholder('What happened, and what did you expect to happen?'),
    ),
    focused('TextArea, focused', selectedLines),
    plain('TextArea, unwrapped', () => textArea(NOTES).softWrap(false).rounded().height(6)),
    plain('TextArea, invalid', () => textArea('Too short').invalid()),
    plain('TextArea, disabled', () => textArea('Sample notes').disabled()),
    {
      name: 'TextInput, suggesting',
      scene: { height: 1, play: (pilot) => pilot.type('Swi') },
      build: () => textInput().placeholder('Country').suggestions(['Sweden', 'Switzerland']),
    },
    plain('TagsInput', () => tagsInput(['urgent', 'billing', '日本語'])),
    focused('TagsInput, focused', () => tagsInput(['urgent'])),
    plain('TagsInput, empty', () => tagsInput().placeholder('Add a label')),
    plain('TagsInput, disabled', () => tagsInput(['urgent']).disabled()),
    plain('JsonInput', () => jsonInput(new JsonInputState({ name: 'sample', ports: [80, 443], tls: true }))),
    plain('JsonInput, invalid', brokenJson),
    plain('Checkbox', () => spaced(checkbox('Checked', true), checkbox('Unchecked'))),
    focused('Checkbox, focused', () => checkbox('Send me news', true)),
    plain('Checkbox, invalid and disabled', () =>
      spaced(checkbox('I agree').invalid(), checkbox('Locked', true).disabled()),
    ),
    plain('Toggle', () => spaced(toggle('Sound', true), toggle('Music'))),
    focused('Toggle, focused', () => toggle('Dark mode', true)),
    plain('Toggle, disabled', () => toggle('Sound', true).disabled()),
    plain('Toggle, inline', () => toggle(false).inlineChoice()),
    focused('Toggle, inline and focused', () =>
      toggle(true).inlineChoice().onLabel('Public').offLabel('Private'),
    ),
    plain('Slider', () =>
      slider(40)
        .label('Volume')
        .format((value) => `${value}%`),
    ),
    focused('Slider, focused', () => slider(0.75).range(0, 1)),
    plain('Slider, invalid', () => slider(95).invalid()),
    plain('Slider, disabled', () => slider(20).disabled()),
    plain('Button', () => spaced(button('Cancel'), button('Save').primary(), button('More').variant('flat'))),
    plain('Button, variants', () =>
      spaced(
        button('Run').variant('success'),
        button('Pause').variant('warning'),
        button('Delete').variant('error'),
      ),
    ),
    focused('Button, focused', () => spaced(button('Save').primary(), button('Cancel'))),
    plain('Button, loading and disabled', () =>
      spaced(button('Save').primary().loading(), button('Delete').disabled()),
    ),
  ],
};
