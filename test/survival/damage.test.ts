import {
  copyFileSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { rebuildIndex } from '../../db/file/open.ts';
import { FORMAT } from '../../db/migrations/index.ts';
import { Desk, open, swap } from '../support/desk.ts';
import {
  contentsOf,
  importedSample,
  PHOTO,
  ROOT,
  SAMPLE,
  scratch,
  scratchFile,
  storedWorkspace,
  trackside,
} from '../support/files.ts';

const SOURCE = readFileSync(SAMPLE, 'utf8');

/** Edits as if it were done an hour after the last backup. */
function editLater(path, name) {
  const folder = `${path}.backups`;
  for (const old of trackside('backups', path).stdout.split('\n').filter(Boolean).reverse())
    renameSync(
      join(folder, old),
      join(
        folder,
        old.replace(/^\d{4}/, (year) => year - 1),
      ),
    );
  const result = trackside('set', path, 'bal_1201_0', `name=${name}`);
  expect(result.status).toBe(0);
  return result;
}

const HARMS = {
  'a cut-off end': (bytes) => bytes.subarray(0, bytes.length / 2),
  'zeroed pages': (bytes) => bytes.fill(0, 40_000, 400_000),
  'a lost header': (bytes) => bytes.fill(0, 0, 200),
  'one changed letter in the source': (bytes) =>
    bytes.fill('X', bytes.indexOf('<balises>') + 1, bytes.indexOf('<balises>') + 2),
};

test.each(Object.keys(HARMS))('a workspace with %s offers its latest good backup', (harm) => {
  const path = importedSample();
  for (const name of ['First', 'Second', 'Third']) editLater(path, name);
  const [latest] = trackside('backups', path).stdout.split('\n');
  writeFileSync(
    join(`${path}.backups`, latest),
    'a damaged backup, which is long enough to be taken for a database by its size alone'.repeat(9),
  );
  writeFileSync(path, HARMS[harm](readFileSync(path)));

  const out = scratchFile('out.xml', 'the good file');
  expect(trackside('export', path, '-o', out)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/is damaged. Its latest backup.*trackside restore/s),
  });
  expect(readFileSync(out, 'utf8')).toBe('the good file');
  expect(trackside('restore', path).status).toBe(0);
  expect(new Desk(path).text()).toBe(swap(SOURCE, '"B1"', '"Second"'));
  expect(readdirSync(dirname(path)).filter((name) => name.includes('.damaged-'))).not.toEqual([]);
});

test('damage to the source reaches neither a backup nor an earlier copy', () => {
  const [path, stick] = [importedSample(), join(scratch(), 'stick.trackside')];
  editLater(path, 'Good');
  trackside('copy', path, '-o', stick);
  const good = readFileSync(stick);
  writeFileSync(path, HARMS['one changed letter in the source'](readFileSync(path)));
  expect(editLater(path, 'After the damage').stderr).toMatch(/no backup could be made.*damaged/);
  expect(trackside('copy', path, '-o', stick)).toMatchObject({ status: 1, stderr: expect.stringContaining('damaged') });
  expect(readFileSync(stick).equals(good)).toBe(true);
  trackside('restore', path);
  expect(new Desk(path).text()).toBe(swap(SOURCE, '"B1"', '"Good"'));
});

test('a restore that is refused changes nothing', () => {
  const path = importedSample();
  editLater(path, 'Edited');
  writeFileSync(path, HARMS['zeroed pages'](readFileSync(path)));
  const refusedUntouched = (...args) => {
    const before = contentsOf(dirname(path));
    expect(trackside('restore', path, ...args).status).toBe(1);
    expect(contentsOf(dirname(path))).toEqual(before);
  };
  refusedUntouched('no such backup');
  writeFileSync(join(`${path}.backups`, trackside('backups', path).stdout.trim()), '');
  refusedUntouched();
});

test('a workspace that is reached by a link has its own backups, and is restored in its own place', () => {
  const [path, link] = [importedSample(), join(scratch(), 'link.trackside')];
  symlinkSync(path, link);
  trackside('set', link, 'bal_1201_0', 'name=Linked');
  writeFileSync(path, HARMS['zeroed pages'](readFileSync(path)));
  expect(trackside('restore', link).status).toBe(0);
  expect([new Desk(path).show('bal_1201_0').name, readdirSync(dirname(link))]).toEqual(['Linked', ['link.trackside']]);
});

test('an update is undone although its backup is damaged', () => {
  const path = importedSample();
  trackside('update', path, scratchFile('newer.xml', swap(SOURCE, '"B1"', '"Office"')));
  truncateSync(join(`${path}.backups`, trackside('backups', path).stdout.trim()), 300_000);
  expect(trackside('undo', path).status).toBe(0);
  expect(new Desk(path).text()).toBe(SOURCE);
});

test.each([
  ['import', () => SAMPLE],
  ['copy', importedSample],
])('a workspace made by %s inherits neither the backups nor the log of a deleted one', (command, from) => {
  const path = importedSample();
  editLater(path, 'Old');
  rmSync(path);
  writeFileSync(`${path}-wal`, 'its last edits');
  expect(trackside(command, from(), '-o', path).status).toBe(0);
  expect(trackside('backups', path).stdout).toBe('');
  const log = readdirSync(dirname(path)).find((name) => /\.left-\d+-wal$/.test(name));
  expect(readFileSync(join(dirname(path), log), 'utf8')).toBe('its last edits');
  expect(readdirSync(dirname(path)).filter((name) => name.includes('.backups-'))).toHaveLength(1);
});

test('backups roll, and are not made more often than is useful', () => {
  const path = importedSample();
  for (let edit = 0; edit < 7; edit++) editLater(path, `Edit ${edit}`);
  trackside('set', path, 'bal_1201_0', 'name=Soon after');
  const names = trackside('backups', path).stdout.trim().split('\n');
  expect(names).toHaveLength(5);
  expect(trackside('restore', path)).toMatchObject({ status: 1, stderr: expect.stringContaining('not damaged') });
  trackside('restore', path, names[1]);
  expect(new Desk(path).show('bal_1201_0').name).toBe('Edit 5');
});

test.each([
  [
    'a newer format',
    (path) => (copyFileSync(importedSample(), path), `PRAGMA user_version = ${FORMAT + 1}`),
    'newer Trackside',
  ],
  ['somebody else’s database', () => 'CREATE TABLE theirs (x)', 'another program’s database'],
])('%s is refused untouched', async (_, prepare, words) => {
  const path = join(scratch(), 'other.trackside');
  const sql = prepare(path);
  new Database(path).exec(sql).close();
  const [bytes, desk] = [readFileSync(path), await open(SOURCE)];
  for (const args of [
    ['set', path, 'bal_1201_0', 'name=X'],
    ['merge', desk.path, path],
  ])
    expect(trackside(...args)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
  expect([readFileSync(path).equals(bytes), readdirSync(dirname(path))]).toEqual([true, ['other.trackside']]);
});

test.each(
  Array.from({ length: FORMAT }, (_, index) => [
    [index + 1, false],
    [index + 1, true],
  ]).flat(),
)('the stored workspace of format %i opens whole (index rebuilt: %s)', (format, rebuilds) => {
  const stored = join(ROOT, 'test', 'fixtures', `format-${format}`);
  const desk = new Desk(storedWorkspace(`format-${format}`));
  if (rebuilds) rebuildIndex(desk.workspace.db);
  expect(desk.reopen().text()).toBe(readFileSync(`${stored}.xml`, 'utf8'));
  expect(desk.call('changes', { limit: 99 })).toContainEqual(
    expect.objectContaining({ id: 'b1', after: 'Süd', who: 'crew 1' }),
  );
  const [record] = desk.detail('b2').records;
  expect(record).toMatchObject({ result: 'defect', serial: '0042', who: 'crew 2', deviations: [{ measured: 3.8 }] });
  expect(desk.call('photo', { id: record.photos[0], size: 'full' })).toContain(readFileSync(PHOTO).toString('base64'));
  expect(desk.problems({ accepted: true })).toMatchObject([{ accepted: { reason: 'Sand drag' } }]);
  expect(desk.call('status').settings.tolerance).toBe(0.2);

  desk.call('redo');
  expect(desk.show('s1').name).toBe('Undone');
  desk.undoAll();
  expect([desk.changes(), desk.call('status').records]).toEqual([[], 0]);
});
