import { describe, expect, test } from 'vitest';
import { open, openCorpus, swap } from '../../support/desk.ts';
import { bringIn, copyOf, crews, exported, review } from '../../support/exchange.ts';
import { hasCorpus, scratchFile, trackside } from '../../support/files.ts';
import { line2, line3 } from '../../support/lines.ts';
import { FIRST, named, NEW_SIGNAL, SPEED } from '../../support/sample.ts';

describe('is this the same asset?', () => {
  const MATCH = [{ type: 'match', message: expect.stringContaining('Is this the same asset') }];

  test.each([
    ['the crew', 'New'],
    ['the office', 'New'],
    ['the crew', ''],
    ['the office', ''],
  ])('is asked of an addition under the office’s id that %s has moved (name: %j)', async (who, name) => {
    const desk = await open(FIRST);
    const id = desk.add('signals', { ...NEW_SIGNAL, name, 'signalIL.function': 'block' });
    const count = desk.list('signals').length;
    const master = await open((await exported(desk)).replaceAll(id, 'sig_900').replace(/il_[\da-f-]{36}/, 'il_900'));
    if (who === 'the crew') desk.set(id, { mileage: 10_051 });
    else master.set('sig_900', { mileage: 10_051 });

    const { questions } = await review(desk, master.text());
    expect(questions).toMatchObject(MATCH);
    await bringIn(desk, master.text(), 'theirs', { [questions[0].key]: 'same' });
    expect([desk.list('signals').length, desk.show('sig_900').mileage]).toEqual([count, 10_051]);
  });

  test.each([
    ['a new name', ['"S3"', '"S9"']],
    ['a new place', ['intrinsicCoord="0.8" pos="800.0"', 'intrinsicCoord="0.1" pos="100"', '"2800"', '"2100"']],
  ])('is asked of an asset with a new id and %s, and its records follow the answer', async (_, change) => {
    const desk = await open(line3('3.2'));
    desk.record('s3', { result: 'defect' });
    const newer = scratchFile('newer.xml', swap(line3('3.2'), '"s3"', '"s9"', ...change));
    expect(trackside('update', desk.path, newer)).toMatchObject({
      status: 3,
      stdout: expect.stringMatching(/s3, S3, on Track 2, km 2.800: Is this the same asset/),
    });
    expect(trackside('update', desk.path, newer, '--unsure', 'same').status).toBe(0);
    expect(desk.detail('s9').records).toHaveLength(1);
  });

  test('is asked of an addition that the crew has since renamed and moved far', async () => {
    const desk = await open(FIRST);
    const id = desk.add('signals', NEW_SIGNAL);
    const newer = (await exported(desk)).replaceAll(id, 'sig_900');
    desk.set(id, { name: 'Renamed', mileage: 10_120 });
    const { questions } = await review(desk, newer);
    expect(questions).toMatchObject(MATCH);
    expect((await bringIn(desk, newer, undefined, { [questions[0].key]: 'same' })).echoes).toHaveLength(1);
    expect([desk.show('sig_900').name, desk.show('sig_900').mileage, named(desk, 'New')]).toEqual([
      'Renamed',
      10_120,
      [],
    ]);
  });

  test('is not asked again when the office has taken the colleague’s of the two', async () => {
    const [a, b] = await crews(FIRST);
    a.add('signals', { ...NEW_SIGNAL, id: 'a' });
    b.add('signals', { ...NEW_SIGNAL, id: 'b', mileage: 10_052 });
    const newer = await exported(b);
    trackside('merge', a.path, b.path, '--unsure', 'same', '--prefer', 'mine');
    expect((await bringIn(a, newer)).questions).toEqual([]);
    expect(named(a, 'New')).toMatchObject([{ id: 'b', mileage: 10_050 }]);
  });

  test('is not answered for a half by its id alone, where its signal is another', async () => {
    const desk = await open(line3('3.2'));
    desk.set('s2', { [SPEED]: 30 });
    const newer = swap(
      line3('3.2'),
      '"S2"',
      '"Other"',
      'intrinsicCoord="0.5" pos="500.0"',
      'intrinsicCoord="0.1" pos="100"',
      '"2500"',
      '"2100"',
    );
    await bringIn(desk, newer, 'mine');
    expect(['S2', 'Other'].map((name) => named(desk, name)[0][SPEED])).toEqual([30, null]);
  });

  test('is not answered by a code that other signals have too', async () => {
    const first = line2().replaceAll('<signal ', '<signal code="2" ');
    const desk = await open(first);
    desk.record('s2', { result: 'defect' });
    expect((await review(desk, swap(first, 'id="s2" name="S2"', 'id="s9" name="S9"'))).questions).toMatchObject(MATCH);
  });

  test('is not asked again of a colleague who still has the older file', async () => {
    const [a, b] = await crews(line3('3.2'));
    a.record('s3', { result: 'defect' });
    b.set('s3', { isSwitchable: false });
    trackside(
      'update',
      a.path,
      scratchFile('newer.xml', swap(line3('3.2'), '"s3"', '"s9"', '"S3"', '"S9"')),
      '--unsure',
      'same',
    );
    expect((await bringIn(b, a)).questions).toEqual([]);
    expect(b.show('s9').isSwitchable).toBe(false);
  });

  test('answered in two ways by two crews is a conflict, once', async () => {
    const [a, b, master] = [...(await crews(FIRST)), await open(FIRST)];
    a.add('signals', NEW_SIGNAL);
    await bringIn(b, a);
    master.add('signals', { ...NEW_SIGNAL, id: 'sig_900', name: 'Other' });
    const newer = scratchFile('newer.xml', master.text());
    trackside('update', a.path, newer, '--unsure', 'same', '--prefer', 'theirs');
    trackside('update', b.path, newer, '--unsure', 'different');
    expect((await bringIn(a, b, 'mine')).questions).toMatchObject([
      { message: 'New and Other are one asset in one workspace, and two in the other.' },
    ]);
    expect((await bringIn(b, a)).questions).toEqual([]);
    expect([named(a, 'New'), named(b, 'New'), named(b, 'Other').length]).toEqual([[], [], 1]);
  });

  describe.skipIf(!hasCorpus)('where two crews create the balises of one group', () => {
    async function created(...spacings) {
      const desks = [await openCorpus('railoscope-advanced'), await openCorpus('railoscope-advanced')];
      const { id } = desks[0].list('balise-groups').find((group) => group.numberOfBalisesInGroup === 2);
      desks.forEach((desk, at) =>
        desk.call('createBalises', { key: desk.key(id), orientation: 'nominal', spacing: spacings[at] }),
      );
      return desks;
    }

    test('alike, they are the same without a question, under the same ids', async () => {
      const [a, b] = await created(3, 3);
      const stick = await copyOf(a);
      expect((await bringIn(a, b)).questions).toEqual([]);
      expect((await bringIn(b, stick)).questions).toEqual([]);
      expect(a.list('balises')).toHaveLength(2);
      expect(a.tables()).toEqual(b.tables());
    });

    test('differently, it is asked', async () => {
      const [a, b] = await created(3, 4);
      expect((await review(a, b)).questions).toMatchObject(MATCH);
      expect(trackside('merge', a.path, b.path, '--unsure', 'same', '--prefer', 'theirs').status).toBe(0);
      expect(a.list('balises').map(({ mileage }) => mileage)).toEqual(b.list('balises').map(({ mileage }) => mileage));
    });
  });

  test('is not asked where two crews make one group alike, whose balises then stay in it', async () => {
    const desks = await crews(line3('3.3'));
    const group = { name: '', countryID: 999, groupID: 103, count: 2, orientation: 'nominal', spacing: 3 };
    for (const desk of desks) desk.call('newGroup', { ...group, place: { track: 't2', mileage: 2100 } });
    expect((await bringIn(desks[0], desks[1])).questions).toEqual([]);
    expect((await bringIn(desks[1], desks[0])).questions).toEqual([]);
    expect(desks[0].list('balise-groups').map(({ members }) => members)).toEqual([2, 2, 2]);
    expect(desks[0].tables()).toEqual(desks[1].tables());
  });
});
