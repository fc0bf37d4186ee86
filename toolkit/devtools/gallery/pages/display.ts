import { markup } from '../../../../core/text/markup.js';
import { SPINNER_STYLES, type SpinnerStyle } from '../../../../widgets/display/progress/spinner-styles.js';
import { sparkline } from '../../../dsl/charts.js';
import { column, flow, row, stack } from '../../../dsl/containers.js';
import {
  alert,
  badge,
  bigText,
  bulletList,
  clear,
  definitionList,
  drawing,
  emptyState,
  gauge,
  gradientText,
  keyHint,
  lineGauge,
  logo,
  numberedList,
  progressBar,
  rule,
  spinner,
  stat,
  text,
  timerDisplay,
  waveText,
} from '../../../dsl/display.js';
import { type GalleryPage, HALF } from '../page.js';

const VARIANTS = ['primary', 'success', 'warning', 'error', 'default'] as const;

/** Text, progress and status. */
export const displayPage: GalleryPage = {
  title: 'Display',
  specimens: [
    {
      name: 'Paragraph',
      build: () =>
        column(
          text(markup`Text wraps between words, and may be [bold]bold[/] or [italic]italic[/].`),
          text('/var/sample/a/long/path/that/is/cut/in/the/middle.txt').ellipsis('middle'),
        ),
    },
    {
      name: 'GradientText',
      build: () =>
        column(
          gradientText('From primary to secondary').bold(),
          gradientText('Every colour of the rainbow').rainbow(),
        ),
    },
    {
      name: 'WaveText',
      build: () =>
        column(waveText('Processing the sample…'), waveText('Thinking it over…').inverted().peakCount(2)),
    },
    {
      name: 'Gauge',
      build: () =>
        column(
          gauge(0.75),
          gauge(0.48).label('Loading…').variant('success'),
          gauge(0.93).thresholds(0.7, 0.9),
        ).spacing(1),
    },
    {
      name: 'LineGauge',
      build: () =>
        column(
          lineGauge(0.35).label('CPU '),
          lineGauge(0.78).label('Swap').thresholds(0.7, 0.9).lineSet('normal'),
          lineGauge(0.55).label('Disk').lineSet('double'),
        ),
    },
    {
      name: 'ProgressBar',
      build: () =>
        column(
          progressBar(0.42).label('Copying'),
          progressBar(1).label('Checked'),
          progressBar().label('Waiting'),
        ),
    },
    {
      name: 'Meters, disabled',
      build: () => column(gauge(0.3), lineGauge(0.35).label('CPU'), progressBar(0.42)).disabled(),
    },
    {
      name: 'TimerDisplay',
      build: () => row(timerDisplay(83_450), timerDisplay(3_725_000).precision('seconds').bold()).spacing(3),
    },
    { name: 'KeyHint', build: () => row(keyHint('Ctrl+S', 'Save'), keyHint('Esc', 'Cancel')).spacing(2) },
    {
      name: 'Spinner',
      width: HALF,
      build: () =>
        flow(Object.keys(SPINNER_STYLES).map((name) => spinner(name as SpinnerStyle, name).width(22))),
    },
    {
      name: 'Alert',
      width: HALF,
      build: () =>
        column(
          alert('A new version is ready.'),
          alert('Your changes are saved.', 'success'),
          alert('The disk is 92% full. Old backups can be removed.', 'warning').title('Storage'),
          alert('The server did not answer.', 'error').dismissible(),
        ).spacing(1),
    },
    {
      name: 'Badge',
      width: HALF,
      build: () =>
        column(
          [false, true].map((subtle) =>
            row(VARIANTS.map((variant) => badge(variant).variant(variant).subtle(subtle))).spacing(1),
          ),
        ).spacing(1),
    },
    {
      name: 'Alert, focused',
      width: HALF,
      focused: true,
      build: () => alert('Enter dismisses this.').dismissible(),
    },
    {
      name: 'Stat',
      width: HALF,
      build: () =>
        row(
          stat('Revenue', '$24.5k')
            .trend('up', '12%')
            .add(sparkline(3, 4, 3, 5, 6, 5, 7, 6, 8, 9, 8, 10))
            .fill(),
          stat('Latency', '182 ms').trend('up', '40').lowerIsBetter().fill(),
          stat('Errors', 0).variant('success').trend('flat').fill(),
        ),
    },
    {
      name: 'Rule',
      width: HALF,
      build: () =>
        column(
          rule('Section'),
          rule('Left').textAlign('left').lineStyle('heavy'),
          row(text('One'), rule().vertical(), text('Two')).spacing(1),
          rule().lineStyle('dashed'),
        ),
    },
    {
      name: 'DefinitionList',
      build: () =>
        definitionList({
          Host: 'db.example.com',
          Port: 5432,
          Replica: null,
          Notes: 'A long description wraps in its column.',
        }),
    },
    {
      name: 'BulletList',
      build: () =>
        bulletList([
          'Fruit',
          ['Apples', 'Pears', ['Ripe ones']],
          'A long item wraps under its own first word',
        ]),
    },
    {
      name: 'NumberedList',
      build: () => numberedList(['Install', ['Node', 'Casement', ['From npm', 'From source']], 'Run']),
    },
    {
      name: 'EmptyState',
      build: () =>
        emptyState('No users yet', 'Those who sign up appear here.')
          .icon('∅')
          .action('Invite', () => {}),
    },
    {
      name: 'Drawing',
      build: () =>
        drawing((area, buffer) => buffer.fill(area, undefined, '╱╲'))
          .fg('$border')
          .height(2),
    },
    {
      name: 'Clear',
      build: () =>
        stack(
          text('░'.repeat(180)).fg('$border'),
          clear(text('Cleared').centered()).padding(1).width(15).height(3),
        )
          .alignment('center')
          .height(5),
    },
    {
      name: 'BigText',
      width: HALF,
      build: () =>
        column(bigText('12:45.09').fg('$primary'), bigText('Big news!').gradient('$warning', '$error')),
    },
    { name: 'Logo', width: HALF, build: () => column(logo('normal'), logo()).spacing(1) },
  ],
};
