import type { Color } from '../../color/color.js';
import type { BorderKind } from '../../screen/borders/border-kinds.js';
import type { UnderlineKind } from '../../text/style/attributes.js';
import type { Style } from '../../text/style/style.js';
import type { Alignment } from '../../text/characters/truncate.js';

/** A size as written. `fill(2)` is `2fr`, `1/3` is a percentage, and `min(5)` is `1fr` with a bound. */
export interface Dimension {
  readonly unit: 'cells' | '%' | 'fr' | 'w' | 'h' | 'vw' | 'vh' | 'auto';
  readonly value: number;
  readonly min?: number;
  readonly max?: number;
}

/** How one property moves to a new value. Times are in milliseconds. */
export interface Transition {
  /** The fields of `StyleValues` that it covers. */
  readonly keys: readonly string[];
  readonly duration: number;
  readonly delay: number;
  readonly easing: (progress: number) => number;
}

/** The cells of one named grid area, from 0. */
export interface GridArea {
  readonly row: number;
  readonly column: number;
  readonly rows: number;
  readonly columns: number;
}

type Sides<Prefix extends string, Suffix extends string, T> = Record<
  `${Prefix}${'Top' | 'Right' | 'Bottom' | 'Left'}${Suffix}`,
  T
>;
type Edge = 'none' | 'top' | 'right' | 'bottom' | 'left';
type Overflow = 'hidden' | 'visible' | 'auto' | 'scroll';
type Horizontal = 'left' | 'center' | 'right';
type Vertical = 'top' | 'middle' | 'bottom';
type CrossAlignment = 'start' | 'center' | 'end' | 'stretch';
type Distribution = 'start' | 'center' | 'end' | 'space-between' | 'space-around' | 'space-evenly';

interface BoxValues extends Sides<'margin', '', number | 'auto'>, Sides<'padding', '', number> {
  display: 'block' | 'none';
  visibility: 'visible' | 'hidden';
  boxSizing: 'border-box' | 'content-box';
  width: Dimension | undefined;
  height: Dimension | undefined;
  minWidth: Dimension | undefined;
  minHeight: Dimension | undefined;
  maxWidth: Dimension | undefined;
  maxHeight: Dimension | undefined;
  overflowX: Overflow;
  overflowY: Overflow;
}

interface PlacementValues {
  position: 'relative' | 'absolute';
  /** Insets of an absolute box from the edges of its parent's content. */
  top: Dimension | undefined;
  right: Dimension | undefined;
  bottom: Dimension | undefined;
  left: Dimension | undefined;
  offsetX: Dimension;
  offsetY: Dimension;
  dock: Edge;
  split: Edge;
  layer: string;
  /** Inherited. */
  layers: readonly string[];
  zIndex: number;
}

interface ContainerValues {
  layout: 'flex' | 'vertical' | 'horizontal' | 'grid' | 'columns' | 'stack';
  alignHorizontal: Horizontal;
  alignVertical: Vertical;
  rowGap: number;
  columnGap: number;
  /** A gap along the flow alone, added to the row or column gap. */
  spacing: number;
  flexDirection: 'column' | 'row' | 'column-reverse' | 'row-reverse';
  flexWrap: 'nowrap' | 'wrap' | 'wrap-reverse';
  justifyContent: Distribution;
  alignItems: CrossAlignment;
  alignContent: Distribution | 'stretch';
  alignSelf: CrossAlignment | 'auto';
  flexGrow: number;
  /** Unset, a box that is sized by its content shrinks and one with a stated size does not. */
  flexShrink: number | undefined;
  /** The size along the parent's flow. It wins over `width` or `height`. */
  flexBasis: Dimension | undefined;
  /** 0 is as many as needed. */
  gridSizeColumns: number;
  gridSizeRows: number;
  gridColumns: readonly Dimension[];
  gridRows: readonly Dimension[];
  gridTemplateAreas: ReadonlyMap<string, GridArea> | undefined;
  gridArea: string | undefined;
  columnSpan: number;
  rowSpan: number;
  /** For `layout: columns`. 0 is as many as fit. */
  columnCount: number;
  columnOrder: 'row-first' | 'column-first';
}

interface BorderValues
  extends
    Sides<'border', 'Style', BorderKind>,
    Sides<'border', 'Color', Color | undefined>,
    Sides<'border', 'Char', string | undefined>,
    Sides<'outline', 'Style', BorderKind>,
    Sides<'outline', 'Color', Color | undefined> {
  borderTopLeft: string | undefined;
  borderTopRight: string | undefined;
  borderBottomLeft: string | undefined;
  borderBottomRight: string | undefined;
  borderTitleAlign: Horizontal;
  borderTitleColor: Color | undefined;
  borderTitleBackground: Color | undefined;
  borderTitleStyle: Style;
  borderSubtitleAlign: Horizontal;
  borderSubtitleColor: Color | undefined;
  borderSubtitleBackground: Color | undefined;
  borderSubtitleStyle: Style;
  keyline: { readonly kind: 'thin' | 'heavy' | 'double'; readonly color: Color } | undefined;
}

interface PaintValues {
  color: Color;
  background: Color;
  backgroundClip: 'border-box' | 'padding-box';
  /** @internal A program may make values of this type, so it cannot gain a public member. */
  accentColor: Color | undefined;
  backgroundTint: Color;
  tint: Color;
  opacity: number;
  textOpacity: number;
  hatch: { readonly char: string; readonly color: Color } | undefined;
  transition: readonly Transition[];
}

interface TextValues {
  bold: boolean;
  dim: boolean;
  italic: boolean;
  underline: UnderlineKind;
  underlineColor: Color | undefined;
  blink: boolean;
  reverse: boolean;
  strike: boolean;
  overline: boolean;
  textAlign: Alignment;
  textWrap: 'word' | 'character' | 'none';
  textOverflow: 'fold' | 'clip' | 'ellipsis' | 'ellipsis-start' | 'ellipsis-middle';
  tabSize: number;
  /** Moves a widget's own content, or the children of `layout: stack`, which unset are stretched. */
  contentAlignHorizontal: Horizontal | undefined;
  contentAlignVertical: Vertical | undefined;
  linkColor: Color | undefined;
  linkBackground: Color | undefined;
  linkStyle: Style;
  linkColorHover: Color | undefined;
  linkBackgroundHover: Color | undefined;
  linkStyleHover: Style;
}

interface ScrollbarValues {
  /** The width of the vertical bar and the height of the horizontal one. */
  scrollbarSizeVertical: number;
  scrollbarSizeHorizontal: number;
  /** @internal A program may make values of this type, so it cannot gain a public member. */
  scrollbarGap: number;
  scrollbarGutter: 'auto' | 'stable';
  scrollbarVisibility: 'visible' | 'hidden';
  scrollbarColor: Color | undefined;
  scrollbarColorHover: Color | undefined;
  scrollbarColorActive: Color | undefined;
  scrollbarBackground: Color | undefined;
  scrollbarBackgroundHover: Color | undefined;
  scrollbarBackgroundActive: Color | undefined;
  scrollbarCornerColor: Color | undefined;
}

/** The computed value of every built-in property, by its name in camel case. */
export type StyleValues = Readonly<
  BoxValues & PlacementValues & ContainerValues & BorderValues & PaintValues & TextValues & ScrollbarValues
>;
