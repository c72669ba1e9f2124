import { describe, expect, test } from 'vitest';
import { open, openCorpus, swap } from '../../support/desk.ts';
import { CLI, hasCorpus, running, scratch, scratchFile } from '../../support/files.ts';
import { line3 } from '../../support/lines.ts';
import { bringIn, changesIn, told, workbook } from '../../support/sheets.ts';

const LINE = line3('3.2');
const merged = (startRow, startCol, endRow, endCol) => ({ startRow, startCol, endRow, endCol });
const formula = (text, result) => ({ formula: text, formulaResult: result });

describe('the table is found', () => {
  test('on its sheet, below titles and merged cells, and what is passed over is named', async () => {
    const desk = await open(LINE);
    const list = workbook(
      { name: 'Cover', rows: [['Project 7'], ['Name', 'Date'], ['North', 'May']] },
      {
        name: 'Stand Mai',
        rows: [
          ['Balises of the north line'],
          ['Line:', 4711, 'Track:', 1, 'Checked:', 'yes'],
          [],
          ['Name', 'Place', null, 'Remark'],
          [null, 'Track', 'km', null],
          ['North station'],
          ['B1', 'Track 1', 1.1, 'seen'],
          ['B2', null, null],
          ['Total', null, null],
          ['Checked by the office in May'],
        ],
        merges: [merged(0, 0, 0, 3), merged(3, 0, 4, 0), merged(3, 1, 3, 2), merged(3, 3, 4, 3), merged(6, 1, 7, 1)],
        cells: new Map([
          ['7,2', formula('C7+0.004', 1.1 + 0.004)],
          ['8,2', formula('COUNT(C7:C8)', 2)],
        ]),
      },
    );
    const plan = await bringIn(desk, list);
    expect([plan.kind, plan.errors, changesIn(plan)]).toEqual(['balises', [], [['b2', 'mileage', 1104]]]);
    expect(told(plan.notes).split('\n')).toEqual([
      expect.stringMatching(/headings are in row 5.*"Balises of the north line"/),
      expect.stringContaining('"Remark" is no field'),
      'The rows are taken for balises, and matched by name.',
      '6 The row only says "North station", and is passed over.',
      '9 The row is a total, and is passed over.',
      '10 The row only says "Checked by the office in May", and is passed over.',
      '1 other sheet is passed over: "Cover".',
    ]);
  });

  test.each(['Bezeichnung,Art,Ort\nS1,Station,Nord\n', 'Name:,Description:\nS1,Nord\n'])(
    'in its first row: %j',
    async (text) => {
      expect((await bringIn(await open(LINE), text)).layouts).toMatchObject([{ headingRow: 1, rows: 1 }]);
    },
  );

  test('with its units in a row of their own', async () => {
    const plan = await bringIn(
      await open(LINE),
      workbook([
        ['Name', 'Mileage'],
        [null, '[km]'],
        ['B2', 1.104],
      ]),
    );
    expect([plan.errors, changesIn(plan)]).toEqual([[], [['b2', 'mileage', 1104]]]);
  });

  test.each([
    [{ formula: 'A1' }, /formula, but not its result/],
    [{ value: '#REF!', type: 'error' }, /error #REF!/],
  ])('and the cell %j is a fault that clears nothing', async (cell, message) => {
    const list = workbook({ name: 'a', rows: [['id', 'name'], ['b1']], cells: new Map([['1,1', cell]]) });
    expect(await bringIn(await open(LINE), list)).toMatchObject({
      changes: [],
      errors: [{ sheet: 'a', row: 2, column: 'B (name)', message: expect.stringMatching(message) }],
    });
  });
});

describe('rows are matched', () => {
  test.each([
    [
      'designator',
      'balises',
      [
        ['Designator', 'Name'],
        ['A-b9', 'New'],
      ],
      'b9',
    ],
    [
      'nid',
      'balise-groups',
      [
        ['NID_C', 'NID_BG', 'Name'],
        [999, 102, 'New'],
      ],
      'g2',
    ],
    [
      'nid',
      'balises',
      [
        ['NID_BG', 'N_PIG', 'Name'],
        [102, 1, 'New'],
      ],
      'b10',
    ],
  ])('by %s among %s, also unasked', async (match, kind, rows, id) => {
    const desk = await open(LINE);
    for (const choices of [{ kind, match }, { kind }]) {
      const plan = await bringIn(desk, workbook(rows), choices);
      expect([plan.errors, changesIn(plan)]).toEqual([[], [[id, 'name', 'New']]]);
    }
  });

  test('never to another country’s group, or twice to one asset', async () => {
    const rows = [
      ['NID_C', 'NID_BG', 'Name'],
      [998, 101, 'A'],
      [999, 102, 'B'],
      [999, 102, 'C'],
    ];
    const { errors } = await bringIn(await open(LINE), workbook(rows), { kind: 'balise-groups' });
    expect(told(errors)).toMatch(/^2 No balise group has the NID_BG "101" with NID_C 998\.\n4 .*as is row 3/);
  });

  test('and one that could be several names them, unless its track or km tells', async () => {
    const desk = await open(swap(LINE, '"S1"', '"A"', '"S2"', '"A"'));
    const { errors, changes } = await bringIn(desk, 'name,signalIL.function\nA,entry\n', { kind: 'signals' });
    expect([changes, told(errors)]).toEqual([
      [],
      expect.stringMatching(/A \(s1, Track 1, km 1\.120\); A \(s2, Track 2, km 2\.500\)/),
    ]);
    for (const [heading, cell] of [
      ['track', 'Track 2'],
      ['km', '2.500'],
    ]) {
      const plan = await bringIn(desk, `name,${heading},signalIL.function\nA,${cell},entry\n`, { kind: 'signals' });
      expect(changesIn(plan)).toEqual([['s2', 'signalIL.function', 'entry']]);
    }
  });

  test('by the name that the office knows, and undo nothing that was done on site', async () => {
    const desk = await open(LINE);
    desk.set('b1', { name: 'Renamed', type: 'controlled' });
    desk.set('b2', { mileage: 1103.4 });
    desk.remove('b10');
    const list = workbook([
      ['Name', 'Type', 'km'],
      ['B1', 'fixed', 1.1],
      ['b 2', 'controlled', 1.103],
      ['B10', 'fixed', 1.903],
    ]);
    const plan = await bringIn(desk, list, { kind: 'balises', unmatched: 'add' });
    expect(plan).toMatchObject({
      additions: [],
      errors: [],
      changes: [
        { id: 'b1', stale: true },
        { id: 'b2', field: 'type', stale: false },
      ],
    });
    expect(told(plan.notes)).toMatch(
      /1 row the list’s km is only less exact.*"B1" is taken to be Renamed.*"b 2" is taken to be B2.*"B10" has been removed/s,
    );
  });
});

test.skipIf(!hasCorpus)('groups that have neither name nor number get them from a list, by their place', async () => {
  const desk = await openCorpus('railoscope-advanced');
  const [{ id, track, mileage }] = desk.list('balise-groups');
  const list = workbook([
    ['Name', 'NID_C', 'NID_BG', 'Track', 'km'],
    ['BG 7', 81, 7, track, mileage / 1000],
  ]);
  (await bringIn(desk, list, { kind: 'balise-groups', match: 'place' })).apply();
  expect(desk.show(id)).toMatchObject({ name: 'BG 7', 'isEurobaliseGroup.groupID': 7, mileage });
});

describe('foreign headings', () => {
  const GERMAN = [
    ['Bezeichnung', 'Lage', 'Gruppe', 'Type'],
    ['B2', 1.104, 'BG 102', 'Siemens'],
  ];
  const mapping = {
    Bezeichnung: { field: 'name' },
    Lage: { field: 'mileage' },
    Gruppe: { field: 'Group' },
    Type: { field: null },
  };
  const CHANGES = [
    ['b2', 'mileage', 1104],
    ['b2', 'belongsToBaliseGroup', 'g2'],
  ];

  test('are mapped once, and the mapping leaves our own tables alone', async () => {
    const desk = await open(LINE);
    expect((await bringIn(desk, workbook(GERMAN))).layouts).toMatchObject([{ needsMapping: true, kind: 'balises' }]);
    const plan = await bringIn(desk, workbook(GERMAN), { kind: 'balises', mapping });
    expect([plan.errors, changesIn(plan)]).toEqual([[], CHANGES]);
    desk.call('rememberList', plan.layouts[0]);

    const again = await bringIn(desk, workbook([['Liste'], ...GERMAN.map((row) => row.toReversed())]));
    expect([again.layouts[0].needsMapping, changesIn(again).reverse()]).toEqual([false, CHANGES]);
    expect(told(again.notes)).toContain('"Lage" as Mileage in km');
    expect(changesIn(await bringIn(desk, 'id,Type,Lage\nb2,controlled,1.105\n'))).toEqual([
      ['b2', 'type', 'controlled'],
      ['b2', 'mileage', 1105],
    ]);
  });

  test('are mapped on the command line', async () => {
    const [desk, env] = [await open(LINE), { ...process.env, TRACKSIDE_DATA: scratch() }];
    const apply = async (rows, ...options) =>
      running(
        process.execPath,
        [CLI, 'apply', desk.path, 'balises', scratchFile('l.xlsx', await workbook(rows)), ...options],
        { env },
      );
    const headings = ['Nr', 'Gleis', 'Lage'];
    expect(await apply([headings, ['B2', 'Track 1', 110_400]])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--map'),
    });
    await apply(
      [headings, ['B2', 'Track 1', 110_400]],
      '--map',
      'Nr=name',
      '--map',
      'B=track',
      '--map',
      'Lage=mileage:cm',
    );
    expect(desk.show('b2').mileage).toBe(1104);
    const list = [headings, ['B2', 'Track 1', 110_500], ['B3', 'Track 2', 220_000]];
    expect(await apply(list, '--match', 'name')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--add adds'),
    });
    const { added } = JSON.parse((await apply(list, '--add', '--json')).stdout);
    expect([desk.show('b2').mileage, desk.show(added[0].id)]).toMatchObject([
      1105,
      { name: 'B3', track: 't2', mileage: 2200 },
    ]);
  });
});
