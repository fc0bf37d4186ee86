import type { Widget } from '../../../core/tree/widget.js';

/** One widget in one state, with sample data. */
export interface Specimen {
  /** The widget and its state, such as 'TextInput, disabled'. */
  readonly name: string;
  /** The columns that it needs. Default: 36. It is as tall as its content, so one that fills must set a height. */
  readonly width?: number;
  /** Shows the first widget in it that can take the focus as if it had it. */
  readonly focused?: boolean;
  /** Makes a new one. It must look the same on any machine and any day. */
  build(): Widget;
}

/** The specimens of one family of widgets. */
export interface GalleryPage {
  readonly title: string;
  readonly specimens: readonly Specimen[];
}
