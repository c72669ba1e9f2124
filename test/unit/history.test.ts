// Several rounds between an office and its crews, on the sample line. Signal A's release speed starts at 40.
import { readFileSync, rmSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { open, openCorpus, swap } from '../support/desk.ts';
import { bringIn, copyOf, crews, exported, review } from '../support/exchange.ts';
import { hasCorpus, hasSchemas, SAMPLE, schemaErrors, scratchFile, trackside } from '../support/files.ts';
import { line2, line3 } from '../support/lines.ts';

const [SIGNAL, SPEED] = ['sig_ald_a', 'signalIL.releaseSpeed'];
const FIRST = readFileSync(SAMPLE, 'utf8');
const NEW_SIGNAL = { name: 'New', track: 'trk_west', mileage: 10_050 };

let serial = 0;
/** A file of the office's: this text with this speed, and a remark that makes it a revision of its own. */
const office = (speed, text = FIRST) =>
  text.replace(/(id="il_ald_a".*?releaseSpeed=)"\d+"/, `$1"${speed}"`).replace('<balises>', `$&<!-- ${++serial} -->`);
const set = (desk, speed) => desk.set(SIGNAL, { [SPEED]: speed });
const speedOf = (desk) => desk.show(SIGNAL)[SPEED];
const named = (desk, name) => desk.list('signals').filter((signal) => signal.name === name);
const QUIET = { questions: [], arrivals: [] };

describe('an echo', () => {
  test.each(['the crew', 'a colleague who merged it'])('of what %s has taken back brings nothing back', async (who) => {
    const [first, second] = await crews(FIRST);
    set(first, 30);
    const id = first.add('signals', { ...NEW_SIGNAL, 'signalIL.function': 'block' });
    if (who !== 'the crew') await bringIn(second, first);
    const sent = await exported(first);
    const desk = who === 'the crew' ? first : second;
    set(desk, 40);
    desk.remove(id);
    await exported(desk);

    expect(await bringIn(desk, office(30, sent))).toMatchObject({
      ...QUIET,
      echoes: [
        { id: SIGNAL, rows: [{ mine: '40 km/h', theirs: '30 km/h' }] },
        { label: 'New', change: 'added' },
      ],
    });
    expect([speedOf(desk), named(desk, 'New')]).toEqual([40, []]);
    // The office's file has them, so taking them out is now a change for the office.
    expect(desk.changes().map(({ change }) => change)).toEqual(['removed', 'changed', 'removed']);
  });

  test('leaves a later value standing, and the command line says so', async () => {
    const desk = await open(FIRST);
    set(desk, 30);
    await exported(desk);
    set(desk, 25);
    expect(trackside('update', desk.path, scratchFile('newer.xml', office(30)))).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/echo.*\n.*releaseSpeed stays 25 km\/h, not 30 km\/h/),
    });
    expect(speedOf(desk)).toBe(25);
  });

  test('is none if the value never left the laptop', async () => {
    const desk = await open(FIRST);
    for (const speed of [30, 25]) set(desk, speed);
    expect((await review(desk, office(30))).questions).toHaveLength(1);
  });

  test('is none once the office has shown a later value of ours', async () => {
    const desk = await open(FIRST);
    for (const speed of [30, 25]) await exported(set(desk, speed) && desk);
    await bringIn(desk, office(25));
    expect((await review(desk, office(30))).questions).toHaveLength(1);
  });

  test('is known after other revisions in between, and under the office’s own id', async () => {
    const desk = await open(FIRST);
    const id = desk.add('signals', NEW_SIGNAL);
    const sent = await exported(desk);
    desk.remove(id);
    await bringIn(desk, office(40));
    expect(await bringIn(desk, sent.replaceAll(id, 'sig_900'))).toMatchObject(QUIET);
    expect(named(desk, 'New')).toEqual([]);
  });

  test('of a removal does not remove what was restored', async () => {
    const desk = await open(FIRST);
    desk.remove('bal_1201_1');
    const sent = await exported(desk);
    desk.call('undo');
    const before = desk.tables();
    expect(await bringIn(desk, sent)).toMatchObject(QUIET);
    expect(desk.tables()).toEqual(before);
  });

  test.skipIf(!hasCorpus)(
    'of a removal leaves the asset its place in the interlocking, also in later updates',
    async () => {
      const desk = await openCorpus('3.1/railmlorg');
      const references = () => desk.text().match(/"(sig02|mb_sig02)"/g).length;
      const before = references();
      desk.remove('sig02');
      const sent = await exported(desk);
      desk.call('undo');
      for (const newer of [sent, `${sent}<!-- later -->`]) {
        expect(await bringIn(desk, newer)).toMatchObject({ ...QUIET, notices: [] });
        expect(references()).toBe(before);
      }
      if (hasSchemas) expect(schemaErrors('3.1', desk.text())).toEqual([]);
    },
  );

  test('of a removal names what the office has changed in other ways too, and leaves that as it is', async () => {
    const desk = await open(line3('3.2'));
    desk.remove('s2');
    const newer = swap(await exported(desk), '<showsAspect ref="go"/>', '<showsAspect ref="slow"/>');
    desk.call('undo');
    expect((await bringIn(desk, newer)).notices).toEqual([
      expect.stringMatching(/has to put it back.*aspect relation ar/),
    ]);
    expect(desk.text()).toContain('<showsAspect ref="slow"/>');
  });

  test.each(['update', 'merge'])('is known although the %s before it was undone', async (way) => {
    const [desk, other] = await crews(FIRST);
    other.set('bal_1201_0', { name: 'Theirs' });
    set(other, 35);
    await bringIn(desk, way === 'merge' ? other : office(35));
    set(desk, 30);
    await exported(desk);
    for (let times = 0; times < 2; times++) await desk.call('undo');
    expect(await bringIn(desk, office(30))).toMatchObject({ ...QUIET, echoes: [{ id: SIGNAL }] });
    expect(speedOf(desk)).toBe(40);
  });
});

describe('an office file that goes back to what a crew corrected', () => {
  test.each(['the office’s file', 'its own export'])('is a question after an update from %s', async (from) => {
    for (const [prefer, speed] of Object.entries({ mine: 30, theirs: 40 })) {
      const desk = await open(FIRST);
      set(desk, 30);
      const sent = await exported(desk);
      await bringIn(desk, from === 'its own export' ? sent : office(30));
      expect((await bringIn(desk, office(40), prefer)).questions).toMatchObject([
        { message: expect.stringContaining('older master'), rows: [{ mine: '30 km/h', theirs: '40 km/h' }] },
      ]);
      expect((await bringIn(desk, office(40))).questions).toEqual([]);
      expect(speedOf(desk)).toBe(speed);
    }
  });

  test('is a question also where the master is older than the value that the crew corrected', async () => {
    const desk = await open(FIRST);
    await bringIn(desk, office(50));
    set(desk, 30);
    await bringIn(desk, office(30));
    expect((await review(desk, office(40))).questions).toHaveLength(1);
  });

  test('is a question also where the asset was gone in between', async () => {
    const [desk, master] = await crews(FIRST);
    set(desk, 30);
    master.remove(SIGNAL);
    for (const newer of [office(30), master.text()]) await bringIn(desk, newer);
    expect((await bringIn(desk, office(40), 'mine')).questions).toMatchObject([
      { rows: [{ mine: '30 km/h', theirs: '40 km/h' }] },
    ]);
    expect(speedOf(desk)).toBe(30);
  });

  test('is a question where it drops an addition, or has a removed asset again', async () => {
    const desk = await open(FIRST);
    desk.add('signals', NEW_SIGNAL);
    desk.remove('sig_ald_p1');
    await bringIn(desk, await exported(desk));
    expect((await review(desk, FIRST)).questions.map(({ message }) => message)).toEqual([
      expect.stringContaining('has this asset again'),
      expect.stringContaining('no longer has this asset'),
    ]);
  });

  test('is told from a change that the office makes to the crew’s value', async () => {
    const desk = await open(FIRST);
    set(desk, 30);
    for (const speed of [30, 50]) expect((await bringIn(desk, office(speed))).questions).toEqual([]);
    expect(speedOf(desk)).toBe(50);
  });
});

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

describe('what the file has no room for is a question with a way forward', () => {
  test('an added aspect, where the office has dropped the list', async () => {
    const desk = await open(line3('3.2'));
    desk.add('aspects', { id: 'new', genericAspect: 'caution' });
    desk.set('s3', { name: 'Mine' });
    const newer = swap(line3('3.2'), /<signalBoxes>.*<\/specificInfrastructureManagers>/s, '');
    expect((await review(desk, newer)).questions).toMatchObject([
      { id: 'new', type: 'unfit', message: expect.stringMatching(/left out.*no list/) },
    ]);
    await bringIn(desk, newer, 'mine');
    expect(desk.text()).toBe(swap(newer, '"S3"', '"Mine"'));
  });

  test('two removals that together leave too few aspects', async () => {
    const [a, b] = await crews(line3('3.2'));
    a.remove('slow');
    b.remove('go');
    expect((await bringIn(a, b, 'theirs')).questions).toMatchObject([
      { id: 'go', type: 'unfit', message: 'It has to stay. railML 3.2 needs at least two aspects in a list.' },
    ]);
    expect((await bringIn(b, a)).questions).toEqual([]);
    for (const desk of [a, b]) expect(desk.ids('aspects').sort()).toEqual(['go', 'stop']);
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
