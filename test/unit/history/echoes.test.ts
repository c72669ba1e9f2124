import { describe, expect, test } from 'vitest';
import { open, openCorpus, swap } from '../../support/desk.ts';
import { bringIn, crews, exported, review } from '../../support/exchange.ts';
import { hasCorpus, hasSchemas, schemaErrors, scratchFile, trackside } from '../../support/files.ts';
import { line3 } from '../../support/lines.ts';
import { FIRST, named, NEW_SIGNAL, office, QUIET, set, SIGNAL, speedOf } from '../../support/sample.ts';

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
