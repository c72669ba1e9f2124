import { describe, expect, test } from 'vitest';
import { rebuildIndex } from '../../db/file/open.ts';
import { Desk, open, swap } from '../support/desk.ts';
import { line2, line3 } from '../support/lines.ts';

const xml = line3('3.2');
const DISTANCE = 'distanceToPredecessorBaliseWithinGroup';

describe('an edit', () => {
  test('changes only the bytes of its value, and "3,5" is 3.5', async () => {
    const desk = await open(xml);
    desk.set('b2', { [DISTANCE]: '3,5' });
    expect(desk.text()).toBe(swap(xml, `${DISTANCE}="3.0"`, `${DISTANCE}="3.5"`));
    expect(desk.changes()).toEqual([
      { id: 'b2', kind: 'balises', change: 'changed', field: DISTANCE, before: 3, after: 3.5 },
    ]);
  });

  test('writes a new child in schema order, with the file’s indentation and after a comment on the line', async () => {
    const crlf = xml.replaceAll('\n', '\r\n');
    const desk = await open(crlf);
    desk.set('s1', { otherNames: 'Eins@de', designator: 'X@_Own' });
    expect(desk.text()).toBe(
      swap(
        crlf,
        '<!-- as on the plate -->',
        '$&\r\n          <name name="Eins" language="de"/>',
        '<isTrainMovementSignal/>',
        '<designator entry="X" register="_Own"/>\r\n          $&',
      ),
    );
  });

  test.each([
    ['b2', { 'isEurobalise.positionInGroup': '8' }, /whole number from 0 to 7, not "8"/],
    ['b2', { [DISTANCE]: '1.234,5' }, /a number, 0 m or more/],
    ['b2', { type: 'wooden' }, /one of fixed, controlled, transparent/],
    ['b2', { belongsToBaliseGroup: 's1' }, /must be a balise group, but "s1" is a signal/],
    ['b2', { belongsToBaliseGroup: 'none' }, /nothing has the id "none"/],
    ['b2', { name: 'a\u0001' }, /U\+0001/],
    ['b2', { track: 't2' }, /worked out/],
    ['b2', { positionInGroup: '1' }, /Did you mean isEurobalise.positionInGroup/],
    ['b2', { name: 'fine', mileage: '2500' }, /km 2.500 is off ne1, which runs from km 1.000 to km 2.000/],
    ['b2', { pos: '1000.5' }, /off ne1/],
    ['b2', { pos: '10', mileage: '1500' }, /different places/],
    ['g1', { 'isEurobaliseGroup.groupID': '16383' }, /0 to 16382/],
    ['g1', { numberOfBalisesInGroup: '9' }, /1 to 8/],
    ['g1', { applicationType: 'other:my_own' }, /other: followed by/],
    ['g1', { connectedWithInfrastructureElement: 's1' }, /needs its connection \(physical or logical\)/],
    ['s1', { isLevelCrossingSignal: 'true' }, /also needs Crossing signal type/],
    ['s1', { 'signalIL.isVirtual': 'true' }, /no field "signalIL.isVirtual"/],
    ['s1', { 'signalIL.refersTo': 's2' }, /already has an interlocking half/],
  ])('of %s with %j is refused, and changes nothing', async (id, inputs, message) => {
    const desk = await open(xml);
    const before = desk.tables();
    expect(() => desk.set(id, inputs)).toThrow(message);
    expect(desk.text()).toBe(xml);
    expect(desk.tables()).toEqual(before);
    expect(desk.call('status').undo).toBeNull();
  });

  test('takes NID_C and NID_BG only together', async () => {
    const desk = await open(swap(xml, /<isEurobaliseGroup [^>]*>/, ''));
    expect(() => desk.set('g1', { 'isEurobaliseGroup.countryID': 5 })).toThrow(/also needs NID_BG/);
    desk.set('g1', { 'isEurobaliseGroup.countryID': 5, 'isEurobaliseGroup.groupID': 6 });
    expect(desk.text()).toContain('<isEurobaliseGroup countryID="5" groupID="6"/>');
  });

  test('keeps a second attribute that is left out', async () => {
    const desk = await open(xml);
    desk.set('g1', { functionalType: 'infill|signal' });
    desk.set('b1', { designator: 'A-new' });
    expect(desk.show('g1').functionalType).toEqual(['infill', 'signal@nominal']);
    expect(desk.show('b1').designator).toEqual(['A-new@_Assets']);
  });

  test('takes durations in seconds or as XML writes them', async () => {
    const desk = await open(xml);
    desk.set('s1', { 'signalIL.releaseDelay': '2,5', 'signalIL.callOnAspectTime': 'PT1M30S' });
    expect(desk.text()).toMatch(/releaseDelay="PT2.5S" callOnAspectTime="PT90S"/);
    desk.set('s1', { 'signalIL.releaseDelay': '60', 'signalIL.callOnAspectTime': '' });
    expect(desk.text()).toBe(xml);
  });

  test('gives a first name the language und, and moves a second name up when the first goes', async () => {
    const desk = await open(
      swap(
        xml,
        '<name name="B1" language="en"/>',
        '',
        '<name name="B2" language="en"/>',
        '$&<name description="d" name="Zwei" language="de"/>',
      ),
    );
    desk.set('b1', { name: 'New' });
    desk.set('b2', { name: '' });
    expect(desk.text()).toContain('<name name="New" language="und"/>');
    expect(desk.show('b2')).toMatchObject({
      name: 'Zwei',
      'name.language': 'de',
      'name.description': 'd',
      otherNames: null,
    });
    desk.revert('b2', 'name');
    expect(desk.show('b2')).toMatchObject({ name: 'B2', otherNames: ['Zwei@de'] });
  });

  test.each([
    ['name', 'B2'],
    ['isEurobalise', 'true'],
    ['netElementRef', 'ne1'],
    ['type', 'fixed'],
    ['mileage', '1103'],
  ])('that clears %s and sets it again restores the bytes', async (key, value) => {
    const desk = await open(xml);
    desk.set('b2', { [key]: '' });
    expect(desk.text()).not.toBe(xml);
    desk.set('b2', { [key]: value });
    expect(desk.text()).toBe(xml);
  });

  test('can correct bad data, leave it alone, and revert to it', async () => {
    const bad = swap(xml, 'positionInGroup="1"', 'positionInGroup="one"');
    const desk = await open(bad);
    desk.set('b2', { type: 'controlled' });
    expect(desk.show('b2')['isEurobalise.positionInGroup']).toBe('one');
    desk.set('b2', { 'isEurobalise.positionInGroup': 1 });
    expect(desk.detail('b2').original).toEqual({ type: 'fixed', 'isEurobalise.positionInGroup': 'one' });
    desk.revert('b2', 'isEurobalise.positionInGroup');
    desk.revert('b2', 'type');
    expect(desk.text()).toBe(bad);
  });

  test('reaches each of two assets with one id', async () => {
    const desk = await open(swap(xml, 'id="b2"', 'id="b1"'));
    expect(() => desk.set('b1', { name: 'x' })).toThrow(/b1#1 \(balise B1\), b1#2 \(balise B2\)/);
    desk.set('b1#2', { id: 'b2' });
    expect(desk.text()).toBe(xml);
  });
});

describe('a move', () => {
  test.each([{ mileage: 1250.5 }, { pos: 250.5 }, { intrinsicCoord: 0.2505 }])(
    'by %j keeps the three forms in agreement',
    async (inputs) => {
      const desk = await open(line3('3.2', { unit: 'km' }));
      desk.set('b2', inputs);
      expect(desk.show('b2')).toMatchObject({ mileage: 1250.5, pos: 250.5, intrinsicCoord: 0.2505, [DISTANCE]: 3 });
      expect(desk.text()).toContain('measure="1.2505"');
    },
  );

  test('adds no form that the asset did not have, and shows the mileage as derived', async () => {
    const only = swap(
      xml,
      /intrinsicCoord="0.103" (pos="103.0")>\s*<linearCoordinate [^>]*>\s*<\/spotLocation>/,
      '$1/>',
    );
    const desk = await open(only);
    expect(desk.detail('b2')).toMatchObject({ values: { mileage: 1103 }, origins: { mileage: 'derived' } });
    desk.set('b2', { mileage: 1200 });
    expect(desk.text()).toBe(swap(only, 'pos="103.0"', 'pos="200"'));
  });

  test('to another element keeps the mileage, also where that falls', async () => {
    const desk = await open(xml);
    desk.set('s2', { mileage: 2100 });
    desk.set('s2', { netElementRef: 'ne3' });
    expect(desk.show('s2')).toMatchObject({ mileage: 2100, pos: 300, intrinsicCoord: 0.75, track: 't3' });
  });

  test('refuses a km that the element has twice', async () => {
    const mark = (id, measure) =>
      `<intrinsicCoordinate id="${id}" intrinsicCoord="0.5"><linearCoordinate positioningSystemRef="lps" measure="${measure}"/></intrinsicCoordinate>`;
    const desk = await open(
      swap(
        xml,
        '<intrinsicCoordinate id="ne1_1"',
        `${mark('in', 1500)}${mark('out', 1400)}$&`,
        /(ne1_1".*?)2000/,
        '$11900',
      ),
    );
    expect(() => desk.set('b2', { mileage: 1450 })).toThrow(/occurs twice/);
  });

  test('takes a second location along, and says that its map coordinates stay', async () => {
    const gps =
      '<spotLocation id="gps" netElementRef="ne1" intrinsicCoord="0.103"><geometricCoordinate positioningSystemRef="lps" x="1" y="2"/></spotLocation>';
    const desk = await open(swap(line3('3.3'), '<spotLocation id="b2_loc"', `${gps}$&`));
    expect(desk.set('b2', { mileage: 1200 }).notices).toEqual([expect.stringContaining('map coordinates')]);
    expect(desk.text()).toContain('id="gps" netElementRef="ne1" intrinsicCoord="0.2"');
  });

  test('in railML 2 follows the track’s mileage changes', async () => {
    const jump =
      '<mileageChanges><mileageChange id="mc" pos="500" absPosIn="1500" absPos="1600"/></mileageChanges></trackTopology>';
    const desk = await open(
      swap(line2(), 'pos="1000" absPos="2000"', 'pos="1000" absPos="2100"', '</trackTopology>', jump),
    );
    desk.set('s1', { mileage: 1700 });
    expect(desk.show('s1').pos).toBe(600);
    expect(() => desk.set('s1', { mileage: 1550 })).toThrow(/gap in its mileage from km 1.500 to km 1.600/);
  });

  test('of a group places the balises that have no location of their own', async () => {
    const desk = await open(swap(xml, /<spotLocation id="b2_loc"[^]*?<\/spotLocation>/, ''));
    desk.set('g1', { mileage: 1999 });
    expect(desk.show('b2')).toMatchObject({ mileage: 2002, track: 't2', pos: null });
  });
});

describe('the journal', () => {
  test('undoes and redoes across a restart, and a new edit ends the redo', async () => {
    const desk = await open(xml);
    desk.set('b1', { name: 'One' });
    desk.set('b1', { name: 'Two' });
    desk.reopen().call('undo');
    expect(desk.reopen().show('b1').name).toBe('One');
    desk.call('redo');
    expect(desk.show('b1').name).toBe('Two');
    desk.undoAll();
    desk.set('b2', { name: 'Else' });
    expect(() => desk.call('redo')).toThrow(/nothing to redo/);
  });

  test('signs each step, and records none for an edit that changes nothing', async () => {
    const desk = await open(xml);
    desk.call('changeSettings', { userName: 'Crew 7' });
    expect(desk.set('b2', { [DISTANCE]: '3.00' }).changed).toBe(false);
    desk.set('b2', { type: 'controlled' });
    expect(desk.detail('b2').history).toMatchObject([
      { who: 'Crew 7', differences: [{ field: 'type', before: 'fixed', after: 'controlled' }] },
    ]);
  });

  test('commits with a full sync', async () => {
    const { db } = (await open(xml)).workspace;
    expect(['journal_mode', 'synchronous', 'fullfsync', 'foreign_keys'].map((name) => db.pragma(name))).toEqual([
      'delete',
      3,
      1,
      1,
    ]);
  });

  test('builds on what another connection wrote', async () => {
    const desk = await open(xml);
    const other = new Desk(desk.path);
    expect(desk.show('b1').name).toBe('B1');
    other.set('b1', { name: 'Theirs' });
    desk.set('b1', { type: 'controlled' });
    expect(other.show('b1')).toMatchObject({ name: 'Theirs', type: 'controlled' });
  });

  test('survives a rebuild of the index', async () => {
    const desk = await open(xml);
    desk.set('b1', { name: 'One', belongsToBaliseGroup: 'g2' });
    desk.set('s3', { 'signalIL.function': 'block' });
    const before = [desk.tables(), desk.changes(), desk.text()];
    rebuildIndex(desk.workspace.db);
    expect([desk.reopen().tables(), desk.changes(), desk.text()]).toEqual(before);
  });
});

describe('inheritance', () => {
  const family = swap(
    xml,
    /<signalIS id="s3" isSwitchable="true">\s*<name [^>]*>/,
    '<signalIS id="s3" belongsToParent="s2" basedOnTemplate="s1">',
  );

  test('takes the own value, then the parent’s, then the template’s, and exports only own values', async () => {
    const desk = await open(family);
    desk.set('s1', { 'signalConstruction.type': 'board', 'signalConstruction.height': 2, designator: 'D@_R' });
    desk.set('s2', { 'signalConstruction.type': 'light' });
    expect(desk.show('s3')).toMatchObject({
      name: 'S2',
      'signalConstruction.type': 'light',
      'signalConstruction.height': 2,
      designator: null,
      mileage: 2800,
    });
    expect(desk.detail('s3').origins).toMatchObject({
      'signalConstruction.type': desk.key('s2'),
      'signalConstruction.height': desk.key('s1'),
    });
    desk.set('s3', { 'signalConstruction.type': 'semaphore' });
    expect(desk.detail('s3').xml[0].now).toContain('<signalConstruction type="semaphore"/>');
  });
});
