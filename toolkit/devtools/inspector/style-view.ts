import type { Edges } from '../../../core/geometry/edges.js';
import { Text, type TextPart } from '../../../core/text/text.js';
import { locate } from '../../../core/tree/location.js';
import type { Node } from '../../../core/tree/node.js';
import { describeNode } from './describe.js';
import { computedValues, matchedRules } from './style-report.js';

const NAME = '#72a7f7';
const FAINT = '#8b919c';

const sides = ({ top, right, bottom, left }: Edges): string =>
  top === bottom && left === right
    ? top === left
      ? `${top}`
      : `${top} ${left}`
    : `${top} ${right} ${bottom} ${left}`;

/** A widget's box, the rules that match it and the values that came of them. */
export function styleView(node: Node | undefined): Text {
  const cascade = node?.tree?.cascade;
  if (!node || !cascade) return Text.from('Select a widget in the tree, or press p and click one.').fg(FAINT);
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
      [forced.map((state) => `:${state}`).join(''), '#f0a574'],
      [region ? `  ${region.width}×${region.height} at ${region.x},${region.y}` : '  not displayed', FAINT],
    ],
    [
      ['margin ', '#f0a574'],
      sides(margin),
      ['  border ', '#e6bf6c'],
      sides(border),
      ['  padding ', '#74c991'],
      sides(padding),
    ],
    ...(parts.length > 0 ? [[['parts ', FAINT], parts.join(' ')] as TextPart[]] : []),
  ];
  for (const { selector, place, declarations } of matchedRules(node, cascade)) {
    lines.push(
      [],
      [
        [selector, 'bold'],
        [`  ${place}`, FAINT],
      ],
    );
    for (const { text, lost } of declarations)
      lines.push(lost ? ['  ', [text, `strike ${FAINT}`], [' (lost)', FAINT]] : ['  ', text]);
  }
  lines.push([], [['Computed', 'bold']]);
  for (const { name, value, place } of computedValues(node, cascade))
    lines.push(['  ', [name, NAME], `: ${value}`, [`  ${place}`, FAINT]]);
  return Text.join(
    lines.map((each) => Text.assemble(...each)),
    '\n',
  );
}
