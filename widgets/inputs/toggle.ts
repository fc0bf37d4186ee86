import {
  type ColorValue,
  type Language,
  type Live,
  LiveValue,
  type WidgetMessage,
  languageOf,
  say,
  translatedKeys,
  widgetMessage,
} from '../../core/authoring.js';
import type { Bindings } from '../../core/input/bindings.js';
import type { MouseEvent } from '../../core/input/events.js';
import { stringWidth } from '../../core/text/characters/width.js';
import type { Style } from '../../core/text/style/style.js';
import {
  BooleanInput,
  LEADS_WITH_LABEL,
  MARKS,
  type Mark,
  chooseValue,
  marksColumn,
} from './boolean-input.js';
import { colorProperty, colored, quoted, symbolProperty } from './part-properties.js';

const ON = {
  symbol: symbolProperty('toggle-on-symbol', '[ON ]', 'What a toggle shows when it is on.'),
  color: colorProperty('toggle-on-color', 'The colour of a toggle’s symbol when it is on.'),
};
const OFF = {
  symbol: symbolProperty('toggle-off-symbol', '[OFF]', 'What a toggle shows when it is off.'),
  color: colorProperty('toggle-off-color', 'The colour of a toggle’s symbol when it is off.'),
};
const SELECTED = {
  symbol: symbolProperty('toggle-selected-indicator', '●', 'The mark of an inline toggle’s chosen side.'),
  color: colorProperty('toggle-selected-color', 'The colour of an inline toggle’s chosen side.'),
};
const UNSELECTED = {
  symbol: symbolProperty('toggle-unselected-indicator', '○', 'The mark of an inline toggle’s other side.'),
  color: colorProperty('toggle-unselected-color', 'The colour of an inline toggle’s other side.'),
};

/** The two default symbols hold words. They are kept equally wide, so that the label does not move. */
function inLanguage(symbol: string, language: Language): string {
  const words = [language.say('toggle|ON'), language.say('toggle|OFF')];
  const word = words[['[ON ]', '[OFF]'].indexOf(symbol)];
  if (word === undefined) return symbol;
  return `[${word}${' '.repeat(Math.max(...words.map((each) => stringWidth(each))) - stringWidth(word))}]`;
}

/**
 * A switch that is on or off. It shows one symbol, or with `inlineChoice()` both sides: `● Yes / ○ No`.
 *
 *     toggle('Dark mode', dark).onChange((on) => app.setTheme(on ? 'dark' : 'light'))
 */
export class Toggle extends BooleanInput {
  /** Posted with what `onChange()` hears. */
  static readonly Changed: WidgetMessage<Toggle, { value: boolean }> = widgetMessage('value');
  static override cssType: string = 'Toggle';
  static override cssAliases: readonly string[] = ['Switch'];
  static override bindings: Bindings = translatedKeys({
    chooseOn: { keys: ['@left'], description: 'Choose the first' },
    chooseOff: { keys: ['@right'], description: 'Choose the second' },
  });
  static override parts: readonly string[] = ['symbol', 'choice', 'separator'];
  static override defaultCss: string = `
    Toggle-symbol, Toggle-choice, Toggle-separator { color: $text-muted; }
    Toggle-symbol:checked { color: $text-success; text-style: bold; }
    Toggle-choice:selected { color: $text-primary; text-style: bold; }
    Toggle-symbol:invalid, Toggle-choice:selected:invalid { color: $text-error; }
    Toggle-symbol:focus, Toggle-choice:selected:focus { color: $selection-text; background: $selection-background; }
    Toggle-symbol:disabled, Toggle-choice:disabled, Toggle-separator:disabled { color: $text-disabled; bold: false; }
    Toggle-symbol:nocolor:focus, Toggle-choice:selected:nocolor:focus { text-style: bold reverse; }
  `;

  readonly #inline = new LiveValue(false);
  readonly #onLabel = new LiveValue(() => say(this, 'Yes'));
  readonly #offLabel = new LiveValue(() => say(this, 'No'));

  /** Shows both sides, with the chosen one marked. */
  inlineChoice(flag: Live<boolean> = true): this {
    this.#inline.set(flag);
    return this;
  }

  /** The name of the side that is on. Default: Yes. */
  onLabel(label: Live<string>): this {
    this.#onLabel.set(label);
    return this;
  }

  /** The name of the side that is off. Default: No. */
  offLabel(label: Live<string>): this {
    this.#offLabel.set(label);
    return this;
  }

  /** What it shows when on. */
  onSymbol(symbol: Live<string>): this {
    return this.style('toggle-on-symbol', quoted(symbol));
  }

  /** What it shows when off. */
  offSymbol(symbol: Live<string>): this {
    return this.style('toggle-off-symbol', quoted(symbol));
  }

  /** The mark of the chosen side. */
  selectedIndicator(symbol: Live<string>): this {
    return this.style('toggle-selected-indicator', quoted(symbol));
  }

  /** The mark of the other side. */
  unselectedIndicator(symbol: Live<string>): this {
    return this.style('toggle-unselected-indicator', quoted(symbol));
  }

  /** The colour of the symbol when on. */
  onColor(color: ColorValue): this {
    return this.style('toggle-on-color', color);
  }

  /** The colour of the symbol when off. */
  offColor(color: ColorValue): this {
    return this.style('toggle-off-color', color);
  }

  /** The colour of the chosen side. */
  selectedColor(color: ColorValue): this {
    return this.style('toggle-selected-color', color);
  }

  /** The colour of the other side. */
  unselectedColor(color: ColorValue): this {
    return this.style('toggle-unselected-color', color);
  }

  /** Turns it on as the user would. */
  chooseOn(): void {
    chooseValue(this, true);
  }

  /** Turns it off as the user would. */
  chooseOff(): void {
    chooseValue(this, false);
  }

  override canRun(action: string): boolean {
    return super.canRun(action) && (this.#inline.value || !(action === 'chooseOn' || action === 'chooseOff'));
  }

  override handleClick(event: MouseEvent): void {
    if (!this.#inline.value) return super.handleClick(event);
    event.stop();
    const [on = 0, gap = 0, off = 0] = this[MARKS](this.state().value()).map(({ text }) => stringWidth(text));
    const x = this.toLocal(event).x - marksColumn(this, this.viewport?.width ?? 0);
    if (x < 0 || x >= on + gap + off) this.toggle();
    else if (x < on) this.chooseOn();
    else if (x >= on + gap) this.chooseOff();
  }

  /** @internal After two named sides, a label would read as part of the second. */
  protected override get [LEADS_WITH_LABEL](): boolean {
    return this.#inline.value;
  }

  /** @internal */
  protected override [MARKS](value: boolean): Mark[] {
    const mark = ({ symbol, color }: typeof ON, style: Style, after = ''): Mark => ({
      text: inLanguage(this.styleValue(symbol), languageOf(this)) + after,
      style: colored(style, this.styleValue(color)),
    });
    if (!this.#inline.value) return [mark(value ? ON : OFF, this.partStyle('symbol'))];
    const side = (label: string, selected: boolean): Mark =>
      mark(selected ? SELECTED : UNSELECTED, this.partStyle('choice', { selected }), ` ${label}`);
    return [
      side(this.#onLabel.value, value),
      { text: ' / ', style: this.partStyle('separator') },
      side(this.#offLabel.value, !value),
    ];
  }
}
