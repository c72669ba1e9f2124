import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { open, openCase, openCorpus } from '../../support/desk.ts';
import { hasCorpus, SAMPLE, trackside } from '../../support/files.ts';
import { line, line3 } from '../../support/lines.ts';

const near = (desk, mileage, more = {}) =>
  desk
    .call('near', { mileage, ...more })
    .assets.map(({ id, distance, towards }) => `${id} ${towards === 'falling' ? -distance : distance}`);

test('it lists all that is close, then the nearest of each other kind, or else just the nearest', async () => {
  const desk = await open(line3('3.2'));
  expect(near(desk, 1110)).toEqual(['b2 -7', 'g1 -10', 'b1 -10', 's1 10']);
  expect(near(desk, 2490)).toEqual(['s2 10', 'b10 -587', 'g2 -590']);
  expect(near(desk, 1110, { within: 7 })).toEqual(['b2 -7']);
  expect(near(desk, 9000).slice(0, 2)).toEqual(['s3 -6200', 's2 -6500']);
  expect([2200, 9000].map((mileage) => desk.call('near', { mileage }).places.length)).toEqual([2, 0]);
});

test('over a jump the distance is along the track', async () => {
  // km 10.500 is km 10.700, and S1 stands 100 m before that.
  expect(near(await openCase('jump31'), 10_750, { within: 200 })).toEqual(['s1 -150']);
});

test('the command takes a km in any spelling, and changes no byte', async () => {
  const desk = await open(line('2.4'));
  const before = readFileSync(desk.path);
  for (const spelling of ['1105', 'km 1.105', '1+105', 'PK 1,105', '1105 m']) {
    expect(JSON.parse(trackside('near', desk.path, spelling, '--within', '2', '--json').stdout)).toMatchObject([
      { id: 'b2', kind: 'balises', name: 'B2', track: 't1', mileage: 1103, distance: 2 },
    ]);
  }
  const wrong = [['here'], ['1105', '--within', '-1'], ['1105', '--line', 'none']];
  expect(wrong.map((args) => trackside('near', desk.path, ...args).status)).toEqual([2, 2, 1]);
  expect(readFileSync(desk.path).equals(before)).toBe(true);
});

test('the search finds metres, NID_C with NID_BG, and a station', async () => {
  const desk = await open(line3('3.2'));
  const found = (kind, search) => desk.ids(kind, { search });
  expect(['1103', '1104', '999-102', '998-102'].map((search) => found('balises', search))).toEqual([
    ['b2'],
    [],
    ['b9', 'b10'],
    [],
  ]);
  expect(found('balise-groups', '999–101')).toEqual(['g1']);

  const sample = await open(readFileSync(SAMPLE));
  const inAldermoor = sample
    .list('balises')
    .filter(({ track }) => sample.show(track ?? 'bal_1201_0').name.startsWith('Aldermoor'));
  expect(inAldermoor.length).toBeGreaterThan(5);
  expect(sample.ids('balises', { search: 'alderm' })).toEqual(inAldermoor.map(({ id }) => id));
  expect(sample.ids('balises', { search: 'Aldermoor B13' })).toHaveLength(1);
});

describe.skipIf(!hasCorpus)('on real files', () => {
  test('km 4.4 of the advanced example has the groups of both tracks, and can be held to one line', async () => {
    const desk = await openCorpus('railoscope-advanced');
    const groups = near(desk, 4400).filter((each) => each.startsWith('bal'));
    expect(groups).toEqual(['bal94 1', 'bal68 -17']);
    expect(desk.ids('balise-groups', { search: '4383' })).toEqual(['bal68']);
    expect(near(desk, 4400, { line: 'lps01_lin3', within: 110 })).toEqual(['sig393 -100']);
  });

  test('a station that Asker names and lacks is found by its id', async () => {
    const desk = await openCorpus('asker');
    const naming = desk.list('signals').filter(({ ocpStationRef }) => ocpStationRef === 'ocp-ASR');
    expect(naming.length).toBeGreaterThan(9);
    expect(desk.ids('signals', { search: 'ASR' })).toEqual(expect.arrayContaining(naming.map(({ id }) => id)));
  });

  test('at Asker, what lies just past km 24.971 = 36.438 is near', async () => {
    const { assets } = (await openCorpus('asker')).call('near', { mileage: 24_960, within: 200 });
    const beyond = assets.filter(({ mileage }) => mileage > 36_000);
    expect(beyond.length).toBeGreaterThan(0);
    for (const { mileage, distance } of beyond) expect(distance).toBeCloseTo(mileage - 36_438 + 11, -0.5);
  });
});
