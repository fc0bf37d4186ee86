import {
  type Dialog,
  type Widget,
  badge,
  button,
  definitionList,
  dialog,
  dynamic,
  each,
  emptyState,
  row,
  scrollView,
  sparkline,
  text,
} from 'casement';
import { percent } from './format.js';
import { CRITICAL, type Incident, type Monitor } from './monitor.js';

export function incidentsPage({ incidents }: Monitor, inspect: (incident: Incident) => unknown): Widget {
  const line = (incident: Incident): Widget =>
    row(
      incident.acknowledged ? badge('Seen').variant('default').subtle() : badge('Open').variant('error'),
      text(incident.time.toLocaleTimeString()).addClass('time'),
      text(incident.title).ellipsis().fill(),
      button('Details').onPress(() => inspect(incident)),
    ).addClass('incident');
  return dynamic(
    () => incidents.value.length > 0,
    (any) =>
      any
        ? scrollView(each(incidents, line))
        : emptyState(
            'No incidents',
            `One is raised when CPU or memory stays over ${percent(CRITICAL)}. Press d for a drill.`,
          ).icon('✓'),
  ).id('incidents');
}

/** Resolves with `true` if the incident is acknowledged. */
export function incidentDialog({ id, title, time, history, acknowledged }: Incident): Dialog<boolean> {
  const box = dialog<boolean>(
    `Incident ${id}`,
    definitionList({ What: title, When: time.toLocaleTimeString(), Peak: percent(Math.max(...history)) }),
    sparkline(history)
      .bounds(0, 1)
      .colorBy((load) => (load >= CRITICAL ? '$error' : undefined)),
  ).choice('Close', false);
  return acknowledged ? box : box.choice('Acknowledge', true, 'primary');
}
