import { type Words, phrase } from '../../../core/authoring.js';
import { inWords } from './command.js';

/** The built-in widgets that have keys. */
const BUILT_IN = [
  phrase('widget|Button'),
  phrase('widget|Checkbox'),
  phrase('widget|Toggle'),
  phrase('widget|Text input'),
  phrase('widget|Text area'),
  phrase('widget|Number input'),
  phrase('widget|Slider'),
  phrase('widget|Select'),
  phrase('widget|Multi select'),
  phrase('widget|Radio group'),
  phrase('widget|Checkbox group'),
  phrase('widget|Calendar'),
  phrase('widget|Date picker'),
  phrase('widget|File picker'),
  phrase('widget|Form'),
  phrase('widget|Wizard'),
  phrase('widget|List'),
  phrase('widget|Table'),
  phrase('widget|Tree'),
  phrase('widget|Dialog'),
  phrase('widget|Message dialog'),
  phrase('widget|Prompt dialog'),
  phrase('widget|Popover'),
  phrase('widget|Command palette'),
  phrase('widget|Menu bar'),
  phrase('widget|Breadcrumb'),
  phrase('widget|Error boundary'),
  phrase('widget|Markdown'),
  phrase('widget|Diff'),
];

/** What the key help calls a type of widget. An app's own type keeps its name. */
export function headingFor(type: string): Words {
  const name = inWords(type);
  return BUILT_IN.find((heading) => String(heading) === name) ?? name;
}
