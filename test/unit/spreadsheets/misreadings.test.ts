import { describe, expect, test } from 'vitest';
import { open, openCorpus, swap } from '../../support/desk.ts';
import { hasCorpus } from '../../support/files.ts';
import { line3 } from '../../support/lines.ts';
import { bringIn, changesIn, told, workbook } from '../../support/sheets.ts';

const LINE = line3('3.2');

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
