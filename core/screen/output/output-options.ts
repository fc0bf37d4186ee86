import type { ColorDepth } from '../../color/depth.js';

/** What a terminal understands. Writers read it at each frame, so it may change while an app runs. */
export interface OutputOptions {
  depth: ColorDepth;
  /** Mode 2026: the terminal can hold a frame back until all of it has come. */
  synchronized: boolean;
  /** OSC 8 links. */
  hyperlinks: boolean;
  /** Double, curly, dotted and dashed underlines, and underline colours. */
  styledUnderlines: boolean;
  /** Erasing fills with the current background colour. Assumed unless false, as it is for GNU Screen. */
  backgroundErase?: boolean;
  /** The scroll commands SU and SD. Assumed unless false, as it is for the Linux console. */
  scrolling?: boolean;
}
