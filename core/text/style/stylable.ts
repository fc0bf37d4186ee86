import type { ColorLike } from '../../color/color.js';
import type { UnderlineKind } from './attributes.js';
import { Style, type StyleLike } from './style.js';

/** The fluent style shortcuts of Span, Line and Text. Each returns a styled copy. */
export abstract class Stylable<T> {
  /** A copy with `style` laid over its own. In a Line or Text, the spans' styles stay on top. */
  abstract styled(style: StyleLike): T;

  /** In this colour. */
  fg(color: ColorLike): T {
    return this.styled(Style.EMPTY.fg(color));
  }

  /** On this background. */
  bg(color: ColorLike): T {
    return this.styled(Style.EMPTY.bg(color));
  }

  /** Bold, or with `false` not. */
  bold(on = true): T {
    return this.styled(Style.EMPTY.bold(on));
  }

  /** Dim, or with `false` not. */
  dim(on = true): T {
    return this.styled(Style.EMPTY.dim(on));
  }

  /** Italic, or with `false` not. */
  italic(on = true): T {
    return this.styled(Style.EMPTY.italic(on));
  }

  /** Blinking, or with `false` not. */
  blink(on = true): T {
    return this.styled(Style.EMPTY.blink(on));
  }

  /** With colour and background swapped, or with `false` not. */
  reversed(on = true): T {
    return this.styled(Style.EMPTY.reversed(on));
  }

  /** Invisible, or with `false` not. */
  hidden(on = true): T {
    return this.styled(Style.EMPTY.hidden(on));
  }

  /** Struck through, or with `false` not. */
  strike(on = true): T {
    return this.styled(Style.EMPTY.strike(on));
  }

  /** Overlined, or with `false` not. */
  overline(on = true): T {
    return this.styled(Style.EMPTY.overline(on));
  }

  /** Underlined, in a colour of its own if one is given. */
  underline(kind: UnderlineKind | boolean = true, color?: ColorLike): T {
    return this.styled(Style.EMPTY.underline(kind, color));
  }

  /** As a hyperlink. */
  link(url: string | URL): T {
    return this.styled(Style.EMPTY.link(url));
  }
}
