import { batch, computed, signal, untracked } from '@preact/signals-core';
import { ListState } from '../../widgets/data/list/list-state.js';
import { type ListOffice, Place, type Position } from './list/place.js';
import type { OfficeResource } from './model/office-resource.js';
import type { Resources } from './model/read-resources.js';

/** Where the user is: a listed resource, and the references that were followed from it. */
export class Navigation {
  /** Each keeps its view, and so its search, its filters and its cursor, while another shows. */
  readonly listed: ListState<Place> = new ListState<Place>([], { key: ({ name }) => name });
  readonly #office: ListOffice;
  /** It counts only while its first place is the chosen one. */
  readonly #trail = signal<readonly Place[]>([]);
  readonly #path = computed((): readonly Place[] => {
    const [first, trail] = [this.listed.selectedItem(), this.#trail.value];
    return trail[0] === first ? trail : first ? [first] : [];
  });

  constructor(office: ListOffice) {
    this.#office = office;
  }

  /** From the listed resource to the one that shows. */
  path(): readonly Place[] {
    return this.#path.value;
  }

  current(): Place | undefined {
    return this.path().at(-1);
  }

  open(name: string): void {
    batch(() => {
      this.#trail.value = [];
      this.listed.selectKey(name);
    });
  }

  step(by: number): void {
    batch(() => {
      this.#trail.value = [];
      this.listed.moveBy(by, true);
    });
  }

  push(resource: OfficeResource, start: Position): void {
    this.#trail.value = [...untracked(() => this.path()), new Place(this.#office, resource, start)];
  }

  /** Goes back to a place of the path, by default the one before the last. */
  back(index = -2): void {
    const path = untracked(() => this.path());
    this.#trail.value = path.slice(0, (index < 0 ? path.length + index : index) + 1);
  }

  /** Takes the resources of a new reading. Each place that is still there keeps its position. */
  adopt(resources: Resources): void {
    const known = new Map(this.listed.items().map((place) => [place.name, place]));
    const [first, ...followed] = this.path();
    const places = [...resources.values()]
      .filter(({ isListed }) => isListed)
      .map((resource) => known.get(resource.name)?.movedTo(resource) ?? new Place(this.#office, resource));
    const start = places.find(({ name }) => name === first?.name);
    const rest = followed.flatMap((place) =>
      resources.has(place.name) ? place.movedTo(resources.get(place.name)!) : [],
    );
    batch(() => {
      this.listed.setItems(places);
      if (!this.listed.selectedItem()) this.listed.select(0);
      this.#trail.value = start ? [start, ...rest] : [];
    });
  }
}
