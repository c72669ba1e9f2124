import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Desk, open, swap } from '../../support/desk.ts';
import { bringIn, copyOf, crews } from '../../support/exchange.ts';
import { PHOTO, scratchFile, storedWorkspace, trackside } from '../../support/files.ts';
import { line3 } from '../../support/lines.ts';

const LINE = line3('3.2');
const NEWER = swap(LINE, '<common id="co">', '<common id="co"><!-- every offset moves -->');
const PICTURE = readFileSync(PHOTO).toString('base64');
const BLANK = {
  result: 'defect',
  severity: null,
  note: '',
  mileage: '',
  distance: '',
  equipment: {},
  isReplacement: false,
  oldSerial: '',
  mended: {},
  photos: [],
};

/** Leaves a record with a photo unfinished on S3, and a refused value on B1. Returns the photo's id. */
function type(desk) {
  const photo = desk.call('addPhoto', { photo: PICTURE, thumbnail: PICTURE });
  desk.call('keepRecord', { key: desk.key('s3'), draft: { ...BLANK, note: 'Half a', mileage: '2,', photos: [photo] } });
  desk.call('keepValues', { key: desk.key('b1'), values: { type: { value: 'odd', reason: 'No such type.' } } });
  return photo;
}

function expectKept(desk, photo) {
  expect(desk.call('unfinished')).toMatchObject([
    { type: 'record', asset: { key: desk.key('s3') }, draft: { note: 'Half a', mileage: '2,', photos: [photo] } },
    { type: 'value', asset: { key: desk.key('b1') }, field: 'type', value: 'odd', reason: 'No such type.' },
  ]);
  expect(desk.call('photo', { id: photo, size: 'full' })).toContain(PICTURE);
}

test('it is in the workspace, and is neither a record nor an edit nor an undo step', async () => {
  const desk = await open(LINE);
  const photo = type(desk);
  expectKept(desk.reopen(), photo);
  expect(desk.call('status')).toMatchObject({ records: 0, changes: 0, openDefects: 0, undo: null });
});

test('it ends in the step that finishes it, and stays if that is refused', async () => {
  const desk = await open(LINE);
  const photo = type(desk);
  const save = (entry) =>
    desk.call('record', { key: desk.key('s3'), entry: { result: 'defect', ...entry }, finishes: true });
  expect(() => save({ mileage: 2e6 })).toThrow('Check its unit');
  expect(() => desk.set('b1', { type: 'odd' })).toThrow('must be one of');
  desk.set('b1', { name: 'Another field' });
  trackside('record', desk.path, 's3', 'ok');
  expectKept(desk, photo);
  save({ photos: [photo] });
  desk.set('b1', { type: 'controlled' });
  expect(desk.call('unfinished')).toEqual([]);
  expect(desk.call('photo', { id: photo, size: 'full' })).toContain(PICTURE);
});

test('discarding deletes its photo, unless a record has that too', async () => {
  const desk = await open(LINE);
  const discard = () =>
    desk.call('discardUnfinished', { seq: desk.call('unfinished').find((each) => each.type === 'record').seq });
  const photo = type(desk);
  discard();
  expect(() => desk.call('photo', { id: photo, size: 'full' })).toThrow('not in the workspace');
  type(desk);
  desk.record('s1', { result: 'ok', photos: [photo] });
  desk.call('undo');
  discard();
  expect(desk.call('photo', { id: photo, size: 'full' })).toContain(PICTURE);
});

test('with the walk and the job, it goes through an update, its undo and redo, and going back to a backup', async () => {
  const desk = await open(LINE);
  await bringIn(desk, NEWER);
  const photo = type(desk);
  desk.call('keepWalk', { walk: { itinerary: { track: 't1' }, stop: null } });
  desk.call('keepJob', { reference: 'WO-1', line: '', from: null, to: null, crew: '', dates: '' });
  for (const step of [
    () => desk.call('undo'),
    () => desk.call('redo'),
    () => bringIn(desk, swap(NEWER, 'every offset', 'once more, every offset')),
    () => desk.call('restoreBackup', { name: desk.call('backups').at(-1).name }),
  ]) {
    await step();
    expectKept(desk, photo);
    expect([desk.call('walkUnderWay').itinerary.track, desk.call('job').job.reference]).toEqual(['t1', 'WO-1']);
  }
});

test('it is kept under its asset’s name when the office removes that', async () => {
  const desk = await open(LINE);
  type(desk);
  await bringIn(desk, swap(LINE, /<signalIS id="s3".*?<\/signalIS>/s, ''));
  expect(desk.call('unfinished')[0]).toMatchObject({
    label: 'S3',
    asset: null,
    text: expect.stringContaining('“Half a”'),
  });
});

test.each([false, true])('a merge keeps mine and leaves out theirs (they are on a newer file: %s)', async (isNewer) => {
  const [a, b] = await crews(LINE);
  const photo = type(a);
  if (isNewer) await bringIn(b, NEWER);
  b.set('s2', { name: 'Theirs' });
  b.call('keepRecord', { key: b.key('s1'), draft: { ...BLANK, note: 'Their draft' } });
  expect((await bringIn(a, b)).remarks.join()).toContain('They have 1 unfinished entry');
  expectKept(a, photo);
});

test('every export on the command line names it, and so does the report', async () => {
  const desk = await open(LINE);
  type(desk);
  for (const [name, ...flags] of [['out.xml'], ['out.csv', '--csv', 'balises'], ['out.html', '--report']]) {
    const { stderr } = trackside('export', desk.path, '-o', scratchFile(name, ''), ...flags);
    expect(stderr).toMatch(
      /Unfinished.*S3.*“Half a”.*1 photo\nUnfinished.*B1\. Type “odd”, not accepted: No such type/,
    );
  }
  expect(await desk.report()).toMatch(/2 entries are unfinished.*Unfinished \(2\).*Half a/s);
});

test('the stored workspace of format 4 has its day', () => {
  const desk = new Desk(storedWorkspace('format-4'));
  expect(desk.call('unfinished')).toMatchObject([
    { value: 'x' },
    { draft: { note: 'Half a sent', equipment: { serial: '7' } } },
  ]);
  expect([desk.call('walkUnderWay').stop.id, desk.call('job').job.reference]).toEqual(['s1', 'WO-1']);
});

test('the words that close a defect are kept until it is closed', async () => {
  const desk = await open(LINE);
  const { id } = desk.record('s1', { result: 'defect' });
  desk.call('keepClosure', { key: desk.key('s1'), defect: id, how: 'New la' });
  desk.call('keepValues', { key: desk.key('s1'), values: {} });
  expect(desk.reopen().call('unfinished')).toMatchObject([{ type: 'closure', defect: id, how: 'New la' }]);
  desk.call('closeDefect', { id, how: 'New lamp' });
  expect(desk.call('unfinished')).toEqual([]);
});

test('a copy replaces an earlier one, unless somebody has left something unfinished in that', async () => {
  const desk = await open(LINE);
  type(desk);
  const copy = await copyOf(desk);
  copy.session.close();
  expect(trackside('copy', desk.path, '-o', copy.path).status).toBe(0);
  copy.reopen().call('keepRecord', { key: copy.key('s1'), draft: { ...BLANK, note: 'Typed in the copy' } });
  copy.session.close();
  expect(trackside('copy', desk.path, '-o', copy.path).stderr).toContain('holds work that this workspace lacks');
});
