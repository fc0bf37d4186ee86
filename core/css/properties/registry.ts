import { NAME_ALIASES } from '../values/aliases.js';
import { ALIGNMENT, ALIGNMENT_SHORTHANDS } from './alignment.js';
import { BORDER, BORDER_SHORTHANDS } from './border.js';
import { BOX, BOX_SHORTHANDS } from './box.js';
import { CONTAINER, CONTAINER_SHORTHANDS } from './container.js';
import { type Definition, type Definitions, type Shorthand, paint } from './definition.js';
import { SCROLLBAR, SCROLLBAR_SHORTHANDS } from './scrollbar.js';
import { SURFACE } from './surface.js';
import { TEXT, TEXT_SHORTHANDS } from './text.js';
import type { PropertyType } from './property-type.js';
import type { StyleValues } from '../values/style-values.js';
import { transitions } from '../values/transitions.js';

export { PropertyType } from './property-type.js';

/** A style property, built in or made by `defineProperty()`. */
export interface Property<T = unknown> {
  /** Its name in TCSS. */
  readonly name: string;
  /** Its field in `StyleValues`. A registered property's key is its name. */
  readonly key: string;
  readonly initial: T;
  /** Whether a widget that does not set it takes its parent's value. */
  readonly inherited: boolean;
  /** What must be done again when it changes. */
  readonly dirties: 'layout' | 'paint';
  readonly syntax: string;
  readonly description: string;
  /** @internal */
  readonly type: PropertyType<T>;
  /** @internal */
  readonly forms?: Definition<T>['forms'];
  /** The value at `t` on the way from 0 to 1, for a property that can be in a `transition`. */
  interpolate?(from: T, to: T, t: number): T;
  /** Writes a value as TCSS. */
  format(value: T): string;
}

const transition = transitions({
  keys: (name) =>
    (name === 'all' ? allProperties() : longhandsOf(name)).filter((p) => p.interpolate).map((p) => p.key),
  names: () => ['all', ...propertyNames().filter((name) => longhandsOf(name).some((p) => p.interpolate))],
});

const EFFECTS = {
  ...SURFACE,
  transition: paint(transition, [], 'Which properties move to a new value, and how.'),
};

const DEFINITIONS: Definitions = {
  ...BOX,
  ...CONTAINER,
  ...ALIGNMENT,
  ...BORDER,
  ...EFFECTS,
  ...TEXT,
  ...SCROLLBAR,
};

/** @internal The built-in properties by topic, for the reference. */
export const TOPICS: readonly { title: string; longhands: object; shorthands: Record<string, Shorthand> }[] =
  [
    { title: 'Size and place', longhands: BOX, shorthands: BOX_SHORTHANDS },
    { title: 'Containers', longhands: CONTAINER, shorthands: CONTAINER_SHORTHANDS },
    { title: 'Alignment', longhands: ALIGNMENT, shorthands: ALIGNMENT_SHORTHANDS },
    { title: 'Borders', longhands: BORDER, shorthands: BORDER_SHORTHANDS },
    { title: 'Colours and effects', longhands: EFFECTS, shorthands: {} },
    { title: 'Text', longhands: TEXT, shorthands: TEXT_SHORTHANDS },
    { title: 'Scrollbars', longhands: SCROLLBAR, shorthands: SCROLLBAR_SHORTHANDS },
  ];

const shorthands = new Map(TOPICS.flatMap((topic) => Object.entries(topic.shorthands)));
const byName = new Map<string, Property>();
const byKey = new Map<string, Property>();
const initials: Record<string, unknown> = {};
let all: readonly Property[] | undefined;

function add<T>(name: string, key: string, definition: Definition<T>): Property<T> {
  const { type, initial, inherited = false, dirties, description, forms } = definition;
  const syntax = forms ? `${type.syntax} | ${forms.syntax}` : type.syntax;
  const { format, interpolate } = type;
  const property = {
    name,
    key,
    initial,
    inherited,
    dirties,
    syntax,
    description,
    type,
    forms,
    format,
    interpolate,
  };
  byName.set(name, property);
  byKey.set(key, property);
  all = undefined;
  return property;
}

for (const [key, definition] of Object.entries<Definition<unknown>>(DEFINITIONS)) {
  add(key.replace(/[A-Z]/g, '-$&').toLowerCase(), key, definition);
  initials[key] = definition.initial;
}

/** Every property: the built-in ones, then those registered so far. */
export function allProperties(): readonly Property[] {
  return (all ??= [...byKey.values()]);
}

export function propertyByKey(key: string): Property {
  const property = byKey.get(key);
  if (!property) throw new RangeError(`No style property has the key "${key}".`);
  return property;
}

/** The initial value of each built-in property, in a new object. */
export function initialValues(): StyleValues {
  return { ...initials } as unknown as StyleValues;
}

/** @internal What a name in lower case stands for. */
export function lookUp(name: string): Property | Shorthand | undefined {
  const canonical = NAME_ALIASES.get(name) ?? name;
  return byName.get(canonical) ?? shorthands.get(canonical);
}

/** The properties that a longhand, shorthand or alias can set. None for an unknown name. */
function longhandsOf(name: string): readonly Property[] {
  const found = lookUp(name.toLowerCase());
  if (!found) return [];
  return 'keys' in found ? found.keys.map(propertyByKey) : [found];
}

/** Every name that a declaration can have, canonical ones first. */
export function propertyNames(): string[] {
  return [...shorthands.keys(), ...byName.keys(), ...NAME_ALIASES.keys()];
}

/** What `defineProperty()` needs to know. */
export interface PropertyOptions<T> {
  readonly type: PropertyType<T>;
  readonly initial: T;
  /** False by default. */
  readonly inherited?: boolean;
  /** `'paint'` by default. Choose `'layout'` if the widget reads the property to measure itself. */
  readonly dirties?: 'layout' | 'paint';
  /** One line, for the inspector and the reference. */
  readonly description: string;
}

/**
 * Registers a property that stylesheets can set. Defining the same one again returns the first.
 *
 *     const starSymbol = defineProperty('star-symbol', {
 *       type: PropertyType.string, initial: '★', dirties: 'layout', description: 'The symbol of one star.',
 *     });
 */
export function defineProperty<T>(name: string, options: PropertyOptions<T>): Property<T> {
  if (!/^[a-z][a-z\d]*(-[a-z\d]+)*$/.test(name)) {
    throw new RangeError(`A property's name is lower-case words joined by hyphens, not "${name}".`);
  }
  const { initial, inherited = false, dirties = 'paint', description } = options;
  const type = allowingUndefined(options.type);
  const existing = lookUp(name) as Property<T> | Shorthand | undefined;
  if (!existing) return add(name, name, { type, initial, inherited, dirties, description });
  if ('keys' in existing || Object.hasOwn(initials, existing.key)) {
    throw new RangeError(`"${name}" is a built-in property. Choose another name.`);
  }
  const same =
    existing.syntax === type.syntax &&
    existing.inherited === inherited &&
    existing.dirties === dirties &&
    existing.format(existing.initial) === type.format(initial);
  if (!same) throw new RangeError(`The property "${name}" is already defined in another way.`);
  return existing;
}

/** An initial value of `undefined` means "not set", whatever the type. */
function allowingUndefined<T>(type: PropertyType<T>): PropertyType<T> {
  const { interpolate } = type;
  return {
    ...type,
    format: (value) => (value === undefined ? 'initial' : type.format(value)),
    interpolate:
      interpolate &&
      ((from, to, t) => (from === undefined || to === undefined ? to : interpolate(from, to, t))),
  };
}
