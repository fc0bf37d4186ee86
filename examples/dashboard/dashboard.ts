import { App, type Bindings, type Child, badge, footer, header, signal, spinner, tabs } from 'casement';
import { incidentDialog, incidentsPage } from './incidents.js';
import { coresPage, overviewPage } from './load-pages.js';
import { type Machine, thisMachine } from './machine.js';
import { type Incident, Monitor } from './monitor.js';

/** The CPU and the memory of a machine, live. The stylesheet rearranges it for the size of the terminal. */
export class Dashboard extends App {
  static override bindings: Bindings = {
    pause: { keys: ['p'], label: 'Pause' },
    inspect: { keys: ['i'], label: 'Incident' },
    drill: { keys: ['d'], label: 'Drill' },
    quit: { keys: ['q'], label: 'Quit' },
  };
  override stylesheets = [new URL('./dashboard.tcss', import.meta.url)];

  readonly monitor: Monitor;
  readonly paused = signal(false);

  constructor(machine: Machine = thisMachine()) {
    super();
    this.monitor = new Monitor(machine);
  }

  compose(): Child {
    const { monitor, paused } = this;
    const open = (): number => monitor.open.value.length;
    return [
      header(
        'Dashboard',
        badge(() => `${open()} open`)
          .variant('error')
          .visible(() => open() > 0),
        badge('Paused').variant('warning').visible(paused),
        spinner('Live')
          .interval(250)
          .visible(() => !paused.value),
      ).subtitle(monitor.machine.name),
      tabs()
        .tab('Overview', overviewPage(monitor))
        .tab('Cores', coresPage(monitor))
        .tab(
          'Incidents',
          incidentsPage(monitor, (incident) => this.#show(incident)),
        )
        .fill(),
      footer(),
    ];
  }

  override mounted(): void {
    this.setInterval(() => {
      if (!this.paused.value) for (const incident of this.monitor.sample()) this.#announce(incident);
    }, 1000);
  }

  override canRun(action: string): boolean {
    return action !== 'inspect' || this.monitor.open.value.length > 0;
  }

  pause(): void {
    this.paused.value = !this.paused.value;
  }

  /** Shows the newest open incident. */
  inspect(): Promise<void> {
    return this.#show(this.monitor.open.value[0]!);
  }

  /** Raises an incident without a cause, to try the rest out. */
  drill(): void {
    this.#announce(this.monitor.raise('This is a drill', this.monitor.cpu.value));
  }

  #announce({ id, title }: Incident): void {
    this.notify(title, { title: `Incident ${id}`, variant: 'error', timeout: 5000 });
  }

  async #show(incident: Incident): Promise<void> {
    if (!(await incidentDialog(incident).show(this))) return;
    this.monitor.acknowledge(incident.id);
    this.notify(`Incident ${incident.id} is acknowledged.`, { variant: 'success' });
  }
}
