// `casement/authoring`: what the built-in widgets are made of, besides what the main entry point exports.
export {
  Latest,
  type LatestOutcome,
  type ScrollPosition,
  afterTyping,
  bindKeys,
  followSetting,
  guard,
  hasPseudoClass,
  holdInput,
  isWithin,
  layoutBox,
  pageOf,
  reportError,
  requestLayout,
  requestRender,
  scrollPosition,
  styleOf,
  takesKeys,
  viewOf,
} from '../../core/authoring.js';
export type { RowMarks } from '../../widgets/data/rows/drawn-rows.js';
export { type RowSource, RowWindow } from '../../widgets/data/rows/row-window.js';
export type { LegendEntry } from '../../widgets/charts/legend.js';
export type { PlotAxes, PlotAxis, PlotPainter } from '../../widgets/charts/plot-painter.js';
export { Plot, type PlotContent, type PlotReadout } from '../../widgets/charts/plot.js';
export type { EditorAction } from '../../widgets/inputs/editing/editor-bindings.js';
export { EditorLine, type EditorLineOptions } from '../../widgets/inputs/editing/editor-line.js';
export type { EditorState, TextEdit } from '../../widgets/inputs/editing/editor-state.js';
export { TextEditor, type TextEditorOptions } from '../../widgets/inputs/editing/text-editor.js';
