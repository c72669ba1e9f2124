import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { open } from '../support/desk.ts';
import { scratch } from '../support/files.ts';
import { line2, line3 } from '../support/lines.ts';

const xml = line3('3.2');

describe('a table', () => {
  test('sorts B2 before B10, with unstated values last either way', async () => {
    const desk = await open(xml);
    desk.set('b1', { name: 'b3' });
    const by = (key, descending = false) => desk.ids('balises', { sort: { key, descending } });
    expect(by('name')).toEqual(['b2', 'b1', 'b9', 'b10']);
    expect(by('id', true)).toEqual(['b10', 'b9', 'b2', 'b1']);
    expect(by('distanceToPredecessorBaliseWithinGroup', true)).toEqual(['b2', 'b10', 'b1', 'b9']);
    expect(by('belongsToBaliseGroup', true)).toEqual(['b9', 'b10', 'b1', 'b2']);
  });

  test.each([
    ['b10', ['b10']],
    ['a-B9', ['b9']],
    ['102', ['b9', 'b10']],
    ['1.9', ['b9', 'b10']],
    ['km 1,103', ['b2']],
    ['1+900', ['b9']],
    ['zurich', ['b1']],
    ['%', []],
    ["' OR 1=1 --", []],
  ])('finds %s', async (search, ids) => {
    const desk = await open(xml);
    desk.set('b1', { name: 'Zürich' });
    expect(desk.ids('balises', { search })).toEqual(ids);
  });

  test.each([
    ['balises', { key: 'mileage', test: 'between', from: 1103, to: 1900 }, ['b2', 'b9']],
    ['balises', { key: 'distanceToPredecessorBaliseWithinGroup', test: 'unstated' }, ['b1', 'b9']],
    ['balises', { key: 'belongsToBaliseGroup', test: 'contains', value: 'bg 102' }, ['b9', 'b10']],
    ['balises', { key: 'isEurobalise', test: 'is', value: false }, ['b9']],
    ['balises', { key: 'state', test: 'state', value: 'edited' }, ['b9']],
    ['balise-groups', { key: 'functionalType', test: 'is', value: 'signal' }, ['g1', 'g2']],
    ['signals', { key: 'signalIL.function', test: 'is', value: 'exit' }, ['s1', 's2']],
    ['signals', { key: 'state', test: 'state', value: 'edited' }, ['s2']],
  ])('filters %s by %j', async (kind, filter, ids) => {
    const desk = await open(xml);
    desk.set('b9', { isEurobalise: false });
    desk.set('s2', { 'signalIL.passingSpeed': 40 });
    expect(desk.ids(kind, { filters: [filter] })).toEqual(ids);
  });

  test('pages, and finds an asset’s row', async () => {
    const desk = await open(xml);
    const query = { kind: 'balises', search: '', filters: [], sort: { key: 'mileage', descending: true } };
    expect(desk.call('rows', { query, offset: 1, limit: 2 })).toMatchObject({
      total: 4,
      rows: [{ label: 'B9' }, { label: 'B2' }],
    });
    expect(desk.call('rowOf', { query, key: desk.key('b1') })).toBe(3);
  });
});

describe('a detail view', () => {
  test('links signals and aspects both ways', async () => {
    const desk = await open(xml);
    expect(desk.show('s1').aspects).toEqual(['go']);
    expect(desk.detail('stop')).toMatchObject({
      values: { meaning: 'Stop' },
      related: [{ assets: [{ label: 'S2' }] }],
    });
  });

  test.each([xml, line2()])('lists a track’s assets in km order', async (source) => {
    const { assets } = (await open(source)).detail('t1').related[0];
    expect(assets.map(({ mileage }) => mileage).filter((mileage) => mileage !== 1500)).toEqual([
      1100, 1100, 1103, 1120, 1900, 1900, 1903,
    ]);
  });

  test('measures a group’s members across a joint', async () => {
    const desk = await open(xml);
    desk.set('b9', { mileage: 1999 });
    desk.set('b10', { netElementRef: 'ne2', pos: 2.5 });
    expect(desk.detail('g2').group).toMatchObject({
      mileage: 'rising',
      members: [{ position: 0 }, { position: 1, stated: 3, measured: 3.5 }],
    });
  });
});

describe('CSV', () => {
  async function csv(desk, semicolon, columns, query = {}) {
    const path = join(scratch(), 'table.csv');
    await desk.host('export', {
      path,
      request: {
        format: 'csv',
        query: { kind: 'balises', search: '', filters: [], sort: null, ...query },
        columns,
        semicolon,
      },
    });
    return readFileSync(path, 'utf8');
  }

  test('has the rows and columns asked for, in both dialects', async () => {
    const desk = await open(xml);
    desk.set('b2', { name: 'a;b,"c"', mileage: 1103.25 });
    const args = [['name', 'mileage', 'isEurobalise'], { search: 'b2' }];
    expect(await csv(desk, false, ...args)).toBe(
      '\uFEFFid,name,mileage,isEurobalise\r\nb2,"a;b,""c""",1103.25,true\r\n',
    );
    expect(await csv(desk, true, ...args)).toBe(
      '\uFEFFid;name;mileage;isEurobalise\r\nb2;"a;b,""c""";1103,25;true\r\n',
    );
  });

  test('keeps formulas as text and negative numbers as numbers', async () => {
    const desk = await open(line2());
    ['=1+1', '-2', '@SUM(A1)', '+x'].forEach((name, index) =>
      desk.set(['b1', 'b2', 'b9', 'b10'][index], { name, linkingAccuracy: -5 }),
    );
    expect((await csv(desk, false, ['name', 'linkingAccuracy'])).split('\r\n').slice(1, 5)).toEqual([
      "b1,'=1+1,-5",
      "b2,'-2,-5",
      "b9,'@SUM(A1),-5",
      "b10,'+x,-5",
    ]);
  });
});

test('changes count as exported until they change again or are taken back', async () => {
  const desk = await open(xml);
  const unexported = () => desk.call('status').unexported;
  desk.set('b1', { name: 'x', type: 'controlled' });
  expect(unexported()).toBe(2);
  await desk.host('export', { path: join(scratch(), 'out.xml'), request: { format: 'railml' } });
  expect(unexported()).toBe(0);
  desk.revert('b1', 'name');
  expect(unexported()).toBe(1);
});
