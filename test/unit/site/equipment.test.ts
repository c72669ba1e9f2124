import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { open } from '../../support/desk.ts';
import { bringIn, copyOf } from '../../support/exchange.ts';
import { scratchFile, trackside } from '../../support/files.ts';
import { line3 } from '../../support/lines.ts';

const LINE = line3('3.2');
const UNIT = { manufacturer: 'Maker', product: 'Mk 2', serial: 'SN-1' };

test.each(['b1', 'g1', 's1', 't1', 'td1', 'stop'])(
  'the equipment of %s is carried into its next record, and is no edit',
  async (id) => {
    const desk = await open(LINE);
    desk.record(id, { result: 'ok', ...UNIT });
    expect(desk.record(id, { result: 'ok' })).toMatchObject(UNIT);
    desk.record(id, { result: 'ok', product: 'Mk 3' });
    expect(desk.show(id)).toMatchObject({ ...UNIT, product: 'Mk 3' });
    expect(desk.detail(id).records.map(({ product }) => product)).toEqual(['Mk 3', 'Mk 2', 'Mk 2']);
    expect([desk.text(), desk.changes()]).toEqual([LINE, []]);
  },
);

test('its columns are offered, sorted and filtered', async () => {
  const desk = await open(LINE);
  const offered = () => desk.call('tableProfile', { kind: 'balises' }).offered;
  expect(offered()).not.toContain('serial');
  desk.record('b1', { result: 'ok', serial: 'A10' });
  desk.record('b9', { result: 'ok', serial: 'A9' });
  expect(offered()).toContain('serial');
  expect(desk.ids('balises', { sort: { key: 'serial', descending: false } })).toEqual(['b9', 'b1', 'b2', 'b10']);
  const filtered = (filter) => desk.ids('balises', { filters: [{ key: 'serial', ...filter }] });
  expect([filtered({ test: 'contains', value: 'a1' }), filtered({ test: 'unstated' })]).toEqual([
    ['b1'],
    ['b2', 'b10'],
  ]);
});

test('Replace keeps both serial numbers and closes the defect, in one step', async () => {
  const desk = await open(LINE);
  const { id } = desk.record('b1', { result: 'defect', ...UNIT });
  const replace = (serial) =>
    desk.record('b1', { result: 'ok', ...UNIT, serial, replaces: {}, mended: { [id]: true } });
  expect(() => replace('SN-1')).toThrow('that of the unit which was taken out');
  expect(replace('SN-2')).toMatchObject({ serial: 'SN-2', replaced: UNIT });
  expect(desk.defects('all')[0].closed.how).toBe('Replaced: serial number SN-1 taken out, SN-2 fitted.');
  expect(['sn-1', 'SN-2', 'SN-3'].map((search) => desk.ids('balises', { search }))).toEqual([['b1'], ['b1'], []]);
  desk.call('undo');
  expect([desk.show('b1').serial, desk.defects().length]).toEqual(['SN-1', 1]);
  replace('');
  expect(desk.show('b1')).toMatchObject({ serial: null, product: 'Mk 2' });
});

test('a colleague who only carried the old serial number along does not bring it back', async () => {
  const a = await open(LINE);
  a.record('b1', { result: 'ok', ...UNIT });
  const b = await copyOf(a);
  a.record('b1', { result: 'ok', ...UNIT, serial: 'SN-2', replaces: {} });
  b.record('b1', { result: 'ok', ...UNIT, note: 'Later, and unaware' });
  await bringIn(a, b);
  expect([a.show('b1').serial, a.detail('b1').records[0].serial]).toEqual(['SN-2', 'SN-1']);
});

test('a table with equipment comes back as no change, and an edited serial number is named and passed over', async () => {
  const desk = await open(LINE);
  desk.record('b1', { result: 'ok', ...UNIT });
  const csv = scratchFile('balises.csv', '');
  trackside('export', desk.path, '--csv', 'balises', '--all-columns', '-o', csv);
  const applied = (path) => JSON.parse(trackside('apply', desk.path, 'balises', path, '--json').stdout);
  expect(applied(csv)).toEqual({ changes: [], errors: [], notes: [] });
  const edited = scratchFile('edited.csv', readFileSync(csv, 'utf8').replace('Mk 2,SN-1', 'Mk 2,SN-9'));
  expect(applied(edited)).toMatchObject({
    changes: [],
    errors: [],
    notes: [{ message: expect.stringContaining('from the site records') }],
  });
});

test('a record has no serial number that was cleared, and one that another asset has is named', async () => {
  const desk = await open(LINE);
  desk.record('b1', { result: 'ok', ...UNIT });
  expect(desk.record('b1', { result: 'ok', serial: '' })).toMatchObject({ serial: '', product: 'Mk 2' });
  const noticesOn = (id) => desk.call('record', { key: desk.key(id), entry: { result: 'ok', serial: 'SN-1' } }).notices;
  expect([noticesOn('b1'), noticesOn('b2')]).toEqual([[], ['B1 has the serial number SN-1 too.']]);
});

test('a replacement on the command line keeps the make, and the CSV has both serial numbers', async () => {
  const desk = await open(LINE);
  desk.record('b1', { result: 'ok', ...UNIT });
  const replace = (result) => trackside('record', desk.path, 'b1', result, '--replace', '--serial', 'SN-2').status;
  expect([replace('missing'), replace('ok')]).toEqual([1, 0]);
  expect(desk.show('b1')).toMatchObject({ ...UNIT, serial: 'SN-2' });
  const csv = scratchFile('records.csv', '');
  trackside('export', desk.path, '--csv', 'site-records', '-o', csv);
  expect(readFileSync(csv, 'utf8')).toMatch(/Replaced\. Taken out: .*SN-1\. Fitted: .*SN-2/);
});
