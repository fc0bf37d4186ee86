import { describe, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { ConflictError } from 'casement/admin';
import { MOST_UNDO_ROWS } from '../../../toolkit/office/writes/journal.js';
import { MemorySource } from '../../../toolkit/sources/memory-source.js';
import { contentsOf, gateOver, plain, teams } from './harness.js';

function open(options = {}) {
  const sources = teams();
  return {
    sources,
    first: sources.teams.rows()[0],
    start: contentsOf(sources),
    ...gateOver(sources, options),
  };
}
const permit = (name, permissions) => ({ resources: { [name]: { permissions } } });

describe('permissions', () => {
  test.each([
    ['false', { update: false }],
    ['a rule that throws', { update: () => JSON.parse('') }],
    ['a rule that gives a promise', { update: async () => true }],
    ['a rule about the changes', { update: (_, changes) => changes?.name !== 'New' }],
    ['a hidden field', { fields: { name: 'hidden' } }],
    ['a read-only field', { fields: { name: 'read-only' } }],
    ['a field rule that throws', { fields: { name: () => JSON.parse('') } }],
  ])('%s denies', async (_, permissions) => {
    const { run, first, sources, start } = open(permit('teams', permissions));
    await expect(run('teams', (b) => b.validated.update('teams', first, { name: 'New' }))).rejects.toThrow(
      /may not|cannot be changed/,
    );
    expect(contentsOf(sources)).toEqual(start);
  });

  test('a rule sees the stored row, and the source still finds a conflict', async () => {
    const { run, first, sources } = open(permit('teams', { update: (row) => row.note !== 'locked' }));
    const rename = () => run('teams', (b) => b.update('teams', first, { name: 'Mine' }));
    const theirs = await sources.teams.update(first, { name: 'Theirs' });
    await expect(rename()).rejects.toThrow(ConflictError);
    await sources.teams.update(theirs, { name: first.name, note: 'locked' });
    await expect(rename()).rejects.toThrow('You may not make this change.');
  });

  test.each([
    ['members', { delete: (row) => row.id !== 4 }, 'delete rows of members'],
    ['tasks', { fields: { owner: 'read-only' } }, 'change rows of tasks'],
  ])('a delete does not reach protected %s', async (name, permissions, message) => {
    const { run, first, sources, start } = open(permit(name, permissions));
    await expect(run('teams', (b) => b.delete('teams', first))).rejects.toThrow(message);
    expect(contentsOf(sources)).toEqual(start);
  });

  test('an import needs its own permission, and that for each row', async () => {
    const add = (b) => b.validated.createMany('teams', [{ name: 'a' }, { name: 'b' }]);
    await expect(open(permit('teams', { import: false })).run('teams', add, 'import')).rejects.toThrow(
      'import',
    );
    const { run } = open(permit('teams', { create: ({ name }) => name !== 'b' }));
    await expect(run('teams', add, 'import')).rejects.toThrow('these values');
  });
});

test('values from code are checked by the schema, and not transformed', async () => {
  const schema = z.object({ cents: z.number().transform((n) => n * 100), name: z.string().min(2) });
  const prices = new MemorySource([{ id: 1, cents: 500, name: 'ab' }], { schema });
  const { run } = gateOver({ prices });
  await run('prices', (b) => b.update('prices', prices.rows()[0], { cents: 700 }));
  await run('prices', (b) => b.create('prices', { cents: 300, name: 'cd' }));
  await expect(run('prices', (b) => b.update('prices', prices.rows()[0], { name: 'x' }))).rejects.toThrow(
    'Name',
  );
  await expect(run('prices', (b) => b.create('prices', { cents: 1 }))).rejects.toThrow('Name');
  await expect(run('prices', (b) => b.create('prices', {}))).rejects.toThrow('Cents');
  expect(prices.rows().map(({ cents }) => cents)).toEqual([700, 300]);
});

describe('the audit hook', () => {
  test('hears the stored row, and not the one that was shown', async () => {
    const audit = vi.fn();
    const { run, first, sources } = open({ audit });
    const before = await sources.teams.update(first, { note: 'theirs' });
    await run('teams', (b) => b.update('teams', first, { name: 'New' }));
    expect(audit.mock.calls.map(([change]) => change)).toEqual([
      {
        resource: 'teams',
        kind: 'update',
        key: 1,
        before,
        after: { ...before, name: 'New' },
        action: 'edit',
      },
    ]);
  });

  test('prevents the commit even if the work catches its error', async () => {
    const { run, first, sources, start } = open({ audit: () => Promise.reject(new Error('No log')) });
    await expect(
      run('teams', (b) => b.update('teams', first, { name: 'New' }).catch(() => 0)),
    ).rejects.toThrow('No log');
    expect(contentsOf(sources)).toEqual(start);
  });

  test('prevents each kind of write to a source with no transaction', async () => {
    const { teams: store } = teams();
    const rows = store.rows();
    const { run } = gateOver({ teams: plain(store) }, { audit: () => Promise.reject(new Error('No log')) });
    for (const work of [
      (b) => b.create('teams', { name: 'New' }),
      (b) => b.update('teams', rows[0], { name: 'New' }),
      (b) => b.delete('teams', rows[0]),
    ])
      await expect(run('teams', work)).rejects.toThrow(/^No log$/);
    expect(store.rows()).toEqual(rows);
  });
});

test('a write that was not awaited still prevents the commit when it fails', async () => {
  const { run, first, sources, start } = open(permit('teams', { delete: false }));
  const work = async (b) => {
    void b.update('teams', first, { name: 'New' });
    void b.delete('teams', first);
  };
  await expect(run('teams', work)).rejects.toThrow('may not delete');
  expect(contentsOf(sources)).toEqual(start);
});

test('with no transaction it says how far it got, and can undo that much', async () => {
  const { teams: store } = teams();
  const rows = store.rows();
  const { run, writes } = gateOver({ teams: plain(store) }, permit('teams', { update: ({ id }) => id < 3 }));
  const work = async (b) => {
    for (const row of rows) await b.update('teams', row, { note: 'x' });
  };
  await expect(run('teams', work)).rejects.toThrow('2 rows were written before this');
  await writes.last()!.undo();
  expect(store.rows()).toEqual(rows);
});

describe('undo', () => {
  test('is refused once a row has changed', async () => {
    const { run, first, sources, writes } = open();
    const saved = await run('teams', (b) => b.update('teams', first, { name: 'New' }));
    await sources.teams.update(saved, { note: 'theirs' });
    await expect(writes.last()!.undo()).rejects.toThrow('teams 1 has been changed since.');
  });

  test('does not take along rows that have since come to point to a new one', async () => {
    const { run, sources, writes } = open();
    await run('teams', (b) => b.create('teams', { name: 'New' }));
    await sources.members.create({ team: 4 });
    await expect(writes.last()!.undo()).rejects.toThrow('Rows of members now point to it.');
  });

  test('needs the permission for what it does', async () => {
    const { run, first, writes } = open(permit('members', { create: false }));
    await run('teams', (b) => b.delete('teams', first));
    await expect(writes.last()!.undo()).rejects.toThrow('You may not add rows to members.');
  });

  test('forgets a write that is too large', async () => {
    const source = { key: (row) => row.id, read: () => ({ rows: [], total: 0 }), create: (row) => row };
    const { run, writes } = gateOver({ source });
    const rows = Array.from({ length: MOST_UNDO_ROWS + 1 }, (_, id) => ({ id }));
    await run('source', (b) => b.validated.createMany('source', rows));
    expect(writes.last()!.effects).toEqual([]);
    await expect(writes.last()!.undo()).rejects.toThrow('at most 10,000 rows');
  });
});

describe('with a fault at each step', () => {
  const WORKS = {
    'a cascade': (b, s) => b.delete('teams', s.teams[0]),
    'a record with lines': async (b, s) => {
      const team = await b.create('teams', { name: 'New' });
      await b.validated.createMany('members', [{ team: team.id }, { team: team.id }]);
      await b.update('members', s.members[0], { team: team.id });
      await b.delete('members', s.members[1]);
    },
    'several writes to one row': async (b, s) => {
      const moved = await b.update('teams', s.teams[2], { id: 9, note: 'a' });
      await b.delete('teams', await b.update('teams', moved, { note: 'b' }));
      await b.create('teams', { id: 3, name: 'Another' });
    },
  };

  /** What the audit trail says that the rows are. */
  function replayed(start, trail) {
    const all = structuredClone(start);
    for (const { resource, before, after } of trail) {
      if (before) expect(all[resource]).toContainEqual(before);
      const others = all[resource].filter(({ id }) => id !== before?.id);
      all[resource] = [...others, ...(after ? [after] : [])].sort((a, b) => a.id - b.id);
    }
    return all;
  }

  test.each(Object.entries(WORKS))('%s is stored and undone wholly or not at all', async (_, work) => {
    let left = Infinity;
    const step = () => {
      if (left-- === 0) throw new Error('Injected');
    };
    const log = new MemorySource();
    const { run, sources, start, writes } = open({ audit: (change, within) => within(log).create(change) });
    for (const source of [log, ...Object.values(sources)])
      for (const name of ['read', 'reread', 'create', 'update', 'delete', 'restore'])
        source[name] = function (...args) {
          step();
          return MemorySource.prototype[name].apply(this, args);
        };
    for (const attempt of [() => run('teams', (b) => work(b, start)), () => writes.last()!.undo()]) {
      const [before, version] = [contentsOf(sources), writes.version()];
      let faults = 0;
      for (; ; faults++) {
        left = faults;
        const error = await attempt().then(
          () => undefined,
          (thrown) => thrown,
        );
        expect(replayed(start, log.rows())).toEqual(contentsOf(sources));
        if (!error) break;
        expect(error.message).toContain('Injected');
        expect([contentsOf(sources), writes.version()]).toEqual([before, version]);
      }
      expect(faults).toBeGreaterThan(5);
      expect(contentsOf(sources)).not.toEqual(before);
    }
    expect(contentsOf(sources)).toEqual(start);
    expect(writes.last()).toBeUndefined();
  });
});

test('a wrapped source, which cannot join its own transaction, is written with none', async () => {
  const { teams: store } = teams();
  const wrapped = { ...plain(store), transaction: store.transaction.bind(store) };
  await gateOver({ teams: wrapped }).run('teams', (b) => b.delete('teams', store.rows()[0]));
  expect(store.rows()).toHaveLength(2);
});
