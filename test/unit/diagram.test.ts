import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { KINDS, standsAtPoint } from '../../railml/catalogue/kinds/index.ts';
import { open, swap } from '../support/desk.ts';
import { corpus, hasCorpus, SAMPLE } from '../support/files.ts';
import { line, line3 } from '../support/lines.ts';

function scene(desk, perPixel, view = {}) {
  const [{ id: sheet }] = desk.call('diagramSheets').sheets;
  return desk.call('diagramScene', { sheet, left: -1e9, right: 1e9, perPixel, ...view });
}

test.each(['2.4', '3.2', '3.3'])('railML %s is drawn on its km scale, as far as it is in view', async (version) => {
  const desk = await open(line(version));
  const labels = (perPixel, view) => scene(desk, perPixel, view).marks.map(({ label, x }) => `${label} ${x}`);
  expect(labels(1, { left: 1000, right: 1200 })).toEqual([`${version < '3' ? 'G1' : 'BG 101'} 1100`, 'S1 1120']);
  expect(labels(0.05, { left: 1000, right: 1110 })).toEqual(['B1 1100', 'B2 1103']);
  expect(scene(desk, 100).marks.find(({ kind }) => kind === 'balise-groups')).toMatchObject({
    count: 2,
    x: 1100,
    right: 1900,
  });
  expect(scene(desk, 1).strokes[0].points).toEqual([
    [1000, 0],
    [3000, 0],
  ]);
});

test('a symbol faces as its asset does, and carries the states of its balises', async () => {
  const desk = await open(line3('3.2'));
  desk.add('signals', { name: 'Against', track: 't3', mileage: 2200, applicationDirection: 'normal' });
  desk.set('b2', { mileage: 1115 });
  desk.record('b1', { result: 'defect' });
  desk.problems();
  const marks = Object.fromEntries(scene(desk, 0.5).marks.map((mark) => [mark.label, mark]));
  expect(marks).toMatchObject({
    S1: { facing: 1, y: 0 },
    Against: { facing: -1, y: 1 },
    'BG 101': { problem: 'error', edited: true, result: 'defect' },
    'BG 102': { problem: null, edited: false, result: null },
  });
});

test('a file without mileage is laid out by net element', async () => {
  const desk = await open(line3('3.2').replace(/<linearCoordinate[^>]*>/g, ''));
  expect(desk.call('diagramSheets').sheets).toMatchObject([{ type: 'elements' }]);
  expect(scene(desk, 1).marks.find(({ label }) => label === 'S2').x).toBe(1500);
});

test('the sample has its stations, switches, buffer stops and schematic, and counts what has no place', async () => {
  const desk = await open(readFileSync(SAMPLE));
  const { sheets, unplaced } = desk.call('diagramSheets');
  expect(sheets.map(({ type }) => type)).toEqual(['mileage', 'schematic']);
  const { landmarks, marks } = scene(desk, 1);
  expect(marks.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['switches', 'buffer-stops']));
  expect(landmarks).toContainEqual(expect.objectContaining({ label: 'Aldermoor', x: 10550 }));
  for (const [kind, count] of unplaced)
    expect(desk.ids(kind, { filters: [{ key: 'state', test: 'state', value: 'unplaced' }] })).toHaveLength(count);
  expect(unplaced).not.toEqual([]);
});

describe.skipIf(!hasCorpus)('every asset of the corpus is drawn or counted', () => {
  test.for(hasCorpus ? corpus() : [{}])('$name', async ({ path }) => {
    const desk = await open(readFileSync(path));
    const { sheets, unplaced } = desk.call('diagramSheets');
    for (const { id } of sheets)
      expect(Object.values(desk.call('diagramFrame', { sheet: id })).every(Number.isFinite)).toBe(true);
    const rows = KINDS.filter(standsAtPoint).flatMap((kind) =>
      desk.call('keys', { query: { kind, search: '', filters: [], sort: null }, from: 0, to: 9999 }),
    );
    const lost = rows.filter((key) => desk.call('diagramPlace', { key, sheet: '' }) === null);
    expect(lost.length).toBe(unplaced.reduce((sum, [, count]) => sum + count, 0));
  });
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
