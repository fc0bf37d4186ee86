import type { Diagnostic } from '../syntax/diagnostics.js';
import type { MediaQuery } from './media.js';
import type { Selector } from '../selectors/selector.js';
import type { Position } from '../syntax/source.js';

/** A declaration whose value has not been read yet. */
export interface RawDeclaration {
  /** In lower case, unless it is a `--custom` property. */
  name: string;
  /** Trimmed, with no `!important`. Comments are blanked, so an index into it is an offset from `valueAt`. */
  value: string;
  important: boolean;
  at: Position;
  valueAt: Position;
}

/** A run of declarations, with its nesting resolved. */
export interface RawRule {
  /** Empty when the rule's selector or media query is wrong: its declarations can still be checked. */
  selectors: Selector[];
  /** All must hold. */
  media: MediaQuery[];
  declarations: RawDeclaration[];
  at: Position;
}

/** A `$name: value` definition. */
export interface RawVariable {
  /** Without the `$`. */
  name: string;
  value: string;
  /** Written with `!default`: any other definition wins over it, wherever that is. */
  isDefault?: true;
  at: Position;
  valueAt: Position;
}

/** A parsed stylesheet, with its imports in place. */
export interface Sheet {
  rules: RawRule[];
  variables: RawVariable[];
  diagnostics: Diagnostic[];
  /** Every file that was read or found missing, for the watcher. */
  files: string[];
}

/** A sheet with nothing in it but the given diagnostics. */
export function emptySheet(...diagnostics: Diagnostic[]): Sheet {
  return { rules: [], variables: [], diagnostics, files: [] };
}
