import { dirname, resolve } from 'node:path';
import { type ParseError, parse, printParseErrorCode } from 'jsonc-parser';
import { Color } from '../../../core/color/color.js';
import { locate } from '../../../core/css/syntax/source.js';
import { type Palette, readText } from './palette.js';

interface ColorTheme {
  readonly type: unknown;
  readonly colors: Readonly<Record<string, unknown>>;
  readonly tokenColors: readonly ({ scope?: unknown; settings?: Record<string, unknown> } | null)[];
}

const MOST_INCLUDES = 16;
/** A colour whose channels are closer than this is a grey, which cannot stand for a role. */
const LEAST_CHROMA = 32;

/** The workbench colours that each variable is looked for in, the best first. */
const ROLES = {
  primary: 'button.background focusBorder textLink.foreground activityBarBadge.background terminal.ansiBlue',
  secondary: 'terminal.ansiMagenta',
  accent: 'activityBarBadge.background',
  success: 'terminal.ansiGreen gitDecoration.addedResourceForeground',
  warning: 'editorWarning.foreground terminal.ansiYellow',
  error: 'editorError.foreground errorForeground terminal.ansiRed',
  info: 'editorInfo.foreground terminal.ansiCyan',
};

const SCOPES = {
  'syntax-keyword': ['keyword', 'keyword.control', 'storage'],
  'syntax-string': ['string'],
  'syntax-number': ['constant.numeric', 'constant'],
  'syntax-comment': ['comment'],
  'syntax-function': ['entity.name.function', 'support.function'],
  'syntax-type': ['entity.name.type', 'support.type'],
};

function load(path: string, depth = 0): ColorTheme {
  const text = readText(path);
  const errors: ParseError[] = [];
  const theme = parse(text, errors, { allowTrailingComma: true }) ?? {};
  if (errors[0]) {
    const { line } = locate({ source: { name: path, text }, offset: errors[0].offset });
    throw new Error(
      `it is not a base16 scheme, and not JSON (${printParseErrorCode(errors[0].error)} in line ${line} of ${path})`,
    );
  }
  if (depth > MOST_INCLUDES) throw new Error('its includes form a cycle');
  const base =
    typeof theme.include === 'string' ? load(resolve(dirname(path), theme.include), depth + 1) : undefined;
  return {
    type: theme.type ?? base?.type,
    colors: { ...base?.colors, ...theme.colors },
    tokenColors: [
      ...(base?.tokenColors ?? []),
      ...(Array.isArray(theme.tokenColors) ? theme.tokenColors : []),
    ],
  };
}

const colorOf = (value: unknown): Color | undefined =>
  typeof value === 'string' && value.startsWith('#') ? Color.tryParse(value) : undefined;

function hasHue(color: Color | undefined): boolean {
  const rgb = color?.toRgb();
  return rgb !== undefined && color!.alpha > 0 && Math.max(...rgb) - Math.min(...rgb) >= LEAST_CHROMA;
}

/** Reads a colour theme of VS Code, with those that it includes. */
export function readVsCode(path: string): Palette {
  const { type, colors, tokenColors } = load(path);
  if (Object.keys(colors).length + tokenColors.length === 0)
    throw new Error('it has no "colors" and no base16 colours');
  const plain = tokenColors.findLast((rule) => !rule?.scope)?.settings;
  const canvas = Color.parse(/light/i.test(String(type)) ? '#ffffff' : '#1e1e1e');
  const background = (colorOf(colors['editor.background'] ?? plain?.background) ?? canvas).over(canvas);
  const palette: Palette = new Map([['background', background]]);
  const put = (name: string, color: Color | undefined): unknown => color && palette.set(name, color);
  put(
    'foreground',
    colorOf(colors['editor.foreground'] ?? plain?.foreground ?? colors.foreground)?.over(background),
  );
  for (const [name, keys] of Object.entries(ROLES))
    put(
      name,
      keys
        .split(' ')
        .map((key) => colorOf(colors[key]))
        .find(hasHue)
        ?.withAlpha(1),
    );
  const ofScope = (scope: string): Color | undefined =>
    tokenColors
      .filter((rule) =>
        String(rule?.scope)
          .split(/\s*,\s*/)
          .includes(scope),
      )
      .map((rule) => colorOf(rule?.settings?.foreground))
      .findLast(Boolean);
  for (const [name, scopes] of Object.entries(SCOPES))
    put(name, scopes.map(ofScope).find(Boolean)?.over(background));
  return palette;
}
