import { type Live, mapLive } from '../../core/authoring.js';
import type { Color } from '../../core/color/color.js';
import { type Property, PropertyType, defineProperty } from '../../core/css/properties/registry.js';
import { Style } from '../../core/text/style/style.js';

/** A property that, where it is set, overrides the colour of one of a widget's parts. */
export function colorProperty(name: string, description: string): Property<Color | undefined> {
  return defineProperty<Color | undefined>(name, {
    type: PropertyType.color as PropertyType<Color | undefined>,
    initial: undefined,
    description,
  });
}

/** A property that holds the characters of a mark. */
export function symbolProperty(name: string, initial: string, description: string): Property<string> {
  return defineProperty(name, { type: PropertyType.string, initial, dirties: 'layout', description });
}

export const colored = (style: Style, color: Color | undefined): Style =>
  color ? style.patch(Style.of({ foreground: color })) : style;

/** Text as a TCSS string. */
export function quoted(text: Live<string>): Live<string> {
  return mapLive(text, (each) => PropertyType.string.format(each));
}
