import * as v from 'valibot';
import { expect, test, vi } from 'vitest';
import { z } from 'zod';
import { FormState, column, form, formField, signal } from 'casement';
import { FieldRoster } from '../../../widgets/forms/field-roster.js';
import { show } from '../../support/screen.js';

const isJson = (text) => void JSON.parse(text);

test.each([
  ['a field', () => form(FormState.builder().textField('data', '', isJson).build())],
  [
    'a whole form',
    () =>
      form(
        FormState.builder()
          .textField('data')
          .validate(({ data }) => isJson(data))
          .build(),
      ),
  ],
  [
    'a schema',
    () => form(FormState.fromSchema(v.object({ data: v.pipe(v.string(), v.transform(JSON.parse)) }))),
  ],
  ['a formField()', () => form(formField('Data').validate(isJson))],
])('a validator of %s that throws refuses the value, and the app goes on', async (_, make) => {
  const saved = vi.fn();
  const pilot = await show(make().submitOnEnter().onSubmit(saved));
  await pilot.type('[1');
  await pilot.press('enter');
  expect(pilot.text()).toContain('Could not check');
  expect(saved).not.toHaveBeenCalled();
  await pilot.type(']');
  await pilot.press('enter');
  expect(saved).toHaveBeenCalledOnce();
});

const declared = () =>
  FormState.builder()
    .textField('name')
    .multiSelectField('tags', ['a', 'b'])
    .rows('lines', (row) => row.textField('text'))
    .build();
const Post = z.object({
  name: z.string(),
  tags: z.array(z.enum(['a', 'b'])),
  lines: z.array(z.object({ text: z.string() })),
});

test.each([
  ['the builder', declared],
  ['a schema', () => FormState.fromSchema(Post)],
])('changing what was given to, or read from, a state of %s leaves it alone', (_, make) => {
  const post = () => ({ name: 'Sample', tags: ['a'], lines: [{ text: 'one' }, { text: 'two' }] });
  const [state, loaded] = [make(), post()];
  state.load(loaded);
  loaded.tags.push('b');
  const values = state.values();
  delete values.name;
  values.tags.pop();
  values.lines.reverse()[0].text = 'other';
  state.getValue('lines').pop();
  expect([state.values(), state.getValue('lines')]).toEqual([post(), post().lines]);
  state.setValue('tags', ['b']);
  state.changes().tags.pop();
  expect(state.changes()).toEqual({ tags: ['b'] });
});

test('a label is not measured again for each field that comes or goes', () => {
  const [roster, read] = [new FieldRoster(), vi.fn(() => 'First')];
  roster.enrol(read);
  const leave = roster.enrol(() => 'A longer one');
  expect(roster.widest).toBe(12);
  leave();
  expect(roster.widest).toBe(5);
  expect(read).toHaveBeenCalledOnce();
});

test('inputs move back when the widest label shrinks', async () => {
  const label = signal('A long label');
  const pilot = await show(column(formField(label), formField('Name').placeholder('here')));
  const before = pilot.find('here').x;
  label.value = 'Tag';
  await pilot.settle();
  expect(pilot.find('here').x).toBe(before - 8);
});
