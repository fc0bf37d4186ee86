import { mount } from 'casement/testing';

/** The rows that a widget draws, without the empty ones at the end. */
export async function drawn(widget, width = 40, options = {}) {
  const pilot = await mount(widget, { width, height: 60, ...options });
  const text = pilot.text().trimEnd();
  await pilot.close();
  return text.split('\n');
}

/** The cell where some text starts. */
export function cellOf(pilot, text) {
  const { x, y } = pilot.find(text);
  return pilot.cell(x, y);
}

/** A theme variable as cells give their colours. */
export const themed = (pilot, variable) => pilot.runner.color(variable).toString();

export const numbered = (count, make = (number) => `line ${number}`) =>
  Array.from({ length: count }, (_, index) => make(index + 1));
