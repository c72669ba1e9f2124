import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ACTIONS, attempt, sequences } from '../support/actions.ts';
import { RUNS, SEED } from '../support/arbitrary.ts';
import { open, openCase, openCorpus, swap } from '../support/desk.ts';
import { hasCorpus } from '../support/files.ts';
import { station2, station3 } from '../support/station.ts';

const valuesOf = (desk, key, ids) => ids.split(' ').map((id) => desk.show(id)[key]);
const byKm = (descending) => ({ sort: { key: 'mileage', descending } });

/** Zell covers km 1.000 to 1.500 and owns s2. Aach has only a point, on track 2, which runs from km 2 to km 3. */
const railml3 = swap(
  station3('3.2'),
  '<operationalPoint id="op1"/>',
  `<operationalPoint id="op1"><name name="Zell" language="de"/>
    <areaLocation id="op1_a"><associatedNetElement netElementRef="ne1" keepsOrientation="true" posBegin="0" posEnd="500"/></areaLocation>
    <opEquipment><ownsSignal ref="s2"/><ownsInfrastructureElement ref="g2"/></opEquipment></operationalPoint>`,
  '<operationalPoint id="op2"/>',
  '<operationalPoint id="op2"><name name="Aach" language="de"/><spotLocation id="op2_l" netElementRef="ne2" pos="600"/></operationalPoint>',
  '<refersTo ref="d2"/>',
  '<belongsToOperationalPoint ref="op2"/><refersTo ref="d2"/>',
);

/** North lists track 2, and track 1 passes South. Each of the two is on a line of its own. */
const railml2 = swap(
  station2(),
  '<ocp id="ocp1" name="North"/>',
  '<ocp id="ocp1" name="North"><propEquipment><trackRef ref="t2"/></propEquipment></ocp>',
  '</connections>',
  '</connections><crossSections><crossSection id="cs" pos="400" ocpRef="ocp2"/></crossSections>',
  '<signal id="s2"',
  '<signal id="s2" ocpStationRef="ocp1"',
  '</tracks>',
  '</tracks><trackGroups><line id="l1" name="Line 10"><trackRef ref="t1"/></line><line id="l2" name="Line 9"><trackRef ref="t2"/></line></trackGroups>',
);

describe('the station in railML 3', () => {
  test('is the one that an asset names, that owns it or its group, that covers it, or that its short track passes', async () => {
    const desk = await open(railml3);
    expect(valuesOf(desk, 'station', 'd2 s2 b9 s1 s3 t2')).toEqual(['op2', 'op1', 'op1', 'op1', 'op2', 'op2']);
  });

  test('is none beyond its area, for a track that leaves the area, or where two stations own an asset', async () => {
    const desk = await open(
      swap(railml3, 'pos="600"/>', 'pos="600"/><opEquipment><ownsSignal ref="s2"/></opEquipment>'),
    );
    expect(valuesOf(desk, 'station', 'd1 t1 s2')).toEqual([null, null, null]);
  });

  test('is none on a long track that merely passes it', async () => {
    const desk = await open(swap(railml3, 'id="ne2" length="1000"', 'id="ne2" length="5000"'));
    expect(valuesOf(desk, 'station', 's3 t2')).toEqual([null, null]);
  });

  test('follows a move and its undo, sorts by name, filters and cannot be set', async () => {
    const desk = await open(railml3);
    expect(desk.ids('signals', { sort: { key: 'station', descending: false } })).toEqual(['s3', 's1', 's2']);
    const inAach = () => desk.ids('signals', { filters: [{ key: 'station', test: 'contains', value: 'aach' }] });
    desk.move('s1', { track: 't2', mileage: 2100 });
    expect(inAach()).toEqual(['s1', 's3']);
    desk.call('undo');
    expect(inAach()).toEqual(['s3']);
    expect(() => desk.set('s1', { station: 'op2' })).toThrow(/Station/);
  });

  test('goes when a track grows long by an element that the asset is not on', async () => {
    const desk = await open(`<railML xmlns="https://www.railml.org/schemas/3.2" version="3.2"><infrastructure id="is">
      <topology><netElements><netElement id="a" length="500"/><netElement id="b"/></netElements></topology>
      <functionalInfrastructure>
        <operationalPoints><operationalPoint id="op"><spotLocation id="op_l" netElementRef="a" pos="100"/></operationalPoint></operationalPoints>
        <signalsIS><signalIS id="s"><spotLocation id="s_l" netElementRef="a" pos="200"/></signalIS></signalsIS>
        <tracks>
          <track id="whole"><linearLocation id="w_l"><associatedNetElement netElementRef="a"/><associatedNetElement netElementRef="b"/></linearLocation></track>
          <track id="part"><linearLocation id="p_l"><associatedNetElement netElementRef="b"/></linearLocation><length type="physical" value="300"/></track>
        </tracks>
      </functionalInfrastructure></infrastructure></railML>`);
    expect(desk.show('s').station).toBe('op');
    desk.set('part', { length: 4000 });
    expect(desk.show('s').station).toBe(null);
    desk.call('undo');
    expect(desk.show('s').station).toBe('op');
  });
});

describe('in railML 2', () => {
  test('the station is the one that an asset names, or that lists or crosses its track', async () => {
    const desk = await open(railml2);
    expect(valuesOf(desk, 'station', 's2 s1 w1 t1 t2 bs1 t3')).toEqual([
      'ocp1',
      'ocp2',
      'ocp2',
      'ocp2',
      'ocp1',
      'ocp1',
      null,
    ]);
    desk.set('t1', { 'trackEnd.pos': 4000 });
    expect(valuesOf(desk, 'station', 's2 s1 t1')).toEqual(['ocp1', null, null]);
  });

  test('the line is the one that lists the track, and km go line by line', async () => {
    const desk = await open(railml2);
    desk.move('s1', { track: 't2', mileage: 2100 });
    expect(valuesOf(desk, 'line', 's1 s2 t1 t3')).toEqual(['l2', 'l1', 'l1', null]);
    expect(desk.ids('signals', byKm(false))).toEqual(['s1', 's2']);
  });

  test('a single line that leaves tracks out does not split the km order', async () => {
    const desk = await open(swap(railml2, /<line id="l1".*?<\/line>/, ''));
    expect(desk.ids('tracks', byKm(false)).slice(0, 2)).toEqual(['t1', 't2']);
  });

  test('a line is no mileage system, so a move does not name it as one', async () => {
    const desk = await open(railml2);
    expect(desk.move('s2', { by: -250 }).arrival).toMatch(/^km 1\.250 on /);
  });
});

test('two lines are not interleaved, either way or among equal rows', async () => {
  const signal = (id, line, share, measure) =>
    `<signalIS id="${id}"><spotLocation id="${id}_l" netElementRef="n1" intrinsicCoord="${share}"><linearCoordinate positioningSystemRef="${line}" measure="${measure}"/></spotLocation></signalIS>`;
  const more =
    signal('b1_', 'B', 0.9, 10600) +
    '<signalIS id="nowhere"/>' +
    signal('a2', 'A', 0.8, 10800) +
    signal('b2_', 'B', 0.1, 11400);
  const desk = await openCase('twosys33', '</signalsIS>', `${more}</signalsIS>`);
  expect(desk.ids('signals', byKm(false))).toEqual(['s1', 'a2', 'b1_', 'b2_', 'nowhere']);
  expect(desk.ids('signals', byKm(true))).toEqual(['b2_', 'b1_', 'a2', 's1', 'nowhere']);
  const ties = desk.ids('signals', { sort: { key: 'isSwitchable', descending: true } });
  expect(ties.filter((id) => id !== 'nowhere')).toEqual(['s1', 'a2', 'b1_', 'b2_']);
});

test.for([
  ['2', railml2],
  ['3', railml3],
])('random actions on railML %s leave stations and lines as a fresh import finds them', async ([, xml]) => {
  await fc.assert(
    fc.asyncProperty(sequences(Object.keys(ACTIONS), 16), async (steps) => {
      const desk = await open(xml);
      const imported = desk.tables();
      for (const step of steps) attempt(desk, step);
      expect(desk.tables()).toEqual((await open(desk.bytes())).tables());
      desk.undoAll();
      expect(desk.tables()).toEqual(imported);
    }),
    { seed: SEED, numRuns: 15 * RUNS, endOnFailure: RUNS === 1 },
  );
});

describe.skipIf(!hasCorpus)('on the corpus (skipped where it is absent)', () => {
  test('a station owns its signals, and covers its switches through a coarser element', async () => {
    const desk = await openCorpus('railoscope-advanced');
    expect(valuesOf(desk, 'station', 'sig4 sig410 swi237')).toEqual(['opp141', 'opp373', 'opp142']);
    // The halt Dunja has a point on the open line, and nothing but platforms.
    expect(
      Object.values(desk.tables())
        .flat()
        .filter(({ station }) => station === 'opp190'),
    ).toEqual([]);
  });

  test('a railML 2 asset has the line that lists its track', async () => {
    expect((await openCorpus('2.4/railoscope')).show('tr1')).toMatchObject({ line: 'li0', station: 'id35' });
  });
});
