import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { KINDS, standsAtPoint } from '../../../railml/catalogue/kinds/index.ts';
import { open, openCorpus, swap } from '../../support/desk.ts';
import { corpus, hasCorpus, SAMPLE } from '../../support/files.ts';
import { line, line3 } from '../../support/lines.ts';
import { network3 } from '../../support/plan/network.ts';
import { firstSheet, marksByLabel, sceneOf } from '../../support/plan/scene.ts';

test.each(['2.4', '3.2', '3.3'])(
  'in railML %s a group stands for its balises until the plan is zoomed in',
  async (version) => {
    const desk = await open(line(version));
    const labels = async (scale) => Object.keys(await marksByLabel(desk, scale));
    const group = version < '3' ? 'G1' : 'BG 101';
    expect(await labels(1)).toContain(group);
    expect(await labels(1)).not.toContain('B1');
    expect(await labels(2)).toEqual(expect.arrayContaining(['B1', 'B2']));
    expect(await labels(2)).not.toContain(group);
    const symbols = desk.ids('signals').length + desk.ids('balise-groups').length;
    expect((await sceneOf(desk, 0.01)).marks.map(({ count }) => count)).toEqual([symbols]);
  },
);

test('a symbol faces as its asset does, and carries the states of its balises', async () => {
  const desk = await open(line3('3.2'));
  desk.add('signals', { name: 'Against', track: 't3', mileage: 2200, applicationDirection: 'normal' });
  desk.set('b2', { mileage: 1115 });
  desk.record('b1', { result: 'defect' });
  desk.problems();
  expect(await marksByLabel(desk)).toMatchObject({
    S1: { facing: 1, side: 1 },
    // Its element runs against the km, so it faces left, and the right of its trains is above.
    Against: { facing: -1, side: -1 },
    'BG 101': { problem: 'error', edited: true, result: 'defect' },
    'BG 102': { problem: null, edited: false, result: null },
  });
});

test.each([
  ['main', { 'signalIL.function': 'entry' }],
  ['distant', { 'signalIL.function': 'distant' }],
  ['shunting', { 'signalIL.function': 'shunting' }],
  ['board', { 'signalConstruction.type': 'board' }],
  ['virtual', { 'signalConstruction.type': 'virtual' }],
  [undefined, { 'signalIL.function': null }],
])('a signal gets the symbol %s', async (variant, inputs) => {
  const desk = await open(line3('3.2'));
  desk.set('s1', inputs);
  expect((await marksByLabel(desk)).S1.variant).toBe(variant);
});

test('pointing at a symbol’s place gives its track and km, and that km leads back to it', async () => {
  const desk = await open(line3('3.2'));
  const [sheet, { S2 }] = [await firstSheet(desk), await marksByLabel(desk)];
  const pointAt = (y) => desk.call('planPlace', { sheet, x: S2.x, y, within: 10, squeeze: 1 });
  expect(await pointAt(S2.y - 6)).toMatchObject({
    track: { id: 't2' },
    mileage: 2500,
    text: 'Track 2, km 2.500',
    y: S2.y,
  });
  expect(await pointAt(S2.y - 11)).toBeNull();
  expect(await desk.call('planMileage', { sheet, mileage: 2500, near: 0 })).toEqual([
    { at: [expect.closeTo(S2.x), S2.y], text: 'km 2.500' },
  ]);
  await expect(desk.call('planMileage', { sheet, mileage: 3500, near: 0 })).rejects.toThrow(
    'from km 1.000 to km 3.000',
  );
});

test('a group has the distance to the first group on each way, in both directions', async () => {
  // Each element is 400 m long, and `c` runs against the others.
  const groups = { west: ['a', 10], here: ['a', 300], straight: ['b', 50], hidden: ['b', 90], branch: ['c', 370] };
  const desk = await open(network3({ switches: [['a1', 'b0', 'c1', 'right']], groups }));
  const { neighbours } = await desk.call('planSelection', { sheet: '', key: desk.key('here') });
  expect(neighbours.map(({ label, metres, towards }) => [label, metres, towards])).toEqual([
    ['west', 290, -1],
    ['branch', 130, 1],
    ['straight', 150, 1],
  ]);
});

test('the released diagram routes keep their shape', async () => {
  const desk = await open(readFileSync(SAMPLE));
  const [number, text] = [expect.any(Number), expect.any(String)];
  const { sheets, unplaced } = await desk.call('diagramSheets');
  expect(sheets).toMatchObject([{ id: text, label: text, type: 'schematic' }, { type: 'elements' }]);
  for (const [kind, count] of unplaced)
    expect(desk.ids(kind, { filters: [{ key: 'state', test: 'state', value: 'unplaced' }] })).toHaveLength(count);
  expect(unplaced).not.toEqual([]);

  const sheet = sheets[1].id;
  const frame = await desk.call('diagramFrame', { sheet });
  // Aldermoor has three tracks, and y counts lanes.
  expect(frame).toEqual({ left: number, right: number, top: 0, bottom: 2, omitted: 0 });
  const scene = await desk.call('diagramScene', { sheet, left: frame.left, right: frame.right, perPixel: 1 });
  expect(scene.strokes[0]).toMatchObject({
    left: number,
    right: number,
    points: expect.arrayContaining([[number, number]]),
  });
  expect(scene.tracks).toContainEqual({ key: number, label: 'Aldermoor 2', left: number, right: number, y: 1 });
  expect(scene.landmarks).toContainEqual({ kind: 'station', label: 'Aldermoor', x: number, y: 0 });
  const mark = scene.marks.find(({ label }) => label === 'BG 1204');
  expect(mark).toMatchObject({ kind: 'balise-groups', count: 1, side: 0, facing: -1, y: 1, edited: false });
  expect(await desk.call('diagramPlace', { key: mark.keys[0], sheet })).toEqual({
    sheet,
    x: mark.x,
    y: 1,
    group: null,
  });
});

test('a large network has a sheet for each line, which names the sheet that its line goes on in', async () => {
  const lineOf = (index) => (index < 800 ? 'north' : 'south');
  const ids = Array.from({ length: 1600 }, (_, index) => `e${index}x`);
  const joints = ids.slice(1).map((id, index) => [`${ids[index]}1`, `${id}0`]);
  const desk = await open(network3({ joints, lineOf }));
  const { sheets } = await desk.call('planSheets');
  expect(sheets.map(({ label }) => label)).toEqual(['Line north', 'Line south']);
  const { rails, fixtures } = await sceneOf(desk, 1);
  expect(rails.filter(({ isGuest }) => !isGuest)).toHaveLength(800);
  expect(fixtures.filter(({ type }) => type === 'open-end').map(({ label }) => label)).toEqual([
    undefined,
    'Line south',
  ]);
});

test('a schematic that turns a switch the wrong way is on offer, but not the default', async () => {
  const sample = readFileSync(SAMPLE, 'utf8');
  const swapped = swap(sample, /<leftBranch([^>]*)>(\s*)<rightBranch([^>]*)>/, '<leftBranch$3>$2<rightBranch$1>');
  const desk = await open(swapped);
  const { sheets } = await desk.call('planSheets');
  expect(sheets.map(({ type }) => type)).toEqual(['computed', 'schematic']);
  expect((await desk.call('planFrame', { sheet: sheets[1].id })).notes).toContain(
    'This schematic draws 1 switch against the stated hand.',
  );
});

describe.skipIf(!hasCorpus)('in the corpus', () => {
  test.for(hasCorpus ? corpus() : [{}])(
    'each asset of $name stands alone when it is chosen, or is counted',
    async ({ path }) => {
      const desk = await open(readFileSync(path));
      const { sheets, unplaced } = await desk.call('planSheets');
      const query = (kind) => ({ kind, search: '', filters: [], sort: null });
      let lost = 0;
      for (const kind of KINDS.filter(standsAtPoint))
        for (const key of desk.call('keys', { query: query(kind), from: 0, to: 9999 })) {
          const found = await desk.call('planSelection', { key, sheet: sheets[0]?.id ?? '' });
          if (!found) lost++;
          // The parts of a slip stand at one point.
          if (!found || kind === 'switches') continue;
          const { sheet, x, scale } = found;
          const { marks } = await desk.call('planScene', { sheet, left: x - 60, right: x + 60, scale });
          expect(marks.find(({ keys }) => keys.includes(key))?.count, `${kind} ${key}`).toBe(1);
        }
      expect(lost).toBe(unplaced.reduce((sum, [, count]) => sum + count, 0));
    },
  );

  test.each([
    ['simple-example-rtc.', 'schematic'],
    // Its schematic lets the branches of 70W02 and W12 run straight.
    ['railoscope-advanced', 'computed'],
    ['railaid', 'schematic'],
    ['eidsvoll', 'computed'],
    ['simple-example-v11', 'computed'],
  ])('%s opens on its %s sheet', async (name, type) => {
    const desk = await openCorpus(name);
    expect((await desk.call('planSheets')).sheets[0].type).toBe(type);
  });
});
