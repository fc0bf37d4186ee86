import {
  type Panel,
  type ReadonlySignal,
  type Widget,
  barChart,
  chart,
  column,
  definitionList,
  gauge,
  grid,
  heatmap,
  histogram,
  panel,
  scrollView,
  sparkline,
  stat,
} from 'casement';
import { duration, gibibytes, percent } from './format.js';
import { CRITICAL, type Monitor, SECONDS_KEPT, WARNING, mean } from './monitor.js';

const card = (id: string, title: string, ...children: Widget[]): Panel =>
  panel(title, children).id(id).gridArea(id);

/** Points that end at 0 seconds, so that the newest is always on the right. */
const timeline = (history: ReadonlySignal<number[]>) => (): number[][] =>
  history.value.map((load, index, { length }) => [index + 1 - length, load]);

export function overviewPage({ cpu, memory, latest, machine }: Monitor): Widget {
  const change = (): number => Math.round((cpu.value.at(-1)! - mean(cpu.value)) * 100);
  return grid(
    card(
      'cpu',
      'CPU',
      stat('', () => percent(cpu.value.at(-1)!))
        .trend(change, () => `mean ${percent(mean(cpu.value))}`)
        .lowerIsBetter(),
      sparkline(cpu).latest().bounds(0, 1),
    ),
    card(
      'memory',
      'Memory',
      stat('', () => `${gibibytes(latest.value.usedBytes)} of ${gibibytes(latest.value.totalBytes)} GiB`),
      gauge(() => memory.value.at(-1)).thresholds(WARNING, CRITICAL),
    ),
    card(
      'facts',
      'Machine',
      scrollView(
        definitionList({ Uptime: () => duration(latest.value.uptimeSeconds), ...machine.facts }),
      ).focusable(false),
    ),
    card(
      'history',
      'Last minute',
      chart()
        .area('CPU', timeline(cpu))
        .line('Memory', timeline(memory))
        .xAxis({ bounds: [-SECONDS_KEPT, 0], format: (seconds) => (seconds ? `${seconds}s` : 'now') })
        .yAxis({ bounds: [0, 1], format: percent })
        .grid(),
    ),
    card(
      'spread',
      'Seconds at each CPU load',
      histogram(cpu)
        .bins(10)
        .xAxis({ bounds: [0, 1], format: percent }),
    ),
  ).id('overview');
}

export function coresPage({ readings, latest }: Monitor): Widget {
  const names = (): string[] => latest.value.cores.map((_, core) => `Core ${core}`);
  const history = (): (number | undefined)[][] =>
    latest.value.cores.map((_, core) =>
      Array.from(
        { length: SECONDS_KEPT },
        (_, second) => readings.value.at(second - SECONDS_KEPT)?.cores[core],
      ),
    );
  const now = barChart(() => latest.value.cores.map((value, core) => ({ label: String(core), value })));
  return column(
    panel('Now', now.maxValue(1).format(percent)),
    panel('Last minute', heatmap(history).rowLabels(names).bounds(0, 1).format(percent)).id('heat'),
  ).id('cores');
}
