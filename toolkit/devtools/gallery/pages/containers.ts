import type { Widget } from '../../../../core/tree/widget/widget.js';
import { showLoading } from '../../../../widgets/display/progress/loading.js';
import {
  centered,
  columns,
  contentSwitcher,
  dock,
  dynamic,
  each,
  errorBoundary,
  flow,
  grid,
  gutterView,
  panel,
  row,
  scrollView,
  spacer,
  stack,
} from '../../../dsl/containers.js';
import { text } from '../../../dsl/display.js';
import { button } from '../../../dsl/inputs.js';
import { type GalleryPage, WHOLE } from '../page.js';

const tile = (label: string, role = 'primary'): Widget =>
  text(label).bg(`$${role}-muted`).fg(`$text-${role}`).padding(0, 1);
const WORDS = ['alpha', 'beta', 'gamma', 'delta', 'epsilon', 'zeta', 'eta'];
const BORDERS = ['solid', 'rounded', 'double', 'heavy', 'dashed', 'ascii', 'thick', 'tall', 'outer'] as const;

function sampleError(): Error {
  const error = new RangeError('The sample report has no rows.');
  error.stack = ['summarise (report.ts:12:9)', 'compose (dashboard.ts:40:5)']
    .map((frame) => `    at ${frame}`)
    .join('\n');
  return error;
}

/** Panels and the ways to arrange children. */
export const containersPage: GalleryPage = {
  title: 'Containers',
  specimens: [
    { name: 'Panel', build: () => panel('Title', text('Content')).subtitle('subtitle').rounded() },
    {
      name: 'Panel, with the focus inside',
      focused: true,
      build: () => panel('Title', button('Go')).rounded(),
    },
    { name: 'Panel, disabled', build: () => panel('Title', text('Content')).rounded().disabled() },
    {
      name: 'Row and Spacer',
      build: () => row(tile('first'), tile('second'), spacer(), tile('last', 'secondary')).spacing(1),
    },
    {
      name: 'Flow',
      build: () =>
        flow(WORDS.map((word) => tile(word)))
          .spacing(1)
          .rowSpacing(1),
    },
    { name: 'Columns', build: () => columns(WORDS.map((word) => text(word))).style('column-gap', 2) },
    {
      name: 'Grid',
      build: () =>
        grid(tile('two columns').span(2), tile('two rows', 'secondary').span(1, 2), tile('a'), tile('b'))
          .gridSize(3)
          .gutter(1),
    },
    {
      name: 'Dock',
      build: () =>
        dock()
          .top(tile('top'))
          .bottom(tile('bottom'))
          .left(tile('left', 'secondary'))
          .center(centered(text('centre')))
          .height(5),
    },
    {
      name: 'Stack',
      build: () =>
        stack(text('').width('100%').height(3).style('hatch', 'right $border'), tile('in front')).alignment(
          'center',
        ),
    },
    { name: 'ScrollView', build: () => scrollView(WORDS.map((word) => text(word))).height(4) },
    { name: 'GutterView', build: () => gutterView(WORDS.map((word) => text(word))).height(4) },
    {
      name: 'Dynamic and Each',
      build: () => dynamic(3, (count) => each(WORDS.slice(0, count), (word) => text(word))),
    },
    {
      name: 'ErrorBoundary and its ErrorDisplay',
      scene: { height: 5 },
      build: () =>
        errorBoundary(
          dynamic(sampleError(), (error) => {
            throw error;
          }),
        ),
    },
    {
      name: 'ContentSwitcher',
      build: () =>
        contentSwitcher('sent', { inbox: text('3 new messages'), sent: text('Nothing has been sent') }),
    },
    {
      name: 'Loading',
      scene: { height: 5 },
      build: () => showLoading(panel('Report', text('Sales\nCosts\nMargin')).fill()),
    },
    {
      name: 'Borders',
      width: WHOLE,
      build: () =>
        flow(
          BORDERS.map((kind) =>
            text(kind).centered().border(kind).style('border-color', '$primary').width(12),
          ),
        ).spacing(1),
    },
  ],
};
