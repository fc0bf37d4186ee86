import { batch, signal, untracked } from '@preact/signals-core';
import {
  type Child,
  Latest,
  Screen,
  type Widget,
  dropTypedAhead,
  holdInput,
  say,
  translatedKeys,
} from '../../core/authoring.js';
import type { Bindings } from '../../core/input/bindings.js';
import { formatKey } from '../../core/input/keys.js';
import { reasonFor } from '../../widgets/data/rows/reason.js';
import { EmptyState } from '../../widgets/display/status/empty-state.js';
import { Paragraph } from '../../widgets/display/text/paragraph.js';
import { CommandPalette } from '../../widgets/navigation/commands/command-palette.js';
import type { Command } from '../../widgets/navigation/commands/command.js';
import { Footer } from '../../widgets/navigation/footer.js';
import { Header } from '../../widgets/navigation/header.js';
import { App } from '../app.js';
import type { Condition } from '../sources/resource-source.js';
import type { ListOffice, Place, Position } from './list/place.js';
import { ResourceList } from './list/resource-list.js';
import { retryWhileFailing } from './list/retry.js';
import { checkOptions, expectKnown } from './model/check-options.js';
import type { Office } from './model/office.js';
import type { BackOfficeOptions, ResourceOptions, RowOr, ViewContext } from './model/options.js';
import { type Resources, areSame, checkResources, readResources } from './model/read-resources.js';
import { Navigation } from './navigation.js';
import { OfficeFrame } from './office-frame.js';
import { OfficeWrites } from './writes/office-writes.js';

/** @internal */
export let officeOf: (app: BackOffice) => Office;

/** @internal */
export const writesUnderWay = (app: BackOffice): Promise<unknown>[] => [
  ...(officeOf(app).writes as OfficeWrites).underWay,
];

/**
 * An app that lists, edits, imports and exports the tables of a database, or any other sources.
 *
 *     await backOffice({ database, resources: { orders: { filters: ['status'], lines: ['order_items'] } } }).run();
 */
export class BackOffice extends App {
  static override bindings: Bindings = translatedKeys({
    back: { keys: ['@cancel', 'alt+left'], label: 'Back' },
    focusTables: { keys: ['t'], label: 'Tables' },
    findTable: { keys: ['T'], label: 'Find a table', footer: false },
    previousTable: { keys: ['['], description: 'Previous table' },
    nextTable: { keys: [']'], description: 'Next table' },
    refresh: { keys: ['r', 'f5'], description: 'Read the tables again' },
    // It is in the header, since a footer of 80 columns would drop it.
    openCommandPalette: {
      keys: ['@commands'],
      label: 'Commands',
      footer: false,
      group: 'General',
      yields: true,
    },
    quit: { keys: ['q'], label: 'Quit' },
  });

  readonly #options: BackOfficeOptions;
  readonly #office: ListOffice;
  readonly #navigation: Navigation;
  readonly #resources = signal<Resources | undefined>(undefined);
  /** Why the tables could not be read for the first time. After that, the list says what is wrong. */
  readonly #failure = signal<{ error: unknown } | undefined>(undefined);
  /** A reading that waits for a dialog or a cell's editor to close, since their rows must stay as they are. */
  readonly #pending = signal<Resources | undefined>(undefined);
  readonly #reading = new Latest();
  /** Where code has asked to go before the tables were read. */
  #start: (() => void) | undefined;
  #frame: OfficeFrame | undefined;
  #removeCommands: (() => void) | undefined;

  static {
    officeOf = (app) => app.#office;
  }

  constructor(options: BackOfficeOptions) {
    super();
    checkOptions(options);
    this.#options = options;
    const resource: Office['resource'] = (name) => this.#resources.peek()?.get(name);
    this.#office = {
      options,
      resource,
      writes: new OfficeWrites(options, resource, this),
      show: ({ name }, where = []) => this.#follow(name, { where }),
      showRow: ({ name }, row) => this.#follow(name, { where: [], row }),
      reload: () => this.#load(),
    };
    this.#navigation = new Navigation(this.#office);
  }

  /** Makes the header, the sidebar beside the chosen resource, and the footer. */
  compose(): Child {
    const { title, database } = this.#options;
    const frame = (this.#frame = new OfficeFrame(this.#navigation, {
      content: () => this.#content(),
      focusContent: () => this.#focusContent(),
      findResource: () => this.findTable(),
    }));
    // These are not in `mounted()`, which a subclass is free to override.
    this.whileMounted(() => {
      void this.runner.guard(() => holdInput(frame, this.#load()));
      return () => this.#reading.cancel();
    });
    this.watch(
      () =>
        this.runner.screens.length > 1 || this.#navigation.current()?.list?.isEditing()
          ? undefined
          : this.#pending.value,
      (resources) => resources && untracked(() => this.#adopt(resources)),
    );
    retryWhileFailing(
      frame,
      () => (this.#failure.value ? 'failed' : 'done'),
      () => void this.runner.guard(() => this.#load()),
    );
    const commands = new Paragraph(() => this.#commandsHint())
      .id('commands')
      .onClick(() => this.openCommandPalette());
    return [
      new Header(() => title ?? database?.name ?? say(this, 'Back office'), commands),
      frame,
      new Footer(),
    ];
  }

  /** Shows a listed resource. With conditions, it shows the rows that pass them, and Escape comes back. */
  show(name: string, where?: readonly Condition[]): void {
    if (!this.#resources.peek()) return void (this.#start = () => this.show(name, where));
    expectKnown(
      'show()',
      'listed resource',
      name,
      this.#navigation.listed.items().map((place) => place.name),
    );
    if (where) return this.#follow(name, { where });
    this.#navigation.open(name);
    this.#focusContent();
  }

  /** Comes back from a followed reference. */
  back(): void {
    if (this.#navigation.path().length > 1) this.#navigation.back();
    this.#focusContent();
  }

  /** Gives the focus to the sidebar. */
  focusTables(): void {
    this.#frame?.resources.focus();
  }

  /** Asks for a resource by its name, and shows it. */
  async findTable(): Promise<void> {
    await new CommandPalette(this.#commands(({ title }) => title)).show(this);
  }

  /** Shows the resource above in the sidebar. */
  previousTable(): void {
    this.#navigation.step(-1);
    this.#focusContent();
  }

  /** Shows the resource below in the sidebar. */
  nextTable(): void {
    this.#navigation.step(1);
    this.#focusContent();
  }

  /** Reads the rows and the list of tables again. */
  refresh(): Promise<void> {
    this.#navigation.current()?.list?.refresh();
    return holdInput(this.#frame!, this.#load());
  }

  override canRun(action: string): boolean {
    const navigation = this.#navigation;
    if (action === 'back') return navigation.path().length > 1;
    return (
      !['focusTables', 'findTable', 'previousTable', 'nextTable'].includes(action) ||
      navigation.listed.count() > 0
    );
  }

  /** Makes what shows for each resource that has no `view` of its own. */
  protected view(context: ViewContext): Widget {
    return new ResourceList(context);
  }

  #commandsHint(): string {
    const bindings = this.runner.activeBindings(this.#frame?.ancestor(Screen));
    const key = bindings.find(({ action }) => action === 'openCommandPalette')?.keys[0];
    return key === undefined ? '' : `${formatKey(key)} ${say(this, 'Commands')}`;
  }

  #content(): Child {
    const place = this.#navigation.current();
    if (place) return (place.view ??= untracked(() => this.#viewOf(place)));
    const failure = this.#failure.value;
    if (failure) return this.#problem(() => say(this, 'The tables could not be read'), failure.error);
    if (!this.#resources.value) return new EmptyState('', () => say(this, 'Loading…'));
    const isLimited = this.#options.resources !== undefined;
    return new EmptyState(
      () => say(this, 'No tables'),
      () =>
        isLimited
          ? say(this, 'There is nothing that you may see.')
          : say(this, 'This database has no tables yet.'),
    );
  }

  /** A table whose screen cannot be made must not end the work on the others. */
  #viewOf(place: Place): Widget {
    try {
      return place.resource.options.view?.(place) ?? this.view(place);
    } catch (error) {
      return this.#problem(() => say(this, '{title} cannot be shown', { title: place.title }), error);
    }
  }

  #problem(title: () => string, error: unknown): Widget {
    return new EmptyState(title, () => reasonFor(this, error)).action(
      () => say(this, 'Try again'),
      () => this.refresh(),
    );
  }

  #focusContent(): void {
    const place = this.#navigation.current();
    if (place?.list) place.list.focus();
    else if (place?.view)
      [place.view, ...place.view.queryAll('*')].some((widget) => widget.focus().isFocused);
  }

  #follow(name: string, start: Position): void {
    const resource = this.#resources.peek()?.get(name);
    if (!resource?.isListed)
      return void this.notify(say(this, 'You may not see {title}.', { title: resource?.title ?? name }));
    this.#navigation.push(resource, start);
    this.#focusContent();
  }

  /** Rejects only if the options are wrong at the start. */
  async #load(): Promise<void> {
    let wrong: { error: unknown } | undefined;
    await this.#reading.run((signal) => readResources(this.#options, signal), {
      done: (resources) => {
        const before = this.#resources.peek();
        if (before && areSame(before, resources)) return void (this.#pending.value = undefined);
        try {
          checkResources(this.#options, resources);
        } catch (error) {
          if (!before) return void (wrong = { error });
          this.notify(reasonFor(this, error), { variant: 'warning' });
        }
        this.#pending.value = resources;
      },
      failed: (error) => {
        if (this.#resources.peek()) return;
        this.#failure.value = { error };
        dropTypedAhead(this.#frame!);
      },
    });
    if (wrong) throw wrong.error;
  }

  #adopt(resources: Resources): void {
    const isChoosing = this.#resources.peek() !== undefined && this.#frame!.resources.isFocused;
    batch(() => {
      this.#pending.value = this.#failure.value = undefined;
      this.#resources.value = resources;
      this.#navigation.adopt(resources);
    });
    this.#removeCommands?.();
    this.#removeCommands = this.addCommands(
      ...this.#commands(({ title }) => say(this, 'Go to {title}', { title })),
    );
    this.#start?.();
    this.#start = undefined;
    // The view is made once the effects of this change have run.
    if (!isChoosing) queueMicrotask(() => this.#focusContent());
  }

  #commands(label: (place: Place) => string): Command[] {
    return this.#navigation.listed.items().map((place) => ({
      id: `goTo:${place.name}`,
      label: label(place) || '""',
      run: () => this.show(place.name),
    }));
  }
}

/** A `BackOffice`. */
export function backOffice(options: BackOfficeOptions): BackOffice;
/** A `BackOffice` in which each resource's functions get the row type of its own `source`. */
export function backOffice<Rows>(
  options: Omit<BackOfficeOptions, 'resources'> & {
    readonly resources: { readonly [Name in keyof Rows]: ResourceOptions<RowOr<Rows[Name]>> };
  },
): BackOffice;
export function backOffice(options: BackOfficeOptions): BackOffice {
  return new BackOffice(options);
}
