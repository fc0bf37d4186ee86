import {
  type ActiveBinding,
  type Live,
  type OwnBinding,
  type Widget,
  bindKeys,
  ownBinding,
  readLive,
  say,
} from '../../../core/authoring.js';
import type { Binding } from '../../../core/input/bindings.js';

/**
 * Something that the user can do. One definition gives it a key, and a place in menus, the command palette, the
 * footer and the key help.
 *
 *     const save: Command = { label: 'Save', keys: ['ctrl+s'], enabled: dirty, footer: true, run: () => write() };
 */
export interface Command extends Pick<Binding, 'description' | 'group' | 'priority'> {
  readonly label: string;
  /** Its name in a user's key overrides. Default: the label in camel case, such as 'saveAs'. */
  readonly id?: string;
  readonly keys?: readonly string[];
  /** Whether the footer shows it. Default: `false`. */
  readonly footer?: boolean | 'end';
  /** While it is off, its keys do nothing, menus grey it out, and it is listed nowhere else. */
  readonly enabled?: Live<boolean>;
  /** For a command that turns something on and off. Menus and the palette show a tick. */
  readonly checked?: Live<boolean>;
  run(): unknown;
}

/** Whether a group is that of what belongs to no widget and no menu. An app may name it in English in any language. */
export const isGeneral = (group: string | undefined, speaker: object): boolean =>
  group === 'General' || group === say(speaker, 'General');

/** 'selectNext' and 'FeedReader' as 'Select next' and 'Feed reader'. */
export function inWords(name: string): string {
  const words = name.replace(/(?<=[\p{Ll}\d])\p{Lu}(?!\p{Lu})/gu, (capital) => ` ${capital.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function idOf({ id, label }: Command): string {
  const words = label.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [label];
  return id ?? words.map((word, index) => (index === 0 ? word : inWords(word))).join('');
}

export const isEnabled = (command: Command): boolean => readLive(command.enabled ?? true);

/** Throws for a command with no label, no `run()` or an unknown key. */
export function bindingOf(command: Command): OwnBinding {
  const { label, keys = [], description, group, priority, footer = false, checked } = command;
  if (typeof label !== 'string' || !label) throw new TypeError('A command needs a label.');
  if (typeof command.run !== 'function')
    throw new TypeError(`The command "${label}" needs a run() function.`);
  return ownBinding(keys, () => command.run(), {
    consume: true,
    ...{ action: idOf(command), label, description, group, priority, footer },
    enabled: () => isEnabled(command),
    checked: checked === undefined ? undefined : () => readLive(checked),
  });
}

/** A binding as a menu or the palette lists it. */
export function commandOf(binding: ActiveBinding): Command {
  const { action: id, label = inWords(id), keys, description, group, enabled, run } = binding;
  return { id, label, keys, description, group, enabled, run, checked: binding.checked() };
}

/** Binds commands on a widget, and returns what removes them. */
export function bindCommands(widget: Widget, list: readonly Command[]): () => void {
  // A widget's latest binding is listed first.
  const removers = list
    .map(bindingOf)
    .reverse()
    .map(({ keys, run, ...options }) => bindKeys(widget, keys, run, options));
  return () => removers.forEach((remove) => remove());
}
