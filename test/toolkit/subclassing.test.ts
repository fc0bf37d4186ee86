// A user's subclass may have a field or a method of any name. In JavaScript no compiler would warn of a collision,
// so the classes must have no member at all beyond those that the API reports list.
import { readFileSync, readdirSync } from 'node:fs';
import * as main from 'casement';
import * as authoring from 'casement/authoring';
import * as content from 'casement/content';
import { expect, test } from 'vitest';
import { PAGES } from '../../toolkit/devtools/gallery/pages.js';
import { playScene } from '../../toolkit/devtools/gallery/still.js';
import { show } from '../support/screen.js';

const API = new URL('../../api/', import.meta.url);
const reports = readdirSync(API).map((name) => readFileSync(new URL(name, API), 'utf8'));
const declared = new Map(
  Array.from(
    reports.join('\n').matchAll(/^(?:abstract )?class (\w+)(.*) \{\n([^]*?)^\}/gm),
    ([, name, head, body]) => [name, { base: /(?:^|>) extends (\w+)/.exec(head)?.[1], body }],
  ),
);
const MEMBER = /^ {2}(?:(?:protected|abstract|readonly|get|set) )*(\w+)[?:(<]/gm;

function membersOf(name) {
  const { base, body = '' } = declared.get(name) ?? {};
  return [...Array.from(body.matchAll(MEMBER), ([, member]) => member), ...(base ? membersOf(base) : [])];
}

/** The object and its prototypes, up to those of the language itself. */
function chainOf(object) {
  const isOurs = object !== Object.prototype && object !== Error.prototype;
  return isOurs ? [object, ...chainOf(Object.getPrototypeOf(object))] : [];
}

function undeclared(name, object) {
  const known = new Set(['constructor', ...membersOf(name)]);
  const names = new Set(chainOf(object).flatMap((each) => Object.getOwnPropertyNames(each)));
  return [...names].filter((member) => !known.has(member)).map((member) => `${name}.${member}`);
}

const stateOf = (widget) => (typeof widget.state === 'function' ? widget.state() : undefined);

const classes = Object.values({ ...main, ...authoring, ...content })
  .filter((type) => typeof type === 'function' && declared.has(type.name))
  .filter((type) => !declared.get(type.name).body.includes('private constructor'));

test('no class has an undeclared method', () => {
  expect(classes.length).toBeGreaterThan(120);
  expect(classes.flatMap((type) => undeclared(type.name, type.prototype))).toEqual([]);
});

test('no widget and no state has an undeclared field', async () => {
  const found = new Set();
  for (const specimen of Object.values(PAGES).flatMap((page) => page.specimens)) {
    const pilot = await playScene(specimen);
    const widgets = [...pilot.runner.screens, ...pilot.queryAll('*')];
    for (const object of [...widgets, ...widgets.map(stateOf)])
      if (classes.includes(object?.constructor))
        for (const member of undeclared(object.constructor.name, object)) found.add(member);
    await pilot.close();
  }
  expect([...found]).toEqual([]);
});

test('no class is more than seven deep', () => {
  expect(classes.filter((type) => chainOf(type.prototype).length > 7).map(({ name }) => name)).toEqual([]);
});

test('a subclass can use the names that were once internal', async () => {
  class Rows extends main.Table {
    layout = 'compact';
  }
  class Home extends main.Screen {
    closed = false;
  }
  class Rocket extends main.App {
    launch = 'Friday';
    compose() {
      return new Home(new Rows(new main.TableState({ rows: [{ day: this.launch }] })));
    }
  }
  const app = new Rocket();
  const pilot = await show(app);
  expect(pilot.text()).toContain('Friday');
  app.screen.close();
  expect(pilot.exited).toBe(true);
});
