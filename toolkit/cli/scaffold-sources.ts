/** The code of a new app, by path. */
export const SOURCES: Readonly<Record<string, string>> = {
  'src/main.ts': `import { Notes } from './app.js';

await new Notes().run();
`,

  'src/app.ts': `import { App, type Bindings, FormState, ListState, Validators, footer, form, header, list, panel } from 'casement';

export class Notes extends App {
  static override bindings: Bindings = {
    deleteNote: { keys: ['delete'], label: 'Delete' },
    quit: { keys: ['escape'], label: 'Quit' },
  };

  override stylesheets = [new URL('./app.tcss', import.meta.url)];

  readonly notes = new ListState<{ title: string }>();
  readonly draft = FormState.builder().textField('title', '', Validators.required()).build();

  deleteNote() {
    this.notes.remove(this.notes.selectedItem());
  }

  compose() {
    const entry = form(this.draft)
      .field('title', 'Title')
      .submitOnEnter()
      .onSubmit((state) => {
        this.notes.append(state.values());
        state.reset();
      });
    const notes = list(this.notes).format((note) => note.title);
    return [
      header('Notes').subtitle(() => \`\${this.notes.items().length} so far\`),
      panel('New note', entry),
      panel('Notes', notes).id('notes'),
      footer(),
    ];
  }
}
`,

  'src/app.tcss': `/* Under \`npm run dev\`, saving this file restyles the app. F12 opens the inspector. */

Panel {
  border-style: rounded;
  margin: 1 2 0;
  padding: 0 1;
}

#notes {
  height: 1fr;
  margin-bottom: 1;
}
`,

  'test/app.test.ts': `import assert from 'node:assert/strict';
import { test } from 'node:test';
import { mount } from 'casement/testing';
import { Notes } from '../src/app.js';

test('adds a note, and refuses an empty one', async () => {
  const pilot = await mount(new Notes());
  await pilot.type('Water the plants\\n');
  await pilot.press('enter');
  assert.match(pilot.text(), /1 so far/);
  assert.match(pilot.text(), /required/i);
  assert.match(pilot.text(), /Water the plants/);
  await pilot.close();
});
`,
};
