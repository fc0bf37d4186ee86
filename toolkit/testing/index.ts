export type { SvgOptions } from '../../core/screen/export/to-svg.js';
export { type ClickOptions, type MountOptions, type Pilot, type Target, mount } from './pilot.js';
