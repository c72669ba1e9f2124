import { readdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DEEDS, LINE, nameOf } from '../../support/deeds.ts';
import { swap } from '../../support/desk.ts';
import { bringIn, crews } from '../../support/exchange.ts';
import { scratchFile, trackside } from '../../support/files.ts';
import { line3 } from '../../support/lines.ts';

describe.each(['merge', 'update'])('%s', (way) => {
  const from = (other) => (way === 'merge' ? other : other.text());

  // What each side did, whether that conflicts, and the names of s3 and the new signal for either preference.
  test.each([
    ['untouched', 'untouched', false, 'S3 null', 'S3 null'],
    ['untouched', 'changed', false, 'T null', 'T null'],
    ['untouched', 'removed', false, 'null null', 'null null'],
    ['untouched', 'added', false, 'S3 T', 'S3 T'],
    ['changed', 'untouched', false, 'M null', 'M null'],
    ['changed', 'changed', true, 'M null', 'T null'],
    ['changed', 'removed', true, 'M null', 'null null'],
    ['changed', 'added', false, 'M T', 'M T'],
    ['removed', 'untouched', false, 'null null', 'null null'],
    ['removed', 'changed', true, 'null null', 'T null'],
    ['removed', 'removed', false, 'null null', 'null null'],
    ['removed', 'added', false, 'null T', 'null T'],
    ['added', 'untouched', false, 'S3 M', 'S3 M'],
    ['added', 'changed', false, 'T M', 'T M'],
    ['added', 'removed', false, 'null M', 'null M'],
    ['added', 'added', true, 'S3 M', 'S3 T'],
  ])('mine %s, theirs %s', async (ours, theirs, conflicts, ...results) => {
    for (const [index, prefer] of ['mine', 'theirs'].entries()) {
      const [desk, other] = await crews(LINE);
      DEEDS[ours](desk, 'M');
      DEEDS[theirs](other, 'T');
      other.set('t3', { name: 'Elsewhere' });
      const before = desk.text();
      if (conflicts) await expect(bringIn(desk, from(other))).rejects.toThrow('until every conflict is decided');
      expect(desk.text()).toBe(before);
      expect((await bringIn(desk, from(other), prefer)).questions).toHaveLength(conflicts ? 1 : 0);
      expect(`${nameOf(desk, 's3')} ${nameOf(desk, 'new')} ${desk.show('t3').name}`).toBe(
        `${results[index]} Elsewhere`,
      );
    }
  });

  test('the parts of a position are decided together, and other fields apart', async () => {
    const [desk, other] = await crews(LINE);
    desk.set('s3', { mileage: 2810, name: 'Mine' });
    other.set('s3', { intrinsicCoord: '', isSwitchable: false });
    const { questions } = await bringIn(desk, from(other), 'theirs');
    expect(questions).toMatchObject([
      {
        label: 'Mine',
        mileage: 2810,
        rows: [
          { field: 'pos' },
          { field: 'intrinsicCoord' },
          { base: 'km 2.800', mine: 'km 2.810', theirs: 'km 2.800' },
        ],
      },
    ]);
    expect(desk.show('s3')).toMatchObject({
      name: 'Mine',
      isSwitchable: false,
      pos: 800,
      mileage: 2800,
      intrinsicCoord: null,
    });
  });

  test.each(['mine', 'theirs'])(
    'a new reference to what the other removed is a conflict, decided for %s',
    async (prefer) => {
      const [desk, other] = await crews(line3('3.3'));
      desk.set('s3', { protectedByBaliseGroup: 'g2' });
      desk.add('balises', { belongsToBaliseGroup: 'g2', track: 't1', mileage: 1906 });
      other.remove('g2', { withBalises: true });
      expect((await bringIn(desk, from(other), prefer)).questions).toMatchObject([
        { id: 'g2', message: expect.stringMatching(/removed it with B9, B10.*made .*S3.* refer to it/) },
      ]);
      expect([desk.show('s3').protectedByBaliseGroup, desk.list('balises').length]).toEqual(
        prefer === 'mine' ? [['g2'], 5] : [null, 2],
      );
      expect(desk.problems({ rule: 'dangling-reference' })).toEqual([]);
    },
  );

  test('a removal that is overruled comes back with its half, its projection and its references', async () => {
    const [desk, other] = await crews(
      swap(LINE, '<functionalType', '<connectedWithInfrastructureElement ref="s1" type="physical"/><functionalType'),
    );
    desk.remove('s1');
    other.set('s1', { 'signalIL.releaseSpeed': 20 });
    await bringIn(desk, from(other), 'theirs');
    expect(desk.text()).toBe(other.text());
  });

  test('two crews who chose one NID_BG are told', async () => {
    const desks = await crews(LINE);
    desks.forEach((desk, index) =>
      desk.call('newGroup', {
        place: { track: 't2', mileage: 2100 + 500 * index },
        name: '',
        countryID: 999,
        groupID: 103,
        count: 2,
        orientation: 'nominal',
        spacing: 3,
      }),
    );
    const other = way === 'merge' ? desks[1].path : scratchFile('newer.xml', desks[1].text());
    expect(trackside(way, desks[0].path, other)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('NID_BG 103 is also'),
    });
    expect(desks[0].list('balises')).toHaveLength(8);
  });

  test('on the command line, conflicts end with status 3, and undo takes it all back', async () => {
    const [desk, other] = await crews(LINE);
    DEEDS.changed(desk, 'M');
    DEEDS.changed(other, 'T');
    const file = way === 'merge' ? other.path : scratchFile('newer.xml', other.text());
    expect(trackside(way, desk.path, file)).toMatchObject({
      status: 3,
      stdout: expect.stringContaining('name: base S3 | mine M | theirs T'),
    });
    expect(desk.call('backups')).toEqual([]);
    expect(trackside(way, desk.path, file, '--prefer', 'theirs').status).toBe(0);
    expect([nameOf(desk, 's3'), desk.call('backups').at(-1).occasion]).toEqual(['T', `before-${way}`]);
    for (const [command, name] of [
      ['undo', 'M'],
      ['undo', 'S3'],
      ['redo', 'M'],
      ['redo', 'T'],
      ['undo', 'M'],
    ]) {
      expect([trackside(command, desk.path).status, nameOf(desk, 's3')]).toEqual([0, name]);
    }
    expect(readdirSync(dirname(desk.path)).filter((name) => name.startsWith('.'))).toEqual([]);
  });
});
