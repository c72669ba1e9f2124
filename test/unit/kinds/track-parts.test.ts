// In railML 2, switches, crossings and buffer stops are written in the middle of their track's XML.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Desk, open, swap } from '../../support/desk.ts';
import { bringIn, crews, exported, review } from '../../support/exchange.ts';
import { hasSchemas, ROOT, schemaErrors, storedWorkspace } from '../../support/files.ts';
import { station2 } from '../../support/station.ts';

const STATION = station2();
const without = (xml, tag, id) => swap(xml, new RegExp(`\\s*<${tag} id="${id}"[^]*?</${tag}>`), '');
const changed = (desk) => desk.changes().map(({ id, change, field }) => `${id} ${field ?? change}`);

function expectValid(desk) {
  if (hasSchemas) expect(schemaErrors('2.4', desk.text())).toEqual([]);
}

test('a switch and a buffer stop have the place that their track gives them', async () => {
  const desk = await open(STATION);
  expect(desk.show('w1')).toMatchObject({ track: 't1', mileage: 1600, branchCourse: 'left', device: 'switch' });
  expect(desk.show('bs1')).toMatchObject({ track: 't2', mileage: 3000 });
  expect(desk.detail('x2').related).toMatchObject([
    { title: 'Leads to', assets: [{ label: 'Track 4' }, { label: 'Track 6' }] },
  ]);
  expect(desk.set('t2', { length: 900 }).notices).toEqual([expect.stringMatching(/buffer stop .* has moved/)]);
  expect(desk.show('bs1').mileage).toBe(2900);
});

test('edits of a track and of its parts go out together, and come back in any order', async () => {
  const desk = await open(STATION);
  desk.set('w1', { name: '69W06', length: 33 });
  desk.set('t1', { name: '' });
  desk.set('bs1', { name: 'End' });
  desk.add('derailers', { id: 'new', track: 't2', mileage: 2500 });
  expect(changed(desk)).toEqual(['t1 name', 'w1 length', 'w1 name', 'bs1 name', 'new added']);
  desk.remove('new');
  expect(desk.text()).toBe(
    swap(
      STATION,
      ' name="Track 1"',
      '',
      '"W1"',
      '"69W06"',
      '"ordinarySwitch"',
      '"ordinarySwitch" length="33"',
      'id="bs1"',
      'id="bs1" name="End"',
    ),
  );
  desk.set('t1', { name: 'Track 1' });
  desk.revert('w1', 'name');
  desk.set('w1', { length: '' });
  desk.set('bs1', { name: '' });
  expect([desk.text(), desk.changes()]).toEqual([STATION, []]);
});

test('parts without an id, or with one id, each keep their own edits', async () => {
  const alike = swap(
    STATION,
    '<crossing id="x2" name="X2" pos="700" absPos="1700"',
    '<switch id="w1" pos="600"',
    '</crossing>',
    '</switch>',
    ' id="bs1"',
    '',
  );
  const desk = await open(alike);
  desk.set('t1', { name: 'Main' });
  desk.set('w1#2', { name: 'Second' });
  expect(desk.text()).toBe(swap(alike, '"Track 1"', '"Main"', '"w1" pos="600"', '"w1" pos="600" name="Second"'));
});

test('a switch goes with the track that it leads to, and comes back with it', async () => {
  const desk = await open(STATION);
  desk.set('x2', { name: 'Diamond' });
  const before = desk.text();
  const { consequences } = desk.remove('t4');
  desk.remove('t3');
  expect(
    consequences
      .filter(({ effect }) => effect === 'removed')
      .map(({ id }) => id)
      .sort(),
  ).toEqual(['bs3', 'w2']);
  expect(desk.ids('switches')).toEqual(['x2']);
  expect(desk.detail('x2').related).toMatchObject([{ assets: [{ label: 'Track 6' }] }]);
  expect(desk.text()).toMatch(/name="Diamond"[^>]*><connection id="x2_b"[^>]*\/><\/crossing>/);
  expectValid(desk);

  const removal = (id) => desk.call('changes', { limit: 99 }).find((change) => change.id === id).node;
  expect(() => desk.call('restore', { key: removal('w1') })).toThrow(/Revert that removal instead/);
  for (const id of ['t3', 't4']) desk.call('restore', { key: removal(id) });
  expect(desk.text()).toBe(before);
  expect(changed(desk)).toEqual(['x2 name']);
});

describe('updates and merges', () => {
  test('my names and the office’s changes to the same track and switch all stand', async () => {
    const desk = await open(STATION);
    desk.set('w1', { name: 'Mine' });
    desk.record('w1', { result: 'defect' });
    const newer = swap(STATION, 'pos="600" absPos="1600"', 'pos="610" absPos="1610"', '"Track 1"', '"Main"');
    expect((await bringIn(desk, newer)).questions).toEqual([]);
    expect(desk.text()).toBe(swap(newer, '"W1"', '"Mine"'));
    expect(desk.detail('w1').records).toMatchObject([{ result: 'defect' }]);
  });

  test('two crews’ names for one switch are a question, and for two switches none', async () => {
    const [a, b] = await crews(STATION);
    a.set('w1', { name: 'A' });
    b.set('x2', { name: 'B' });
    expect((await bringIn(a, b)).questions).toEqual([]);
    expect(a.text()).toBe(swap(STATION, '"W1"', '"A"', '"X2"', '"B"'));
    b.set('w1', { name: 'B' });
    expect((await review(a, b)).questions).toMatchObject([{ id: 'w1', kind: 'switches' }]);
  });

  test('a switch that the office has removed cannot be kept for its name', async () => {
    const desk = await open(STATION);
    desk.set('w1', { name: 'Mine' });
    const newer = without(without(STATION, 'switch', 'w1'), 'track', 't3');
    const done = await bringIn(desk, newer, 'mine');
    expect(JSON.stringify(done)).toMatch(/only the office can move, add or remove it/);
    expect(desk.text()).toBe(newer);
  });

  test('a track that I keep against the office brings its buffer stop, with my name', async () => {
    const desk = await open(STATION);
    desk.set('bs2', { name: 'Mine' });
    await bringIn(desk, without(without(STATION, 'switch', 'w1'), 'track', 't3'), 'mine');
    expect(desk.show('bs2')).toMatchObject({ name: 'Mine', track: 't3' });
    expect(desk.tables()).toEqual((await open(desk.bytes())).tables());
    expectValid(desk);
  });

  test('the echo of a track’s removal that I have undone leaves its switch', async () => {
    const desk = await open(STATION);
    desk.remove('t3');
    const sent = await exported(desk);
    desk.call('undo');
    await bringIn(desk, sent);
    expect(desk.show('bs2').track).toBe('t3');
    expect(desk.show('w1').track).toBe('t1');
    expect(desk.problems({ severities: ['error'] })).toEqual([]);
  });
});

describe('a format 1 workspace, in which two tracks with switches were renamed and two sidings removed', () => {
  const stored = () => new Desk(storedWorkspace('format-1-switches'));
  const EXPORT = readFileSync(join(ROOT, 'test', 'fixtures', 'format-1-switches.xml'), 'utf8');

  test('opens whole', async () => {
    const desk = stored();
    expect(desk.text()).toBe(EXPORT);
    expect(desk.ids('switches')).toEqual(['x2', 'w2']);
    expect(desk.tables()).toEqual((await open(EXPORT)).tables());
    expect(desk.call('status').unexported).toBe(0);
    expect(desk.problems({ severities: ['error'] })).toEqual([]);
    desk.set('w2', { name: 'New' });
    expect(desk.text()).toBe(swap(EXPORT, '"W2"', '"New"'));
  });

  test('undoes and redoes its steps', () => {
    const desk = stored();
    desk.undoAll();
    expect([desk.ids('switches'), desk.changes()]).toEqual([['w1', 'x2', 'w2'], []]);
    while (desk.call('status').redo) desk.call('redo');
    expect([desk.ids('switches'), desk.text()]).toEqual([['x2', 'w2'], EXPORT]);
  });

  test('merges both ways with a new one', async () => {
    const original = stored();
    original.undoAll();
    for (const isIntoOld of [true, false]) {
      const [old, fresh] = [stored(), await open(original.text())];
      fresh.set('w2', { name: 'New' });
      const [desk, other] = isIntoOld ? [old, fresh] : [fresh, old];
      expect((await bringIn(desk, other)).questions).toEqual([]);
      expect(desk.text()).toBe(swap(EXPORT, '"W2"', '"New"'));
    }
  });
});

test('a line goes with its last track, and comes back with it', async () => {
  const original = swap(
    STATION,
    '</tracks>',
    '$&<trackGroups><line id="spur"><trackRef ref="t5"/></line></trackGroups>',
  );
  const desk = await open(original);
  const key = desk.key('t5');
  expect(desk.remove('t5').consequences).toContainEqual(expect.objectContaining({ id: 'spur', effect: 'removed' }));
  expectValid(desk);
  desk.call('restore', { key });
  expect(desk.text()).toBe(original);
});

test('a name that the file has as an empty text comes back as that', async () => {
  const original = swap(STATION, 'id="bs1"', '$& name=""');
  const desk = await open(original);
  desk.set('bs1', { name: 'End' });
  desk.set('bs1', { name: '' });
  expect(desk.text()).toBe(original);
});
