import type { Widget } from '../../../core/tree/widget/widget.js';
import type { Pilot } from '../../testing/pilot.js';

/** Widths at which specimens fill the rows of a picture. */
export const [THIRD, HALF, TWO_THIRDS, WHOLE] = [36, 56, 76, 116];

/** A terminal of a specimen's own, for what needs the real focus or a whole screen, such as an open dropdown. */
interface Scene {
  readonly height: number;
  /** Brings it into its state. */
  play?(pilot: Pilot): Promise<unknown>;
}

/** One widget in one state, with sample data. */
export interface Specimen {
  /** The widget and its state, such as 'TextInput, disabled'. */
  readonly name: string;
  /** The columns that it needs. Default: a third. It is as tall as its content, so one that fills must set a height. */
  readonly width?: number;
  /** Shows the first widget in it that can take the focus as if it had it. */
  readonly focused?: boolean;
  /** The page then shows a still of this. */
  readonly scene?: Scene;
  /** Makes a new one. It must look the same on any machine and any day. */
  build(): Widget;
}

/** The specimens of one family of widgets. */
export interface GalleryPage {
  readonly title: string;
  readonly specimens: readonly Specimen[];
}

/** A scene in which some keys are pressed. */
export const afterKeys = (height: number, ...keys: string[]): Scene => ({
  height,
  play: (pilot) => pilot.press(...keys),
});
