// Sorts fields under the headings and onto the tabs that their options name.
import type { Widget } from '../../core/authoring.js';
import { Tabs } from '../navigation/tabs.js';
import { FormGroup } from './form-group.js';
import type { FormNode } from './state/form-node.js';

type ViewMaker = (node: FormNode) => Widget;

/** The widgets for some fields. A section, and the bar of tabs, stands where its first field would. */
export function inSections(nodes: readonly FormNode[], viewOf: ViewMaker): Widget[] {
  const first = nodes.findIndex(({ options }) => options.tab);
  if (first < 0) return underHeadings(nodes, viewOf);
  const tabs = new Tabs().attr('sections', '');
  for (const title of new Set(nodes.flatMap(({ options }) => options.tab || []))) {
    const members = nodes.filter(({ options }) => options.tab === title);
    const page = new FormGroup('').attr('tab', title).add(underHeadings(members, viewOf));
    // The mark leads to errors that are out of sight.
    const isFaulty = (): boolean => members.some((node) => [...node.walk()].some((each) => each.shownError));
    tabs.tab(() => (isFaulty() ? `${title} ✗` : title), page, {
      visible: () => members.some((node) => node.applies),
    });
  }
  const after = nodes.slice(first).filter(({ options }) => !options.tab);
  return [...underHeadings(nodes.slice(0, first), viewOf), tabs, ...underHeadings(after, viewOf)];
}

function underHeadings(nodes: readonly FormNode[], viewOf: ViewMaker): Widget[] {
  const sections = new Map<string, FormGroup>();
  return nodes.flatMap((node) => {
    const { section: title } = node.options;
    if (!title) return viewOf(node);
    const isNew = !sections.has(title);
    if (isNew) sections.set(title, new FormGroup(title).attr('section', title));
    const section = sections.get(title)!.add(viewOf(node));
    return isNew ? section : [];
  });
}
