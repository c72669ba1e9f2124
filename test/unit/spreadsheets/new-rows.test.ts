import { describe, expect, test } from 'vitest';
import { open, openCorpus, swap } from '../../support/desk.ts';
import { hasCorpus, hasSchemas, schemaErrors } from '../../support/files.ts';
import { line, line3 } from '../../support/lines.ts';
import { bringIn, told, workbook } from '../../support/sheets.ts';

const LINE = line3('3.2');

describe('rows that match nothing', () => {
  const HEADINGS = ['Track', 'km', 'NID_BG', 'Count'];
  const add = (desk, rows, choices = {}) =>
    bringIn(desk, workbook(rows), { kind: 'balise-groups', unmatched: 'add', ...choices });

  test.each(['2.4', '2.5', '3.2', '3.3'])('become groups with their balises in railML %s, once', async (version) => {
    const desk = await open(line(version));
    const [before, known] = [desk.text(), desk.list('balises').map(({ id }) => id)];
    const rows = [HEADINGS, ['Track 1', 1.5, 201, 2], ['Track 2', 2.25, 202, 3], ['Total', null, null, 5]];
    const plan = await add(desk, rows);
    expect([plan.errors, plan.additions[0].description]).toEqual([
      [],
      expect.stringMatching(/km 1\.500, with 2 balises, 3 m apart \(assumed\)/),
    ]);
    plan.apply();
    const groups = desk.list('balise-groups').filter((group) => group['isEurobaliseGroup.groupID'] > 200);
    expect(groups).toMatchObject([
      { name: 'BG 201', mileage: 1500, members: 2, 'isEurobaliseGroup.countryID': 999 },
      { name: 'BG 202', mileage: 2250, members: 3 },
    ]);
    const balises = desk.list('balises').filter(({ id }) => !known.includes(id));
    expect(balises.map(({ mileage }) => mileage)).toEqual([1500, 1503, 2250, 2253, 2256]);
    if (hasSchemas) expect(schemaErrors(version, desk.text())).toEqual([]);
    expect(await add(desk, rows)).toMatchObject({ additions: [], changes: [], errors: [] });
    desk.call('undo');
    expect(desk.text()).toBe(before);
  });

  test('become groups in railML 3.1, which has no NID_BG', async () => {
    const desk = await open(line('3.1'));
    (
      await add(desk, [
        ['Name', 'Track', 'km', 'Count', 'Spacing', 'Orientation'],
        ['N', 't1', 1.5, 2, 4, 'reverse'],
      ])
    ).apply();
    expect(desk.list('balises').filter(({ name }) => name.startsWith('N/'))).toMatchObject([
      { name: 'N/0', mileage: 1500 },
      { name: 'N/1', mileage: 1496 },
    ]);
  });

  test.each([
    [[['Track 9', 1.5, 201, 2]], 'A (Track)', /none has the name or id "Track 9"/],
    [[[null, 1.5, 201, 2]], 'A (Track)', /needs its track/],
    [[['Track 1', 7.5, 201, 2]], 'B (km)', /km 7\.500/],
    [[['Track 1', 1.5, 201, 9]], 'D (Count)', /from 1 to 8/],
    [[['Track 1', 1.1, 201, 2]], 'C (NID_BG)', /BG 101 .* has the same track and km/],
    [
      [
        ['Track 1', 1.5, 201, 2],
        ['Track 1', 1.6, 201, 2],
      ],
      'C (NID_BG)',
      /Row 2 adds a group with this NID_BG too/,
    ],
    [
      [
        ['Track 1', 1.5, 201, 2],
        ['Track 1', 1.5, 202, 2],
      ],
      'B (km)',
      /BG 201 .* has the same place/,
    ],
  ])('are faults where they cannot be added: %j', async (rows, column, message) => {
    const desk = await open(LINE);
    const plan = await add(desk, [HEADINGS, ...rows]);
    expect(plan.errors).toMatchObject([{ column, message: expect.stringMatching(message) }]);
    expect(plan.apply).toThrow(message);
    expect(desk.text()).toBe(LINE);
  });

  test('are faults unless they are to be added or passed over', async () => {
    const [desk, list] = [await open(LINE), 'id,name,track,km\ns1,New,t1,1.120\n,S9,t2,2.1\n'];
    expect(await bringIn(desk, list)).toMatchObject({ unmatched: 1, errors: [{ row: 3 }] });
    expect(await bringIn(desk, list, { unmatched: 'skip' })).toMatchObject({
      errors: [],
      additions: [],
      changes: [{ id: 's1' }],
    });
    for (const additions of [[{ label: 'S9' }], []]) {
      const plan = await bringIn(desk, list, { unmatched: 'add' });
      expect(plan).toMatchObject({ errors: [], additions });
      plan.apply();
    }
  });

  test('find their track among namesakes by the km, or name them', async () => {
    const desk = await open(swap(LINE, '"Track 1"', '"1"', '"Track 2"', '"1"', '"Track 3"', '"1"'));
    const plan = await add(desk, [HEADINGS, [1, 1.5, 201, 1], [1, 2.2, 202, 1]]);
    expect([plan.additions.length, told(plan.errors)]).toEqual([
      1,
      expect.stringMatching(/^3 Track: "1" could be t2 .*; t3 /),
    ]);
  });

  test.skipIf(!hasCorpus)('need a NID_C in Asker, which has none', async () => {
    const [desk, rows] = [await openCorpus('asker'), [HEADINGS, ['01', 24.1, 7, 2]]];
    expect(told((await add(desk, rows)).errors)).toContain('no NID_C');
    (await add(desk, rows, { countryID: '530' })).apply();
    expect(desk.list('balise-groups')).toMatchObject([{ track: 'tr1', mileage: 24_100, members: 2 }]);
  });
});
