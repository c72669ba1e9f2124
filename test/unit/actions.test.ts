import { describe, expect, test } from 'vitest';
import { open, swap } from '../support/desk.ts';
import { hasSchemas, schemaErrors, scratchFile, trackside } from '../support/files.ts';
import { line, line2, line3 } from '../support/lines.ts';

const xml = line3('3.2');
const lineup = (desk, id) =>
  desk.detail(id).group.members.map(({ position, mileage, stated }) => [position, mileage, stated]);
const newGroup = (desk, more) =>
  desk.call('newGroup', {
    place: { track: 't1', mileage: 1500 },
    name: '',
    orientation: 'nominal',
    countryID: 999,
    groupID: 103,
    count: 3,
    spacing: '3,5',
    ...more,
  });

describe('adding', () => {
  test('writes with the file’s prefix, indentation, quotes and line ends, and creates the missing container', async () => {
    const bare = swap(xml, /\s*<baliseGroups>[^]*<\/baliseGroups>/, '');
    const styled = (text) =>
      text
        .replace(/<(\/?)(?=\w)/g, '<$1r:')
        .replace('xmlns=', 'xmlns:r=')
        .replaceAll('  ', '\t')
        .replaceAll('\n', '\r\n')
        .replaceAll('"', "'");
    const desk = await open(styled(bare));
    desk.add('balise-groups', { id: 'new', applicationType: 'ETCS' });
    const written = `</balises>
      <baliseGroups>
        <baliseGroup id="new">
          <applicationType value="ETCS"/>
        </baliseGroup>
      </baliseGroups>`;
    expect(desk.text()).toBe(styled(swap(bare, '</balises>', written)));
    desk.remove('new');
    expect([desk.text(), desk.changes()]).toEqual([styled(bare), []]);
  });

  test('opens an empty container, and a file without an interlocking gets one', async () => {
    const desk = await open(
      swap(xml, /<balises>[^]*<\/balises>/, '<balises/>', /\s*<interlocking>[^]*<\/interlocking>/, ''),
    );
    desk.add('balises', { id: 'b' });
    desk.add('signals', { id: 's', track: 't2', mileage: 2100, 'signalIL.function': 'block' });
    expect(desk.text()).toContain('<balises>\n        <balise id="b"/>\n      </balises>');
    expect((await open(desk.bytes())).show('s')).toMatchObject({ pos: 100, track: 't2', 'signalIL.function': 'block' });
    if (hasSchemas) expect(schemaErrors('3.2', desk.text())).toEqual([]);
  });

  test.each([
    ['3.2', 'balise-groups', {}, /also needs Application/],
    ['3.3', 'balises', {}, /also needs Group/],
    ['3.1', 'tracks', { type: 'mainTrack' }, /also needs Length/],
    ['3.1', 'signals', { name: 'S', 'signalIL.function': 'exit' }, /also needs Virtual/],
    ['3.2', 'balises', { id: 'b1_loc' }, /is taken/],
    ['2.4', 'signals', { pos: 5 }, /needs its track/],
    ['2.4', 'aspects', {}, /has no aspects/],
  ])('in %s, %s with %j is refused rather than made up', async (version, kind, inputs, message) => {
    const desk = await open(line(version));
    expect(() => desk.add(kind, inputs)).toThrow(message);
    expect(desk.text()).toBe(line(version));
  });

  test('a member keeps the declared count in step, both ways', async () => {
    const desk = await open(xml);
    const id = desk.add('balises', { belongsToBaliseGroup: 'g1' });
    expect(desk.show('g1').numberOfBalisesInGroup).toBe(3);
    desk.remove(id);
    expect(desk.text()).toBe(xml);
  });
});

describe('removing', () => {
  const route =
    '<routes><route id="r1"><routeEntry id="re"><refersTo ref="il_s1"/></routeEntry></route></routes></assetsForInterlocking>';

  test('lists what refers to it, detaches what can be, and announces what is left', async () => {
    const desk = await open(swap(xml, '</assetsForInterlocking>', route));
    const effects = desk.call('previewRemoval', { keys: [desk.key('s1')] }).map(({ id, effect }) => `${id} ${effect}`);
    expect(effects.sort()).toEqual(['ar detached', 'r1 left', 'v_s1 removed']);
    expect(desk.changes()).toEqual([]);
    expect(desk.remove('s1').notices).toEqual([expect.stringMatching(/dangling.*route r1/)]);
    expect(desk.text().match(/"(il_|v_)?s1"/g)).toEqual(['"il_s1"']);
    expect(desk.problems()).toMatchObject([{ id: 'r1', rule: 'dangling-reference', isNew: true }]);
  });

  test('takes an emptied container out only where the schema demands it', async () => {
    const desk = await open(xml);
    for (const id of ['g1', 'g2']) desk.remove(id, { withBalises: true });
    expect(desk.text()).toMatch(/<balises>\s*<\/balises>\s*<bufferStops>/);
  });

  test('either half of a signal', async () => {
    const desk = await open(xml);
    desk.remove('s1', { half: 'physical' });
    desk.remove('s2', { half: 'interlocking' });
    expect(desk.list('signals').map((signal) => [signal.id, signal['signalIL.id']])).toEqual([
      ['s2', null],
      ['s3', null],
      ['il_s1', 'il_s1'],
    ]);
    desk.call('addPhysicalHalf', { key: desk.key('il_s1') });
    expect(desk.show('il_s1').id).toMatch(/^sig_/);
  });

  test('a railML 2 track takes its assets along and opens its neighbour’s end, which a later edit keeps', async () => {
    const desk = await open(line2());
    expect(desk.remove('t1').consequences.filter(({ effect }) => effect === 'removed')).toHaveLength(8);
    desk.set('t2', { name: 'Last' });
    expect(desk.text()).toContain('<openEnd id="c2"/>');
    expect(desk.problems()).toEqual([]);
  });

  test('is refused where the schema would break', async () => {
    const [second, third] = [await open(xml), await open(line3('3.3'))];
    second.remove('slow');
    expect(() => second.remove('go')).toThrow(/at least two aspects/);
    expect(() => third.remove('g1')).toThrow(/Remove the group with its balises/);
  });

  test('on the command line needs --detach while something refers to it', () => {
    const workspace = `${scratchFile('line.xml', xml)}.trackside`;
    trackside('import', workspace.replace('.trackside', ''), '-o', workspace);
    expect(trackside('add', workspace, 'aspects', 'genericAspect=caution').stdout).toMatch(/^asp_[\da-f-]{36}\n$/);
    expect(trackside('remove', workspace, 's1')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/v_s1[^]*--detach/),
    });
    expect(trackside('remove', workspace, 's1', '--detach').status).toBe(0);
    expect(JSON.parse(trackside('changes', workspace, '--json').stdout)).toContainEqual({
      id: 's1',
      kind: 'signals',
      change: 'removed',
      field: null,
      before: null,
      after: null,
    });
    expect(trackside('check', workspace)).toMatchObject({ status: 0, stdout: '' });
    trackside('set', workspace, 'b2', 'mileage=1113');
    const checked = trackside('check', workspace, '--json');
    expect([checked.status, JSON.parse(checked.stdout)[0]]).toEqual([
      1,
      {
        id: 'b2',
        kind: 'balises',
        rule: 'greatest-spacing',
        severity: 'error',
        message: expect.stringContaining('13 m'),
      },
    ]);
    expect(trackside('export', workspace, '-o', `${workspace}.xml`)).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('1 error that the imported file did not have'),
    });
  });
});

describe('whole actions', () => {
  test.each(['2.4', '3.1', '3.2', '3.3'])('a new group in %s is correct and is one step', async (version) => {
    const desk = await open(line(version));
    const { subject } = newGroup(desk, { orientation: 'reverse' });
    expect(desk.call('detail', { key: subject }).group.members.map(({ mileage }) => mileage)).toEqual([
      1500, 1496.5, 1493,
    ]);
    expect(desk.problems()).toEqual([]);
    desk.call('undo');
    expect(desk.text()).toBe(line(version));
  });

  test('a new group runs across a joint, and not past the end of the track', async () => {
    const desk = await open(xml);
    expect(desk.call('suggestIdentity', { countryID: null })).toEqual({ countryID: 999, groupID: 103 });
    newGroup(desk, { place: { track: 't1', mileage: 1998 } });
    expect(
      desk
        .list('balises')
        .slice(4)
        .map(({ netElementRef, pos }) => [netElementRef, pos]),
    ).toEqual([
      ['ne1', 998],
      ['ne2', 1.5],
      ['ne2', 5],
    ]);
    expect(() => newGroup(desk, { place: { track: 't2', mileage: 2999 } })).toThrow(/track ends within 3.5 m/);
  });

  test.each([true, false])('a group’s declared balises are Eurobalises only if it is one (%s)', async (isEuro) => {
    const desk = await open(swap(xml, /<balises>[^]*<\/balises>/, ''));
    desk.set('g1', { isEurobaliseGroup: isEuro });
    desk.call('createBalises', { key: desk.key('g1'), orientation: 'reverse', spacing: 4 });
    expect(lineup(desk, 'g1')).toEqual([
      [isEuro ? 0 : null, 1100, null],
      [isEuro ? 1 : null, 1096, 4],
    ]);
    expect(desk.list('balises').map(({ isEurobalise }) => isEurobalise)).toEqual([isEuro, isEuro]);
  });

  test('insert, remove and reorder keep positions, distances, the count and the group’s location right', async () => {
    const desk = await open(xml);
    const key = desk.key('g1');
    desk.call('insertBalise', { key, index: 0, distance: 5 });
    desk.call('insertBalise', { key, index: 1, distance: 2.5 });
    expect(lineup(desk, 'g1')).toEqual([
      [0, 1095, null],
      [1, 1097.5, 2.5],
      [2, 1100, 2.5],
      [3, 1103, 3],
    ]);
    expect(desk.show('g1')).toMatchObject({ mileage: 1095, numberOfBalisesInGroup: 4 });
    desk.call('reorderBalise', { key: desk.key('b2'), step: -1 });
    expect(desk.show('b2')).toMatchObject({
      mileage: 1100,
      'isEurobalise.positionInGroup': 2,
      distanceToPredecessorBaliseWithinGroup: 2.5,
    });
    desk.remove('b2');
    desk.call('remove', { keys: [desk.detail('g1').group.members[0].key] });
    expect(lineup(desk, 'g1')).toEqual([
      [0, 1097.5, null],
      [1, 1103, 5.5],
    ]);
    expect(desk.show('g1')).toMatchObject({ mileage: 1097.5, numberOfBalisesInGroup: 2 });
    expect(desk.problems()).toEqual([]);
  });

  test('Move takes a group’s balises along, and back again restores the bytes', async () => {
    const desk = await open(xml);
    desk.call('move', { key: desk.key('g1'), place: { track: 't3', mileage: 2100 } });
    expect(desk.show('b2')).toMatchObject({
      netElementRef: 'ne3',
      mileage: 2103,
      pos: 297,
      applicationDirection: 'reverse',
    });
    desk.call('move', { key: desk.key('g1'), place: { track: 't1', mileage: 1100 } });
    expect(desk.text()).toBe(xml);
  });

  test('Move of a first balise updates its neighbour and its group', async () => {
    const desk = await open(xml);
    desk.call('move', { key: desk.key('b1'), place: { track: 't1', along: 99.2 } });
    expect([lineup(desk, 'g1'), desk.show('g1').mileage]).toEqual([
      [
        [0, 1099.2, null],
        [1, 1103, 3.8],
      ],
      1099.2,
    ]);
  });

  test('one field on many rows is all or nothing', async () => {
    const desk = await open(xml);
    const keys = ['s1', 's2'].map((id) => desk.key(id));
    expect(() => desk.call('setMany', { keys, inputs: { mileage: 1500 } })).toThrow(/^S2: km 1.500 is off/);
    desk.call('setMany', { keys, inputs: { isSwitchable: false } });
    expect(desk.changes()).toHaveLength(2);
    desk.call('undo');
    expect(desk.text()).toBe(xml);
  });

  test('in 3.3 a signal lists its allowed aspects', async () => {
    const desk = await open(line3('3.3'));
    desk.set('s1', { 'signalIL.allowsAspect': 'stop|slow' });
    expect([desk.show('s1').aspects, desk.detail('slow').related[0].total]).toEqual([['stop', 'slow', 'go'], 1]);
  });
});

test('reverting a removal brings its references back, and they cannot come back without it', async () => {
  const desk = await open(line3('3.2'));
  const key = desk.key('stop');
  desk.remove('stop');
  const relation = desk.call('changes', { limit: 9 }).find(({ kind }) => kind === 'aspectRelation');
  expect(() => desk.call('restore', { key: relation.node })).toThrow('Revert that removal');
  desk.call('restore', { key });
  expect(desk.text()).toBe(line3('3.2'));
  desk.remove('g1', { withBalises: false });
  expect(() => desk.revert('b1', 'belongsToBaliseGroup')).toThrow('has been removed');
});
