import { describe, expect, test } from 'vitest';
import { open, openCase, swap } from '../support/desk.ts';
import { bringIn, crews } from '../support/exchange.ts';
import { hasSchemas, schemaErrors, trackside } from '../support/files.ts';
import { line, line2, line3 } from '../support/lines.ts';

const DISTANCE = 'distanceToPredecessorBaliseWithinGroup';
const xml = line3('3.2');
/** The siding ne3 leaves ne1 at km 2, and runs backwards: its end is at the switch. */
const forked = swap(
  xml,
  '</netRelations>',
  '<netRelation id="nr13" positionOnA="1" positionOnB="1" navigability="Both"><elementA ref="ne1"/><elementB ref="ne3"/></netRelation>$&',
);
const problem = (desk, rule) => desk.problems().find((each) => each.rule === rule);

describe('a move by a distance', () => {
  test.each(['2.4', '3.1', '3.2', '3.3'])('takes a railML %s group over a joint, and back', async (version) => {
    const desk = await open(line(version));
    desk.move('g2', { by: 99 });
    expect(desk.show('b9')).toMatchObject({ mileage: 1999, track: 't1' });
    expect(desk.show('b10')).toMatchObject({ mileage: 2002, track: 't2' });
    expect(desk.found()).toEqual([]);
    if (hasSchemas) expect(schemaErrors(version, desk.text())).toEqual([]);
    desk.move('g2', { by: -99 });
    expect(desk.text()).toBe(line(version));
  });

  test('asks which way at facing points, and turns the asset with the element', async () => {
    const desk = await open(forked);
    const preview = desk.call('previewMove', { key: desk.key('s1'), place: { by: 900 } });
    expect(preview.ways.map(({ via }) => via).sort()).toEqual(['t2', 't3']);
    expect(() => desk.move('s1', { by: 900 })).toThrow(/The track divides/);
    expect(desk.text()).toBe(forked);
    desk.move('s1', { by: 900, via: 't3' });
    expect(desk.show('s1')).toMatchObject({ track: 't3', mileage: 2020, pos: 380, applicationDirection: 'reverse' });
  });

  test('asks also where only a group’s second balise passes the points', async () => {
    const desk = await open(forked);
    expect(() => desk.move('g2', { by: 98 })).toThrow(/The track divides/);
    expect(() => desk.move('g2', { mileage: 1990, track: 't3' })).toThrow(/km 1.990 is off Track 3/);
    desk.move('g2', { by: 98, via: 't3' });
    expect(['b9', 'b10'].map((id) => desk.show(id))).toMatchObject([
      { track: 't1', mileage: 1998 },
      { track: 't3', mileage: 2001 },
    ]);
  });

  test('names a linear location that stays behind', async () => {
    const stretch =
      '<linearLocation id="ll"><associatedNetElement netElementRef="ne1" keepsOrientation="true"/></linearLocation>';
    const desk = await open(swap(xml, '<!-- as on the plate -->', stretch));
    expect(desk.move('s1', { by: 5 }).notices).toEqual([expect.stringContaining('linearLocation')]);
    expect(desk.found()).toEqual(['s1 stale-location']);
  });

  test('changes the km alone, of a group and its balises, where the file gives nothing else', async () => {
    const bare = swap(
      xml,
      /<associatedPositioningSystem.*?<\/associatedPositioningSystem>/gs,
      '',
      / intrinsicCoord="[^"]*" pos="[^"]*"/g,
      '',
    );
    const desk = await open(bare);
    desk.move('g1', { by: 2 });
    expect(desk.text()).toBe(swap(bare, /"1100"/g, '"1102"', '"1103"', '"1105"'));
  });

  test('does not ask at trailing points', async () => {
    const desk = await open(forked);
    desk.move('s2', { by: -510 });
    expect(desk.show('s2')).toMatchObject({ track: 't1', mileage: 1990 });
  });

  test('stops at the end of the track, and says how far that is', async () => {
    const desk = await open(xml);
    expect(() => desk.move('s3', { by: 201 })).toThrow(/the track ends after 200 m/);
  });

  test('leaves a group that the file does not locate at its first balise', async () => {
    const desk = await open(xml);
    desk.set('g1', { mileage: 1101.5 });
    desk.move('b1', { by: -1 });
    expect(desk.show('g1').mileage).toBe(1101.5);
  });
});

describe('the command line', () => {
  test('moves as the screen does', async () => {
    const [desk, screen] = [await open(forked), await open(forked)];
    expect(trackside('move', desk.path, 'g1', '--by', '-2.5').stderr).toContain('km 1.0975');
    const asked = trackside('move', desk.path, 's1', '--by', '900');
    expect([asked.status, asked.stderr]).toEqual([1, expect.stringMatching(/--track t2.*--track t3/s)]);
    expect(trackside('move', desk.path, 's1', '--by', '900', '--track', 't3').status).toBe(0);
    screen.move('g1', { by: -2.5 });
    screen.move('s1', { by: 900, via: 't3' });
    expect(desk.reopen().text()).toBe(screen.text());
  });

  test.each([
    [1106, [0, 1, 2]],
    [1101.5, [0, 2, 1]],
  ])('gives a balise that is added at %d its position in its group', async (mileage, positions) => {
    const desk = await open(xml);
    const added = trackside(
      'add',
      desk.path,
      'balises',
      'id=new',
      'belongsToBaliseGroup=g1',
      'track=t1',
      `mileage=${mileage}`,
    );
    expect(added.status).toBe(0);
    desk.reopen();
    expect(['b1', 'b2', 'new'].map((id) => desk.show(id)['isEurobalise.positionInGroup'])).toEqual(positions);
    expect(desk.show('g1').numberOfBalisesInGroup).toBe(3);
  });
});

test('a balise that is added to a railML 2 group takes its ETCS identity', async () => {
  const desk = await open(line2());
  const id = desk.add('balises', { belongsToBaliseGroup: 'g1', track: 't1', mileage: 1106 });
  expect(desk.show(id)).toMatchObject({ countryID: 999, groupID: 101, 'isEurobalise.positionInGroup': 2 });
});

test('a shortened railML 2 track names the mileage change that is left beyond its end', async () => {
  expect((await openCase('absdir25')).set('t1', { length: 300 }).notices).toEqual([
    expect.stringContaining('a mileage change'),
  ]);
});

describe('what was typed is kept, and the rest is offered', () => {
  test.each(['3.1', '3.2'])('a railML %s group’s mileage brings its balises along', async (version) => {
    const desk = await open(line3(version));
    desk.set('g1', { mileage: 1200 });
    const left = problem(desk, 'group-location');
    expect([left.id, left.fix.label]).toEqual(['g1', 'Bring its balises along']);
    desk.call('fix', left);
    expect(['g1', 'b1', 'b2'].map((id) => desk.show(id).mileage)).toEqual([1200, 1200, 1203]);
    expect(desk.found()).toEqual([]);
  });

  test('a taped distance moves the balise', async () => {
    const desk = await open(xml);
    desk.set('b2', { [DISTANCE]: 4.2 });
    const taped = problem(desk, 'predecessor-distance');
    expect([taped.fix.label, taped.otherFix.label]).toEqual(['Move it to 4.2 m from B1', 'State 3 m']);
    desk.call('fix', taped);
    expect(desk.show('b2')).toMatchObject({ mileage: 1104.2, pos: 104.2, [DISTANCE]: 4.2 });
  });

  test('a group that is taped from end to end keeps every measurement', async () => {
    const desk = await open(xml);
    const third = desk.add('balises', { belongsToBaliseGroup: 'g1', track: 't1', mileage: 1106 });
    desk.set(third, { [DISTANCE]: 3.5 });
    desk.set('b2', { [DISTANCE]: 4.2 });
    for (const id of ['b2', third])
      desk.call(
        'fix',
        desk.problems().find((each) => each.id === id && each.rule === 'predecessor-distance'),
      );
    expect(desk.show(third)).toMatchObject({ mileage: 1107.7, [DISTANCE]: 3.5 });
  });

  test('a km that was 50 m wrong is corrected, unless it is only nudged', async () => {
    const desk = await open(swap(xml, 'measure="2500"', 'measure="2550"'));
    desk.set('s2', { mileage: 2552 });
    expect(desk.show('s2').pos).toBe(502);
    desk.set('s2', { mileage: 2520 });
    expect(desk.show('s2').pos).toBe(520);
  });

  test('a typed position restates the distance', async () => {
    const desk = await open(xml);
    desk.set('b2', { mileage: 1104 });
    const moved = problem(desk, 'predecessor-distance');
    expect(moved.fix.label).toBe('State 4 m');
    desk.call('fix', { ...moved, choice: 'otherFix' });
    expect(desk.text()).toBe(xml);
  });
});

describe('in railML 2 an asset changes track', () => {
  const moved = async (desk) => {
    desk.move('s1', { track: 't2', mileage: 2100 });
    return desk;
  };

  test('as the same asset, which undo and revert bring back', async () => {
    const desk = await moved(await open(line2()));
    expect(desk.text()).toMatch(
      /id="t2".*<signal id="s1" name="S1" pos="100" absPos="2100".*<baliseGroupRef ref="g1"/s,
    );
    expect(desk.changes().map(({ change, field }) => `${change} ${field}`)).toContain('changed track');
    expect(desk.reopen().tables()).toEqual((await open(desk.bytes())).tables());
    desk.call('undo');
    expect(desk.text()).toBe(line2());
    desk.call('redo');
    desk.revert('s1', 'mileage');
    expect(desk.text()).toBe(line2());
  });

  test('and stays there through a merge and an update', async () => {
    const [ours, theirs] = await crews(line2());
    ours.set('s1', { name: 'Renamed' });
    expect((await bringIn(ours, await moved(theirs))).questions).toEqual([]);
    expect((await bringIn(ours, swap(line2(), 'name="S2"', 'name="Office"'))).questions).toEqual([]);
    expect(ours.list('signals')).toMatchObject([
      { id: 's1', name: 'Renamed', track: 't2', mileage: 2100 },
      { id: 's2', name: 'Office' },
    ]);
  });
});

describe('when an update lengthens an element at its start', () => {
  // ne2 grows by 100 m towards km 1.900, and the office restates the places of its signals.
  const lengthened = swap(
    xml,
    'id="ne2" length="1000"',
    'id="ne2" length="1100"',
    /(ne2_0".*?)2000/,
    '$11900',
    'intrinsicCoord="0.5" pos="500.0"',
    'intrinsicCoord="0.545454545" pos="600.0"',
    'intrinsicCoord="0.8" pos="800.0"',
    'intrinsicCoord="0.818181818" pos="900.0"',
  );

  test('a moved and an added asset keep their km, without a question', async () => {
    const desk = await open(xml);
    desk.move('s2', { by: 50 });
    const added = desk.add('signals', { track: 't2', mileage: 2230 });
    expect((await bringIn(desk, lengthened)).questions).toEqual([]);
    expect(desk.show('s2')).toMatchObject({ mileage: 2550, pos: 650, intrinsicCoord: 0.590909091 });
    expect(desk.show(added)).toMatchObject({ mileage: 2230, pos: 330, intrinsicCoord: 0.3 });
  });

  test('a nameless one that both have moved is one asset with one question', async () => {
    const nameless = (text) => swap(text, '<name name="S2" language="en"/>', '');
    const desk = await open(nameless(xml));
    desk.move('s2', { by: 10 });
    const office = swap(nameless(lengthened), '0.545454545" pos="600.0"', '0.55" pos="605"', '"2500"', '"2505"');
    expect((await bringIn(desk, office, 'mine')).questions).toHaveLength(1);
    expect(desk.list('signals').map(({ mileage }) => mileage)).toEqual([1120, 2510, 2800]);
  });

  test('an asset that states no km keeps it too', async () => {
    const withoutKm = (text) => swap(text, /<linearCoordinate[^>]*"2500"\/>/, '');
    const desk = await open(withoutKm(xml));
    desk.set('s2', { pos: 550 });
    await bringIn(desk, withoutKm(lengthened));
    expect(desk.show('s2')).toMatchObject({ mileage: 2550, pos: 650 });
  });
});

describe('when an update draws an element the other way', () => {
  const reversed = swap(
    xml,
    /(ne2_0".*?)2000(.*?)3000/s,
    (_, first, second) => `${first}3000${second}2000`,
    'positionOnB="0"',
    'positionOnB="1"',
    '"normal" intrinsicCoord="0.5"',
    '"reverse" intrinsicCoord="0.5"',
    '"normal" intrinsicCoord="0.8" pos="800.0"',
    '"reverse" intrinsicCoord="0.2" pos="200.0"',
  );

  test('moved, added and turned assets keep their km and face as they did', async () => {
    const desk = await open(xml);
    desk.move('s2', { by: 50 });
    desk.set('s3', { applicationDirection: 'reverse' });
    const added = desk.add('signals', { track: 't2', mileage: 2230, applicationDirection: 'normal' });
    expect((await bringIn(desk, reversed)).questions).toEqual([]);
    expect(['s2', 's3', added].map((id) => desk.show(id))).toMatchObject([
      { mileage: 2550, pos: 450, applicationDirection: 'reverse' },
      { mileage: 2800, pos: 200, applicationDirection: 'normal' },
      { mileage: 2230, pos: 770, applicationDirection: 'reverse' },
    ]);
  });
});

test('an untouched asset’s km follows what its neighbours state', async () => {
  const desk = await openCase('hiddenjump24', '<signals>', '<signals><signal id="bare" pos="650"/>');
  expect(desk.show('bare').isMileageUncertain).toBe(true);
  desk.set('s1', { pos: 700, mileage: 20700 });
  expect(desk.show('bare')).toMatchObject({ mileage: 20650, isMileageUncertain: false });
});
