import { ClassInfo } from '../../core/tree/model/class-info.js';
import * as content from '../content/index.js';
import * as main from '../index.js';

/** What each exported widget class declares. Loading this module also registers all their CSS properties. */
export function builtInWidgets(): ClassInfo[] {
  return Object.values<unknown>({ ...main, ...content })
    .filter(
      (value): value is typeof main.Widget =>
        typeof value === 'function' && value.prototype instanceof main.Widget,
    )
    .map((type) => ClassInfo.of(type));
}
