import { defineProperty } from '../../../core/css/properties/registry.js';
import { PropertyType } from '../../../core/css/properties/property-type.js';

/** How a widget that draws with block characters gets light and dark. */
export const BLOCK_COLORS = defineProperty('block-ink', {
  type: PropertyType.keyword('color', 'light', 'dark'),
  initial: 'color',
  description:
    'Whether an image or a QR code is drawn in colours, or in a text colour that is light or dark.',
});

/** The rules that set it where there are no colours. */
export const blockColorsCss = (type: string): string => `
  ${type}:nocolor { block-ink: light; }
  ${type}:nocolor:light { block-ink: dark; }
`;
