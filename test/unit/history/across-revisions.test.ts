import { readFileSync, rmSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { open, swap } from '../../support/desk.ts';
import { bringIn, copyOf, crews, exported, review } from '../../support/exchange.ts';
import { scratchFile, trackside } from '../../support/files.ts';
import { FIRST, named, NEW_SIGNAL, office, QUIET, set, SIGNAL, SPEED, speedOf } from '../../support/sample.ts';

describe('a merge knows what updates have done', () => {
  test('typing a value that both once shared is an edit like any other', async () => {
    const [a, b] = await crews(FIRST);
    set(a, 30);
    await bringIn(b, a);
    const newer = office(50);
    for (const desk of [a, b]) await bringIn(desk, newer, 'theirs');
    set(a, 30);
    set(b, 15);
    expect((await review(a, b)).questions).toMatchObject([
      {
        track: expect.stringContaining('West'),
        mileage: a.show(SIGNAL).mileage,
        who: { mine: 'crew 1', theirs: 'crew 2' },
        rows: [{ base: '50 km/h', mine: '30 km/h', theirs: '15 km/h' }],
      },
    ]);
  });

  test.each([true, false])(
    'a decision holds against a colleague whose value the office took (updated: %s)',
    async (hasUpdated) => {
      const [a, b] = await crews(FIRST);
      set(a, 30);
      set(b, 20);
      const newer = office(20, await exported(b));
      await bringIn(a, newer, 'mine');
      if (hasUpdated) await bringIn(b, newer);
      expect(await bringIn(a, b)).toMatchObject(QUIET);
      expect((await bringIn(b, a)).questions).toEqual([]);
      expect([speedOf(a), speedOf(b)]).toEqual([30, 30]);
    },
  );

  test('two crews who kept a removed asset are not asked again', async () => {
    const [a, b] = await crews(FIRST);
    const master = await open(FIRST);
    master.remove(SIGNAL);
    set(a, 30);
    b.set(SIGNAL, { name: 'Kept' });
    for (const desk of [a, b]) expect((await bringIn(desk, master.text(), 'mine')).questions).toHaveLength(1);
    for (const [desk, other] of [
      [a, b],
      [b, a],
    ])
      expect((await bringIn(desk, other)).questions).toEqual([]);
    expect(a.tables()).toEqual(b.tables());
    expect(named(a, 'Kept')).toMatchObject([{ [SPEED]: 30 }]);
    expect((await bringIn(a, office(40, master.text()))).questions).toEqual([]);
  });

  test('two crews who answered alike are not asked when one edits on', async () => {
    const [a, b] = await crews(FIRST);
    set(a, 30);
    await bringIn(b, a);
    const newer = office(50);
    for (const desk of [a, b]) await bringIn(desk, newer, 'mine');
    set(b, 25);
    expect((await bringIn(a, b)).questions).toEqual([]);
    expect(speedOf(a)).toBe(25);
  });
});

describe('workspaces on different revisions merge', () => {
  async function apart() {
    const [a, b] = await crews(FIRST);
    const newer = office(50).replaceAll('"bal_1202_0"', '"bal_77"');
    await bringIn(a, newer);
    a.set('bal_1201_0', { name: 'By A' });
    b.set('bal_1202_0', { name: 'By B' });
    b.record('bal_1202_0', { result: 'defect' });
    return { a, b, expected: swap(newer, '"B1"', '"By A"', '"B3"', '"By B"') };
  }

  test('the older one’s work comes onto the newer', async () => {
    const { a, b, expected } = await apart();
    expect(await bringIn(a, b)).toMatchObject({ questions: [], arrivals: [{ id: 'bal_77' }] });
    expect([a.text(), a.detail('bal_77').records.length]).toEqual([expected, 1]);
  });

  test('the newer revision comes in, with the same review, and is undone with the merge', async () => {
    const { a, b, expected } = await apart();
    const before = b.text();
    expect(await review(b, a)).toMatchObject({
      remarks: [expect.stringContaining('newer revision'), expect.stringContaining('changed ids')],
      arrivals: [{ id: 'bal_1201_0' }, { id: SIGNAL }],
    });
    expect(trackside('merge', b.path, a.path).status).toBe(0);
    expect([b.text(), b.detail('bal_77').records.length]).toEqual([expected, 1]);
    expect(b.call('changes', { limit: 9 }).map(({ who }) => who)).toEqual(['crew 1', 'crew 2']);
    await b.call('undo');
    expect(b.text()).toBe(before);
  });

  test('where neither has had the other’s file, the files’ dates tell the newer', async () => {
    const [a, b] = await crews(FIRST);
    const [older, newer] = [50, 60].map((speed, day) => {
      const path = scratchFile(`speed ${speed}.xml`, office(speed));
      utimesSync(path, 1e9 + day * 86_400, 1e9 + day * 86_400);
      return path;
    });
    trackside('update', a.path, newer);
    trackside('update', b.path, older);
    expect(trackside('merge', a.path, b.path, '--newer', 'theirs', '--dry-run').stdout).toContain('releaseSpeed');
    expect((await bringIn(b, a)).remarks).toEqual([expect.stringContaining('dates')]);
    expect(b.text()).toBe(readFileSync(newer, 'utf8'));
  });

  test.each(['A', 'B'])('a crew that started from an export merges into %s', async (into) => {
    const a = await open(FIRST);
    set(a, 30);
    a.set('bal_1201_0', { name: 'Exported' });
    const id = a.add('signals', NEW_SIGNAL);
    const b = await open(await exported(a));
    a.set('bal_1201_0', { name: 'Corrected' });
    set(b, 25);
    b.set(id, { name: 'Renamed' });
    const [desk, other] = into === 'A' ? [a, b] : [b, a];
    expect((await bringIn(desk, other)).questions).toEqual([]);
    expect([speedOf(desk), desk.show('bal_1201_0').name, desk.show(id).name]).toEqual([25, 'Corrected', 'Renamed']);
    // The office has seen none of it, so its next file wipes none of it.
    expect(desk.changes()).toHaveLength(3);
    expect(await bringIn(desk, office(40))).toMatchObject(QUIET);
    expect(desk.changes()).toHaveLength(3);
  });
});

describe('across updates', () => {
  test('an asset’s history runs on, with the office in it', async () => {
    const [desk, other] = await crews(FIRST);
    set(desk, 30);
    await bringIn(desk, office(30, await exported(desk)));
    await bringIn(desk, office(50));
    await bringIn(other, desk);
    set(other, 45);
    set(other, 46);
    other.call('undo');
    await bringIn(desk, other);
    expect(
      desk
        .detail(SIGNAL)
        .history.map(({ who, label, differences: [{ before, after }] }) => [who, label, before, after]),
    ).toEqual([
      ['crew 2', 'Set Release speed of ALD A', 50, 45],
      ['The office', 'Changed in newer.xml', 30, 50],
      ['The office', 'Taken over in newer.xml', 40, 30],
      ['crew 1', 'Set Release speed of ALD A', 40, 30],
    ]);
  });

  test.each(['in the workspace', 'without its backups', 'in a copy'])(
    'undo runs on, one step at a time, %s',
    async (where) => {
      let desk = await open(FIRST);
      const states = [desk.text()];
      for (let round = 1; round <= 5; round++) {
        desk.set('bal_1201_0', { name: `Round ${round}` });
        states.push(desk.text());
        await bringIn(desk, office(40 + round));
        states.push(desk.text());
      }
      if (where === 'in a copy') desk = await copyOf(desk);
      if (where === 'without its backups') rmSync(`${desk.path}.backups`, { recursive: true });
      for (const state of states.toReversed().slice(1)) {
        await desk.call('undo');
        expect(desk.text()).toBe(state);
      }
      expect(desk.call('status').undo).toBeNull();
      for (const state of states.slice(1)) {
        await desk.call('redo');
        expect(desk.text()).toBe(state);
      }
    },
  );
});
