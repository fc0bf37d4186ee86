import type { Edges } from '../../../core/geometry/edges.js';
import { Style } from '../../../core/text/style/style.js';
import { Text, type TextPart } from '../../../core/text/text.js';
import { locate } from '../../../core/tree/placement/location.js';
import type { Node } from '../../../core/tree/model/node.js';
import { describeNode } from './describe.js';
import { BOX_COLORS, type ThemeColors } from './highlight.js';
import { computedValues, matchedRules } from './style-report.js';

const sides = ({ top, right, bottom, left }: Edges): string =>
  top === bottom && left === right
    ? top === left
      ? `${top}`
      : `${top} ${left}`
    : `${top} ${right} ${bottom} ${left}`;

/** A widget's box, the rules that match it and the values that came of them. */
export function styleView(node: Node | undefined, theme: ThemeColors): Text {
  const colored = (name: string): Style => Style.EMPTY.fg(theme.color(`text-${name}`)!);
  const faint = colored('muted');
  const cascade = node?.tree?.cascade;
  if (!node || !cascade)
    return Text.assemble(['Select a widget in the tree, or press p and click one.', faint]);
  const { values, margin, border } = node.style;
  const padding = {
    top: values.paddingTop,
    right: values.paddingRight,
    bottom: values.paddingBottom,
    left: values.paddingLeft,
  };
  const region = locate(node)?.region;
  const forced = ['hover', 'focus', 'active'].filter((state) => node.isForced(state));
  const parts = [...node.info.parts].filter((part) => !part.startsWith('scrollbar-'));
  const lines: TextPart[][] = [
    [
      describeNode(node),
      [forced.map((state) => `:${state}`).join(''), colored('accent')],
      [region ? `  ${region.width}×${region.height} at ${region.x},${region.y}` : '  not displayed', faint],
    ],
    [
      ['margin ', colored(BOX_COLORS.margin)],
      sides(margin),
      ['  border ', colored(BOX_COLORS.border)],
      sides(border),
      ['  padding ', colored(BOX_COLORS.padding)],
      sides(padding),
    ],
    ...(parts.length > 0 ? [[['parts ', faint], parts.join(' ')] as TextPart[]] : []),
  ];
  for (const { selector, place, declarations } of matchedRules(node, cascade)) {
    lines.push(
      [],
      [
        [selector, 'bold'],
        [`  ${place}`, faint],
      ],
    );
    for (const { text, lost } of declarations)
      lines.push(lost ? ['  ', [text, faint.patch('strike')], [' (lost)', faint]] : ['  ', text]);
  }
  lines.push([], [['Computed', 'bold']]);
  for (const { name, value, place } of computedValues(node, cascade))
    lines.push(['  ', [name, colored('primary')], `: ${value}`, [`  ${place}`, faint]]);
  return Text.join(
    lines.map((each) => Text.assemble(...each)),
    '\n',
  );
}
