import type { ComputedStyle } from '../../css/cascade/computed-style.js';
import { letsOut } from '../../layout/dimensions.js';
import type { Border, BorderLabel, BorderSide } from '../../screen/borders/border.js';
import { Line } from '../../text/line.js';
import { Style } from '../../text/style/style.js';
import type { TextLike } from '../../text/text.js';

/** What a style draws around and behind its content, in the forms that the painter needs. */
export interface Decoration {
  readonly border: Border | undefined;
  readonly outline: Border | undefined;
  readonly link: Style;
  readonly hoveredLink: Style;
  /** Whether the content lies on the background alone, stays inside the box, and has nothing laid over it. */
  readonly isPlain: boolean;
  /** What a translucent background last came to, and over what. */
  blend: { readonly behind: number; readonly backdrop: number } | undefined;
}

export function decorationOf(style: ComputedStyle): Decoration {
  return (style.decoration ??= decorate(style)) as Decoration;
}

function decorate(style: ComputedStyle): Decoration {
  const { values } = style;
  const link = values.linkStyle.patch(
    Style.of({ foreground: values.linkColor, background: values.linkBackground }),
  );
  const hover = Style.of({ foreground: values.linkColorHover, background: values.linkBackgroundHover });
  const outline = frameOf(style, 'outline');
  const isOverlaid = outline !== undefined || values.tint.alpha > 0 || values.opacity < 1;
  const isPlain =
    !(isOverlaid || letsOut(style) || values.hatch || values.keyline) && values.visibility === 'visible';
  return {
    border: frameOf(style, 'border'),
    outline,
    link,
    hoveredLink: link.patch(values.linkStyleHover).patch(hover),
    isPlain,
    blend: undefined,
  };
}

function frameOf({ values, behind }: ComputedStyle, prefix: 'border' | 'outline'): Border | undefined {
  const isBorder = prefix === 'border';
  const [top, right, bottom, left] = (['Top', 'Right', 'Bottom', 'Left'] as const).map(
    (side): BorderSide => ({
      kind: values[`${prefix}${side}Style`],
      color: values[`${prefix}${side}Color`],
      char: isBorder ? values[`border${side}Char`] : undefined,
    }),
  ) as [BorderSide, BorderSide, BorderSide, BorderSide];
  if ([top, right, bottom, left].every(({ kind }) => kind === 'none')) return undefined;
  const corners = [
    values.borderTopLeft,
    values.borderTopRight,
    values.borderBottomLeft,
    values.borderBottomRight,
  ];
  return { top, right, bottom, left, outer: behind, corners: isBorder ? corners : undefined };
}

/** A title or a subtitle, as the border draws it. */
export function labelOf(
  { values }: ComputedStyle,
  kind: 'Title' | 'Subtitle',
  text: TextLike | undefined,
): BorderLabel | undefined {
  if (text === undefined || text === '') return undefined;
  const colors = Style.of({
    foreground: values[`border${kind}Color`],
    background: values[`border${kind}Background`],
  });
  return {
    text: Line.from(text),
    align: values[`border${kind}Align`],
    style: colors.patch(values[`border${kind}Style`]),
  };
}
