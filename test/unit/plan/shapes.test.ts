import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { planJson } from '../../../service/plan/json.ts';
import { RUNS, SEED } from '../../support/arbitrary.ts';
import { open, openCorpus } from '../../support/desk.ts';
import { hasCorpus } from '../../support/files.ts';
import { faultsOf } from '../../support/plan/faults.ts';
import { network3 } from '../../support/plan/network.ts';

async function sheetOf(desk) {
  const [sheet] = (await planJson(desk.workspace)).sheets;
  const lines = Object.fromEntries(sheet.lines.map(({ element, points }) => [element, points]));
  return { ...sheet, lines };
}

async function truly(network) {
  const xml = network3(network);
  const desk = await open(xml);
  expect(faultsOf(xml, await planJson(desk.workspace))).toEqual([]);
  return sheetOf(desk);
}

const slopesOf = (points) =>
  points.slice(1).map(([x, y], index) => Math.abs((y - points[index][1]) / (x - points[index][0])));

test.each([
  ['a reversing loop', { switches: [['a1', 'b0', 'b1', 'left']] }],
  [
    'a ring',
    {
      joints: [
        ['a1', 'b0'],
        ['b1', 'a0'],
      ],
    },
  ],
  ['one element that is a ring', { joints: [['a1', 'a0']] }],
  ['a ring with a siding', { joints: [['b1', 'a0']], switches: [['a1', 'b0', 'c0', 'right']] }],
  [
    'a triangle',
    {
      switches: [
        ['w1', 'x0', 'y0', 'left'],
        ['e0', 'y1', 'z1', 'right'],
        ['n0', 'z0', 'x1', 'left'],
      ],
    },
  ],
])('%s has a track that turns back, and needs no bridge', async (_, network) => {
  const { bridges, notes } = await truly(network);
  expect(bridges).toEqual([]);
  expect(notes.join()).toContain('turning back');
});

test('a loop whose two switches contradict each other has one bridge, and says why', async () => {
  const { bridges, notes } = await truly({
    switches: [
      ['a1', 'loop0', 'main0', 'left'],
      ['b0', 'loop1', 'main1', 'left'],
    ],
  });
  expect(bridges).toHaveLength(1);
  expect(notes.join()).toContain('a flyover, or a wrong hand');
});

test('a switch of which nothing is known is said to be a guess', async () => {
  const { notes } = await truly({
    joints: [
      ['a1', 'b0'],
      ['a1', 'c0'],
    ],
  });
  expect(notes).toEqual([expect.stringContaining('1 switch marked “?”')]);
});

test('an edit of the diverging side bends the other leg', async () => {
  const desk = await open(network3({ switches: [['a1', 'b0', 'c0', 'left']] }));
  expect(slopesOf((await sheetOf(desk)).lines.c)).toEqual([0]);
  desk.set('w_a1', { branchCourse: 'right' });
  expect(slopesOf((await sheetOf(desk)).lines.b)).toEqual([0]);
});

test('any tangle of switches is drawn truly', async () => {
  const tangle = fc.integer({ min: 1, max: 9 }).chain((count) => {
    const ends = Array.from({ length: 4 * count }, (_, index) => `e${index >> 1}x${index % 2}`);
    const sides = fc.array(fc.constantFrom('left', 'right'), { minLength: count, maxLength: count });
    return fc.tuple(fc.shuffledSubarray(ends, { minLength: ends.length }), sides);
  });
  const property = fc.asyncProperty(tangle, async ([ends, sides]) => {
    await truly({ switches: sides.map((side, index) => [...ends.slice(3 * index, 3 * index + 3), side]) });
  });
  await fc.assert(property, { numRuns: 25 * RUNS, seed: SEED });
});

test('joints that no railway could have still meet, and nothing else does', async () => {
  const end = fc.nat(15).map((index) => `e${index >> 1}x${index % 2}`);
  const property = fc.asyncProperty(fc.array(fc.tuple(end, end), { minLength: 1, maxLength: 14 }), async (joints) => {
    const xml = network3({ joints });
    const faults = faultsOf(xml, await planJson((await open(xml)).workspace));
    // Where trains may pass between three legs in turn, one of those ways has to reverse.
    expect(faults.filter((fault) => !fault.includes('revers'))).toEqual([]);
  });
  await fc.assert(property, { numRuns: 15 * RUNS, seed: SEED });
});

describe.skipIf(!hasCorpus)('in the corpus', () => {
  test.each(['asker', 'arna-', 'eidsvoll', 'weert', 'advanced', 'railaid'])(
    'all branches of %s have one angle',
    async (name) => {
      const { lines } = await sheetOf(await openCorpus(name));
      const slopes = Object.values(lines)
        .flatMap(slopesOf)
        .map((slope) => slope.toFixed(1));
      expect(new Set(slopes).size).toBe(2);
    },
  );

  test('Cranz has its tracks in the order 2, 1, 3, and the through ones run straight', async () => {
    const { lines, bridges } = await sheetOf(await openCorpus('advanced'));
    const levelsOf = (...ids) => [...new Set(ids.flatMap((id) => lines[id].map(([, y]) => y)))];
    const [two, one, three] = [
      levelsOf('ne_1', 'ne_64', 'ne_163'),
      levelsOf('ne_258', 'ne_167'),
      levelsOf('ne_267', 'ne_247'),
    ];
    expect([two, one, three].map(({ length }) => length)).toEqual([1, 1, 1]);
    expect([two[0] < one[0], one[0] < three[0], bridges]).toEqual([true, true, []]);
  });

  test('Asker’s one wrong hand costs one bridge, and its platform tracks lie from 6 down to 1', async () => {
    const { lines, bridges, notes } = await sheetOf(await openCorpus('asker'));
    const middleOf = (id) => lines[id].find(([, y], index) => y === lines[id][index + 1]?.[1])[1];
    const levels = ['tr20', 'tr16', 'tr10', 'tr25', 'tr29', 'tr1'].map(middleOf);
    expect(levels).toEqual(levels.toSorted((a, b) => a - b));
    expect(bridges).toHaveLength(1);
    expect(notes.join()).toContain('does not fit the switches around it at: Sporveksel/sporkryss, 320');
  });
});
