// The check of the plan is only worth having if it passes a true plan and fails a false one.
import { describe, expect, test } from 'vitest';
import { RUNS, SEED } from '../../support/arbitrary.ts';
import { hasSchemas, removeScratch, schemaErrors } from '../../support/files.ts';
import { faultsOf } from '../../support/plan/faults.ts';
import { randomStation } from '../../support/plan/random-station.ts';

const signalOf = ({ symbols }) => symbols.find(({ kind }) => kind === 'signals');
const switchOf = ({ symbols }) => symbols.find(({ kind }) => kind === 'switches');
const isAt = ([x, y], place) => x === place.x && y === place.y;

function mirror({ lines, symbols, bridges }) {
  for (const line of lines) line.points = line.points.map(([x, y]) => [x, -y]);
  for (const each of [...symbols, ...bridges]) each.y = -each.y;
}

/** The points of a line that ends at a switch, with that end first. They are the plan's own, so they can be moved. */
function branchOf(sheet) {
  const both = sheet.lines.flatMap(({ points }) => [[...points], points.toReversed()]);
  return both.find(([end]) => isAt(end, switchOf(sheet)));
}

function twoOnOneLine({ symbols }) {
  const second = symbols.find(({ id }) => id.endsWith('_a1'));
  return second && [symbols.find(({ id }) => id === second.id.replace('_a1', '_a0')), second];
}

function swapTwo(sheet) {
  const [a, b] = twoOnOneLine(sheet);
  [a.x, a.y, b.x, b.y] = [b.x, b.y, a.x, a.y];
}

function bendAtSwitches({ lines, symbols }) {
  const switches = symbols.filter(({ kind }) => kind === 'switches');
  for (const point of lines.flatMap(({ points }) => points))
    if (switches.some((each) => isAt(point, each))) point[1] += 5;
}

/** Each way to spoil a sheet, the fault that must follow, and what a sheet needs for it. */
const SPOILS = [
  ['a line left out', ({ lines }) => lines.pop(), /is not drawn/],
  ['a line drawn twice', ({ lines }) => lines.push(lines[0]), /is drawn twice/],
  ['a line of no element', ({ lines }) => lines.push({ ...lines[0], element: 'is' }), /is no element/],
  ['a mirror image', mirror, /wrong hand/, switchOf],
  ['an end moved', (sheet) => (branchOf(sheet)[0][1] += 1), /do not meet/, switchOf],
  ['a branch that leaves backwards', (sheet) => turnBack(branchOf(sheet)), /reverses/, switchOf],
  ['a bend in the straight leg', bendAtSwitches, /is not straight/, switchOf],
  ['a line laid on another', ({ lines }) => (lines[0].points = lines[1].points), /lie on each other/, switchOf],
  ['a bridge left out', ({ bridges }) => bridges.pop(), /without a bridge/, ({ bridges }) => bridges[0]],
  ['a bridge at a switch', (sheet) => sheet.bridges.push(switchOf(sheet)), /spans nothing/, switchOf],
  ['two assets swapped', swapTwo, /out of order/, twoOnOneLine],
  ['a signal left out', (sheet) => (signalOf(sheet).id = 'other'), /has no symbol/, signalOf],
  ['a signal beside its line', (sheet) => (signalOf(sheet).y += 1), /is not on/, signalOf],
  ['a signal turned round', (sheet) => (signalOf(sheet).facing *= -1), /faces the wrong way/, signalOf],
  ['a switch away from its junction', (sheet) => (switchOf(sheet).x += 1), /not at its junction/, switchOf],
];
const FLIPPED_SIDE = ['a side flipped', (sheet) => (signalOf(sheet).side *= -1), /wrong side/, signalOf];

function turnBack([end, next]) {
  next[0] = 2 * end[0] - next[0];
}

describe.each(['3.2', '2.4'])('random railML %s stations', (version) => {
  const stations = Array.from({ length: 60 * RUNS }, (_, index) => randomStation(SEED + index, version));

  test('have no fault in their own geometry, whichever way up the sheet is held', () => {
    for (const { xml, plan } of stations) {
      expect(faultsOf(xml, plan)).toEqual([]);
      const [sheet] = structuredClone(plan).sheets;
      for (const line of sheet.lines) line.points = line.points.map(([x, y]) => [-x, -y]);
      for (const each of [...sheet.symbols, ...sheet.bridges])
        for (const key of ['x', 'y', 'side', 'facing']) each[key] = 0 - each[key];
      expect(faultsOf(xml, { sheets: [sheet] })).toEqual([]);
    }
  });

  test('have crossings and slips, and come with and without mileage and flyovers', () => {
    for (const part of [/<crossing/, /"(single|simple)SwitchCrossing/, /"doubleSwitchCrossing/, /<bufferStop/])
      expect(stations.filter(({ xml }) => part.test(xml)).length, String(part)).toBeGreaterThan(0);
    expect(new Set(stations.map(({ xml }) => /measure=|absPos=/.test(xml))).size).toBe(2);
    expect(new Set(stations.map(({ flyovers }) => flyovers > 0)).size).toBe(2);
  });

  test.skipIf(!hasSchemas)('are valid', ({ onTestFinished }) => {
    onTestFinished(removeScratch);
    expect(schemaErrors(version, ...stations.slice(0, 20).map(({ xml }) => xml))).toEqual([]);
  });

  test.for(version < '3' ? SPOILS : [...SPOILS, FLIPPED_SIDE])('show %s', ([, spoil, fault, needs = () => true]) => {
    const fitting = stations.filter(({ plan }) => needs(plan.sheets[0])).slice(0, 5);
    expect(fitting).not.toEqual([]);
    for (const { xml, plan } of fitting) {
      const spoiled = structuredClone(plan);
      spoil(spoiled.sheets[0]);
      expect(faultsOf(xml, spoiled)).toContainEqual(expect.stringMatching(fault));
    }
  });
});

/** The faults of lines that are written as "x,y x,y". */
function faultsOfLines(xml, lines, { bridges = [], symbols = [] } = {}) {
  const drawn = Object.entries(lines).map(([element, text]) => ({
    element,
    points: text.split(' ').map((point) => point.split(',').map(Number)),
  }));
  return faultsOf(xml, { sheets: [{ lines: drawn, symbols, bridges }] });
}

test('lines that the file does not join may only cross, and only at a bridge', () => {
  const xml = '<railML><netElement id="a"/><netElement id="b"/></railML>';
  const faults = (b) => faultsOfLines(xml, { a: '0,0 96,0', b }, { bridges: [{ x: 48, y: 0 }] });
  const touching = [
    'a and b touch at (48, 0), where the file does not join them',
    'the bridge at (48, 0) spans nothing',
  ];
  expect(faults('0,-48 96,48')).toEqual([]);
  expect(faults('0,-48 48,0')).toEqual(touching);
  expect(faults('0,-48 48,0 96,-48')).toEqual(touching);
  expect(faults('0,96 96,96 96,48 48,48 48,144')).toContain('b and b cross at (48, 96) without a bridge');
});

// These plans are drawn by hand, so that the check and the random stations cannot agree on a wrong left and right.
test('a railML 3 loop may turn back with a vertical piece, and its left branch is the upper one going right', () => {
  const relation = (id, end) =>
    `<netRelation id="${id}" positionOnA="1" positionOnB="${end}" navigability="Both">
      <elementA ref="a"/><elementB ref="b"/></netRelation>`;
  const xml = `<railML><netElement id="a"/><netElement id="b"/>${relation('l', 0)}${relation('r', 1)}
    <switchIS id="w" branchCourse="left"><leftBranch netRelationRef="l"/><rightBranch netRelationRef="r"/></switchIS>
    <signalIS id="s"><spotLocation netElementRef="a" applicationDirection="normal" intrinsicCoord="0.5"/>
      <signalConstruction positionAtTrack="left"/></signalIS></railML>`;
  const symbols = [
    { id: 'w', x: 48, y: 0 },
    { id: 's', x: 24, y: 0, facing: 1, side: -1 },
  ];
  const faults = (b) => faultsOfLines(xml, { a: '0,0 48,0', b }, { symbols });
  expect(faults('48,0 96,-48 144,-48 144,0 48,0')).toEqual([]);
  expect(faults('48,0 96,48 144,48 144,0 48,0')).toEqual(['w has the wrong hand']);
  expect(faults('48,0 96,-48 144,0 48,0')).toEqual(['b doubles back at (144, 0)']);
});

test('a railML 2 switch at the start of its track has a leg on the track before, and is seen from its tip', () => {
  const track = (id, begin, end, more = '') =>
    `<track id="${id}"><trackTopology><trackBegin pos="0">${begin}</trackBegin>
      <trackEnd pos="100">${end}</trackEnd>${more}</trackTopology></track>`;
  const link = (id, ref, more = '') => `<connection id="${id}" ref="${ref}" ${more}/>`;
  const trailing = `<switch id="w" pos="0">${link('wc', 'cw', 'orientation="incoming" course="right"')}</switch>`;
  const xml = `<railml>${track('a', '', link('ab', 'ba'))}${track('b', link('ba', 'ab'), '', trailing)}
    ${track('c', '', link('cw', 'wc'))}</railml>`;
  const faults = (text, c) =>
    faultsOfLines(text, { a: '0,0 48,0', b: '48,0 96,0', c }, { symbols: [{ id: 'w', x: 48, y: 0 }] });
  expect(faults(xml, '0,-48 48,0')).toEqual([]);
  expect(faults(xml, '0,48 48,0')).toEqual(['w has the wrong hand']);
  expect(faults(xml.replace('"w" pos="0"', '"w" pos="5"'), '0,-48 48,0')).toContain(
    'the start and w are out of order on b',
  );
});
