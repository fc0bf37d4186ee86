import { vi } from 'vitest';
import { MemorySource } from '../../../toolkit/admin/index.js';
import { lateAnswers } from '../../toolkit/admin/late-source.js';
import { openOffice } from '../fixture.js';

const ORDER = {
  type: 'object',
  required: ['name', 'status', 'total', 'placed', 'serial', 'gift'],
  properties: {
    name: { type: 'string' },
    status: { enum: ['new', 'paid', 'sent'] },
    total: { type: 'string', format: 'decimal' },
    placed: { type: 'string', format: 'date-time' },
    serial: { type: 'integer', format: 'int64' },
    gift: { type: 'boolean' },
    buyer: { type: ['integer', 'null'] },
    note: { type: ['string', 'null'] },
    password: { type: 'string' },
  },
};

const ROWS = [
  ['Alfa', 'new', '9.99', '2026-03-08T22:59:59.999999Z', 9007199254740992n, false, 1, null],
  ['Bravo', 'paid', '10.00', '2026-03-08T23:00:00Z', 9007199254740993n, true, 2, ''],
  ['Charlie', 'sent', '100.50', '2026-03-09T22:59:59.999999Z', 3, false, 2, 'Ring twice'],
  ['Delta', 'paid', '250.00', '2026-03-09T23:00:00Z', 4, true, null, 'ring'],
].map((cells, index) => ({
  id: index + 1,
  ...Object.fromEntries(cells.map((cell, at) => [Object.keys(ORDER.properties)[at], cell])),
  password: 'sample secret',
}));

/** A back office on four sample orders. `names()` are those on the screen, from the top. */
export async function openList(options = {}, { declares = {}, folder = undefined, screen = {} } = {}) {
  const answers = lateAnswers();
  const foreignKeys = [{ columns: ['buyer'], table: 'buyers', references: ['id'] }];
  const source = Object.assign(new MemorySource(ROWS, { schema: ORDER, foreignKeys }), declares);
  source.read = vi.fn(answers.later(source.read.bind(source)));
  const buyers = new MemorySource(
    [
      { id: 1, name: 'Sample Ann' },
      { id: 2, name: 'Sample Bob' },
    ],
    { schema: { type: 'object', properties: { id: { type: 'integer' }, name: { type: 'string' } } } },
  );
  const fields = { placed: { timeZone: 'Europe/Berlin' } };
  const { pilot, office } = await openOffice({
    sources: { orders: source, buyers },
    resources: {
      orders: { fields, columns: Object.keys(ORDER.properties).slice(0, -1), ...options },
      buyers: {},
    },
    screen: { width: 80, height: 24, ...screen },
    folder,
  });
  const names = () =>
    pilot
      .lines()
      .flatMap((line) => /^(?!.*✕).*?\b(Alfa|Bravo|Charlie|Delta)\b/.exec(line)?.[1][0] ?? [])
      .join('');
  /** Gives every answer, and lets searches that wait for a pause in typing start. */
  const shows = (text) =>
    vi.waitFor(async () => {
      await answers.all(pilot);
      await pilot.advance(250);
      if (!pilot.text().includes(text)) throw new Error(`No "${text}" in\n${pilot.text()}`);
    }, 20_000);
  return { pilot, office, source, answers, names, shows };
}
