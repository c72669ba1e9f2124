import { describe, expect, test } from 'vitest';
import { mileageFigure, readMileage } from '../../railml/catalogue/mileage.ts';
import { open, swap } from '../support/desk.ts';
import { scratchFile, trackside } from '../support/files.ts';
import { line3 } from '../support/lines.ts';

const metresOf = (text, plain = 'km') => readMileage(text, plain)?.metres ?? null;

describe('the reader of km', () => {
  test.each([
    ['12.345', 12345],
    ['12,345', 12345],
    ['12+345', 12345],
    ['12,3+45', 12345],
    ['26.0+100', 26100],
    ['K12+345', 12345],
    ['PK 12+345', 12345],
    ['km 12,345', 12345],
    ['12.345 km', 12345],
    ['12+345.6', 12345.6],
    ['12345 m', 12345],
    ['-0.250', -250],
    ['\u22120,250', -250],
    ['\u20130+250', -250],
    ['km -1.2', -1200],
    ['-1+200', -1200],
  ])('reads %s', (text, metres) => expect(metresOf(text)).toBe(metres));

  test.each(['', 'km', '12+', '1.2.3', '12+345+6', '--1', '1,234.5', 'twelve', '1e999'])('refuses "%s"', (text) =>
    expect(metresOf(text)).toBeNull(),
  );

  test('takes a plain number as metres where it is told to, and nothing else', () => {
    expect(['12345', '12,5', '12+345', 'km 12.5'].map((text) => metresOf(text, 'm'))).toEqual([
      12345, 12.5, 12345, 12500,
    ]);
  });

  test('reads and writes miles', () => {
    // 12 miles are 19,312.128 m, 440 yards and 20 chains are 402.336 m.
    for (const text of ['12 mi 440 yd', '12m 20ch', '12M440Y', '12.25 miles'])
      expect(metresOf(text, 'yards')).toBe(19714.464);
    expect([mileageFigure(19714.464, 'yards'), mileageFigure(19714.464, 'chains')]).toEqual([
      '12 mi 440 yd',
      '12 mi 20 ch',
    ]);
    expect(mileageFigure(1609.2, 'yards', 'rounded')).toBe('1 mi 0 yd');
    expect([metresOf('12.20', 'chains'), metresOf('12m 85ch', 'chains')]).toEqual([null, null]);
  });

  test('rounds to the metre for a table', () => expect(mileageFigure(459699.799, 'km', 'rounded')).toBe('459.700'));
});

describe.each(['2+810', '2,8+10', 'K2+810', 'PK 2+810', 'km 2,810'])('%s', (text) => {
  test('serves the command line and a table', async () => {
    const desk = await open(line3('3.2'));
    for (const command of [
      ['set', desk.path, 's3', `mileage=${text}`],
      ['move', desk.path, 's3', '--to', text],
      ['apply', desk.path, 'signals', scratchFile('signals.csv', `id;mileage\ns3;${text}\n`)],
      ['apply', desk.path, 'signals', scratchFile('signals.csv', `id;km\ns3;${text}\n`)],
    ]) {
      expect(trackside(...command)).toMatchObject({ status: 0 });
      expect(desk.reopen().show('s3').mileage).toBe(2810);
      desk.undoAll();
    }
  });

  test('serves the search', async () => {
    const desk = await open(line3('3.2'));
    desk.set('s3', { mileage: 2810 });
    expect(desk.ids('signals', { search: text })).toEqual(['s3']);
  });
});

test('a line in miles is metres in JSON, and miles in the file', async () => {
  const inMiles = (_, metres) => `measure="${Number((metres / 1609.344).toFixed(9))}"`;
  const desk = await open(swap(line3('3.2'), '"metres"', '"miles"', /measure="(\d+)"/g, inMiles));
  expect(desk.show('s3').mileage).toBeCloseTo(2800, 2);
  desk.set('s3', { mileage: '1 mi 1320 yd' });
  expect(desk.show('s3')).toMatchObject({ mileage: 2816.352, pos: 816.352 });
  expect(desk.text()).toContain('measure="1.75"');
});
test.each([
  ['rises', 2000, 3000, 2500],
  ['falls', 2000, 1000, 1500],
])('mileage that is stated at one end only %s as the neighbour’s does', async (_, joint, end, expected) => {
  const mark = (id, metres) => [
    new RegExp(`(?<=id="${id}"[^>]*>)<linearCoordinate[^>]*>`),
    metres === null ? '' : `<linearCoordinate positioningSystemRef="lps" measure="${metres}.0"/>`,
  ];
  const desk = await open(
    swap(
      line3('3.2'),
      ...mark('ne1_0', 2 * joint - end),
      ...mark('ne2_1', null),
      /<linearCoordinate[^>]*"(2500|2800|1...)"\/>(?=\s*<\/spot)/g,
      '',
    ),
  );
  expect(desk.show('s2').mileage).toBe(expected);
});
