import { expect, test } from 'vitest';
import { open } from '../../support/desk.ts';
import { line, line3 } from '../../support/lines.ts';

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

test('records are history: they follow undo, striking out and removal', async () => {
  const desk = await open(line3('3.2'));
  const state = (value, ...more) => desk.ids('balises', { filters: [{ key: 'state', test: 'state', value }, ...more] });
  const { id: defect } = desk.record('b1', { result: 'defect', serial: '001' });
  const { id } = desk.record('b1', { result: 'ok', serial: '002', note: 'Glued', mended: { [defect]: true } });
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

test('a record is refused what its asset cannot have', async () => {
  const desk = await open(line3('3.2'));
  expect(() => desk.record('s3', { result: 'ok', distance: 3 })).toThrow('Only a balise');
  expect(() => desk.record('b1', { result: 'ok', mileage: 1_100_000 })).toThrow('Check its unit');
  expect(() => desk.record('t1', { result: 'ok', mileage: 3 })).toThrow('no one place');
  expect(() => desk.record('b1', { result: 'ok', photos: ['none'] })).toThrow('did not arrive');
});
