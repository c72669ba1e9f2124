import { describe, expect, test } from 'vitest';
import { open, openCorpus, swap } from '../../support/desk.ts';
import { hasCorpus, hasSchemas, schemaErrors, scratch, scratchFile, CLI, running } from '../../support/files.ts';
import { line, line3 } from '../../support/lines.ts';
import { bringIn, workbook } from '../../support/sheets.ts';

const LINE = line3('3.2');
const changesIn = ({ changes }) => changes.map(({ id, field, after }) => [id, field, after]);
const told = (remarks) => remarks.map(({ row, message }) => `${row ?? ''} ${message}`.trim()).join('\n');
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

test('a list’s empty cells, dashes and no-break spaces change nothing', async () => {
  const plan = await bringIn(await open(LINE), 'NID_BG,Name,km\n,,-\n101,BG\u00A0101,\n102,–,1.9\n', {
    kind: 'balise-groups',
  });
  expect([plan.changes, plan.errors, told(plan.notes)]).toEqual([[], [], expect.stringContaining('2 empty cells')]);
});

describe('a list is not misread', () => {
  const signals = async (text, choices, line = LINE) =>
    bringIn(await open(line), text, { kind: 'signals', ...choices });

  test.each([
    ['Name,Sicht [ft]\nS1,800\n', { B: { field: 'signalIL.sightDistance' } }, 243.84],
    ['Name,Vrel (mph)\nS1,25\n', { B: { field: 'signalIL.releaseSpeed' } }, 40.2336],
    ['Name,Sight distance\n,yd\nS1,100\n', {}, 91.44],
  ])('in its units: %j', async (text, mapping, after) => {
    expect(await signals(text, { mapping })).toMatchObject({ errors: [], changes: [{ after }] });
  });

  test.each([
    ['Name,Lage (miles)\nS1,1.2\n', { mapping: { B: { field: 'mileage' } } }, /cannot be in miles/],
    ['Name,Sight distance\n,chains\nS1,4\n', { unmatched: 'skip' }, /is in chains/],
    ['Name,km,Sight distance\nS1,1.12,200\nName,Sight distance,km\n', { unmatched: 'skip' }, /3 Another table starts/],
    ['Name,Track,km\nNew,Track 1,1.5\n', { kind: undefined, unmatched: 'add' }, /which kind of asset/],
  ])('where it leaves a doubt: %j', async (text, choices, fault) => {
    expect(told((await signals(text, choices)).errors)).toMatch(fault);
  });

  test('as the wrong kind, where its title tells', async () => {
    const plan = await signals('New signals\nName,Track,km\nSum 2,Track 1,1.5\n', {
      kind: undefined,
      unmatched: 'add',
    });
    expect(plan.additions).toMatchObject([{ kind: 'signals', label: 'Sum 2' }]);
  });

  test('from the wrong one of two sheets alike', async () => {
    const list = workbook(
      ...['Rev A', 'Rev B'].map((name) => ({
        name,
        rows: [
          ['Name', 'Description'],
          ['S1', name],
        ],
      })),
    );
    expect(told((await signals(list)).errors)).toContain('"Rev A", "Rev B" have the same headings');
    expect((await signals(list, { sheet: 'rev b' })).changes).toMatchObject([{ after: 'Rev B' }]);
  });

  test('by its running numbers as ids', async () => {
    expect(changesIn(await signals('ID,Name,km\n1,S1,1.121\n'))).toEqual([['s1', 'mileage', 1121]]);
  });

  test('as moves, where its km are in tens of metres', async () => {
    const list = 'Name,km\nB1,1.1\nB2,1.1\nB9,1.9\nB10,1.91\n';
    expect(changesIn(await signals(list, { kind: 'balises' }))).toEqual([['b10', 'mileage', 1910]]);
  });

  test('as another region’s groups', async () => {
    const choices = { kind: 'balise-groups', countryID: '998', unmatched: 'add' };
    const plan = await signals('NID_BG,Track,km\n101,Track 1,1.5\n', choices);
    expect(plan).toMatchObject({
      changes: [],
      errors: [],
      additions: [{ description: expect.stringMatching(/without balises.*NID_C 998/) }],
    });
  });

  test('as new, where only a name is damaged or spelt otherwise', async () => {
    const list = 'Name,Track,km\n-1,Track 1,1.12\nS.2,Track 2,2.5\n';
    const plan = await signals(list, { unmatched: 'add' }, swap(LINE, '"S1"', '"(1)"'));
    expect([plan.additions, plan.changes, told(plan.errors)]).toEqual([
      [],
      [],
      expect.stringMatching(/^3 .*not added, as S2/),
    ]);
  });

  test.skipIf(!hasCorpus)('as another station’s signal', async () => {
    const plan = await bringIn(await openCorpus('-nor'), 'Name,Station,Description\n69A,Arnau,x\n', {
      kind: 'signals',
    });
    expect([plan.changes, told(plan.errors)]).toEqual([[], '2 No signal in Arnau has the name "69A".']);
  });

  test('in silence, where it overwrites a crew, contradicts itself or adds beside an asset', async () => {
    const desk = await open(LINE);
    desk.call('changeSettings', { userName: 'the crew' });
    desk.set('g2', { 'name.description': 'On site' });
    const list =
      'NID_BG,Name,Description,Track,km,Count\n101,BG 102,,,,\n102,BG 102,Office,,,\n103,New,,Track 1,1.895,1\n';
    const { notes } = await bringIn(desk, list, { kind: 'balise-groups', match: 'nid', unmatched: 'add' });
    expect(told(notes)).toMatch(
      /2 .*by its name it would be BG 102.*3 This replaces an edit by the crew.*4 .*only 5 m from BG 102/s,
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
