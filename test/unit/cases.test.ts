// Small files that each stand for a kind of fault. The right values are worked out from the files' own figures.
import { describe, expect, test } from 'vitest';
import { openCase, openCorpus, swap } from '../support/desk.ts';
import { caseFile, hasCorpus, hasSchemas, schemaErrors } from '../support/files.ts';

const expectValid = (version, desk) => hasSchemas && expect(schemaErrors(version, desk.text())).toEqual([]);
const messageOf = (desk, rule) => desk.problems().find((problem) => problem.rule === rule).message;

describe('places', () => {
  test('an undeclared jump is not spread, and is the track’s one finding', async () => {
    const desk = await openCase('hiddenjump24');
    desk.set('s1', { mileage: 20601 });
    expect(desk.text()).toBe(swap(caseFile('hiddenjump24'), 'pos="600" absPos="20600"', 'pos="601" absPos="20601"'));
    expect(desk.found()).toEqual(['t1 mileage-jump']);
    expect(messageOf(desk, 'mileage-jump')).toContain('500 m');
  });

  test('between the sides of an undeclared jump, a km comes from the nearest known point and is marked', async () => {
    const desk = await openCase(
      'hiddenjump24',
      '<signals>',
      '<signals><signal id="a" pos="700"/><signal id="z" pos="950"/>',
    );
    expect(desk.show('a')).toMatchObject({ mileage: 20700, isMileageUncertain: true });
    expect(desk.show('z')).toMatchObject({ mileage: 21450, isMileageUncertain: true });
    expect(desk.show('s1').isMileageUncertain).toBe(false);
  });

  describe.each(['jump33', 'jump31'])('a declared jump in %s', (name) => {
    test('leaves the km before it alone, and is no finding', async () => {
      const desk = await openCase(name);
      expect(desk.show('s1').mileage).toBe(10400);
      expect(desk.found()).toEqual([]);
    });

    test.each([
      [10450, 450],
      [10750, 550],
    ])('puts mileage %i at %i m', async (mileage, along) => {
      const desk = await openCase(name);
      desk.set('s2', { mileage });
      const { pos, intrinsicCoord } = desk.show('s2');
      expect(name === 'jump31' ? pos : intrinsicCoord * 1000).toBe(along);
    });

    test('is named when a move crosses it', async () => {
      const { notices } = (await openCase(name)).move('s2', { by: 250 });
      expect(notices).toEqual(['The mileage jumps on the way, so 250 m take s2 from km 10.300 to km 10.750.']);
    });

    test('has km that do not exist', async () => {
      const desk = await openCase(name);
      expect(() => desk.set('s2', { mileage: 10600 })).toThrow(/km 10\.600 does not exist.*10\.500.*10\.700/);
    });
  });

  test('km fall after a mileage change that says so', async () => {
    const desk = await openCase('absdir25');
    expect(desk.show('s1').mileage).toBe(49700);
    desk.set('s2', { pos: 650 });
    expect(desk.text()).toBe(swap(caseFile('absdir25'), 'pos="600" absPos="49800"', 'pos="650" absPos="49750"'));
  });

  test('a railML 2 track’s new length moves its end, and no asset', async () => {
    const desk = await openCase('len25');
    desk.set('t1', { length: 800 });
    expect(desk.show('s1').mileage).toBe(10700);
    expect(desk.text()).toBe(swap(caseFile('len25'), 'pos="1000" absPos="11000"', 'pos="800" absPos="10800"'));
  });

  test('a km on a second line follows', async () => {
    const desk = await openCase('twosys33');
    expect(desk.found()).toEqual([]);
    desk.set('s1', { mileage: 10250 });
    const moved = swap(caseFile('twosys33'), /"0\.2"/g, '"0.25"', '"10200"', '"10250"', '"11300"', '"11250"');
    expect(desk.text()).toBe(moved);
  });

  test('a new asset is measured on the line that is named', async () => {
    const desk = await openCase('twosys33');
    const id = desk.add('signals', { track: 't1', mileage: 10800, positioningSystemRef: 'B' });
    expect(desk.show(id)).toMatchObject({ positioningSystemRef: 'B', intrinsicCoord: 0.7, mileage: 10800 });
  });

  test('micro and meso locations move together, and a track is not counted on both', async () => {
    const desk = await openCase('levels31');
    expect(desk.found()).toEqual([]);
    desk.set('s1', { mileage: 550 });
    desk.set('s2', { mileage: 150 });
    expect(desk.text()).toBe(
      swap(caseFile('levels31'), /"100"/g, '"150"', 'pos="500"', 'pos="550"', /measure="500"/g, 'measure="550"'),
    );
  });

  test('a coarser location without a km crosses its own joint', async () => {
    const meso = (id, part, length) =>
      `<netElement id="${id}" length="${length}"><elementCollectionUnordered id="c${id}"><elementPart ref="${part}"/></elementCollectionUnordered></netElement>`;
    const joint =
      '<netRelation id="rm" navigability="Both" positionOnA="1" positionOnB="0"><elementA ref="m1"/><elementB ref="m2"/></netRelation>';
    const desk = await openCase(
      'levels31',
      /<netElement id="m1".*?<\/netElement>/s,
      meso('m1', 'n1', 400) + meso('m2', 'n2', 600),
      '</netRelations>',
      `${joint}$&`,
      /<spotLocation id="s1b".*?<\/spotLocation>/s,
      '<spotLocation id="s1b" netElementRef="m2"/>',
      /<spotLocation id="s2b".*?<\/spotLocation>/s,
      '<spotLocation id="s2b" netElementRef="m1" pos="100"/>',
    );
    desk.move('s1', { by: -150 });
    desk.move('s2', { by: 310 });
    expect(desk.text()).toMatch(/id="s1b" netElementRef="m1"\/>.*id="s2b" netElementRef="m2" pos="10"/s);
  });

  test('a km alone does not tell the place in an overlap', async () => {
    const desk = await openCase('jump33', '"10700"', '"10200"', '"11200"', '"10700"', ' intrinsicCoord="0.3"', '');
    expect(desk.found()).toEqual(['s2 position-off-element']);
    expect(() => desk.move('s2', { by: 2 })).toThrow(/occurs twice/);
  });

  test('an expired system is not the km', async () => {
    const desk = await openCase('expired33');
    expect(desk.show('s1').mileage).toBe(10800);
    const id = desk.add('signals', { track: 't1', mileage: 10400 });
    expect(desk.show(id)).toMatchObject({ positioningSystemRef: 'NEW', intrinsicCoord: 0.1 });
  });

  test('a measuring tape is not the km, and is kept in step', async () => {
    const desk = await openCase('tape33');
    expect(desk.list('signals').map(({ mileage }) => mileage)).toEqual([46500, 46600, 46700]);
    desk.set('s1', { mileage: 46510 });
    expect(desk.text()).toBe(swap(caseFile('tape33'), 'measure="600"', 'measure="610"'));
  });

  test('a track runs in the order and the orientation of its parts', async () => {
    const desk = await openCase('order31');
    const mileageAt = (track, pos) => desk.show(desk.add('signals', { track, pos })).mileage;
    expect([mileageAt('t1', 500), mileageAt('t2', 100)]).toEqual([500, 100]);
  });

  test('mileage may stand on the tracks alone', async () => {
    const desk = await openCase('trackkm31');
    expect(desk.show('t3')).toMatchObject({ mileage: 7500, mileageEnd: 8000 });
    expect(desk.show('s2')).toMatchObject({ mileage: 7700, track: 't3' });
    // The track runs against its element, so 100 m into the element is 100 m from the track's end.
    expect(desk.show('s1').mileage).toBe(5900);
  });

  test('on an element that runs the other way, a signal faces the same way along the km', async () => {
    const desk = await openCase('flip31');
    desk.set('s1', { netElementRef: 'n2' });
    expect(desk.show('s1')).toMatchObject({ mileage: 100, pos: 300, applicationDirection: 'reverse' });
  });

  test('a head has its parent’s place, marked as inherited', async () => {
    const desk = await openCase('rules33');
    expect(desk.show('head')).toMatchObject({ mileage: 700, track: 't1' });
    expect(desk.detail('head').origins.mileage).toBe(desk.key('mast'));
    desk.move('mast', { by: 2 });
    expect(desk.show('head').mileage).toBe(702);
  });
});

describe.skipIf(!hasCorpus)('places in the corpus (skipped where it is absent)', () => {
  test('RaIL-AiD groups move by 2 m and to their own km, and one is added at km 3.000', async () => {
    const desk = await openCorpus('railaid-example3-31-balises');
    const before = desk.text();
    const groups = desk.list('balise-groups');
    expect(groups).toHaveLength(31);
    for (const { id, mileage, track } of groups) {
      desk.move(id, { track, mileage });
      expect(desk.text()).toBe(before);
      desk.move(id, { track, mileage: mileage + 2 });
      expect(desk.show(id)).toMatchObject({ mileage: mileage + 2, track });
      desk.undoAll();
    }
    const id = desk.add('balise-groups', { track: 'trk6', mileage: 3000 });
    expect(desk.show(id)).toMatchObject({ track: 'trk6', mileage: 3000 });
  });

  test.each([
    ['bal385', 600],
    ['bal385', 100],
    ['bal381', 100],
    ['bal381', 300],
    ['bal386', -700],
    ['bal379', 400],
    ['bal400', 50],
    ['sig150', 120],
  ])('on RaIL-AiD’s drawing, %s goes %i m by its km, stays in order, and comes back', async (id, by) => {
    const desk = await openCorpus('railaid-example3-31-balises');
    const [before, start] = [desk.text(), desk.show(id).mileage];
    desk.move(id, { by });
    const moved = desk.show(id);
    expect(moved.mileage).toBe(start + by);
    const others = desk.list('balise-groups').filter((each) => each.netElementRef === moved.netElementRef);
    for (const other of others)
      expect((other.mileage - moved.mileage) * (other.intrinsicCoord - moved.intrinsicCoord)).toBeGreaterThanOrEqual(0);
    desk.move(id, { by: -by });
    expect(desk.text() === before).toBe(true);
  });

  test.skipIf(!hasSchemas)(
    'a Norwegian file stays valid by its extension’s schema when a track is removed',
    async () => {
      const desk = await openCorpus('rtc-nor');
      const exports = desk.list('tracks').map(({ id }) => {
        desk.remove(id);
        const text = desk.text();
        desk.undoAll();
        return text;
      });
      expect(schemaErrors('2.4nor', ...exports).filter((error) => !/keyref|fails to validate/.test(error))).toEqual([]);
    },
  );

  test('a railML 2 track has the mileage that its signals state', async () => {
    const track = (await openCorpus('2.5/railmlorg-simple-example-v13-nest')).show('tr08');
    // A signal at pos 0 states 700, and the track is 3,265 m long.
    expect(track).toMatchObject({ mileage: 700, mileageEnd: 3965 });
  });

  test('an asset that was the first word on its track’s mileage comes back to its own km', async () => {
    const desk = await openCorpus('2.5/railmlorg-simple-example-v13-nest');
    const before = desk.text();
    for (const by of [400, -400]) desk.move('sig03', { by });
    expect(desk.text() === before).toBe(true);
  });

  test('a signal’s side is read from its coordinate', async () => {
    const signal = (await openCorpus('3.1/railmlorg-simple-example-v11')).show('sig09');
    expect(signal['signalConstruction.positionAtTrack']).toBe('right');
  });
});

describe('valid exports', () => {
  test('a signal plan goes with its last relation, and comes back with it', async () => {
    const desk = await openCase('plan31');
    const { key, half } = desk.read((model) => model.asset(desk.key('s1')));
    desk.remove('s1');
    expect(desk.text()).not.toContain('implementsSignalplan');
    expectValid('3.1', desk);
    for (const each of [key, half]) desk.call('restore', { key: each });
    expect(desk.text()).toBe(caseFile('plan31'));
  });

  test('a UUID is an id where the schema allows one', async () => {
    const id = 'urn:uuid:3f2c1d9e-5b7a-4c1e-9d0f-2a6b8c4e1f37';
    const desk = await openCase('plan31');
    expect(desk.add('aspects', { id, genericAspect: 'caution' })).toBe(id);
    expectValid('3.1', desk);
    const older = await openCase('len25');
    expect(() => older.add('signals', { id, track: 't1', mileage: 10100 })).toThrow(/id/);
  });

  test.each([
    ['its passenger information', []],
    ['an extension at its end', ['<propPassengerInfo/>', '<x:note xmlns:x="urn:x"/>']],
  ])('a track’s first signal goes before %s', async (_, swaps) => {
    const desk = await openCase('tail25', ...swaps);
    desk.add('signals', { track: 't1', mileage: 100, isSwitchable: true });
    expect(desk.text()).toMatch(/<\/trackTopology>\n {8}<ocsElements>.*<\/ocsElements>\n {8}<(propP|x:note)/s);
    if (swaps.length === 0) expectValid('2.5', desk);
  });

  test('optional references are taken out', async () => {
    const desk = await openCase('leu33');
    desk.remove('b1');
    desk.remove('s1');
    expect(desk.text()).not.toMatch(/"b1"|"s1"/);
    expect(desk.text()).toMatch(/linesideElectronicUnitIS id="leu".*signalIndicator id="ind"/s);
    expectValid('3.3', desk);
  });

  test('signals under the name that the 3.1 beta gave them are listed', async () => {
    expect((await openCase('beta31')).list('signals')).toMatchObject([
      { id: 's1', name: 'A', mileage: 100, track: 't1' },
    ]);
  });
});

describe('checks', () => {
  test('a dismantled group does not clash with its replacement', async () => {
    const desk = await openCase('states33');
    expect(desk.found()).toEqual([]);
    expect(desk.list('balise-groups').map(({ state }) => state)).toEqual(['dismantled', 'operational']);
    const both = await openCase('states33', 'dismantled', 'operational');
    expect(both.found()).toContain('gNew duplicate-identity');
  });

  test('rules of railML', async () => {
    expect((await openCase('rules33')).found().sort()).toEqual([
      'gEtcs national-packet',
      'gEtcs virtual-cover',
      'gNoSpot group-unlocated',
      'rep1 repeated-repeater',
      'virt virtual-signal',
    ]);
  });

  test('too many balises in 0.8 s, and too close for their size', async () => {
    // At 300 km/h a train covers 66.7 m in 0.8 s, and the first ten balises lie within 57 m.
    const desk = await openCase('dense33');
    const dense = desk.problems().filter(({ rule }) => rule === 'balise-density');
    expect(dense.map(({ id }) => id)).toEqual(['gA', 'gB']);
    expect(dense[0].cause).toBe(dense[1].cause);
    expect(desk.problems().find(({ id }) => id === 'gC1')).toMatchObject({
      rule: 'least-spacing',
      message: expect.stringMatching(/2\.4 m.*2\.6 m/),
    });
  });

  test('a track without an id is called by its name', async () => {
    expect(messageOf(await openCase('noid24'), 'position-off-element')).toMatch(/track T1/);
  });
});
