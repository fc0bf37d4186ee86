import { describe, expect, it } from 'vitest';
import {
  type Condition,
  ConflictError,
  MemorySource,
  type ResourceQuery,
} from '../../../toolkit/admin/index.js';

const all = { offset: 0, limit: 100, filter: '', columns: [], signal: new AbortController().signal };
const sample = () =>
  new MemorySource([
    {
      id: 1,
      name: 'Red pen',
      code: '007',
      big: 9007199254740992n,
      price: '0.10000000000000000001',
      at: '2026-03-09T23:30:00-02:00',
    },
    {
      id: 2,
      name: 'Blue pen',
      code: '7',
      big: 9007199254740993n,
      price: '0.1',
      at: '2026-03-10T00:00:00.000001Z',
    },
    { id: 3, name: 'Red cup', code: null, big: -1n, price: '-0.5', at: null },
  ]);
const ids = async (query: Partial<ResourceQuery>) =>
  (await sample().read({ ...all, ...query })).rows.map(({ id }) => id);

describe('MemorySource', () => {
  it.each<[Condition, number[]]>([
    [{ column: 'code', operator: 'in', values: ['7'] }, [2]],
    [{ column: 'code', operator: 'in', values: ['7', null] }, [2, 3]],
    [{ column: 'code', operator: 'null' }, [3]],
    [{ column: 'code', operator: 'not-null' }, [1, 2]],
    [{ column: 'big', operator: '>', value: 9007199254740992n }, [2]],
    [{ column: 'price', operator: '<=', value: '0.10' }, [2, 3]],
    [{ column: 'price', operator: '<', value: '-0.4' }, [3]],
    [{ column: 'at', operator: '>', value: '2026-03-10T00:00:00Z' }, [1, 2]],
    [{ column: 'at', operator: '>=', value: new Date('2026-03-10T01:00:00Z') }, [1]],
    [{ column: 'name', operator: 'contains', value: 'RED' }, [1, 3]],
  ])('filters exactly: %o', async (condition, expected) => {
    expect(await ids({ where: [condition] })).toEqual(expected);
  });

  it('searches, and sorts by several columns', async () => {
    expect(await ids({ filter: 'pen red' })).toEqual([1]);
    const source = new MemorySource([1, 2, 3, 4].map((id) => ({ id, odd: id % 2 })));
    const order = [
      { column: 'odd', direction: 'ascending' },
      { column: 'id', direction: 'descending' },
    ] as const;
    expect((await source.read({ ...all, order })).rows.map(({ id }) => id)).toEqual([4, 2, 3, 1]);
    expect(await source.indexOf({ id: 3 }, { ...all, order })).toBe(2);
    expect(await source.count({ ...all, where: [{ column: 'odd', operator: 'in', values: [1] }] })).toBe(2);
  });

  it('never gives a deleted key to a new row, so that it can be restored', async () => {
    const source = sample();
    const last = source.rows()[2]!;
    await source.delete(last);
    expect(await source.reread(last)).toBeUndefined();
    expect(await source.create({ name: 'New' })).toEqual({ id: 4, name: 'New' });
    expect(await source.restore(last)).toEqual(last);
    expect(() => source.create({ id: 1 })).toThrow('already a record with the key 1');
  });

  it('refuses only an update of a column that someone else has changed', async () => {
    const source = sample();
    const stale = source.rows()[0]!;
    await source.update(stale, { name: 'Theirs' });
    expect(() => source.update(stale, { name: 'Mine' })).toThrow(ConflictError);
    expect(await source.update(stale, { code: '8' })).toMatchObject({ name: 'Theirs', code: '8' });
  });

  it('commits across sources at once, and keeps what was written meanwhile', async () => {
    const [a, b] = [sample(), new MemorySource()];
    await a.transaction(async (within) => {
      await within(a).delete!(a.rows()[0]!);
      await within(b).create!({ name: 'Inside' });
      expect((await within(b).read(all)).total).toBe(1);
      expect(b.rows()).toEqual([]);
      await b.create({ name: 'Outside' });
    });
    expect(a.rows()).toHaveLength(2);
    expect(b.rows()).toEqual([
      { id: 2, name: 'Outside' },
      { id: 1, name: 'Inside' },
    ]);
  });

  it.each(['throws', 'is aborted', 'conflicts'])('commits nothing if the work %s', async (how) => {
    const [a, b, stop] = [new MemorySource(), sample(), new AbortController()];
    const done = a.transaction(async (within) => {
      await within(a).create!({ name: 'Inside' });
      await within(b).update!(b.rows()[0]!, { name: 'Inside' });
      if (how === 'throws') throw new Error('No');
      if (how === 'is aborted') stop.abort();
      else await b.update(b.rows()[0]!, { name: 'Outside' });
    }, stop.signal);
    await expect(done).rejects.toThrow();
    expect([...a.rows(), ...b.rows()].map(({ name }) => name)).not.toContain('Inside');
  });
});
