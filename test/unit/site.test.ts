import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { open } from '../support/desk.ts';
import { PHOTO, SAMPLE, scratchFile, trackside } from '../support/files.ts';
import { line, line3 } from '../support/lines.ts';

const DISTANCE = 'distanceToPredecessorBaliseWithinGroup';

test.each(['2.4', '3.1', '3.2', '3.3'])('a measurement changes railML %s only when it is adopted', async (version) => {
  const desk = await open(line(version));
  const { id } = desk.record('b2', { result: 'defect', distance: 3.6 });
  expect(desk.text()).toBe(line(version));
  const deviation = { design: 3, measured: 3.6, deviation: 0.6, isBeyondTolerance: true };
  expect(desk.detail('b2').records[0].deviations).toMatchObject([{ ...deviation, isAdopted: false }]);

  desk.call('adopt', { id, measure: 'distance' });
  expect(desk.show('b2').mileage).toBe(1103.6);
  expect(desk.text()).not.toMatch(/\.\d{10}/);
  expect(desk.detail('b2').records[0].deviations).toMatchObject([{ ...deviation, isAdopted: true }]);
  expect(desk.problems()).toEqual([]);
  desk.call('changeWorkspaceSettings', { tolerance: 0.6 });
  expect(desk.detail('b2').records[0].deviations[0].isBeyondTolerance).toBe(false);
  desk.call('undo');
  expect(desk.text()).toBe(line(version));
});

test('adopting the first balise’s km moves its group and updates its neighbour', async () => {
  const desk = await open(line3('3.2'));
  desk.call('adopt', { id: desk.record('b1', { result: 'ok', mileage: 1099 }).id, measure: 'mileage' });
  expect([desk.show('g1').mileage, desk.show('b2')[DISTANCE], desk.show('b2').mileage]).toEqual([1099, 4, 1103]);
});

test('records are history: the latest counts, and they follow undo, striking out and removal', async () => {
  const desk = await open(line3('3.2'));
  const state = (value, ...more) => desk.ids('balises', { filters: [{ key: 'state', test: 'state', value }, ...more] });
  desk.record('b1', { result: 'defect', serial: '001' });
  const { id } = desk.record('b1', { result: 'ok', serial: '002' });
  expect(
    desk
      .reopen()
      .detail('b1')
      .records.map(({ serial }) => serial),
  ).toEqual(['002', '001']);
  expect([state('ok'), state('faulty')]).toEqual([['b1'], []]);
  expect(state('uninspected', { key: 'mileage', test: 'between', from: 1000, to: 1500 })).toEqual(['b2']);
  desk.call('undo');
  expect(state('faulty')).toEqual(['b1']);
  desk.call('redo');
  desk.call('withdrawRecord', { id });
  expect(state('faulty')).toEqual(['b1']);
  desk.remove('b1');
  expect(desk.call('records', { limit: 9 })).toMatchObject([{ label: 'B1', serial: '001', removedBy: 'field' }]);
});

test('a walk measures along the track, in either direction', async () => {
  const desk = await open(line3('3.2'));
  const walk = (direction) =>
    desk.call('walk', { track: 't1', direction }).map(({ label, toNext }) => `${label} ${toNext}`);
  expect(walk('rising')).toEqual(['BG 101 0', 'B1 3', 'B2 17', 'S1 780', 'BG 102 0', 'B9 3', 'B10 null']);
  expect(walk('falling')).toEqual(['B10 3', 'BG 102 0', 'B9 780', 'S1 17', 'B2 3', 'BG 101 0', 'B1 null']);
});

test('the report and the lists have everything, and users’ text stays text', async () => {
  const desk = await open(readFileSync(SAMPLE));
  const hostile = '=<script>alert(1)</script>';
  const photo = readFileSync(PHOTO).toString('base64');
  expect(() => desk.call('addPhoto', { photo: btoa('<svg/>'), thumbnail: photo })).toThrow('must be a JPEG');
  desk.set('bal_1201_1', { name: hostile });
  desk.record('bal_1201_1', {
    result: 'defect',
    note: hostile,
    mileage: 9934,
    photos: [desk.call('addPhoto', { photo, thumbnail: photo })],
  });
  desk.call('accept', { ...desk.problems().find(({ severity }) => severity === 'warning'), reason: hostile });
  const written = (...flags) => {
    const path = scratchFile('out', '');
    expect(trackside('export', desk.path, ...flags, '-o', path).status).toBe(0);
    return readFileSync(path, 'utf8');
  };

  const report = written('--report');
  for (const part of [
    desk.call('status').source.sha256,
    'Changes (1)',
    'Open problems (5)',
    'Accepted warnings (1)',
    '−1 m, beyond tolerance',
    photo,
  ])
    expect(report).toContain(part);
  expect(report).not.toMatch(/<script|(src|href)="(?!data:)/);
  expect(report.match(/=&lt;script&gt;/g).length).toBeGreaterThanOrEqual(4);
  for (const list of ['changes', 'problems', 'site-records']) expect(written('--csv', list)).toContain(`,'${hostile}`);
  expect(written('--csv', 'site-records')).toContain(',9935,9934,-1,true,false,');
});

test('a record is refused what its asset cannot have', async () => {
  const desk = await open(line3('3.2'));
  expect(() => desk.record('s3', { result: 'ok', distance: 3 })).toThrow('Only a balise');
  expect(() => desk.record('b1', { result: 'ok', mileage: 1_100_000 })).toThrow('Check its unit');
  expect(() => desk.record('t1', { result: 'ok', mileage: 3 })).toThrow('no one place');
  expect(() => desk.record('b1', { result: 'ok', photos: ['none'] })).toThrow('did not arrive');
});
