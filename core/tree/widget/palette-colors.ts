/** Shortcuts for the colours of the terminal's palette. They do not follow the theme, as `fg('$primary')` does. */
export abstract class PaletteColors {
  abstract fg(color: string): this;
  abstract bg(color: string): this;

  /** Text in the terminal's black. */
  black(): this {
    return this.fg('black');
  }

  /** Text in the terminal's red. */
  red(): this {
    return this.fg('red');
  }

  /** Text in the terminal's green. */
  green(): this {
    return this.fg('green');
  }

  /** Text in the terminal's yellow. */
  yellow(): this {
    return this.fg('yellow');
  }

  /** Text in the terminal's blue. */
  blue(): this {
    return this.fg('blue');
  }

  /** Text in the terminal's magenta. */
  magenta(): this {
    return this.fg('magenta');
  }

  /** Text in the terminal's cyan. */
  cyan(): this {
    return this.fg('cyan');
  }

  /** Text in the terminal's white. */
  white(): this {
    return this.fg('white');
  }

  /** Text in the terminal's gray. */
  gray(): this {
    return this.fg('gray');
  }

  /** On the terminal's black. */
  onBlack(): this {
    return this.bg('black');
  }

  /** On the terminal's red. */
  onRed(): this {
    return this.bg('red');
  }

  /** On the terminal's green. */
  onGreen(): this {
    return this.bg('green');
  }

  /** On the terminal's yellow. */
  onYellow(): this {
    return this.bg('yellow');
  }

  /** On the terminal's blue. */
  onBlue(): this {
    return this.bg('blue');
  }

  /** On the terminal's magenta. */
  onMagenta(): this {
    return this.bg('magenta');
  }

  /** On the terminal's cyan. */
  onCyan(): this {
    return this.bg('cyan');
  }

  /** On the terminal's white. */
  onWhite(): this {
    return this.bg('white');
  }

  /** On the terminal's gray. */
  onGray(): this {
    return this.bg('gray');
  }
}
